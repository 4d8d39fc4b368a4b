"""What must hold for every parser. A new format fails here until it has a seed."""

import re
import subprocess
import sys

import pytest

import safeflow_neo4j as safeflow
from safeflow_neo4j.reading.formats import FORMATS, format_of
from safeflow_neo4j.reading.options import DEFAULTS
from safeflow_neo4j.reading.text.input_file import opened

from ..support import REPRESENTATIONS, ROOT, lines_by_graph, written
from .mutants import SEEDS, mutant, unchanged

OF_GRAPHS = [seed for seed in SEEDS if seed.parent.name != "paths"]
SAYS_NOTHING = re.compile(rb"(#.*|H\t.*|@HD.*|\d+)\n")
"""Comments, version lines, and Catfish's count."""


def name_of(seed):
    return f"{seed.parent.name}/{seed.name}"


def outcome(case):
    """Return all that a user sees, less the line numbers, which any added line shifts."""
    try:
        paths = case.paths()
        text = written(paths, "jsonl") + written(case.paths(), case.format)
    except safeflow.InputError:
        return "refused"
    return text, [re.sub(r"lines? \d+", "line", note.message) for note in paths.notes]


@pytest.mark.parametrize("format", [name for name in FORMATS if name != "unsupported"])
def test_every_format_has_seeds_that_it_reads(format):
    seeds = [seed for seed in SEEDS if seed.parent.name == format]
    assert seeds
    for seed in seeds:
        with opened(seed, DEFAULTS) as file:
            assert format_of(file) == format
        assert outcome(unchanged(seed)) != "refused"


@pytest.mark.parametrize("seed", [s for s in OF_GRAPHS if s.suffix != ".bam"], ids=name_of)
def test_no_line_is_ignored_in_silence(seed):
    """To take a line out, or to put a stray one in, must change the paths or the notes."""
    case = unchanged(seed)
    lines, expected = case.content.splitlines(keepends=True), outcome(case)
    for at, line in enumerate(lines):
        without = b"".join(lines[:at] + lines[at + 1 :])
        assert SAYS_NOTHING.fullmatch(line) or outcome(case._replace(content=without)) != expected
    for at in range(len(lines) + 1 if seed.parent.name != "graphml" else 0):  # XML may have text
        stray = b"".join([*lines[:at], b"a stray line\n", *lines[at:]])
        assert outcome(case._replace(content=stray)) != expected, at


def test_mutants_give_a_result_or_an_input_error():
    command = [sys.executable, "-m", "tests.fuzzing", "--inputs", "10000"]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert done.stdout.endswith(" 0 failures\n"), done.stdout + done.stderr


def test_the_enumerators_agree_on_mutants():
    cases = [case for case in map(mutant, range(1000)) if case.parser != "paths"]
    results = 0
    for case in cases:
        answers = []
        for representation in REPRESENTATIONS:
            try:
                answers.append(lines_by_graph(written(case.paths(representation=representation))))
            except safeflow.InputError as error:
                answers.append(str(error))
        assert answers[0] == answers[1] == answers[2], case
        results += isinstance(answers[0], list)
    assert results > len(cases) / 5, "most mutants are too broken to test anything"
