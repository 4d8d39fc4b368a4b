"""Reach a server, run transactions on it, and explain what goes wrong."""
