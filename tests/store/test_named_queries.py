import io
import re

import pytest

import safeflow_neo4j as safeflow
from safeflow_neo4j.store.connection.cypher_files import statement

from .. import references
from ..support import EXAMPLE, REPRESENTATIONS, chain, edges_of, example_parameters, random_graphs

QUERIES = {query.name: query for query in safeflow.queries()}
ABOUT_ONE_GRAPH = [name for name, query in QUERIES.items() if "graph" in query.parameters]


def example_of(query):
    return example_parameters(QUERIES[query])


def answer(db, query, *columns, **values):
    """Run a query on its own example, and return some columns with each list as one word."""
    rows = db.query(query, **example_of(query) | values)
    return [
        tuple("".join(row[c]) if c in ("vertices", "carrier") else row[c] for c in columns)
        for row in rows
    ]


def hits(driver, cypher, values):
    def total(plan):
        return plan["dbHits"] + sum(map(total, plan.get("children", [])))

    return total(driver.execute_query(f"PROFILE {cypher}", values).summary.profile)


@pytest.mark.parametrize("query", QUERIES)
def test_the_example_sets_every_parameter_and_the_file_claims_no_default(query):
    text = QUERIES[query].cypher
    assert set(re.findall(r"\$(\w+)", text)) == QUERIES[query].parameters.keys()
    assert example_of(query).keys() == QUERIES[query].parameters.keys()
    assert "default" not in text


def test_all_representations_give_the_same_answers(db, name):
    def answers():
        tables = {}
        for query in QUERIES.keys() - {"carriers", "in_region", "intron_chain", "own_nodes"}:
            text = io.StringIO()
            db.query(query, **example_of(query) | {"dataset": name}).write(text)
            lines = text.getvalue().splitlines()
            tables[query] = sorted(lines) if query == "picture" else lines
        return tables

    db.load(EXAMPLE, dataset=name)
    raw, concise, optimal = (
        db.enumerate(name, representation=representation) and answers()
        for representation in REPRESENTATIONS
    )
    assert raw == concise == optimal


def test_answers_on_the_papers_example(db, example):
    assert answer(db, "safe_paths", "excess", "vertices", "representative") == [
        (5, "acdefhi", ["c", "d"]),
        (15, "abdefhi", ["h", "i"]),
        (5, "deghi", ["g", "h"]),
        (10, "defhijl", ["j", "l"]),
        (10, "defhikl", ["k", "l"]),
    ]
    assert answer(db, "through_vertex", "vertices") == [("deghi",)]
    assert answer(db, "through_edge", "vertices", tail="c", head="d") == [("acdefhi",)]
    assert answer(db, "through_edge", "vertices", tail="i", head="k") == [("defhikl",)]
    assert answer(db, "containing", "vertices", vertices="h,i,j") == [("defhijl",)]
    assert answer(db, "containing", "vertices", vertices="b d e g") == []
    assert answer(db, "excess", "safe", "excess", vertices="a b d e g") == [(False, -5)]
    assert sorted(answer(db, "carriers", "carrier", "intervals", dataset=example)) == [
        ("abdefhijl", [[0, 6, 15], [2, 8, 10]]),
        ("acdefhikl", [[0, 6, 5], [2, 8, 10]]),
        ("deghi", [[0, 4, 5]]),
    ]
    forests = answer(db, "forests", "tail", "head", "inLeftForest", "inRightForest")
    assert [tail + head for tail, head, left, _ in forests if not left] == ["cd", "gh", "jl", "kl"]
    assert [tail + head for tail, head, _, right in forests if not right] == [
        "ac",
        "eg",
        "ij",
        "ik",
    ]
    assert answer(db, "flow_network", "tail", "head", "flow")[:2] == [
        ("a", "b", 20),
        ("a", "c", 10),
    ]
    assert answer(db, "find_graphs", "graph", "safePaths") == [("gene-a", 5), ("gene-b", 2)]
    assert answer(db, "overview", "graphs", "edges", "safePaths") == [(3, 31, 12)]


def test_answers_about_a_whole_dataset(db, name):
    rows = random_graphs(6, graphs=40, vertices=6, walks=3, weight=lambda rng: rng.randint(1, 2))
    db.load(rows, dataset=name)
    db.enumerate(name)
    paths = [(graph.name, path) for graph in safeflow.compute(rows) for path in graph.paths]
    lengths, excesses = ([getattr(p, key) for _, p in paths] for key in ("length", "excess"))

    def column(query, *columns):
        return answer(db, query, *columns, dataset=name)

    assert column("longest", "length") == [(n,) for n in sorted(lengths, reverse=True)[:3]]
    assert column("strongest", "excess") == [(n,) for n in sorted(excesses, reverse=True)[:3]]
    assert dict(column("length_distribution", "length", "paths")) == {
        length: lengths.count(length) for length in lengths
    }
    assert column("excess_distribution", "atLeast", "below", "paths") == [(1, 10, len(paths))]
    spanning = [(g, "".join(p.vertices)) for g, p in paths if p.vertices[:: p.length] == ("0", "5")]
    assert sorted(column("source_to_sink", "graph", "vertices")) == sorted(spanning)

    graphs = {graph: [row[:3] for row in rows if row[3] == graph] for *_, graph in rows}
    unique = [
        (g,) for g, edges in graphs.items() if len(references.every_decomposition(edges)) == 1
    ]
    assert 0 < len(unique) < len(graphs)
    assert column("unique_decomposition", "graph") == unique


def test_parameters_with_a_default_may_be_left_out(db, example):
    def rows(query, **values):
        return list(db.query(query, dataset=example, **values))

    for query in "longest", "strongest":
        assert QUERIES[query].parameters["limit"].endswith("(default 10)")
        assert rows(query) == rows(query, limit=12)[:10] != rows(query, limit=12)
    first, second = (rows("path_picture", graph="paper", row=row) for row in (1, 2))
    assert rows("path_picture", graph="paper") == first != second
    assert [row["graph"] for row in rows("find_graphs")] == ["paper", "gene-a", "gene-b"]


@pytest.mark.parametrize(
    "edge", [lambda v: (v - 1, v), lambda v: (0, v), lambda v: (v, 0)], ids=["chain", "out", "in"]
)
def test_the_picture_of_a_large_graph_reads_only_its_beginning(db, driver, name, edge):
    costs = []
    for size in 400, 2000:
        values = {"dataset": f"{name} {size}", "graph": "0"}
        db.load([(*edge(v), 1) for v in range(1, size)], dataset=values["dataset"])
        db.enumerate(values["dataset"])
        assert 200 <= len(db.query("picture", **values)) <= 350
        costs.append(hits(driver, QUERIES["picture"].cypher, values))
    assert costs[1] <= 1.1 * costs[0]


def test_parallel_edges_are_told_apart(db, name):
    db.load(edges_of("a b 1, a b 3, b c 4"), dataset=name)
    db.enumerate(name)
    through = answer(
        db, "through_edge", "edge", "excess", dataset=name, graph=0, tail="a", head="b"
    )
    assert through == [(0, 1), (1, 3)]


@pytest.fixture(scope="module")
def small_and_large(db):
    """The same first graph, in datasets of two sizes."""
    for size in 1, 1500:
        db.load(random_graphs(7, size), dataset=f"{size} graphs")
        db.enumerate(f"{size} graphs", representation="concise")
    return "1 graphs", "1500 graphs"


@pytest.mark.parametrize("query", ABOUT_ONE_GRAPH)
def test_hits_do_not_grow_with_the_dataset(driver, small_and_large, query):
    tail, head, *_ = map(str, random_graphs(7, 1)[0])
    values = {"graph": "g0", "vertex": head, "tail": tail, "head": head, "row": 1, "path": 1}
    values |= {"vertices": [tail, head], "account": head}
    text = QUERIES[query].cypher
    small, large = (hits(driver, text, values | {"dataset": name}) for name in small_and_large)
    assert large <= 1.1 * small < 2000


def test_the_excess_of_a_path_does_not_read_its_graph(db, driver, cypher, name):
    costs = []
    for size in 300, 6000:
        dataset = db.load(chain(size), dataset=f"{name} {size}").name
        [[graph]] = cypher("MATCH (:FlowDataset {name: $d})-->(g) RETURN properties(g)", d=dataset)
        names = ["200", "201", "202"]
        costs.append(
            hits(driver, statement("path_steps"), {"paths": [{"graph": graph, "names": names}]})
        )
        values = {"dataset": dataset, "graph": "0", "vertices": names}
        costs.append(hits(driver, QUERIES["excess"].cypher, values))
        assert db.verify(dataset, "0", names).excess == 7
        assert answer(db, "excess", "excess", dataset=dataset, graph=0, vertices=names) == [(7,)]
    assert max(costs) < 400


@pytest.mark.parametrize(
    ("query", "values", "cause"),
    [
        ("safe_path", {}, "no query 'safe_path'; did you mean 'safe_paths'"),
        ("safe_paths", {}, "needs graph=VALUE: the graph's name"),
        ("safe_paths", {"grpah": "x"}, "no parameter 'grpah'; did you mean 'graph'"),
        ("safe_paths", {"graph": "gene"}, "no graph 'gene'; did you mean 'gene-[ab]' or"),
        ("through_vertex", {"graph": "paper", "vertex": "G"}, "no vertex 'G'; did you mean 'g'"),
        ("excess", {"graph": "paper", "vertices": "a d"}, "has no edge a -> d"),
        ("longest", {"limit": "few"}, "limit must be a whole number"),
    ],
)
def test_mistakes_get_near_matches(db, example, query, values, cause):
    with pytest.raises(safeflow.InputError, match=cause):
        db.query(query, dataset=example, **values)


def test_a_query_says_which_result_it_needs(db, name):
    db.load(EXAMPLE, dataset=name)
    with pytest.raises(safeflow.InputError, match="no safe paths yet"):
        db.query("longest", dataset=name, limit=1)
    db.enumerate(name)
    with pytest.raises(safeflow.InputError, match="--representation concise"):
        db.query("carriers", dataset=name, graph="paper")
