"""Make flows balance with the least total change, as a minimum-cost flow."""

from ..base.errors import InputError


def balanced_flows(
    vertex_count: int, tails: list[int], heads: list[int], flows: list[int]
) -> list[int]:
    """Return flows that are conserved wherever these both enter and leave a vertex.

    Each vertex's surplus is carried to a shortfall, a source or a sink. To carry a unit along an
    edge raises its flow, to carry it against the edge lowers it, and either costs one.

    >>> balanced_flows(4, [0, 1, 2], [1, 2, 3], [5, 9, 5])
    [5, 5, 5]
    """
    from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

    inflow, outflow = [0] * vertex_count, [0] * vertex_count
    for tail, head, flow in zip(tails, heads, flows, strict=True):
        outflow[tail] += flow
        inflow[head] += flow
    # Sources and sinks can give or take any amount, so they are all one node.
    outside = vertex_count
    nodes = [v if inflow[v] and outflow[v] else outside for v in range(vertex_count)]
    surplus = [inflow[v] - outflow[v] if nodes[v] == v else 0 for v in range(vertex_count)]
    enough = sum(map(abs, surplus))

    solver = SimpleMinCostFlow()
    for tail, head, flow in zip(tails, heads, flows, strict=True):
        # An empty edge into a source, or out of a sink, must stay empty for it to remain one.
        may_rise = enough if outflow[tail] and inflow[head] else 0
        solver.add_arc_with_capacity_and_unit_cost(nodes[tail], nodes[head], may_rise, 1)
        solver.add_arc_with_capacity_and_unit_cost(nodes[head], nodes[tail], flow, 1)
    for node, supply in enumerate([*surplus, -sum(surplus)]):
        solver.set_node_supply(node, supply)
    if solver.solve() != solver.OPTIMAL:
        raise InputError("the flows are too large for --repair min-error; round or rescale them")
    return [flow + solver.flow(2 * e) - solver.flow(2 * e + 1) for e, flow in enumerate(flows)]
