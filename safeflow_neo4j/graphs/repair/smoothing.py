"""Level the noise in counts along stretches of a graph that do not branch.

Slack explains every rise by paths that start, and every fall by paths that end. Noise would
therefore use up the excess, even along a stretch with no branch at all.
"""

from collections import Counter
from itertools import accumulate


def smoothed_flows(tails: list[int], heads: list[int], flows: list[int]) -> list[int]:
    """Level the peaks within each stretch. Its first and last flows stay, and none is raised.

    >>> smoothed_flows([0, 1, 2, 3, 4], [1, 2, 3, 4, 5], [8, 6, 9, 5, 7])
    [8, 6, 6, 5, 7]
    """
    edges = [edge for edge, flow in enumerate(flows) if flow]
    ins, outs = Counter(heads[e] for e in edges), Counter(tails[e] for e in edges)
    onward = {tails[e]: e for e in edges if ins[tails[e]] == 1 == outs[tails[e]]}
    smoothed = flows.copy()
    for first in (edge for edge in edges if tails[edge] not in onward):
        stretch = [first]
        while heads[stretch[-1]] in onward:
            stretch.append(onward[heads[stretch[-1]]])
        counts = [flows[edge] for edge in stretch]
        least_before, least_after = accumulate(counts, min), [*accumulate(counts[::-1], min)][::-1]
        for edge, before, after in zip(stretch, least_before, least_after, strict=True):
            smoothed[edge] = max(before, after)
    return smoothed
