"""Print the safe paths that flowpaths finds in a file. Run it with a Python that has flowpaths."""

import sys

from flowpaths.utils.graphutils import read_graphs
from flowpaths.utils.safetyflowdecomp import compute_flow_decomp_safe_paths

for graph in read_graphs(sys.argv[1]):
    print("#")
    for edges in compute_flow_decomp_safe_paths(graph, "flow"):
        print(edges[0][0], *(head for _, head in edges))
