"""Graphs whose vertices are stretches of a genome."""
