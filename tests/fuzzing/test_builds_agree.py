"""Compiled and plain Python print the same bytes, on standard error too, and end alike."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import safeflow_neo4j as safeflow

from ..ledgers import PAYMENTS
from ..support import EXAMPLE, ROOT
from .mutants import ANNOTATION, FORMATS_OUT, SEEDS, mutant, unchanged

RUN_COMMANDS = """
import io, json, sys
from contextlib import redirect_stderr, redirect_stdout
import safeflow_neo4j
from safeflow_neo4j.cli.main import main

printed = []
for words in json.load(sys.stdin):
    out = io.TextIOWrapper(io.BytesIO(), write_through=True)
    with redirect_stdout(out), redirect_stderr(io.StringIO()) as err:
        status = main(words)
    printed.append([words, status, out.buffer.getvalue().decode(), err.getvalue()])
json.dump([safeflow_neo4j.is_compiled(), printed], sys.stdout)
"""


@pytest.fixture(scope="module")
def plain(tmp_path_factory):
    """A folder with the package's source, and none of its compiled modules."""
    if not safeflow.is_compiled():
        pytest.skip("the package was built without a C compiler")
    package = tmp_path_factory.mktemp("plain") / "safeflow_neo4j"
    built = shutil.ignore_patterns("*.so", "*.pyd", "__pycache__")
    shutil.copytree(Path(safeflow.__file__).parent, package, ignore=built)
    shutil.copytree(ROOT / "cypher", package / "cypher", dirs_exist_ok=True)
    return package.parent


def assert_alike(plain, commands, env=None):
    def run(folder):
        done = subprocess.run(
            [sys.executable, "-c", RUN_COMMANDS],
            input=json.dumps([list(map(str, words)) for words in commands]),
            env=os.environ | (env or {}),
            cwd=folder,
            stdout=subprocess.PIPE,
            text=True,
            check=True,
        )
        return json.loads(re.sub(r"took \d+\.\d s", "took", done.stdout))

    (is_compiled, expected), (is_also_compiled, printed) = run(ROOT), run(plain)
    assert (is_compiled, is_also_compiled) == (True, False)
    for ours, theirs in zip(printed, expected, strict=True):
        assert ours == theirs
    return [status for _, status, _, _ in printed]


def words_of(case, file):
    file.write_bytes(case.content)
    words = [ANNOTATION, "--quant", file] if case.parser == "quant" else [file]
    for name, value in case.options.items():
        words += [f"--{name.replace('_', '-')}", *[value] * (value is not True)]
    return ["compute", *words, "--format", case.format, "--chromosome", "chr1"]


def test_compute_on_seeds_and_mutants(plain, tmp_path):
    seeds = [unchanged(seed)._replace(format=format) for seed in SEEDS for format in FORMATS_OUT]
    cases = [case for case in [*seeds, *map(mutant, range(1500))] if case.parser != "paths"]
    commands = [words_of(case, tmp_path / str(at)) for at, case in enumerate(cases)]
    reads = EXAMPLE.with_name("reads.bam")
    commands += [["compute", reads, "--library", library] for library in ("rf", "fr", "unstranded")]
    for question in ["--from", "Alder"], ["--to", "Mill"], ["--from", "Birch", "--to", "Shop"]:
        commands.append(["trace", "--file", PAYMENTS, "--time", "date", *question])
    assert set(assert_alike(plain, commands)) == {0, 2}


def test_the_commands_that_use_neo4j(plain, login):
    gene, reads, mixture = map(EXAMPLE.with_name, ["gene.gtf", "reads.bam", "mixture.gfa"])
    commands = [
        ["load", gene, "--dataset", "built gene"],
        ["load", reads, "--dataset", "built reads", "--library", "rf", "--repair", "smooth"],
        ["load", mixture, "--dataset", "built mixture"],
        *(["enumerate", f"built {name}"] for name in ("gene", "reads", "mixture")),
        ["paths", "built gene", "--format", "bed", "--region", "chr1:4000-5000"],
        ["paths", "built mixture", "--format", "fasta"],
        ["verify", "built reads", "--paths", gene],
        ["compare", "built gene", "built reads"],
        ["query", "strongest", "dataset=built reads"],
        ["draw", "built reads", "@0"],
        ["draw", "built mixture", "@0"],
        *(["drop", f"built {name}"] for name in ("gene", "reads", "mixture")),
    ]
    assert set(assert_alike(plain, commands, login.env)) == {0, 1}
