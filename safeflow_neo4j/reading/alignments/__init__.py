"""From a file of alignments to the blocks and strands of its reads, locus by locus."""
