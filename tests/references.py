"""Independent answers in exact fractions. An edge is (tail, head, flow), a path edge numbers."""

from collections import defaultdict
from fractions import Fraction
from itertools import chain, combinations, permutations, product

import networkx as nx


def throughputs(edges):
    inflow, outflow = defaultdict(Fraction), defaultdict(Fraction)
    for tail, head, flow in edges:
        outflow[tail] += Fraction(flow)
        inflow[head] += Fraction(flow)
    return {vertex: max(inflow[vertex], outflow[vertex]) for vertex in {*inflow, *outflow}}


def excess(edges, path):
    through = throughputs(edges)
    flows = sum(Fraction(edges[edge][2]) for edge in path)
    return flows - sum(through[edges[edge][0]] for edge in path[1:])


def by_definition(edges, min_excess=0, min_edges=1):
    """Try every path, and keep the safe ones that no safe path contains."""
    safe, waiting = {}, [(edge,) for edge in range(len(edges))]
    while waiting:
        path = waiting.pop()
        value = excess(edges, path)
        if value > 0 and value >= Fraction(min_excess):
            safe[path] = value
            waiting += [(*path, e) for e, edge in enumerate(edges) if edge[0] == edges[path[-1]][1]]
    return _maximal(safe, min_edges)


def by_decomposition(edges, min_excess=0, min_edges=1):
    """Decompose the flow, then slide two pointers along each path, as Khan et al. did earlier."""
    through, safe = throughputs(edges), {}
    for path in _one_decomposition(edges):
        left, value = 0, through[edges[path[0]][0]]
        for right, edge in enumerate(path):
            value -= through[edges[edge][0]] - Fraction(edges[edge][2])
            while left <= right and (value <= 0 or value < Fraction(min_excess)):
                value += through[edges[path[left]][1]] - Fraction(edges[path[left]][2])
                left += 1
            if left <= right:
                safe[path[left : right + 1]] = value
    return _maximal(safe, min_edges)


def every_decomposition(edges):
    """List all ways to split a small integer flow into source-to-sink paths of weight one."""
    heads = {head for _, head, flow in edges if flow}
    sources = {tail for tail, _, _ in edges} - heads

    def paths_from(path, left):
        onward = [e for e, edge in enumerate(edges) if left[e] and edge[0] == edges[path[-1]][1]]
        return [p for edge in onward for p in paths_from((*path, edge), left)] or [path]

    def split(left):
        first = next((e for e, edge in enumerate(edges) if left[e] and edge[0] in sources), None)
        if first is None:
            return {()}
        return {
            tuple(sorted([path, *rest]))
            for path in paths_from((first,), left)
            for rest in split([flow - (edge in path) for edge, flow in enumerate(left)])
        }

    return split([flow for _, _, flow in edges])


def in_every_decomposition(edges):
    """Return the maximal paths that all decompositions have, with the least weight they get."""
    weights = []
    for decomposition in every_decomposition(edges):
        weights.append(defaultdict(int))
        for path in decomposition:
            for start, stop in combinations(range(len(path) + 1), 2):
                weights[-1][path[start:stop]] += 1
    least = {path: min(weight[path] for weight in weights) for path in list(weights[0])}
    return _maximal({path: weight for path, weight in least.items() if weight}, 1)


def representative(edges, path):
    """Return the position of the leftmost edge that another into its head matches, or the last."""
    for position, edge in enumerate(path):
        _, head, flow = edges[edge]
        if any(h == head and f >= flow for other, (_, h, f) in enumerate(edges) if other != edge):
            return position
    return len(path) - 1


def least_carrier_edges(paths):
    """Chain the paths by a maximum-weight matching of their overlaps."""
    overlaps = nx.Graph()
    for before in paths:
        for after in paths:
            sizes = range(1, min(len(before), len(after)))
            if shared := [size for size in sizes if before[-size:] == after[:size]]:
                overlaps.add_edge(("end", before), ("start", after), weight=max(shared))
    saved = sum(overlaps.edges[pair]["weight"] for pair in nx.max_weight_matching(overlaps))
    return sum(map(len, paths)) - saved


def _one_decomposition(edges):
    left = [Fraction(flow) for _, _, flow in edges]
    while any(left):
        live = [edge for edge, flow in enumerate(left) if flow]
        heads = {edges[edge][1] for edge in live}
        path = [next(edge for edge in live if edges[edge][0] not in heads)]
        while onward := [edge for edge in live if edges[edge][0] == edges[path[-1]][1]]:
            path.append(onward[0])
        weight = min(left[edge] for edge in path)
        for edge in path:
            left[edge] -= weight
        yield tuple(path)


def _maximal(safe, min_edges):
    inner = {
        path[start:stop]
        for path in safe
        for start, stop in combinations(range(len(path) + 1), 2)
        if stop - start < len(path)
    }
    return {p: value for p, value in safe.items() if p not in inner and len(p) >= min_edges}


def safe_walks(edges, min_excess=0, min_edges=1, depths=None):
    """Try every walk. Map (edges, circular) to the excess, for maximal walks and circles."""
    through = throughputs(edges) | (depths or {})

    def value(walk):
        lost = sum(through[edges[edge][0]] for edge in walk[1:])
        return sum(Fraction(edges[edge][2]) for edge in walk) - lost

    def is_safe(walk):
        return value(walk) > 0 and value(walk) >= Fraction(min_excess)

    safe, waiting = {}, [(edge,) for edge in range(len(edges))]
    while waiting:
        walk = waiting.pop()
        if is_safe(walk) and walk.count(walk[-1]) <= 3:
            safe[walk] = value(walk)
            waiting += [(*walk, e) for e, edge in enumerate(edges) if edge[0] == edges[walk[-1]][1]]
    circles = {
        least_rotation(walk[:-1]): safe[walk]
        for walk in safe
        if len(set(walk)) == len(walk) - 1
        and walk[0] == walk[-1]
        and Fraction(edges[walk[0]][2]) == min(Fraction(edges[edge][2]) for edge in walk)
    }
    found = {(circle, True): excess for circle, excess in circles.items()}
    for walk, excess in _maximal(safe, 1).items():
        if not any(set(walk) <= set(circle) for circle in circles):
            found[walk, False] = excess
    return {key: excess for key, excess in found.items() if len(key[0]) >= min_edges}


def certain_flows(pairs, depths):
    """Try every way to pass whole depths over the edges, and keep those that pass the most."""

    def fits(flows):
        given, taken = defaultdict(int), defaultdict(int)
        for (tail, head), flow in zip(pairs, flows, strict=True):
            given[tail] += flow
            taken[head] += flow
        return all(amount <= depths[v] for side in (given, taken) for v, amount in side.items())

    ranges = (range(min(depths[tail], depths[head]) + 1) for tail, head in pairs)
    ways = list(filter(fits, product(*ranges)))
    most = max(map(sum, ways))
    return [min(flows) for flows in zip(*(way for way in ways if sum(way) == most), strict=True)]


def least_rotation(items):
    return min(items[at:] + items[:at] for at in range(len(items)))


def every_pairing(edges):
    """List a tiny integer flow's decompositions, as who follows whom among its units of flow."""
    units = [edge for edge, (_, _, flow) in enumerate(edges) for _ in range(int(flow))]
    choices = []
    for vertex in {edges[edge][0] for edge in units} & {edges[edge][1] for edge in units}:
        entering = [unit for unit, edge in enumerate(units) if edges[edge][1] == vertex]
        leaving = [unit for unit, edge in enumerate(units) if edges[edge][0] == vertex]
        choices.append([list(zip(entering, way, strict=True)) for way in permutations(leaving)])
    return units, [dict(chain(*choice)) for choice in product(*choices)]


def least_weight(walk, units, pairings):
    """Count the units that run along all of a walk, in the decomposition that has the fewest."""

    def runs_along(unit, follower):
        for edge in walk:
            if unit is None or units[unit] != edge:
                return False
            unit = follower.get(unit)
        return True

    return min(sum(runs_along(u, follower) for u in range(len(units))) for follower in pairings)
