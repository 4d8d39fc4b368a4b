"""True GFA: its strands, its weights, and what is refused."""

import io
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import safeflow_neo4j as safeflow

from .. import references
from ..assemblies import gfa, gfa_of, mirrored, one_strand, stranded_graphs
from ..support import REPRESENTATIONS, computed, lines_by_graph, refusal

BUBBLE = [f"L {tail} + {head} + 0M" for tail, head in ("ab", "ac", "bd", "cd")]
CROSSING = ["L a + m + 0M RC:i:5", "L b + m + 0M RC:i:5", "L m + x + 0M RC:i:5"]
FOUR_LINKS = ["5 a+ m+", "5 b+ m+", "5 m+ x+", "5 m+ y+"]


def walks(*lines, **options):
    [found] = lines_by_graph(computed(gfa(*lines), **options))
    return found


def bubble(tag, *values, length=10):
    return [f"S {s} * LN:i:{length} {tag}:{v}" for s, v in zip("abcd", values, strict=True)]


@pytest.mark.parametrize("tag", ["RC", "FC", "KC", "EC", "ec", "ew", "dc", "cf"])
def test_counts_on_links(tag):
    links = f"L a + b - 55M {tag}:i:7", f"L b - c + * ID:Z:x {tag}:f:7.0"
    assert walks("H VN:Z:1.0", "S a ACGT RC:i:99", "S b *", *links, "P p a+,b- *") == ["7 a+ b- c+"]


@pytest.mark.parametrize("tag", ["DP:f", "dp:i", "rd:i", "km:f"])
def test_depths_on_segments(tag):
    assert walks(*bubble(tag, 10, 7, 3, 10), *BUBBLE) == ["3 a+ c+ d+", "7 a+ b+ d+"]


@pytest.mark.parametrize("tag", ["KC:i", "RC:i", "FC:i"])
def test_totals_on_segments(tag):
    assert walks(*bubble(tag, 100, 70, 30, 100), *BUBBLE) == ["3 a+ c+ d+", "7 a+ b+ d+"]


def test_a_count_of_kmers_is_spread_over_the_kmers():
    segments = "S a * LN:i:31 KC:i:4", "S b * LN:i:40 KC:i:40"
    assert walks(*segments, "L a + b + 30M") == ["4 a+ b+"]


@pytest.mark.parametrize(
    "paths",
    [
        ["P 1 a+,b+,d+ *", "P 2 d-,b-,a- *", "P 3 a+,c+;d+ *"],
        ["W x 0 c * * >a>b>d", "W y 0 c * * <d<b<a", "W z 0 c 0 3 >a>c>d"],
    ],
)
def test_paths_as_weights(paths):
    assert walks(*BUBBLE, *paths) == ["1 a+ c+ d+", "2 a+ b+ d+"]


@pytest.mark.parametrize("walk", ["W y 0 c * * a+,c+,d+", "W y 0 c * * a>c>d", "W y 0 c"])
def test_a_malformed_walk_is_refused_where_walks_are_the_weights(walk):
    lines = *BUBBLE, "W x 0 c * * >a>b>d", walk
    assert "line 6: a walk has its steps in field 7" in refusal(gfa(*lines))
    assert walks(*bubble("DP:f", 10, 7, 3, 10), *lines) == ["3 a+ c+ d+", "7 a+ b+ d+"]


def test_a_path_that_ends_is_not_taken_to_go_on():
    links = "L a + b + 0M", "L b + c + 0M"
    assert walks(*links, "P 1 a+,b+ *", "P 2 b+,c+ *") == ["1 a+ b+", "1 b+ c+"]


def test_the_choice_of_weights_is_told_and_can_be_made(caplog):
    lines = "S a * DP:f:2 xy:i:5", "S b * DP:f:2 xy:i:5", "L a + b + 0M ec:i:9", "P p a+,b+ *"
    assert walks(*lines) == ["9 a+ b+"]
    [note] = caplog.messages
    assert "weighed by ec on links" in note
    assert "also has DP on segments, paths" in note
    chosen = [walks(*lines, weight=weight) for weight in ("DP", "xy", "paths")]
    assert chosen == [["2 a+ b+"], ["5 a+ b+"], ["1 a+ b+"]]


@pytest.mark.parametrize("depths", [(10, 7, 3, 10), (12, 7, 3, 9)])
def test_a_threshold_is_suggested_only_for_noise(caplog, depths):
    walks(*bubble("DP:f", *depths), *BUBBLE)
    assert ("try --min-excess 2" in caplog.text) == (depths[0] == 12)


@pytest.mark.parametrize("last", ["L m + y + 0M", "L y - m - 0M", "J m + y + *", "J y - m - 9"])
def test_every_way_to_write_a_link_branches_off(last):
    assert walks(*CROSSING, f"{last} RC:i:5") == FOUR_LINKS


def test_a_link_that_is_written_from_both_strands_counts_once():
    links = "L a + b + 0M", "L b + c + 0M", "L b - a - 0M", "L c - b - 0M"
    assert walks(*(f"{link} RC:i:4" for link in links)) == ["4 a+ b+ c+"]


def test_a_hairpin_carries_twice_its_count():
    assert walks("L a + b + 0M RC:i:6", "L b + b - 0M RC:i:3") == ["6 a+ b+ b- a-"]


@given(stranded_graphs(), st.randoms(use_true_random=False), st.sampled_from(REPRESENTATIONS))
def test_links_turned_at_random(graph, rng, representation):
    links, depths = graph
    doubled = {
        (tail, head): n * (1 + ((tail, head) == mirrored((tail, head)))) for tail, head, n in links
    }
    doubled |= {mirrored(pair): flow for pair, flow in doubled.items()}
    both = depths and {f"{name}{sign}": depth for name, depth in depths.items() for sign in "+-"}
    flows = references.certain_flows(list(doubled), both) if both else doubled.values()
    edges = [(*pair, flow) for pair, flow in zip(doubled, flows, strict=True)]
    expected = {
        one_strand((edges[walk[0]][0], *(edges[edge][1] for edge in walk)), circular): excess
        for (walk, circular), excess in references.safe_walks(edges, depths=both).items()
    }
    text = io.StringIO(gfa_of(links, depths, rng))
    [found] = safeflow.compute(text, representation=representation)
    assert len(found.paths) == len(expected)
    assert {one_strand(p.vertices, p.circular): Fraction(p.excess) for p in found.paths} == expected


def test_a_segment_can_be_a_chromosome():
    lines = f"S a {'ACGTAC' * 3_000_000} DP:f:3", "S b ACGT DP:f:3", "L a + b + 2M"
    assert walks(*lines) == ["3 a+ b+"]


@pytest.mark.parametrize(
    ("lines", "options", "cause"),
    [
        (["H VN:Z:1.0", "L a + b + 92M"], {}, "it has no weights"),
        (["# Graph 1", "L a + b + 92M"], {}, "is not a flow"),
        (["L a + b + 0M RC:i:3", "L b + c + 0M KC:i:3"], {}, "line 2: the link has no RC count"),
        (["L a + b + 0M RC:i:3", "L b c 3"], {}, "line 2: a link is"),
        (["L a + b + 0M RC:i:3", "b c 3"], {}, "line 2: expected a GFA 1 record"),
        (["L a + b + 0M RC:i:3", "L b - a - 0M RC:i:4"], {}, "lines 1 and 2 are the same link"),
        (["L a + b + 0M RC:i:-3"], {}, "line 1: the RC value -3 is negative"),
        (["L a + b + 0M RC:i:3"], {"weight": "DP"}, "no weight 'DP', but RC on links"),
        (["S a * DP:f:1", "S a * DP:f:2"], {}, "line 2: the segment a is there twice"),
        (["S a * DP:f:1", "L a + b + 0M"], {}, "the segment b is linked to, but is not in"),
        (["S a * KC:i:1"], {}, "neither a sequence nor LN"),
        (["L a + b + 0M", "P p b+,a+ *"], {}, "from b+ to a+, and no link does"),
        (["L a + a - 0M RC:i:3"], {"repair": "min-error"}, "its two strands meet"),
    ],
)
def test_refusals(lines, options, cause):
    assert cause in refusal(gfa(*lines), **options)
