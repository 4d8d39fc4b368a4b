"""One set of properties, over every enumerator, compiled and not."""

from fractions import Fraction

from hypothesis import example, given
from hypothesis import strategies as st

from .. import references
from ..strategies import flows, unbalanced_flows
from ..support import written

thresholds = st.sampled_from(["0", "0", "0.5", "2", "12"])
lengths = st.sampled_from([1, 1, 2, 4])


def found(package, edges, representation, **options):
    [graph] = package.compute(edges, representation=representation, **options)
    answer = {path.edges: Fraction(path.excess) for path in graph.paths}
    assert len(answer) == len(graph.paths), "a path came twice"
    for path in graph.paths:
        assert path.vertices == (edges[path.edges[0]][0], *(edges[e][1] for e in path.edges))
        assert path.representative == references.representative(edges, path.edges)
    return answer


@given(flows(), thresholds, lengths)
def test_both_references_agree(package, representation, edges, min_excess, min_edges):
    options = {"min_excess": min_excess, "min_edges": min_edges}
    answer = found(package, edges, representation, **options)
    assert answer == references.by_definition(edges, **options)
    assert answer == references.by_decomposition(edges, **options)


@given(unbalanced_flows(), thresholds)
def test_slack_follows_the_definition(package, representation, edges, min_excess):
    answer = found(package, edges, representation, repair="slack", min_excess=min_excess)
    assert answer == references.by_definition(edges, min_excess)


@given(flows(vertices=7, walks=3, weights=[2], units=["1"]))
def test_safe_means_in_every_decomposition(package, representation, edges):
    assert found(package, edges, representation) == references.in_every_decomposition(edges)


@given(flows(vertices=16, walks=9), thresholds, lengths)
@example(  # The paper's order of marking gives `a y p` and `y p u w` a carrier each.
    [
        ("a", "y", 1),
        ("b", "y", 10),
        ("y", "p", 11),
        ("p", "u", 9),
        ("p", "z", 2),
        ("u", "v", 8),
        ("u", "w", 1),
    ],
    "0",
    1,
)
def test_carriers_are_as_short_as_can_be(package, edges, min_excess, min_edges):
    options = {"representation": "concise", "min_excess": min_excess, "min_edges": min_edges}
    paths = package.compute(edges, **options)
    total, spelled = 0, []
    for line in written(paths, "compact").splitlines()[1:]:
        carrier, intervals = (field.split() for field in line.split("\t"))
        total += len(carrier) - 1
        for first, last, excess in (interval.split(":") for interval in intervals):
            spelled.append(" ".join([excess, *carrier[int(first) : int(last) + 1]]))
    assert spelled == written(paths).splitlines()[1:]
    [graph] = paths
    assert total == references.least_carrier_edges([path.edges for path in graph.paths])


@given(st.lists(flows(), min_size=1, max_size=3))
def test_graphs_of_one_batch_keep_apart(package, representation, graphs):
    rows = [(*edge, index) for index, edges in enumerate(graphs) for edge in edges]
    together = package.compute(rows, representation=representation)
    for graph, edges in zip(together, graphs, strict=True):
        assert {path.edges for path in graph.paths} == references.by_definition(edges).keys()
