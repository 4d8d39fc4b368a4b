"""Whether a given path, or chain of introns, is safe in a graph."""
