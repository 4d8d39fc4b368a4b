"""Splice graphs, made from transcripts with abundances or from aligned reads."""
