from decimal import Decimal

import pytest

import safeflow_neo4j as safeflow

from ..assemblies import RIGHT_TOTALS
from ..support import (
    ECOLI,
    MOUSE_CORRECTED,
    RIGHT_ANSWERS,
    SRR,
    digest,
    lines_by_graph,
    real,
    totals,
    written,
)


@pytest.mark.parametrize(("file", "options", "expected"), RIGHT_ANSWERS)
def test_digest(representation, file, options, expected):
    paths = safeflow.compute(real(file), representation=representation, **options)
    assert digest(lines_by_graph(written(paths))) == expected


@pytest.mark.parametrize(
    ("file", "least"), [(SRR, 560_071), (MOUSE_CORRECTED, 345_506), (ECOLI, 926)]
)
def test_least_carrier_length(file, least):
    compact = written(safeflow.compute(real(file), representation="concise"), "compact")
    carriers = [line.split("\t")[0] for line in compact.splitlines() if "\t" in line]
    assert sum(carrier.count(" ") for carrier in carriers) == least


def test_safe_paths_lie_within_true_transcripts():
    truth = lines_by_graph(real("small_human.truth").read_text())
    graphs = list(safeflow.compute(real("small_human.sg")))
    assert sum(len(graph.paths) for graph in graphs) == 109
    for graph, transcripts in zip(graphs, truth, strict=True):
        for path in graph.paths:
            run = " ".join(path.vertices)
            assert sum(int(line.split()[0]) for line in transcripts if run in line) >= path.excess


@pytest.mark.parametrize(("file", "reading", "search", "expected"), RIGHT_TOTALS)
def test_assembly_graphs(file, reading, search, expected):
    walks, vertices, excess = totals(
        safeflow.compute(real(f"assembly/{file}"), **reading, **search)
    )
    assert (walks, vertices, round(excess, 5)) == (*expected[:2], Decimal(expected[2]))
