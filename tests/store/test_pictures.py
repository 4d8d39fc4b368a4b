"""The queries that Browser draws, and the captions that it shows."""

import io
from itertools import pairwise
from urllib.parse import parse_qs, urlsplit

import pytest

import safeflow_neo4j as safeflow
from safeflow_neo4j.base.short_names import short_names

from ..support import EXAMPLE, chain, random_graphs, real
from ..transcripts import Isoform, gtf


def edges_in(row):
    """Return the ends of the FLOW relationships in a picture."""
    triples = (part for part in row["picture"] if isinstance(part, list) and "flow" in part[1])
    return [(tail["name"], head["name"]) for tail, _, head in triples]


def test_each_safe_path_has_its_picture_with_all_its_edges(db, name):
    rows = random_graphs(3, graphs=1, vertices=30, walks=4)
    db.load(rows, dataset=name)
    count = db.enumerate(name).enumeration.paths
    shown = []
    for number in range(1, count + 1):
        [row] = db.query("flow_and_path", dataset=name, graph="g0", path=number)
        edges = edges_in(row)
        assert (
            row["shown"] == f"{len(edges)} of {len(rows)} edges, and safe path {number} of {count}"
        )
        assert set(pairwise(row["vertices"])) <= set(edges)
        assert len(set(edges)) == len(edges) <= max(15, len(row["vertices"]) - 1)
        shown.append((tuple(row["vertices"]), row["excess"]))
    [graph] = safeflow.compute(rows)
    assert sorted(shown) == sorted((path.vertices, path.excess) for path in graph.paths)
    [row] = db.query("flow_and_path", dataset=name, graph="g0", path=count + 1)
    assert row["shown"].endswith(f"there are only {count}")


@pytest.mark.parametrize(("edges", "is_part"), [(19, False), (20, True)])
def test_the_link_says_so_exactly_if_its_picture_is_a_part(db, cypher, name, edges, is_part):
    db.load(chain(edges), dataset=name)
    for around in None, "7":
        [query] = parse_qs(urlsplit(db.browser_url(name, around=around)).query)["arg"]
        [[_, shown, *_]] = cypher(query)
        assert ("only a part of 20 edges" in query) == shown.startswith("15 of") == is_part


def test_a_part_grows_from_its_vertex_and_not_through_the_source(db, name):
    rows = [edge for n in range(40) for edge in (("s", n, 1), (n, f"x{n}", 1), (f"x{n}", "t", 1))]
    db.load(rows, dataset=name)
    db.enumerate(name)
    [row] = db.query("around", dataset=name, graph="0", vertex="x7")
    assert sorted(edges_in(row)) == [("7", "x7"), ("s", "7"), ("x7", "t")]
    assert (row["shown"], row["vertices"]) == ("3 of 120 edges", ["s", "7", "x7", "t"])
    for ask in (
        lambda: db.query("around", dataset=name, graph="0", vertex="X7"),
        lambda: db.browser_url(name, around="X7"),
    ):
        with pytest.raises(safeflow.InputError, match="no vertex 'X7'; did you mean 'x7'"):
            ask()


def test_an_account_stands_for_its_periods(db, name):
    db.load(EXAMPLE.with_name("payments.csv"), dataset=name, time="date")
    db.enumerate(name)
    asked = {"dataset": name, "graph": "0"}
    every = [row["vertices"] for row in db.query("safe_paths", **asked)]
    through = [row["vertices"] for row in db.query("through_vertex", **asked, vertex="Pool")]
    assert through == [path for path in every if any(v.startswith("Pool@") for v in path)]
    assert 0 < len(db.query("through_vertex", **asked, vertex="Pool@2024-03-11")) < len(through)
    assert len(db.query("around", **asked, vertex="Pool")) == 1
    with pytest.raises(safeflow.InputError, match="name one of its periods"):
        db.query("through_edge", **asked, tail="Alder", head="Pool")


@pytest.mark.parametrize("segment", ["x", "x+", "x-"])
def test_a_segment_is_found_on_either_strand(db, name, segment):
    gfa = "S\tx\t*\tdp:i:3\nS\ty\t*\tdp:i:3\nL\tx\t+\ty\t+\t0M\n"
    db.load(io.StringIO(gfa), dataset=name)
    [row] = db.query("around", dataset=name, graph="@0", vertex=segment)
    assert edges_in(row) == [("x+", "y+")]
    assert db.browser_url(name, around=segment)


def test_cypher_finds_a_graph_by_any_of_its_genes(db, cypher, name):
    exons = [(1, 100), (201, 300)]
    genes = (
        gtf(
            [Isoform(gene, "+", exons, tpm)],
            attributes=f'gene_id "{gene}"; gene_name "{gene}"; TPM "{tpm}";',
        )
        for gene, tpm in [*((f"MAJOR{n}", 9) for n in range(5)), ("MINOR", 1)]
    )
    db.load(io.StringIO("".join(genes)), dataset=name)
    texts = {query.name: query.cypher for query in safeflow.queries()}
    [[_, title, *_]] = cypher(texts["find_graphs"], dataset=name, text="minor")
    assert "MINOR" not in title
    edges = [cypher(texts["flow_network"], dataset=name, graph=g) for g in (title, "MINOR", "@0")]
    by_name, by_gene, by_index = ([row[:5] for row in rows] for rows in edges)
    assert by_name == by_gene == by_index != []


def test_short_names_stay_different():
    names = [f"{'x' * 30}{a}{'y' * 30}{b}{'z' * 30}" for a in range(12) for b in range(12)]
    names += ["xxxxx…zzzzz", "x" * 40, "x" * 41]
    short = short_names(names, 11)
    assert len(set(short)) == len(names)
    assert max(map(len, short)) == 11


@pytest.mark.parametrize(
    ("file", "columns", "time"),
    [
        ("fincen", "originator_bank_id,beneficiary_bank_id,amount_transactions", "begin_date"),
        ("ethereum", "from_address,to_address,value", "block_number,transaction_index"),
    ],
)
@pytest.mark.slow
def test_every_period_of_a_real_ledger_has_its_own_caption(db, cypher, name, file, columns, time):
    source = real(f"ledgers/{file}.csv.gz")
    dataset = db.load(source, dataset=name, columns=columns, time=time, skip_invalid=True)
    [[captions]] = cypher(
        "MATCH (:FlowDataset {name: $name})-->(g), (v:FlowVertex)"
        " WHERE v.id IN range(g.firstVertex, g.lastVertex) RETURN collect(DISTINCT v.caption)",
        name=name,
    )
    assert len(captions) == dataset.vertices
    db.drop(name)
