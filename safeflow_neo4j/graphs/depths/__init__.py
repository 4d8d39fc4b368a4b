"""Graphs whose weights are depths on the vertices, as assemblers give them."""
