"""A wheel holds all that the main job needs, even if it was built with no C compiler."""

import os
import shutil
import subprocess
import sys

import pytest

import safeflow_neo4j as safeflow

from .support import EXAMPLE, ROOT, run_safeflow, written


@pytest.mark.slow
def test_a_wheel_built_without_a_compiler_runs_the_main_job(login, name, tmp_path):
    source, installed = tmp_path / "source", tmp_path / "installed"
    generated = ".*", "__pycache__", "build", "*.so", "*.url", "*.egg-info"
    shutil.copytree(ROOT, source, ignore=shutil.ignore_patterns(*generated))
    install = [sys.executable, "-m", "pip", "install", "--no-deps", "--target", installed, source]
    subprocess.run(install, env=os.environ | {"CC": "no-such-compiler"}, check=True)
    shutil.rmtree(source)

    def command(*words):
        return run_safeflow(*words, env=login.env | {"PYTHONPATH": str(installed)}, cwd=tmp_path)

    assert command("--version").stdout.endswith("(not compiled)\n")
    assert command("run", EXAMPLE, "--dataset", name).returncode == 0
    assert command("paths", name).stdout == written(safeflow.compute(EXAMPLE))
    data = [*ROOT.glob("cypher/**/*.cypher"), *ROOT.glob("cypher/*.grass")]
    assert all((installed / "safeflow_neo4j" / file.relative_to(ROOT)).exists() for file in data)
    jars = installed / "safeflow_neo4j" / "server" / "jars"
    assert (jars / "neo4j.lock").exists()
    assert (jars / "maven_central.url").read_text().startswith("https://")
