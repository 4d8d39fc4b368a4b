import io
from decimal import Decimal
from itertools import pairwise

import pytest

import safeflow_neo4j as safeflow

from ..support import computed, lines_by_graph, real, refusal

TWO_GRAPHS = [["3 0 1 2"], ["5 0 1"]]


def names(text, **options):
    return [(graph.index, graph.name) for graph in safeflow.compute(io.StringIO(text), **options)]


@pytest.mark.parametrize(
    ("text", "first", "second"),
    [
        (
            "# graph number = 0 name = A\n3\n0 1 3\n1 2 3\n# graph number = 1 name = B\n2\n0 1 5",
            "A",
            "B",
        ),
        ("#Graph 0\n2\n0 1 3.0\n1 2 3.00\n#Graph 1\n1\n0 1 5e0\n", "Graph 0", "Graph 1"),
        ("# A\n# more\n3\n0 1 3\n1 2 3\n# B\n#T 5 0 1\n2\n0 1 5\n", "A", "B"),
        ("# A\n0 1 3\n1 2 3\n\n# B\n0 1 5\n", "A", "B"),
        ("3\n0 1 3\n1 2 3\n2\n0 1 5\n", "0", "1"),
        (
            "# by X\n#graph number=0 name=A\n0 1 3\n"
            "# graph 3 is odd\n1 2 3 # too\n# graph 7\n0 1 5",
            "A",
            "graph 7",
        ),
        (
            "My genes\n\n# graph number = 0 name = A\n3\n0\t1\t3\n 1  2  3 \n"
            "# graph number = 1 name = A \n0 1 5",
            "A",
            "A",
        ),
        ("# A\n3\n0 1 3\n1 2 3\nsubpaths\n0 1 2\n0 1 2 1.0\n# B\n2\n0 1 5\nsubpaths\n", "A", "B"),
    ],
)
def test_dialects(text, first, second):
    assert lines_by_graph(computed(text)) == TWO_GRAPHS
    assert names(text) == [(0, first), (1, second)]


def test_subpaths_are_skipped_with_a_note(caplog):
    assert lines_by_graph(computed("# Graph 0\n2\n0 1 3\n# subpaths\n0 1 4\n")) == [["3 0 1"]]
    assert "left out 1 line in subpaths blocks: line 5" in caplog.text


def test_an_empty_graph_keeps_its_header():
    text = "# graph number = 0 name = A\n0\n# graph number = 1 name = B\n2\n0 1 2.50\n"
    assert computed(text) == "# graph number = 0 name = A\n# graph number = 1 name = B\n2.5 0 1\n"


def test_names_are_not_numbers():
    text = "7 007 1\n007 07 1\n07 4194304 1\n4194304 4194303 1\n4194303 (1,2) 1\n"
    assert lines_by_graph(computed(text)) == [["1 7 007 07 4194304 4194303 (1,2)"]]


@pytest.mark.parametrize("name", ["0", "00", "012", "4194304", "9" * 18, "9" * 19, "1" * 40, "1x"])
@pytest.mark.parametrize(
    "flow",
    ["5", "5.", "05.50", ".5", "50.00", "5e1", "1" * 18, "1" * 19, f"1.{'0' * 17}", "1.0001"],
)
def test_the_usual_line_is_read_as_any_other(name, flow):
    text = f"# g\n3\n12 {name} {flow}\n{name} 2 {flow}\n"
    assert lines_by_graph(computed(text)) == [[f"{Decimal(flow).normalize():f} 12 {name} 2"]]
    assert computed(text) == computed(text.replace(" ", "\t"))


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("b c -1", "line 7: the flow -1 is negative"),
        ("b c five", "line 7: the flow 'five' is not a number"),
        ("b c", "line 7: expected 'tail head flow' but found 'b c'"),
        ("5", "line 7: expected 'tail head flow' but found '5'"),
        ("b c 1 9", "line 7: four columns are an interval flow"),
        ("b c NaN", "line 7: the flow 'NaN' is not a finite number"),
        ("b c inf", "line 7: the flow 'inf' is not a finite number"),
        ("b c 1e999999999", "line 7: the flow 1e999999999 is above the limit"),
        ("b c 1e-999999999", "line 7: the flow 1e-999999999 is too close to zero"),
        ("b c 1,234", "line 7: the flow 1,234 could be 1234 or 1.234"),
        ("b " + "c" * 8001 + " 1", "line 7: a vertex name is longer than 8,000 bytes"),
        ("b c 1\nc a 1", "the graph has a cycle: a -> b -> c -> a"),
        ("c c 1", "the graph has a cycle: c -> c; --cycles finds its safe walks"),
        ("b c 2.5", "flow is not conserved at vertex b: 1 comes in and 2.5 goes out"),
        ("c d 4e18", "add up to more than 4e18"),
        ("c d 1e17\nx y 0.01", "add up to more than 4e18"),
    ],
    ids=lambda text: text[:20],
)
def test_faults_are_placed_and_can_be_skipped(line, cause, caplog):
    text = (
        f"# Graph 0\n2\nx y 1\n# graph number = 1 name = bad\n3\na b 1\n{line}\n# Graph 2\nx y 2\n"
    )
    message = refusal(text)
    assert message.startswith("the input, graph 1 (bad)")
    assert cause in message

    assert names(text, skip_invalid=True) == [(0, "Graph 0"), (2, "Graph 2")]
    assert cause in caplog.text
    assert "skipped 1 of 3 graphs" in caplog.text


def test_an_absurd_count_is_refused():
    assert "line 2: no graph has 1000000000000 vertices" in refusal("# g\n1000000000000\na b 1\n")


@pytest.mark.parametrize("text", ["", "\n\n", "# only a comment\n"])
def test_no_graph(text):
    assert refusal(text) == "the input: there is no graph in it"


def test_no_valid_graph():
    assert "no valid graph is left" in refusal("a a 1\n", skip_invalid=True)


def test_a_real_cycle_is_shown():
    text = real("ecoli_debruijn_cyclic.graph").read_text()
    cycle = refusal(text).partition("cycle: ")[2].partition(";")[0].split(" -> ")
    assert len(cycle) > 2
    assert cycle[0] == cycle[-1]
    assert all(f"\n{tail} {head} " in text for tail, head in pairwise(cycle))


@pytest.mark.parametrize(
    ("header", "name"),
    [
        ("graph number = 0 name = g1 from_file = x/1.graph", "g1"),
        ("graph number = 0 name = my gene, k=31 cov = 2", "my gene"),
        ("graph number = 0 source = x name = g1\tlength=7", "g1"),
        ("graph number = 0 source = x", "graph number = 0"),
        ("graph number = 0 name = k=31", "k=31"),
        ("graph number = 0 name = a = b", "a = b"),
    ],
)
@pytest.mark.parametrize("body", ["# {}\n2\na b 1\n", "H # {}\nL\ta\t+\tb\t+\t1\n"])
def test_a_name_ends_at_the_next_field(body, header, name):
    assert names(body.format(header)) == [(0, name)]
