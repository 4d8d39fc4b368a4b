"""From safe paths and answers to text. `writer` is the one way out for paths."""
