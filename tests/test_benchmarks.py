from random import Random

import pytest

import safeflow_neo4j as safeflow
from benchmarks.contigs import right_and_reach
from benchmarks.generator import SHAPES
from benchmarks.inputs import Inputs
from benchmarks.measuring import SAFEFLOW, measure

from .assemblies import reverse_complement
from .support import written


@pytest.mark.parametrize("shape", SHAPES)
def test_every_shape_is_a_flow_and_can_be_measured_with_no_data(shape, tmp_path):
    inputs = Inputs(None, tmp_path)
    file = inputs.file(f"{shape} 200")
    assert min(measure([SAFEFLOW, "compute", file], inputs.output)) > 0
    assert inputs.output.read_text() == written(safeflow.compute(file))


def test_a_contig_is_right_on_either_strand_and_across_the_origin():
    genome = "".join(Random(1).choices("ACGT", k=100))
    right = [reverse_complement(genome[10:70]), genome[80:] + genome[:20]]
    assert right_and_reach([*right, "A" * 100], [genome]) == (0.5, 60)
