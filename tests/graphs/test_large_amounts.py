"""Amounts that do not fit a machine's integers, such as those in wei."""

import json
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

import safeflow_neo4j as safeflow
from safeflow_neo4j.graphs.amounts import MAX_TOTAL_UNITS
from safeflow_neo4j.graphs.units import ExactFlows

from ..ledgers import as_csv
from ..support import computed, notes_on, path_lines, refusal, written

ETHER = 10**18
ROUND = [("a", "c", 70 * ETHER), ("b", "c", 30 * ETHER), ("c", "d", 100 * ETHER)]
ODD = [("a", "c", 70 * ETHER + 1), ("b", "c", 30 * ETHER + 7), ("c", "d", 100 * ETHER + 8)]


def test_round_amounts_are_exact_and_need_no_note():
    assert path_lines(safeflow.compute(ROUND)) == [f"{30 * ETHER} b c d", f"{70 * ETHER} a c d"]
    assert notes_on(ROUND) == ()


def test_other_amounts_are_rounded_to_the_finest_power_of_ten_that_fits():
    assert path_lines(safeflow.compute(ODD)) == path_lines(safeflow.compute(ROUND))
    [note] = notes_on(ODD)
    assert "to multiples of 100 at worst; a result can be off by up to 900," in note.message


def answer(*amounts):
    table = as_csv([(time, "A", f"Z{time}", amount) for time, amount in enumerate(amounts)])
    return safeflow.trace(table, time="time", origins="A", targets="Z0")[0]


@pytest.mark.parametrize(
    "amounts",
    [
        ["0.000000000000000001", "1.5"],
        ["0.1234567890123", "100"],
        ["1.000000000000000001", "0.000000000000000001"],
        ["0.12345678901234567", "0.30000000000000003"],
        ["1000000.12345678", "0.00000546"],
    ],
)
def test_exact_decimals_have_no_margin(amounts):
    found = answer(*amounts)
    assert (found.least, found.margin) == (Decimal(amounts[0]), 0)


@pytest.mark.parametrize("form", ["", ".15g", ".16g", ".17g"])
@pytest.mark.parametrize("whole", [1, 100, 10**7, 10**11])
def test_printed_floats_keep_their_margin(form, whole):
    found = answer(format(whole / 3, form), "0.25", "0.0000000000001")
    assert abs(3 * found.most - whole) < found.margin


def test_every_output_has_the_amount_in_full():
    paths = safeflow.compute(ROUND, min_excess=50 * ETHER)
    assert [path.excess for graph in paths for path in graph.paths] == [Decimal(70 * ETHER)]
    assert json.loads(written(paths, "jsonl"))["excess"] == 70 * ETHER
    assert f"\t{70 * ETHER}\t" in written(paths, "tsv")


def test_amounts_that_fit_one_by_one_but_not_together():
    assert computed(f"from,to,value\na,b,{3 * ETHER}\nb,c,{3 * ETHER}\n").endswith(
        f"{3 * ETHER} a b c\n"
    )


def test_an_excess_within_the_margin_counts_as_none():
    """Rounded, `a c x` would have an excess of one unit. In truth it has none."""
    half = 50 * ETHER + 50
    rows = [("a", "c", half), ("b", "c", half - 1), ("e", "c", 1)]
    rows += [("c", "x", half), ("c", "y", half)]
    assert all(len(line.split()) == 3 for line in path_lines(safeflow.compute(rows)))


def test_rounding_hides_no_imbalance():
    table = f"from,to,value\na,b,{100 * ETHER + 1}\nb,c,{100 * ETHER + 2}\n"
    assert f"{100 * ETHER + 1} comes in and {100 * ETHER + 2} goes out" in refusal(table)


@pytest.mark.parametrize("amount", ["1e255", "1e999999999"])
def test_an_absurd_amount_is_refused(amount):
    assert "above the limit of 1e255" in refusal(f"from,to,value\na,b,{amount}\n")


@given(st.lists(st.integers(0, 10**40), min_size=1), st.integers(0, 18))
def test_the_unit_is_the_finest_that_fits(flows, places):
    units, (scale, *_) = ExactFlows(flows, places).counted()
    unit = 10**places // scale
    assert sum(units) <= MAX_TOTAL_UNITS
    assert all(2 * abs(u * unit - flow) <= unit for u, flow in zip(units, flows, strict=True))
    assert unit == 1 or 10 * sum(flows) // unit + len(flows) > MAX_TOTAL_UNITS
