import io
import json

import numpy as np
import pytest

import safeflow_neo4j as safeflow

from ..ledgers import PAYMENTS, as_csv
from ..support import EXAMPLE, edges_of, run_safeflow, written

TWO_ROUTES = edges_of(
    "Payer Hub 1000, Other Hub 500, Hub Left 500, Hub Right 500, Hub Away 500,"
    " Left Payee 500, Right Payee 500"
)
CURRENCIES = [
    ("a", "b", 5, "USD"),
    ("x", "b", 1, "USD"),
    ("a", "b", 7, "EUR"),
    ("x", "y", 2, "GBP"),
]
ALLELES = "S\t1\tA\nS\t2\tC\nS\t3\tG\nL\t1\t+\t2\t+\t0M\nL\t2\t+\t3\t+\t0M\n"


def sentences(source, **question):
    return written(safeflow.trace(source, **question)).splitlines()


def test_something_is_certain_though_no_route_is_safe():
    assert sentences(TWO_ROUTES, origins="Payer", targets="Payee") == [
        "Of the 1000 that Payer paid out, at least 500 and at most 1000 reached Payee."
    ]


def test_sets_are_traced_together():
    assert sentences(TWO_ROUTES, origins=["Payer", "Other"], targets=["Left", "Right", "Left"]) == [
        "Of the 1500 that Payer and Other paid out, at least 1000 and at most 1000 reached Left or"
        " Right."
    ]


def test_formats_for_programs():
    found = safeflow.trace(TWO_ROUTES, origins="Payer", targets="Payee")
    row = {"graph": "0", "graph_index": 0, "from": ["Payer"], "to": ["Payee"]}
    assert json.loads(written(found, "jsonl")) == row | {
        "least": 500,
        "most": 1000,
        "paid_out": 1000,
        "margin": 0,
    }
    assert written(found, "tsv").splitlines() == [
        "graph\tgraph_index\tfrom\tto\tleast\tmost\tpaid_out\tmargin",
        "0\t0\tPayer\tPayee\t500\t1000\t1000\t0",
    ]
    with pytest.raises(safeflow.InputError, match="not one of text, tsv, jsonl"):
        written(found, "gtf")


@pytest.mark.parametrize("format", ["tsv", "jsonl"])
@pytest.mark.parametrize("amount", ["0.000000000000000001", "123456789012345678900000"])
def test_amounts_are_written_in_full(format, amount):
    found = safeflow.trace(as_csv([(1, "A", "Z", amount)]), time="time", origins="A")
    assert written(found, format).count(amount) == 3


def test_a_rounded_most_has_its_margin_in_every_format():
    rows = [(1, "A", "B", 100), (2, "B", "Z", 60), (3, "S", "T", 2**256 - 1)]
    found = safeflow.trace(as_csv(rows), time="time", origins="A", targets="Z")
    row = json.loads(written(found, "jsonl"))
    assert row["most"] < 60 < row["most"] + row["margin"]
    assert written(found, "tsv").endswith(f"\t{row['margin']}\n")


@pytest.mark.parametrize("graph", [None, "0"])
def test_among_several_graphs_the_one_named_0_has_its_label(graph):
    rows = [("a", "b", 5, "0"), ("x", "y", 7, "1")]
    assert sentences(rows, origins="a", graph=graph)[0].startswith("In graph 0, of the 5")
    assert sentences(rows[:1], origins="a", graph=graph)[0].startswith("Of the 5")


@pytest.mark.parametrize(
    ("spelt", "asked"),
    [
        ("0x" + "aB" * 20, "0x" + "Ab" * 20),
        ("Jos\xe9", "Jose\u0301"),
        ("Jose\u0301", "Jos\xe9"),
        ("DE89 3704 0044 0532 0130 00", "de89370400440532013000"),
        ("1001.0", "1001"),
        ("1001", 1001.0),
        ("1001", np.int64(1001)),
        ("1001", np.float32(1001)),
        ("1001", [np.float64(1001), np.uint16(1001)]),
        ("1001", np.array([1001.0])),
    ],
)
def test_a_name_may_be_spelt_otherwise_than_in_the_graph(spelt, asked):
    rows = [("x", "y", 1, "without"), (spelt, "z", 5, "with")]
    [found] = safeflow.trace(rows, origins=asked, targets="z")
    assert (found.origins, found.least) == ((spelt,), 5)


def test_each_graph_answers_in_its_own_spelling():
    rows = [("7", "z", 1, "one"), ("7.0", "z", 2, "two")]
    assert [found.origins for found in safeflow.trace(rows, origins=7)] == [("7",), ("7.0",)]


def test_of_two_spellings_in_one_graph_only_an_exact_one_is_taken():
    rows = [("7", "z", 1), ("7.0", "z", 2)]
    assert [found.least for found in safeflow.trace(rows, origins="7.0")] == [2]
    with pytest.raises(safeflow.InputError, match=r"either '7' or '7\.0'; name one exactly"):
        safeflow.trace(rows, origins="7.00")


def test_names_stay_text():
    found = safeflow.trace([("=1+1", "\x9b2J", 1)], origins="=1+1")
    assert "\t'=1+1\t" in written(found, "tsv")
    assert "\x9b" not in written(found)


def test_each_graph_that_has_the_names_answers():
    assert sentences(CURRENCIES, origins=["a", "x"], targets="b") == [
        "In USD, of the 6 that a and x paid out, at least 6 and at most 6 reached b.",
        "In EUR, of the 7 that a paid out, at least 7 and at most 7 reached b.",
    ]
    for graph in "EUR", "@1":
        [found] = safeflow.trace(CURRENCIES, origins="a", targets="b", graph=graph)
        assert (found.graph, found.graph_index, found.least) == ("EUR", 1, 7)


def test_a_name_may_be_one_period():
    [found] = safeflow.trace(PAYMENTS, time="date", origins="Pool@2024-03-11", targets="Shop")
    assert (found.paid_out, found.least) == (800, 800)


def test_a_least_within_the_margin_counts_as_none():
    rows = [("a", "p", 10**21 + 1), ("b", "p", 10**21 - 999), ("c", "p", 999)]
    rows += [("p", "x", 10**21 + 999), ("p", "y", 10**21 - 998)]
    [found] = safeflow.trace(rows, origins="a", targets="x")
    assert found.least == 0 < found.margin
    assert str(found).endswith(f", give or take {found.margin}.")
    assert [found.targets for found in safeflow.trace(rows, origins="a")] == [("p",)]


@pytest.mark.parametrize(
    ("question", "cause"),
    [
        ({}, "name the origins with --from"),
        ({"origins": "a", "limit": 0}, "the limit must be a whole number above zero"),
        ({"payments": "t1"}, "has no times and payments; read it with --time"),
        ({"origins": "a", "held_at": "2024-01-01"}, "has no times and payments"),
        ({"origins": "a", "stop_at": "q"}, "no account or vertex 'q'"),
        ({"origins": "A", "targets": "b"}, "no account or vertex 'A'; did you mean 'a'"),
        ({"origins": "a", "targets": "y"}, "no graph has both"),
        ({"origins": "x", "graph": "EUR"}, "the graph 'EUR' has no account or vertex 'x'"),
        ({"origins": "a", "graph": "usd"}, "no graph 'usd'; did you mean 'USD'"),
    ],
)
def test_a_question_that_cannot_be_answered(question, cause):
    with pytest.raises(safeflow.InputError, match=cause):
        safeflow.trace(CURRENCIES, **question)


def test_small_amounts_count_in_a_rounded_graph_with_a_cycle():
    rows = [("x", "y", 10**21 + 1), ("y", "x", 10**21 + 1), *[("a", "z", 5000)] * 20]
    [found] = safeflow.trace(rows, cycles=True, origins="a", targets="z")
    assert 5000 < found.margin < found.least == 100_000


def test_depths_are_refused():
    with pytest.raises(safeflow.InputError, match="depths on its vertices, which give only the"):
        safeflow.trace(EXAMPLE.with_name("mixture.gfa"), origins="1+")


def test_the_paths_of_an_assembly_graph_may_end_where_others_begin():
    text = ALLELES + "P\tone\t1+,2+\t*\nP\ttwo\t2+,3+\t*\n"
    [found] = safeflow.trace(io.StringIO(text), weight="paths", origins="1+", targets="3+")
    assert (found.least, found.most) == (0, 1)


def test_a_listing_shows_its_progress():
    reports = []
    safeflow.trace(TWO_ROUTES, origins="Payer", progress=lambda *report: reports.append(report))
    assert ("tracing", 1, 4) in reports


def test_the_command():
    words = "trace", "--file", PAYMENTS, "--time", "date"
    done = run_safeflow(*words, "--from", "Alder", "--from", "Birch", "--to", "Mill")
    assert "Alder and Birch paid out, at least 900 and at most 900" in done.stdout
    nobody = run_safeflow(*words, "--from", "Mill")
    assert (nobody.returncode, nobody.stdout) == (0, "")
    assert "No account is certain" in nobody.stderr
    for wrong, cause in [(["--write"], "--write needs a dataset"), (["d"], "either a dataset or")]:
        refused = run_safeflow(*words, "--from", "Alder", *wrong)
        assert (refused.returncode, cause in refused.stderr) == (2, True)
