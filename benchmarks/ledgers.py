"""Time the reading of a large ledger, and tracing in it."""

import sys
import time
from collections.abc import Callable, Iterator
from datetime import datetime, timedelta
from functools import partial
from importlib.util import find_spec
from itertools import chain
from pathlib import Path
from random import Random

from safeflow_neo4j.engine.search import Search
from safeflow_neo4j.graphs.batch import GraphBatch
from safeflow_neo4j.reading.options import ReadingOptions
from safeflow_neo4j.reading.reader import read_batches
from safeflow_neo4j.tracing.bounds import Bounds
from safeflow_neo4j.tracing.downstream import Downstream

from .inputs import Inputs
from .measuring import SAFEFLOW, Command, Cost, growth_ratios, heading, measure, race, require, row

RUNS = 3
TRANSFERS = 1_000_000
PAIRS = [("a0", "a1"), ("a1", "a0"), ("a2", "a5"), ("a100", "a3")]
LISTED = ["a0", "a100", "a5000"]
"""The lower an account's number, the busier it is."""
QUESTIONS = [
    "--to a1 --explain",
    "--to a1 --held-at 2024-07-01 --explain",
    "--to a1 --any-opening --explain",
    "--limit 20",
]
SHAPES = ["chain", "peel", "star", "fan"]
LIST_ROWS = "import csv, sys; list(csv.reader(open(sys.argv[1], newline='')))"


def ledger_lines(transfers: int) -> Iterator[str]:
    """Invent a ledger with an account for every ten transfers. A payer pays from its balance."""
    rng, balances = Random(1), [0] * max(transfers // 10, 2)
    when = datetime(2024, 1, 1)
    yield "time,from,to,amount\n"
    for _ in range(transfers):
        payer = payee = 0
        while payer == payee:
            payer, payee = (int(len(balances) * rng.random() ** 3) for _ in range(2))
        cents = balances[payer] or 1 + int(rng.lognormvariate(9, 1.5))
        if balances[payer] and rng.random() < 0.5:
            cents = rng.randint(1, cents)
        balances[payer] -= min(cents, balances[payer])
        balances[payee] += cents
        when += timedelta(seconds=20)
        yield f"{when},a{payer},a{payee},{cents / 100:.2f}\n"


def shaped_lines(shape: str, transfers: int) -> Iterator[str]:
    """Invent a ledger in which a listing from a0 has a row for nearly every transfer."""
    half = transfers // 2
    rows = {
        "chain": ((n, n + 1, 100) for n in range(transfers)),
        "peel": (r for n in range(half) for r in [(n, n + 1, half - n), (n, transfers + n, 1)]),
        "star": ((1, n + 2, 100) for n in range(transfers)),
        "fan": (r for n in range(half) for r in [(1, n + 3, 200), (2, 1, 1)]),
    }[shape]
    first = [(0, 1, 100 * transfers)] * (shape in ("star", "fan"))
    yield "time,from,to,amount\n"
    for step, (payer, payee, amount) in enumerate(chain(first, rows)):
        yield f"{datetime(2024, 1, 1) + timedelta(seconds=20 * step)},a{payer},a{payee},{amount}\n"


def speed(inputs: Inputs) -> None:
    """Time `compute` and `trace` beside Python's own CSV reader."""
    file = _ledger(inputs, TRANSFERS)
    commands = {"`csv.reader` lists the rows": [sys.executable, "-c", LIST_ROWS, file]}
    commands |= _commands(file)
    commands |= {f"`{words}`": [*_trace(file, "a0"), *words.split()] for words in QUESTIONS}
    costs = race({n: partial(measure, c, inputs.output) for n, c in commands.items()}, RUNS)
    heading("A million transfers", "work", "time", "times `compute`", "MB")
    for name, cost in costs.items():
        ratio = cost.seconds / costs["`compute`"].seconds
        row(name, f"{cost.seconds:.1f} s", f"{ratio:.1f}", round(cost.megabytes))


def shapes(inputs: Inputs) -> None:
    heading("Listings", "shape", "`--limit 20`, times `compute`", "all rows", "ten times the input")
    for shape in SHAPES:
        small, large = (_ledger(inputs, size, shape) for size in (TRANSFERS // 10, TRANSFERS))
        listings = [*_trace(large, "a0"), "--limit", "20"], _trace(small, "a0"), _trace(large, "a0")
        commands = _commands(large)["`compute`"], *listings
        compute, first, few, many = (measure(c, inputs.output).seconds for c in commands)
        row(shape, f"{first / compute:.1f}", f"{many:.0f} s", f"{many / few:.1f}")


def growth(inputs: Inputs) -> None:
    small, large = (_commands(_ledger(inputs, size)) for size in (TRANSFERS, 10 * TRANSFERS))
    heading("Ten million transfers", "work", "time", "time grew by", "memory grew by")
    for name in small:
        both = {"small": small[name], "large": large[name]}
        costs = race({n: partial(measure, c, inputs.output) for n, c in both.items()}, RUNS)
        row(name, f"{costs['large'].seconds:.0f} s", *growth_ratios(*costs.values()))


def listing(inputs: Inputs) -> None:
    heading("All accounts from one origin", "origin", "accounts listed", "time")
    for origin in LISTED:
        cost = measure(_trace(_ledger(inputs, TRANSFERS), origin), inputs.output)
        row(origin, f"{len(inputs.output.read_text().splitlines()):,}", f"{cost.seconds:.0f} s")


def against_igraph(inputs: Inputs) -> None:
    """Time the two maximum flows. Ours includes building the networks, and igraph's does not."""
    if not find_spec("igraph"):
        print("\nSkipped the maximum flows, which need igraph.")
        return
    [graph] = read_batches(_ledger(inputs, TRANSFERS), ReadingOptions(time="time"))
    heading("The two maximum flows", "from, to", "safeflow", "igraph", "times as fast")
    for pair in PAIRS:
        solvers = {"ours": _our_bounds(graph, *pair), "igraph": _igraph_bounds(graph, *pair)}
        answers: set[tuple[int, int]] = set()
        timed = {name: partial(_timed, solve, answers) for name, solve in solvers.items()}
        ours, theirs = (cost.seconds for cost in race(timed, RUNS).values())
        require(len(answers) == 1, f"igraph has other bounds for {pair}")
        row(", ".join(pair), f"{ours:.2f} s", f"{theirs:.2f} s", f"{theirs / ours:.1f}")


Solver = Callable[[], tuple[int, int]]
"""Returns the least and the most, in units."""


def _our_bounds(graph: GraphBatch, origin: str, target: str) -> Solver:
    throughputs, accounts = Search().network(graph).throughput, graph.accounts(0)
    starts, ends = ([v for v, a in enumerate(accounts) if a == name] for name in (origin, target))

    def solve() -> tuple[int, int]:
        bounds = Bounds(Downstream(graph.tails, graph.heads, graph.flows, throughputs, starts))
        return bounds.least(ends), bounds.most(ends)

    return solve


def _igraph_bounds(graph: GraphBatch, origin: str, target: str) -> Solver:
    import igraph

    source, sink, elsewhere = range(graph.vertex_count, graph.vertex_count + 3)
    node = [{origin: source, target: sink}.get(a, v) for v, a in enumerate(graph.accounts(0))]
    surplus, arcs = [0] * len(node), []
    for tail, head, flow in zip(graph.tails, graph.heads, graph.flows, strict=True):
        surplus[tail] -= flow
        surplus[head] += flow
        if node[tail] not in (node[head], sink):
            arcs.append((node[tail], elsewhere if node[head] == source else node[head], flow))
    arcs += [(v, elsewhere, left) for v, left in enumerate(surplus) if left > 0 and node[v] == v]
    network = igraph.Graph(elsewhere + 1, [arc[:2] for arc in arcs], directed=True)
    capacities, paid = [arc[2] for arc in arcs], sum(arc[2] for arc in arcs if arc[0] == source)

    def solve() -> tuple[int, int]:
        avoided, most = (network.maxflow_value(source, to, capacities) for to in (elsewhere, sink))
        return paid - round(avoided), round(most)

    return solve


def _timed(solve: Solver, answers: set[tuple[int, int]]) -> Cost:
    started = time.perf_counter()
    answers.add(solve())
    return Cost(time.perf_counter() - started, 0, 0)


def _commands(file: Path) -> dict[str, Command]:
    compute = [SAFEFLOW, "compute", file, "--time", "time", "--representation", "optimal"]
    return {
        "`compute`": [*compute, "--format", "compact"],
        "`trace` from a0 to a1": [*_trace(file, "a0"), "--to", "a1"],
    }


def _trace(file: Path, origin: str) -> Command:
    return [SAFEFLOW, "trace", "--file", file, "--time", "time", "--from", origin]


def _ledger(inputs: Inputs, transfers: int, shape: str = "") -> Path:
    path = inputs.scratch / f"ledger-{transfers}{shape}.csv"
    if not path.exists():
        with path.open("w") as file:
            file.writelines(shaped_lines(shape, transfers) if shape else ledger_lines(transfers))
    return path
