import mmap
import pickle

import pytest

import safeflow_neo4j as safeflow
from safeflow_neo4j.graphs import arrays
from safeflow_neo4j.reading.options import ReadingOptions
from safeflow_neo4j.reading.reader import read_batches

from ..support import EXAMPLE, REPRESENTATIONS, refusal, written

pytestmark = pytest.mark.skipif(not hasattr(mmap, "MADV_HUGEPAGE"), reason="no huge pages here")

INPUTS = [EXAMPLE, *(EXAMPLE.with_name(name) for name in ("mixture.gfa", "gene.gtf"))]


@pytest.mark.parametrize("size", [1 << 18, (1 << 18) + 1, 1_000_003])
@pytest.mark.parametrize("fill", [0, arrays.NONE])
def test_a_large_array_is_filled_and_resized(size, fill):
    values = arrays.int32s(size, fill)
    assert isinstance(values, memoryview)
    assert values.tolist() == [fill] * size
    assert arrays.resized(values, size + 2).tolist() == [fill] * size + [0, 0]
    assert arrays.resized(values, 3).tolist() == [fill] * 3


def test_an_ordinary_array_serves_where_pages_cannot_be_mapped(monkeypatch):
    monkeypatch.setattr(mmap, "MADV_HUGEPAGE", -1)
    assert arrays.int64s(1 << 18, 7).count(7) == 1 << 18


@pytest.mark.parametrize("file", INPUTS, ids=lambda file: file.name)
@pytest.mark.parametrize("representation", REPRESENTATIONS)
def test_large_arrays_give_what_small_ones_do(file, representation, monkeypatch):
    paths = safeflow.compute(file, representation=representation)
    expected = written(paths, "jsonl")
    monkeypatch.setattr(arrays, "LARGE_BYTES", 1)
    assert written(paths, "jsonl") == expected


@pytest.mark.parametrize("file", INPUTS, ids=lambda file: file.name)
def test_a_batch_of_large_arrays_can_be_pickled(file, monkeypatch):
    monkeypatch.setattr(arrays, "LARGE_BYTES", 1)
    batch = next(read_batches(file, ReadingOptions(), sequences=True))
    assert isinstance(batch.tails, memoryview)
    assert pickle.loads(pickle.dumps(batch)) == batch


def test_a_large_assembly_graph_names_its_missing_segment(monkeypatch):
    monkeypatch.setattr(arrays, "LARGE_BYTES", 1)
    assert "the segment b is linked to" in refusal("S\ta\tA\tdp:f:3\nL\ta\t+\tb\t+\t0M\n")
