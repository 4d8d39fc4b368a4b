"""Make flows balance with the least total change, as a minimum-cost flow."""

from .min_cost_flow import MinCostFlow


def balanced_flows(
    names: list[str], tails: list[int], heads: list[int], flows: list[int], *, may_fill: bool
) -> list[int]:
    """Return flows that balance at every vertex which `flows` both enter and leave.

    Each vertex's surplus is carried to a shortfall, a source or a sink. To carry a unit along an
    edge raises its flow, to carry it against the edge lowers it, and either costs one. An empty
    edge stays empty unless we `may_fill` it.

    >>> balanced_flows(list("abcd"), [0, 1, 2], [1, 2, 3], [5, 9, 5], may_fill=True)
    [5, 5, 5]
    """
    inflow, outflow = [0] * len(names), [0] * len(names)
    for tail, head, flow in zip(tails, heads, flows, strict=True):
        outflow[tail] += flow
        inflow[head] += flow

    # Many repairs are equally good. The solver sees everything in the order of the names, so that
    # its choice does not depend on the order of the input.
    inner = sorted(
        [v for v in range(len(names)) if inflow[v] and outflow[v]], key=names.__getitem__
    )
    edges = sorted([(names[tails[e]], names[heads[e]], flows[e], e) for e in range(len(flows))])

    # Sources and sinks can give or take any amount, so they are all one node.
    outside = len(inner)
    nodes = [outside] * len(names)
    solver, enough = MinCostFlow(outside + 1, 2 * len(flows)), 0
    for node, vertex in enumerate(inner):
        nodes[vertex], surplus = node, inflow[vertex] - outflow[vertex]
        solver.add_supply(node, surplus)
        solver.add_supply(outside, -surplus)
        enough += abs(surplus)

    arcs = []
    for _, _, flow, edge in edges:
        tail, head = tails[edge], heads[edge]
        # An empty edge into a source, or out of a sink, must stay empty for it to remain one.
        may_rise = flow or (may_fill and outflow[tail] and inflow[head])
        rise = solver.add_arc(nodes[tail], nodes[head], enough if may_rise else 0, 1)
        arcs.append((edge, rise, solver.add_arc(nodes[head], nodes[tail], flow, 1)))
    while solver.advance():
        pass

    balanced = flows.copy()
    for edge, rise, fall in arcs:
        balanced[edge] += solver.carried(rise) - solver.carried(fall)
    return balanced
