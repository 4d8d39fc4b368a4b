"""Inputs and shorthands that many tests share."""

import gzip
import hashlib
import io
import json
import os
import random
import re
import subprocess
import sys
from collections import Counter
from itertools import pairwise
from pathlib import Path

import pytest

import safeflow_neo4j as safeflow

ROOT = Path(__file__).parent.parent
EXAMPLE = ROOT / "examples" / "example.graph"
SAFEFLOW = [sys.executable, "-m", "safeflow_neo4j"]
REPRESENTATIONS = ["raw", "concise", "optimal"]
ENDLESS = (
    "UNWIND range(1, 999999) AS a UNWIND range(1, 999999) AS b "
    "RETURN max(a + b) AS tail, 0 AS head, 1 AS flow"
)

SRR = "sparse_quant_SRR020730.graph.gz"
MOUSE = "Mouse.PacBio_reads.grp.gz"
MOUSE_CORRECTED = "Mouse.PacBio_reads.flow_corrected.grp.gz"
ECOLI = "ecoli_debruijn_acyclic.graph"

# From an independent program that follows the definition of excess flow in exact fractions.
RIGHT_ANSWERS = [
    (SRR, {}, "db14faa03f416e4b81de5e848ec2f0610b176df6127591ddfc3b0820f3a70d83"),
    (SRR, {"min_edges": 2}, "ce8cb7df8211f1c8a6f18de99be664f64d3ebd3459b5307040d33b161893de98"),
    (SRR, {"min_excess": 100}, "af3af8995e8809fca2c706b13e910c996bf7f0cc22605e3703de767fa0120984"),
    (MOUSE_CORRECTED, {}, "14c87d8568d579a280f2158e5d538cdcb802bf7c08f2cd19e97e2b0a9ac9cc91"),
    (
        MOUSE,
        {"repair": "slack"},
        "58e28a044d4213c1998664f6526831c76190be10190b9d6a0eba453462cc6ffe",
    ),
    (ECOLI, {}, "ec0effc397086e793ca7bd629fff741447bf1b4eb2e98d3d6efdf27909a11fc1"),
]


def real(name):
    folder = os.environ.get("SAFEFLOW_DATA")
    if not folder or not Path(folder, name).exists():
        pytest.skip("the real data is other people's; SAFEFLOW_DATA names its folder")
    return Path(folder, name).absolute()


def real_text(name):
    return gzip.decompress(real(name).read_bytes()).decode()


def edges_of(text):
    """Read `a b 5, b c 5`."""
    return [tuple(edge.split()) for edge in text.split(",")]


def example_parameters(query):
    """Return the values of the `:param` line in a named query's comment."""
    line = re.search("^// Example: :param (.*)", query.cypher, re.MULTILINE)[1]
    return json.loads(re.sub(r"(\w+):(?= )", r'"\1":', line))


def written(paths, format="text", **options):
    text = io.StringIO()
    paths.write(text, format, **options)
    return text.getvalue()


def lines_by_graph(text):
    return [sorted(graph.splitlines()[1:]) for graph in text.split("# graph number")[1:]]


def path_lines(paths):
    """Return the sorted `text` lines of the only graph."""
    [lines] = lines_by_graph(written(paths))
    return lines


def totals(found):
    """Count the paths and their vertices, and add up their excess."""
    paths = [path for graph in found for path in graph.paths]
    return len(paths), sum(len(p.vertices) for p in paths), sum(p.excess for p in paths)


def digest(graphs):
    text = "".join(f"{line}\n" for lines in graphs for line in [*sorted(lines), "#"])
    return hashlib.sha256(text.encode()).hexdigest()


def computed(content, **options):
    """Return the `text` output for a file's content."""
    content = content.encode() if isinstance(content, str) else content
    return written(safeflow.compute(io.BytesIO(content), **options))


def notes_on(source, **options):
    """Return the notes on a file's content, or on an object."""
    paths = safeflow.compute(io.StringIO(source) if isinstance(source, str) else source, **options)
    list(paths)
    return paths.notes


def refusal(content, **options):
    with pytest.raises(safeflow.InputError) as caught:
        computed(content, **options)
    return str(caught.value)


def random_graphs(seed, graphs, vertices=12, walks=5, weight=lambda rng: rng.randint(1, 30)):
    """Return (tail, head, flow, graph) rows: the sums of random walks from source to sink."""
    rng, rows = random.Random(seed), []
    for graph in range(graphs):
        flows = Counter()
        for _ in range(walks):
            inner = [vertex for vertex in range(1, vertices - 1) if rng.random() < 0.7]
            amount = weight(rng)
            for edge in pairwise([0, *inner, vertices - 1]):
                flows[edge] += amount
        rows += [(tail, head, flow, f"g{graph}") for (tail, head), flow in flows.items()]
    return rows


def comb(teeth):
    """Feeders into one long spine: written out, its safe paths are quadratic in size."""
    for tooth in range(1, teeth + 1):
        yield from [(0, tooth, tooth), (tooth, teeth + 1, tooth)]
    total = teeth * (teeth + 1) // 2
    yield from ((vertex, vertex + 1, total) for vertex in range(teeth + 1, 2 * teeth))


def chain(edges, flow=7):
    return ((vertex, vertex + 1, flow) for vertex in range(edges))


def catfish(rows):
    """Write (tail, head, flow[, graph]) rows, in which each graph's rows are together."""
    lines, names = [], []
    for tail, head, flow, *name in rows:
        if names[-1:] != [name]:
            lines.append(f"# graph number = {len(names)} name = {name[0] if name else 'g'}\n0\n")
            names.append(name)
        lines.append(f"{tail} {head} {flow}\n")
    return "".join(lines)


def run_safeflow(*words, env=None, **options):
    command = [*SAFEFLOW, *map(str, words)]
    environment = os.environ | (env or {})
    return subprocess.run(
        command, env=environment, capture_output=True, text=True, timeout=300, **options
    )
