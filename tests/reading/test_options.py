import inspect
import re

import pytest

import safeflow_neo4j as safeflow
from safeflow_neo4j.api.option_help import HELP
from safeflow_neo4j.reading.options import DEFAULTS

from .. import surface
from ..support import EXAMPLE, run_safeflow


@pytest.mark.parametrize(("name", "default"), DEFAULTS.items())
def test_an_option_is_a_keyword_and_a_flag_everywhere(name, default):
    for function in safeflow.compute, safeflow.Database.load, safeflow.trace, safeflow.read:
        assert inspect.signature(function).parameters[name].default == default
    commands = surface.commands()
    for command in "run", "load", "compute", "trace", "verify", "draw":
        assert (f"--{name.replace('_', '-')}" in commands[command]) == (name != "flow_attribute")


def test_a_misspelt_keyword_is_refused_at_once():
    with pytest.raises(TypeError, match="unexpected keyword argument 'repiar'"):
        safeflow.compute("never read", repiar="slack")
    with pytest.raises(TypeError, match="unexpected keyword argument 'columns'"):
        safeflow.connect().load_cypher("never run", dataset="d", columns="1,2,3")


def public_functions():
    for name in safeflow.__all__:
        value = getattr(safeflow, name)
        members = vars(value).items() if inspect.isclass(value) else [(name, value)]
        yield from (f for key, f in members if inspect.isfunction(f) and not key.startswith("_"))


@pytest.mark.parametrize("function", list(public_functions()), ids=lambda f: f.__qualname__)
def test_a_public_function_explains_its_arguments_and_its_result(function):
    signature, text = inspect.signature(function), inspect.getdoc(function)
    if delegate := re.fullmatch(r"Do `graphs\(dataset\)\.(\w+)\(...\)`.", text):
        assert delegate[1] == function.__name__ in vars(safeflow.Graphs)
        return
    explained = set(re.findall(r"(?m)^    \**(\w+): ", text))
    assert set(signature.parameters) - {"self"} <= explained
    assert ("Returns:" in text) == (signature.return_annotation not in (None, "None"))


def test_help_and_docstrings_have_the_same_words():
    words = " ".join(HELP["repair"].split())
    assert words in " ".join(safeflow.compute.__doc__.split())
    assert words in run_safeflow("compute", "--help", env={"COLUMNS": "999"}).stdout


def test_quiet_keeps_data_and_errors_and_nothing_else():
    words = "compute", EXAMPLE.with_name("gene.gtf")
    loud, quiet = run_safeflow(*words), run_safeflow(*words, "--quiet")
    assert loud.stderr
    assert (quiet.stdout, quiet.stderr) == (loud.stdout, "")
    assert "cannot be read" in run_safeflow("compute", "--quiet", "no such file").stderr
    assert all("--quiet" in options for options in surface.commands().values())
