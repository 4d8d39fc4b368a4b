"""The bounds are those of the decompositions, and every convention lies between them."""

from collections import Counter, deque
from itertools import permutations, product

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import safeflow_neo4j as safeflow
from benchmarks.ledgers import ledger_lines

from ..ledgers import (
    ETHEREUM,
    as_csv,
    by_queue,
    ethereum,
    every_outcome,
    pro_rata,
    random_ledger,
)

NAMES = st.sampled_from("abcde")
ANY_GRAPH = {"cycles": True, "repair": "slack"}


def arrivals(edges, origins, targets):
    """Yield what arrives under each way to pair the units in and out at every vertex."""
    units = [(tail, head) for tail, head, flow in edges for _ in range(flow)]
    choices = []
    for vertex in {head for _, head in units} - origins - targets:
        into = [unit for unit, (_, head) in enumerate(units) if head == vertex]
        out = [unit for unit, (tail, _) in enumerate(units) if tail == vertex]
        out += [None] * (len(into) - len(out))
        choices.append({tuple(zip(into, o, strict=True)) for o in permutations(out, len(into))})
    for pairing in product(*choices):
        following, arrived = dict(pair for pairs in pairing for pair in pairs), 0
        for unit in (unit for unit, (tail, _) in enumerate(units) if tail in origins):
            while following.get(unit) is not None:
                unit = following[unit]
            arrived += units[unit][1] in targets
        yield arrived


@st.composite
def questions(draw):
    edges = draw(st.lists(st.tuples(NAMES, NAMES, st.integers(0, 3)), min_size=4, max_size=9))
    names = draw(st.permutations(sorted({name for edge in edges for name in edge[:2]})))
    assume(len(names) > 2)
    origins = draw(st.integers(1, len(names) // 2))
    inner = names[origins + draw(st.integers(1, 2 if len(names) > 4 else 1)) :]
    for side in 0, 1:
        degrees = Counter(edge[side] for edge in edges for _ in range(edge[2]))
        assume(all(degrees[name] <= 4 for name in inner))
    return edges, set(names[:origins]), set(names[origins:]) - set(inner)


@given(questions())
def test_against_every_decomposition(question):
    edges, origins, targets = question
    [found] = safeflow.trace(edges, origins=origins, targets=targets, **ANY_GRAPH)
    possible = set(arrivals(edges, origins, targets))
    assert (found.least, found.most) == (min(possible), max(possible))
    assert found.paid_out == sum(f for t, h, f in edges if t in origins and h not in origins)


def test_against_every_choice_of_coins():
    differing = 0
    for seed in range(300):
        ledger = random_ledger(seed, 12, 5, 4)
        origin, target = ledger[0][1], ledger[-1][2]
        if origin != target:
            [found] = safeflow.trace(as_csv(ledger), time="time", origins=origin, targets=target)
            possible = every_outcome(ledger, origin, target)
            assert (found.least, found.most) == (min(possible), max(possible)), seed
            differing += 0 < found.least < found.most
    assert differing > 30


@pytest.mark.parametrize("seed", range(20))
def test_every_convention_lies_between_the_bounds(seed):
    ledger = random_ledger(seed, 200, 12, 40)
    [found] = safeflow.trace(as_csv(ledger), time="time", origins="a0", targets="a1")
    for take in deque.popleft, deque.pop:
        assert found.least <= by_queue(ledger, "a0", "a1", take) <= found.most
    assert int(found.least) <= pro_rata(ledger, "a0", "a1") <= int(found.most)


@pytest.mark.parametrize(("transfers", "accounts"), [(40, 12), (300, 40), (12_000, 500)])
@pytest.mark.parametrize(("given", "listed"), [("origins", "targets"), ("targets", "origins")])
def test_a_listing_has_what_each_single_question_gives(transfers, accounts, given, listed):
    ledger = random_ledger(1, transfers, accounts, 1000)

    def trace(**question):
        return safeflow.trace(as_csv(ledger), time="time", **{given: "a0"}, **question)

    listing = {getattr(found, listed)[0]: found for found in trace()}
    leasts = [found.least for found in listing.values()]
    assert leasts == sorted(leasts, reverse=True)
    others = sorted({name for row in ledger for name in row[1:3]} - {"a0"})
    for name in others if accounts < 100 else [*list(listing)[::12], *others[:5]]:
        [single] = trace(**{listed: name})
        assert listing.get(name) == (single if single.least else None)


@pytest.mark.parametrize(
    ("origin", "target", "least", "most"),
    [
        (
            "0xeb6c3fb5907f0c98c21652d926a8d52b007d9eb3",
            "0x86f75c4af516b50ce16bf6be5433b14593e0ce63",
            5298366139545417863888,
            9973284564334512789000,
        ),
        (
            "0x007174732705604bbbf77038332dc52fd5a5000c",
            "0x209c4784ab1e8183cf58ca33cb740efbf3fc18ef",
            7099999465120000000000,
            7099999465120000000000,
        ),
    ],
)
def test_amounts_in_wei_are_right_within_the_margin_of_the_note(origin, target, least, most):
    traces = safeflow.trace(ethereum(), **ETHEREUM, origins=origin, targets=target)
    [found] = traces
    assert max(abs(found.least - least), abs(found.most - most)) <= found.margin < least // 10**9
    assert any(f"off by up to {found.margin}," in note.message for note in traces.notes)


@pytest.mark.parametrize("origin", ["a0", "a30"])
def test_a_listing_that_threads_share_has_the_answers_about_each_pair(origin, tmp_path):
    (file := tmp_path / "ledger.csv").write_text("".join(ledger_lines(3000)))
    ledger = safeflow.read(file, time="time")
    rows = ledger.trace(origins=origin, possible=True)
    assert len(rows) > 200
    for row in rows[::5]:
        [pair] = ledger.trace(origins=origin, targets=row.targets)
        assert (pair.least, pair.most) == (row.least, row.most)
