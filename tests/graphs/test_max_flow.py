import random
from array import array

import networkx as nx
import pytest

from safeflow_neo4j.graphs.max_flow import MaxFlow


def left_by_networkx(edges, supplies):
    graph = nx.DiGraph()
    graph.add_nodes_from(["source", "sink"])
    ends = [("source", v, s) if s > 0 else (v, "sink", -s) for v, s in supplies.items()]
    for tail, head, capacity in edges + ends:
        capacity += graph.get_edge_data(tail, head, {"capacity": 0})["capacity"]
        graph.add_edge(tail, head, capacity=capacity)
    return sum(max(s, 0) for s in supplies.values()) - nx.maximum_flow_value(
        graph, "source", "sink"
    )


@pytest.mark.parametrize("nodes", [3, 8, 30, 2500])  # only in the last is work first kept nearby
@pytest.mark.parametrize("seed", range(3))
def test_a_flow_and_each_change_to_it_agree_with_networkx(nodes, seed):
    rng = random.Random(seed)
    edges = [(*rng.sample(range(nodes), 2), rng.randint(0, 10**15)) for _ in range(2 * nodes)]
    supplies = {v: rng.randint(-(10**15), 10**15 // 2) for v in range(nodes) if rng.random() < 0.5}
    columns = zip("iiq", zip(*edges, strict=True), strict=True)
    network = MaxFlow(nodes, *(array(code, column) for code, column in columns))
    for node, supply in supplies.items():
        network.add_supply(node, supply)
    assert network.solve() == left_by_networkx(edges, supplies)

    network.checkpoint()
    for edge in [edge for edge in range(len(edges)) if network.carried(edge)][:3]:
        network.remove_edge(edge)
        assert network.solve() == left_by_networkx(edges[:edge] + edges[edge + 1 :], supplies)
        network.roll_back()

        node = edges[edge][1]
        network.remove_node(node)
        others = {v: supply for v, supply in supplies.items() if v != node}
        assert network.solve() == left_by_networkx([e for e in edges if node not in e[:2]], others)
        network.roll_back()
