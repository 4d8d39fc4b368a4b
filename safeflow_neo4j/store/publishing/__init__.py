"""How a dataset or a result appears whole or not at all, whoever crashes or competes."""
