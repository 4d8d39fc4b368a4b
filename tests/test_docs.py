"""Run the examples of the README and the docs, each page from top to bottom."""

import doctest
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import safeflow_neo4j as safeflow

from .support import EXAMPLE, ROOT, example_parameters

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
# These install, run this very suite, take an hour, or need Docker, reads or a cluster.
BEYOND_A_TEST = r"(\w+=\S+ )*(make|bcalm|pip|python|mv|docker|export|dask|safeflow .*--scheduler) "
LENIENT = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


@pytest.fixture
def checkout(db, login, example, tmp_path, monkeypatch):
    (tmp_path / "examples").symlink_to(EXAMPLE.parent)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    for variable, value in login.env.items():
        monkeypatch.setenv(variable, value)
    yield
    db.enumerate(example, representation="concise")


def run_console(block):
    for command, shown in re.findall(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", block, re.M):
        done = subprocess.run(
            ["bash", "-c", command], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
        )
        # Other tests have loaded the example, which a reader has not.
        printed = done.stdout.removeprefix("the dataset 'example' is already loaded\n")
        assert doctest.OutputChecker().check_output(shown, printed, LENIENT), printed
        assert done.returncode == 0 or re.search("^(unsafe|safeflow:)", shown, re.M), command


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples(checkout, cypher, page):
    python = ""
    for language, block in re.findall(r"^```(\w*)\n(.*?)^```", page.read_text(), re.M | re.S):
        if language == "console":
            run_console(block)
        elif language == "cypher":
            assert cypher(block), block
        elif language == "pycon":
            python += block + "\n"
        elif language == "sh":
            assert all(re.match(BEYOND_A_TEST, line) for line in block.splitlines()), block
        else:
            assert language in ("text", "properties")
    examples = doctest.DocTestParser().get_doctest(python, {}, page.name, None, 0)
    assert doctest.DocTestRunner(optionflags=LENIENT).run(examples).failed == 0
    for query in favourites_of(page):
        assert cypher(query.cypher, **example_parameters(query)), query.name


def favourites_of(page):
    """Return the named queries whose example is about a dataset that this page makes."""
    text = page.read_text()
    made = re.findall(r"^\$ safeflow run .*--dataset (\w+)", text, re.M)
    made += ["example"] * ("$ safeflow run examples/example.graph\n" in text)
    return [q for q in safeflow.queries() if example_parameters(q).get("dataset", "known") in made]


def test_the_manual_makes_the_dataset_of_every_favourite():
    tried = {query.name for page in PAGES for query in favourites_of(page)}
    assert tried == {query.name for query in safeflow.queries()}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text())
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_every_query_and_public_name_is_documented():
    queries, api = ((ROOT / "docs" / page).read_text() for page in ("queries.md", "python.md"))
    assert [query.name for query in safeflow.queries() if f"`{query.name}`" not in queries] == []
    assert [name for name in safeflow.__all__ if f"`{name}" not in api] == []
