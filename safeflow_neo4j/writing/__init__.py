"""Write safe paths and query results as text. For safe paths, start at `writer`."""
