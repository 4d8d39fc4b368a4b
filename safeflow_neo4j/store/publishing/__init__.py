"""Make a dataset or a result appear whole or not at all, despite crashes and other writers."""
