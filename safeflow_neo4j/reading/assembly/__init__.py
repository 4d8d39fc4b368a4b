"""What GFA and unitig FASTA share: segments, links between their strands, and weights."""
