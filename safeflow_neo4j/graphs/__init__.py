"""Flow graphs in flat arrays: built edge by edge, checked, and put in topological order."""
