"""The figure of a ledger and of a trace: what it says, and that it can be read."""

import io
import re
from dataclasses import replace
from decimal import Decimal
from itertools import combinations, groupby
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

import safeflow_neo4j as safeflow
from safeflow_neo4j.base.results import Step, Trace
from safeflow_neo4j.drawing.figure import draw, draw_way
from safeflow_neo4j.drawing.svg import text_width
from safeflow_neo4j.graphs.units import plain_decimal
from safeflow_neo4j.tracing.steps import Steps, Way, among

from ..ledgers import PAYMENTS
from ..support import real
from .figures import SVG, busy_hub, figure_of, parts, texts, tooltips


def ledger(rows, header="time,from,to,amount"):
    return io.StringIO("\n".join([header, *(",".join(map(str, row)) for row in rows)]))


def batch_of(source, **reading):
    return safeflow.read(source, **reading)._holder.with_paths(None, True)[0]


def answer(origin, target, through, elsewhere, paid_out):
    most, lost = (sum((step.amount for step in cut), Decimal(0)) for cut in (through, elsewhere))
    bounds = {"least": paid_out - lost, "most": most, "paid_out": Decimal(paid_out)}
    ends = {"origins": (origin,), "targets": (target,), "through": through, "elsewhere": elsewhere}
    return Trace(graph_index=0, graph="0", margin=Decimal(0), **bounds, **ends)


def drawn(way):
    draw_way(way, text := io.StringIO(), source="ledger")
    return ElementTree.fromstring(text.getvalue())


def balances(steps, account):
    """Return what an account holds just after each time at which it pays or is paid."""
    periods, payments = set(among(steps.accounts, {account})), steps.payments
    held, lowest, history = 0, 0, []
    for _, at_once in groupby(steps.touching(periods), payments.times.__getitem__):
        for at in at_once:
            sign = (steps.heads[at] in periods) - (steps.tails[at] in periods)
            held += sign * payments.amounts[at]
        lowest = min(lowest, held)
        history.append((at, held))
    places = payments.places
    return [steps.balance(account, at, plain_decimal(n - lowest, places)) for at, n in history]


def alder_to_mill():
    steps = Steps(batch_of(PAYMENTS, time="date"))
    kept = balances(steps, "Pool")[3], balances(steps, "South")[-1]
    trace = answer("Alder", "Mill", (steps.payment(7), steps.payment(8)), kept, 1000)
    return Way(steps.graph, [1], [1, 3, 4, 7, 8], trace)


def tables(figure):
    return [[texts(row) for row in table[1:]] for table in parts(figure, "table")]


def words(figure):
    return " ".join(texts(figure))


def extent(text):
    width = text_width(text.text or "", size := float(text.get("font-size", 10)))
    left = float(text.get("x")) - width * {"middle": 0.5, "end": 1}.get(text.get("text-anchor"), 0)
    return left, float(text.get("y")) - size / 2, left + width, float(text.get("y")) + size / 2


def assert_legible(figure):
    """No text meets another text, an arrow or the border."""
    boxes = [extent(text) for text in figure.iter(f"{SVG}text") if not text.get("transform")]
    left, top, width, height = map(float, figure.get("viewBox").split())
    assert width <= 1250
    assert all(
        left < a and top < b and c < left + width and d < top + height for a, b, c, d in boxes
    )
    for payment in parts(figure, "payment"):
        _, x, start, _, end = payment[1].get("d").split()
        low, high = sorted([float(start), float(end)])
        boxes.append((float(x) - 3, low, float(x) + 3, high))
    for a, b in combinations(boxes, 2):
        assert not (a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3])


NAMES = st.sampled_from(["A", "B", "C", "D", "a bank with a long name that is shortened"])
ROWS = st.tuples(st.integers(1, 6), NAMES, NAMES, st.sampled_from([1, 20, 1234567]))


@given(st.lists(ROWS.filter(lambda row: row[1] != row[2]), min_size=1, max_size=10))
def test_a_small_ledger_is_drawn_as_it_is(rows):
    figure = figure_of(ledger(rows), time="time")
    assert_legible(figure)
    lanes = {lane[-2].get("y"): lane[0].text for lane in parts(figure, "lane")}
    times = {float(time.get("x")): int(time.text) for time in parts(figure, "time")}
    assert [times[x] for x in sorted(times)] == sorted({row[0] for row in rows})
    arrows = []
    for payment in parts(figure, "payment"):
        _, x, start, _, end = payment[1].get("d").split()
        payee = lanes[min(lanes, key=lambda y: abs(float(y) - float(end)))]
        time = int(re.search(r", (\d), payment", payment[0].text)[1])
        amount = int(texts(payment)[0].replace(",", ""))
        arrows.append((float(x), (time, lanes[start], payee, amount)))
    in_order = [row for _, row in sorted(arrows)]
    assert sorted(in_order) == sorted(rows)
    assert in_order == sorted(in_order, key=lambda row: row[0])
    steps = Steps(batch_of(ledger(rows), time="time"))
    held = [step for account in lanes.values() for step in balances(steps, account)]
    assert sorted(tooltips(figure, "balance")) == sorted(
        f"{step.amount}: held by {step.tail} just after {step.time}" for step in held
    )


def test_a_whole_ledger_lists_its_safe_paths():
    [paths] = tables(figure := figure_of(PAYMENTS, time="date"))
    assert len(paths) == 7
    assert paths[0] == ["1,000", "Alder → Pool"]
    assert ["400", "Pool → South → Mill"] in paths
    assert "dashed" not in words(figure)


def test_a_trace_has_its_way_and_two_cuts_that_add_up():
    figure = drawn(way := alder_to_mill())
    assert_legible(figure)
    assert parts(figure, "answer")[0].text == str(way.trace)
    assert tooltips(figure, "lane") == ["Alder", "Pool", "North", "South", "Mill"]
    marked = {
        texts(part)[0]: part[0].text
        for part in parts(figure, "payment") + parts(figure, "balance")
        if len(texts(part)) == 2
    }
    assert marked == {
        "A1": "500: North → Mill, 2024-03-15, payment 9",
        "A2": "400: South → Mill, 2024-03-18, payment 10",
        "B1": "500: held by Pool just after 2024-03-08",
        "B2": "100: held by South just after 2024-03-18",
    }
    through, elsewhere = tables(figure)
    assert [row[-2] for row in through] == ["500", "400", "900"]
    assert [row[-2] for row in elsewhere] == ["500", "100", "600"]
    assert elsewhere[-1][-1].endswith("1,000 \N{MINUS SIGN} 600 = 400")
    dashed = [
        b[0].text for b in parts(figure, "balance") if b.find("*[@stroke-dasharray]") is not None
    ]
    assert [tip.partition("by ")[2] for tip in sorted(dashed)] == [
        "Pool just after 2024-03-04",
        "Pool just after 2024-03-08",
    ]


def test_a_step_may_be_in_both_cuts_or_lead_off_the_way():
    way = alder_to_mill()
    first, off = map(Steps(way.graph).payment, (1, 6))
    trace = replace(way.trace, through=(first,), elsewhere=(first, off), any_opening=True)
    figure = drawn(way._replace(trace=trace))
    assert_legible(figure)
    assert {("A1", "B1", "1,000"), ("B2", "800")} < {
        tuple(texts(p)) for p in parts(figure, "payment")
    }
    assert all(texts(balance)[0].startswith("≥ ") for balance in parts(figure, "balance"))


def test_a_wide_trace_keeps_whole_routes_and_its_sums():
    rows = [(n, "Thief", f"mule{n}", n) for n in range(1, 101)]
    rows += [(100 + n, f"mule{n}", "Bank", n) for n in range(1, 101)]
    steps = Steps(batch_of(ledger(rows), time="time"))
    trace = answer("Thief", "Bank", tuple(map(steps.payment, range(100, 200))), (), 5050)
    figure = drawn(Way(steps.graph, list(range(100)), list(range(200)), trace))
    assert_legible(figure)
    assert re.search(r"largest part: \d+ of the 200 payments", words(figure))
    [[*terms, total]] = tables(figure)
    assert sum(int(row[-2].replace(",", "")) for row in terms) == 5050
    assert total[0] == "5,050"
    tips = " ".join(tooltips(figure, "payment"))
    mules = re.findall(r"(mule\d+) → Bank", tips)
    assert "mule100" in mules
    assert all(f"Thief → {mule}," in tips for mule in mules)


def test_a_long_chain_without_a_target_is_cut_short():
    graph = batch_of(ledger([(n, f"a{n}", f"a{n + 1}", 5) for n in range(300)]), time="time")
    figure = drawn(Way(graph, [0], list(range(300)), None))
    assert_legible(figure)
    assert tooltips(figure, "lane") == [f"a{n}" for n in range(18)]
    assert "17 of the 300 payments" in words(figure)


def test_a_trace_outside_a_ledger_says_its_cuts():
    graph = batch_of([("s", "a", 5), ("a", "t", 3), ("x", "y", 9)], repair="slack")
    names = graph.vertex_names(0, graph.vertex_count)
    first, second = ([names[v] for v in graph.tails].index(name) for name in "sa")
    edge = Step(
        kind="edge", tail="a", head="t", time=None, id=None, amount=Decimal(3), position=second
    )
    ends = replace(edge, head=None, amount=Decimal(2), position=-1)
    figure = drawn(
        Way(graph, [first], sorted([first, second]), answer("s", "t", (edge,), (ends,), 5))
    )
    assert tooltips(figure, "vertex") == ["a", "s", "t"]
    assert "3 (a → t) = 3" in words(figure)
    assert "2 (ends at a) = 2" in words(figure)


def test_a_large_ledger_shows_its_largest_part():
    figure = figure_of(busy_hub(200), time="time")
    assert_legible(figure)
    assert f"The largest part: {len(parts(figure, 'payment'))} of the ledger's 401" in words(figure)
    assert any(tip.startswith("100000: Victim") for tip in tooltips(figure, "payment"))


@pytest.mark.parametrize(
    ("around", "tip"), [("fan3", "1: fan3 → Hub, 7,"), ("Hub@301", "Hub, 301,")]
)
def test_a_part_has_the_payments_of_its_account_or_period(around, tip):
    figure = figure_of(busy_hub(200), around=around, time="time")
    assert_legible(figure)
    assert f"The part around {around}" in words(figure)
    assert any(tip in found for found in tooltips(figure, "payment"))


def test_names_and_ids_stay_text():
    rows = [("<i>&", 1, "<script>\x9b", "]]>", 5)]
    figure = figure_of(ledger(rows, "ref,time,from,to,amount"), time="time", id="ref")
    assert tooltips(figure, "lane") == ["<script>\\u009b", "]]>"]
    assert texts(parts(figure, "payment")[0]) == ["5", "<i>&"]


def test_a_ledger_without_its_payments_is_drawn_as_periods():
    graph = batch_of(PAYMENTS, time="date")
    facts = graph.facts[0]._replace(periods=graph.facts[0].periods._replace(payments=None))
    draw(graph._replace(facts=[facts]), [], text := io.StringIO(), source="old", around=None)
    captions = {
        v[0].text: texts(v) for v in parts(ElementTree.fromstring(text.getvalue()), "vertex")
    }
    assert captions["Pool@2024-03-04"] == ["Pool", "2024-03-04"]
    assert captions["Alder"] == ["Alder"]


def test_a_real_ledger():
    columns, time = ["from_address", "to_address", "value"], "block_number,transaction_index"
    assert_legible(figure_of(real("ledgers/ethereum.csv.gz"), columns=columns, time=time))


@given(
    st.lists(ROWS.filter(lambda row: row[1] != row[2]), max_size=8), st.booleans(), st.booleans()
)
def test_every_step_of_a_small_proof_is_marked(rows, any_opening, is_held):
    rows = [(1, "A", "B", 20), (6, "C", "D", 1), *rows]
    asked = {"origins": "A", "targets": "D", "any_opening": any_opening}
    asked |= {"held_at": "4"} if is_held else {}
    safeflow.read(ledger(rows), time="time").draw(None, text := io.StringIO(), **asked)
    [trace] = safeflow.read(ledger(rows), time="time").trace(explain=True, **asked)
    assert_legible(figure := ElementTree.fromstring(text.getvalue()))
    steps = parts(figure, "payment") + parts(figure, "balance")
    bounds = {"A": trace.most, "B": trace.paid_out - trace.least}
    for letter, bound in bounds.items() if trace.least or not trace.most else [("A", trace.most)]:
        marked = [step for step in steps if any(word[0] == letter for word in texts(step))]
        assert sum(int(step[0].text.partition(":")[0]) for step in marked) == bound


def test_a_least_of_zero_draws_nothing_off_the_way():
    rows = [(1, "A", "Pool", 5), (1, "B", "Pool", 9), (2, "A", "Aside", 70), (3, "Pool", "Z", 4)]
    graphs = safeflow.read(ledger(rows), time="time")
    graphs.draw(None, text := io.StringIO(), origins="A", targets="Z")
    shown = words(ElementTree.fromstring(text.getvalue()))
    assert ("Pool" in shown, "Aside" in shown) == (True, False)
