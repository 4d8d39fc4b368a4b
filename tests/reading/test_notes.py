"""Every choice of a reader, and all that it leaves out, is told: in a line and as data."""

import io

import networkx as nx
import pandas as pd
import pytest

import safeflow_neo4j as safeflow
from safeflow_neo4j.reading.formats import FORMATS, format_module
from safeflow_neo4j.reading.options import OF_ANY_GRAPH, ReadingOptions

from ..support import EXAMPLE, computed, notes_on


def test_the_lines_are_the_messages_of_the_data(caplog):
    notes = notes_on("from,to,count,amount\n# one\na,b,1,80\n# two\n")
    assert [note.message for note in notes] == caplog.messages
    choice, left_out = notes
    assert (choice.kind, choice.taken, choice.others) == ("choice", "count", ("amount",))
    assert (left_out.kind, left_out.count, left_out.first) == ("left_out", 2, "line 2")
    assert left_out.source == "the input"


def test_each_pass_has_its_own_notes():
    paths = safeflow.compute(EXAMPLE.with_name("gene.gtf"))
    assert paths.notes == ()
    list(paths)
    first = paths.notes
    paths.write(io.StringIO())
    assert paths.notes == first != ()


def test_a_load_returns_its_notes(db, name):
    dataset = db.load(EXAMPLE, dataset=name, library="rf")
    assert [(note.kind, note.option) for note in dataset.notes] == [("unused_option", "--library")]
    db.drop(name)


def test_a_plain_file_has_none():
    assert notes_on("from,to,flow\n\na,b,1\n") == notes_on(EXAMPLE.read_text()) == ()


@pytest.mark.parametrize(
    ("source", "option", "value", "where"),
    [
        ("a b 1\n", "weight", "reads", "on Catfish"),
        ("a b 1\n", "quant", "never read", "on Catfish"),
        ("# graph number = 0\n2\na b 1\n", "columns", "from,to,flow", "on Catfish"),
        ("from,to,flow\na,b,1\n", "library", "rf", "on a table"),
        ("a,b,1\n", "weight", "reads", "without a header"),
        ("S\ta\tACGT\tDP:f:1\n", "columns", "1,2,3", "on GFA"),
        ("S\ta\tACGT\tDP:f:1\n", "min_junction_reads", 5, "on GFA"),
        ([("a", "b", 1)], "encoding", "cp1251", "on edges that are tuples"),
        (
            pd.DataFrame({"from": ["a"], "to": ["b"], "flow": [1]}),
            "library",
            "fr",
            "on a data frame",
        ),
        (nx.DiGraph([("a", "b", {"flow": 1})]), "columns", "1,2,3", "on a NetworkX graph"),
    ],
)
def test_an_option_that_is_not_used_gets_a_note_and_changes_nothing(source, option, value, where):
    [note] = [n for n in notes_on(source, **{option: value}) if n.kind == "unused_option"]
    assert note.message.endswith(f"--{option.replace('_', '-')} has no effect {where}")
    if isinstance(source, str):
        assert computed(source, **{option: value}) == computed(source)


def test_every_option_is_used_by_some_format():
    readable = [format_module(name) for name in FORMATS if name != "unsupported"]
    used = {option for format in readable for option in format.OPTIONS}
    assert used | set(OF_ANY_GRAPH) == set(ReadingOptions.__annotations__)


def test_a_vertex_with_no_edge_is_counted():
    [note] = notes_on("digraph { lone; a -> b [flow=1] }")
    assert (note.unit, note.count, note.first) == ("vertex", 1, "lone")


def test_a_note_cannot_drive_the_terminal():
    [note] = notes_on("from,to,flow,\x9b2J\na,b,1,x\n")
    assert note.message.isprintable()
