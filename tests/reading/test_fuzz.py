"""Any input gives a result or one of our errors. SAFEFLOW_TEST_EXAMPLES makes the run longer."""

import gzip
import io
from contextlib import suppress

from hypothesis import given
from hypothesis import strategies as st

import safeflow_neo4j as safeflow
from safeflow_neo4j.base.progress import silent
from safeflow_neo4j.base.quoting import joined, split_names
from safeflow_neo4j.reading.options import ReadingOptions
from safeflow_neo4j.reading.path_file import read_paths
from safeflow_neo4j.reading.text.input_file import opened

from ..support import EXAMPLE, REPRESENTATIONS, lines_by_graph, written

SEEDS = [
    EXAMPLE.read_bytes(),
    b"# A\n3\n0 1 0.30000000000000004\n1 2 0.1\n1 3 0.2\nsubpaths\n0 1 2\n",
    b'Title\ngraph;from;to;flow\ng;"a b";c;1.234,5\ng;c;d;1234,5\n',
    b"a,b,1\nb,c,2\n",
    b"H\tVN:Z:1.0\nS\ta\t*\nL\ta\t+\tb\t-\t0M\tRC:i:7\n",
    b"H # graph number = 0 name = A\nL\t(0,0)\t+\t(5,9)\t+\t92M\nL\t(5,9)\t+\t(-1,-1)\t+\t92\n",
    b"s a {'weight': 2}\na t {'weight': 2}\n",
    b'digraph g {\na -> b [label="4"];\n}\n',
    b'<graphml><key id="k" attr.name="flow"/><graph><edge source="s" target="t">'
    b'<data key="k">2</data></edge></graph></graphml>',
]
TOKENS = [
    *(bytes([byte]) for byte in b"\n\r\t ,;#\"'.-+e0159L\x00\xff\xe9"),
    *b"# graph number = 1 name = |# Graph 2\n|subpaths|from,to,flow|1e-30|1e-300|4e18|nan".split(
        b"|"
    ),
    *"999999999999999999|0.3333333333333333|²|٣|\u2028|\ufeff|\x85".encode().split(b"|"),
]

options = st.fixed_dictionaries(
    {
        "repair": st.sampled_from([None, "slack", "min-error"]),
        "skip_invalid": st.booleans(),
        "columns": st.sampled_from([None, None, None, "1,2,3", "3,1,2,4", "from,to,flow"]),
    }
)


@st.composite
def mutants(draw):
    content = bytearray(draw(st.sampled_from(SEEDS)))
    for _ in range(draw(st.integers(0, 6))):
        at = draw(st.integers(0, len(content)))
        content[at : at + draw(st.integers(0, 8))] = draw(st.sampled_from(TOKENS))
    return bytes(content)


contents = st.one_of(
    mutants(),
    st.lists(st.sampled_from(TOKENS), max_size=30).map(b"".join),
    st.binary(max_size=60),
    mutants().map(lambda content: gzip.compress(content, mtime=0)[: len(content)]),
)


@given(contents, options, st.sampled_from(["compact", "tsv", "jsonl", "gtf", "bed"]))
def test_readers_and_enumerators(content, options, format):
    def paths(representation):
        return safeflow.compute(io.BytesIO(content), representation=representation, **options)

    answers = []
    for representation in REPRESENTATIONS:
        try:
            answers.append(lines_by_graph(written(paths(representation))))
        except safeflow.InputError as error:
            answers.append(str(error))
        with suppress(safeflow.InputError):
            written(paths(representation), format, chromosome="chr1")
    assert answers[0] == answers[1] == answers[2]


@given(contents)
def test_path_files(content):
    source = opened(io.BytesIO(content), ReadingOptions(), silent)
    with suppress(safeflow.InputError), source as file:
        assert all(graph for graph, *_ in read_paths(file, None))


@given(st.lists(st.text(min_size=1), max_size=4))
def test_quoted_names_read_back(names):
    assert split_names(joined(names)) == names
