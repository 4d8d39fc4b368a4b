import pytest

from ..support import computed, lines_by_graph, refusal


def gfa(*lines):
    return "".join("\t".join(line.split()) + "\n" for line in lines)


@pytest.mark.parametrize("tag", ["RC", "FC", "KC", "EC"])
def test_counts_on_links(tag):
    links = f"L a + b - 55M {tag}:i:7", f"L b - c + * ID:Z:x {tag}:i:7"
    text = gfa("H VN:Z:1.0", "S a ACGT RC:i:99", "S b *", *links, "P p a+,b- *")
    assert lines_by_graph(computed(text)) == [["7 a+ b- c+"]]


@pytest.mark.parametrize("weight", ["92", "92M"])
def test_splice_graph_layout(weight):
    link = gfa(f"L (0,0) + (5,9) + {weight}")
    text = f"H # graph number = 0 name = A,B\n{link}H\t# graph number = 1 name = C\n"
    expected = "# graph number = 0 name = A,B\n92 (0,0) (5,9)\n# graph number = 1 name = C\n"
    assert computed(text) == expected


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        (["H VN:Z:1.0", "L a + b + 92M"], "line 2: the link has no RC, FC, KC or EC count"),
        (["# Graph 1", "L a + b + 92M"], "is not a flow"),
        (["H VN:Z:1.0", "# graph number = 1", "L a + b + 92M"], "is not a flow"),
        (["L a + b + 92M"], "its overlap 92M is not a flow"),
        (["L a + b + 0M RC:i:3", "L b + c + 0M KC:i:3"], "line 2: the link has no RC count"),
        (["L a + b + 0M RC:i:3", "L b c 3"], "line 2: a link is"),
        (["L a + b + 0M RC:i:3", "b c 3"], "line 2: expected a GFA 1 record"),
    ],
)
def test_refusals(lines, cause):
    assert cause in refusal(gfa(*lines))


def test_both_strands_are_pointed_out(caplog):
    text = gfa("L a + b + 0M RC:i:3", "L c - b - 0M RC:i:3")
    assert lines_by_graph(computed(text)) == [["3 a+ b+", "3 c- b-"]]
    assert "linked on both strands" in caplog.text
