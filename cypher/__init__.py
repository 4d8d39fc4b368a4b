"""The schema and the named queries, shipped as package data."""
