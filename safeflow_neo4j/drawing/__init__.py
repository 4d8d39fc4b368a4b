"""A picture of one graph, with its safe paths as tracks below it."""
