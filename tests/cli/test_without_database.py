import io
import os
import pty
import re
import resource
import subprocess
import sys
import termios
from contextlib import suppress
from pathlib import Path

import pytest

import safeflow_neo4j as safeflow
from safeflow_neo4j.cli import reports
from safeflow_neo4j.cli.main import main

from ..support import EXAMPLE, SAFEFLOW, catfish, comb, random_graphs, run_safeflow, written


def test_version_says_which_build():
    build = "compiled" if safeflow.is_compiled() else "not compiled"
    assert run_safeflow("--version").stdout == f"safeflow {safeflow.__version__} ({build})\n"


def test_help_imports_next_to_nothing():
    command = [sys.executable, "-X", "importtime", *SAFEFLOW[1:], "--help"]
    done = subprocess.run(command, capture_output=True, text=True)
    imported = {line.split()[-1] for line in done.stderr.splitlines()}
    assert "enumerate" in done.stdout
    assert "argparse" in imported
    assert not imported & {"neo4j", "tqdm", "pygraphviz", "safeflow_neo4j.engine"}


def test_standard_input_to_standard_output():
    options = "--representation", "optimal", "--min-excess", "12", "--format", "compact"
    done = run_safeflow("compute", "-", *options, input=EXAMPLE.read_text())
    paths = safeflow.compute(EXAMPLE, representation="optimal", min_excess=12)
    assert (done.returncode, done.stdout, done.stderr) == (0, written(paths, "compact"), "")


@pytest.mark.parametrize("command", ["compute", "load", "run"])
def test_bad_input_is_one_line_and_starts_no_server(command, tmp_path):
    file = tmp_path / "bad.graph"
    file.write_text("# graph number = 0 name = \x9bg\n3\na b 1\nb c -1\n", encoding="utf-8")
    done = run_safeflow(command, file)
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr == f"safeflow: {file}, graph 0 (\\x9bg), line 4: the flow -1 is negative\n"
    assert not Path(os.environ["SAFEFLOW_HOME"]).exists()


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["run", EXAMPLE, "--min-excess", "lots"], "'lots' is not a number"),
        (["run", EXAMPLE, "--slice-size", "0"], "not a whole number from 1 to"),
        (["load"], "give either files or --cypher"),
        (["load", "-"], "name it with --dataset"),
        (["load", "--cypher", "RETURN 1"], "--cypher needs --dataset"),
        (["verify", "example", "paper"], "the vertices of a path, or --paths"),
        (["query", "overview", "example"], "'example' is not KEY=VALUE"),
        (["query", "overveiw"], "did you mean 'overview'"),
    ],
)
def test_usage_errors(words, cause):
    done = run_safeflow(*words)
    assert done.returncode == 2
    assert cause in done.stderr


@pytest.fixture(scope="module")
def large(tmp_path_factory):
    file = tmp_path_factory.mktemp("large") / "many.graph"
    file.write_text(catfish(random_graphs(0, 3000)))
    return file


def test_head_ends_it_quietly(large):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*SAFEFLOW, "compute", large], **pipes) as process:
        process.stdout.readline()
        process.stdout.close()
        assert process.stderr.read() == b""
    assert process.returncode == 141


def test_a_terminal_gets_a_progress_bar(large, tmp_path):
    at_once = (
        "from safeflow_neo4j.cli import main, terminal; terminal.QUIET_SECONDS = 0; main.main()"
    )
    screen, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (24, 80))
    command = [sys.executable, "-c", at_once, "compute", large, "-o", tmp_path / "paths"]
    shown = b""
    with subprocess.Popen(command, stderr=terminal), suppress(OSError):
        os.close(terminal)
        while piece := os.read(screen, 4096):
            shown += piece
    os.close(screen)
    assert re.search(rb"reading: +\d+%\|", shown)
    assert (tmp_path / "paths").read_text() == written(safeflow.compute(large))


@pytest.mark.skipif(not safeflow.is_compiled(), reason="uncompiled, the limit is minutes away")
@pytest.mark.parametrize("representation", ["raw", "concise"])
def test_quadratic_output_is_stopped_within_2_gb(representation):
    done = run_safeflow(
        *("compute", "-", "--representation", representation),
        input=catfish(comb(200_000)),
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30)),
    )
    assert (done.returncode, done.stdout) == (2, "")
    assert "over 250,000,000 edges; use --representation optimal" in done.stderr


def test_an_unforeseen_error_does_not_pass_for_an_unsafe_path(monkeypatch, capsys):
    monkeypatch.setattr(reports, "queries", lambda known: 1 / 0)
    assert main(["query"]) == 4
    assert "ZeroDivisionError" in capsys.readouterr().err


def test_a_long_graph_name_is_cut_on_a_terminal_alone():
    table = safeflow.Table(["graph", "edges"], [["x" * 400, 7]])
    screen, file = io.StringIO(), io.StringIO()
    screen.isatty = lambda: True
    table.write(screen)
    table.write(file)
    assert screen.getvalue().splitlines()[1] == "x" * 27 + "…      7"
    assert "x" * 400 in file.getvalue()
