"""The algorithms of Khan and Tomescu, *Optimizing Safe Flow Decompositions in DAGs*, ESA 2022.

doi:10.4230/LIPIcs.ESA.2022.72

A path's *excess* is the flow of its first edge, less all that branches off at its inner vertices.
A path is safe when its excess reaches the graph's *threshold*: one unit, or W for W-safe paths.
Extending a path over an edge at a vertex costs the vertex's throughput less the edge's flow.
"""
