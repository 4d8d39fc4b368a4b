"""Each named query must run alone in Browser, so some fragments are repeated. Keep them equal."""

import re
from typing import NamedTuple

import pytest

import safeflow_neo4j as safeflow


class Fragment(NamedTuple):
    """A copy runs from `first` to `last`. A query has no `sign` outside its copies."""

    first: str
    last: str
    sign: str
    copies: int


FRAGMENTS = {
    "finding the graph": Fragment(
        "CALL (d) { MATCH (g:FlowGraph {name", "named END AS g", r"\$graph", 12
    ),
    "growing a part": Fragment("WITH *, CASE WHEN g.edgeCount", "END AS part", "reduce\\(part", 2),
    "rebuilding a path": Fragment(
        "MATCH left =", "WHERE f.uniqueMaxOut)", r"(?i)shortest|:FLOW\*|\)[+*]|\)\{", 13
    ),
    "the search for representative edges": Fragment(
        "UNWIND [true, false]", "<= end.rank", r"frontier|uniqueMax\w+: true", 3
    ),
    "the lookup of vertices by name": Fragment(
        "CALL (g, run) {", "= size(run) ", r"IndexedVertex|\.indexed", 4
    ),
    "the other strand's spelling": Fragment("UNWIND [NAMES]", "AS run", r"WHEN '[+]'", 4),
    "the kept answers in order": Fragment(
        "CALL (d) { MATCH path = (:FlowVertex)-[r:REACHED", "r.key DESC", "r.key DESC", 2
    ),
    "a chromosome's other spelling": Fragment("UNWIND [chromosome,", "AS spelling", "'chr", 2),
}


def code_of(query):
    """Return a query on one line, without its comments and its two intended variations."""
    code = " ".join(re.sub("//.*", "", query.cypher).split())
    code = re.sub(r"\$vertices|(?<=[\[(])\[vertex\]|\[\$tail, \$head\]", "NAMES", code)
    if query.name == "path_picture":  # it returns the left part, which must then run forwards
        code = code.replace("(start)-[:FLOW*0..]->(tail)", "(tail)<-[:FLOW*0..]-(start)")
    return code


@pytest.mark.parametrize("name", FRAGMENTS)
def test_all_copies_of_a_fragment_are_equal(name):
    first, last, sign, expected_copies = FRAGMENTS[name]
    pattern = f"{re.escape(first)}.*?{re.escape(last)}"
    codes = {query.name: code_of(query) for query in safeflow.queries()}
    copies = [(query, copy) for query, code in codes.items() for copy in re.findall(pattern, code)]
    assert len(copies) >= expected_copies
    for query, copy in copies:
        assert copy == copies[0][1], f"{query} differs from {copies[0][0]}"
    for query, code in codes.items():
        assert not re.search(sign, re.sub(pattern, "", code)), f"{query} has a variant"
