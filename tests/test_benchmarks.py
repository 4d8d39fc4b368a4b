import pytest

import safeflow_neo4j as safeflow
from benchmarks.generator import SHAPES
from benchmarks.inputs import Inputs
from benchmarks.measuring import SAFEFLOW, measure

from .support import written


@pytest.mark.parametrize("shape", SHAPES)
def test_every_shape_is_a_flow_and_can_be_measured_with_no_data(shape, tmp_path):
    inputs = Inputs(None, tmp_path)
    file = inputs.file(f"{shape} 200")
    assert min(measure([SAFEFLOW, "compute", file], inputs.output)) > 0
    assert inputs.output.read_text() == written(safeflow.compute(file))
