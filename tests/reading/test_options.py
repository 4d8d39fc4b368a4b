import inspect

import pytest

import safeflow_neo4j as safeflow
from safeflow_neo4j.reading.options import declared

from .. import surface


@pytest.mark.parametrize(("name", "option"), [(name, option) for name, _, option in declared()])
def test_an_option_is_a_keyword_and_a_flag_everywhere(name, option):
    for function in safeflow.compute, safeflow.Database.load:
        assert inspect.signature(function).parameters[name].default == option.default
    commands = surface.commands()
    for command in "run", "load", "compute":
        assert (f"--{name.replace('_', '-')}" in commands[command]) == bool(option.purpose)


def test_a_misspelt_keyword_is_refused_at_once():
    with pytest.raises(TypeError, match="unexpected keyword argument 'repiar'"):
        safeflow.compute("never read", repiar="slack")
    with pytest.raises(TypeError, match="unexpected keyword argument 'columns'"):
        safeflow.connect().load_cypher("never run", dataset="d", columns="1,2,3")
