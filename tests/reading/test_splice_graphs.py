"""The `.sg` layout."""

import pytest

from ..assemblies import gfa
from ..support import computed, refusal

HEADER = "H # graph number = 0 name = A,B\n"


@pytest.mark.parametrize("weight", ["92", "92M"])
def test_the_last_field_is_the_flow(weight):
    text = f"{HEADER}{gfa(f'L (0,0) + (5,9) + {weight}')}H\t# graph number = 1 name = C\n"
    expected = "# graph number = 0 name = A,B\n92 (0,0) (5,9)\n# graph number = 1 name = C\n"
    assert computed(text) == expected


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        (["H VN:Z:1.0", "L a + b + 92M"], "its overlap 92M is not a flow"),
        (["L a + b + 3", "L c - b - 3"], "the segment b is linked on both strands"),
        (["L a + b + 3", "L b + a + 3"], "the graph has a cycle"),
    ],
)
def test_refusals(lines, cause):
    assert cause in refusal(HEADER + gfa(*lines))
