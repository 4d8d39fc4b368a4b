"""The unitig FASTA of BCALM 2 and GGCAT."""

import re

import pytest

from ..support import computed, lines_by_graph, refusal

UNITIGS = """>0 LN:i:7 KC:i:12 km:f:4.0 L:+:1:-
ACCAGTT
>1 LN:i:6 KC:i:8 km:f:4.0 L:+:0:-
CGAACT
"""


@pytest.mark.parametrize(
    "text",
    [
        UNITIGS,
        UNITIGS.replace("ACCAGTT", "ACCA\nGTT"),
        UNITIGS.replace(" km:f:4.0", ""),
        UNITIGS.replace("KC:i:12 km:f:4.0", "ab:Z:3 4 5").replace("KC:i:8 km:f:4.0", "ab:Z:4 4"),
    ],
)
def test_k_is_taken_from_the_file(text, caplog):
    assert lines_by_graph(computed(text)) == [["4 0+ 1-"]]
    assert "k = 5" in caplog.text


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (UNITIGS[:-3], "the unitig 1 has 4 bases, which is not its length"),
        (UNITIGS.partition(">1")[0], "the segment 1 is linked to, but is not in the file"),
        (UNITIGS.replace("L:+:1:-", "L:+:1"), "line 1: a link is like L:+:12:-"),
        (re.sub(" KC.*4.0", "", UNITIGS), "it has no weights"),
        (">chr1 a genome\nACGTACGT\n", "FASTA with no links or counts"),
    ],
)
def test_refusals(text, cause):
    assert cause in refusal(text)
