"""What can be checked of docker-compose.yml without a Docker engine."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest
import yaml

from safeflow_neo4j.server.jars.release import default_release
from tests.servers import image_variable

COMPOSE_FILE = Path(__file__).parents[2] / "docker-compose.yml"
SERVICE = yaml.safe_load(COMPOSE_FILE.read_text())["services"]["neo4j"]


def test_image_has_the_pinned_version():
    assert SERVICE["image"] == f"neo4j:{default_release().version}-community"


def test_published_on_loopback_only():
    assert {port.split(":")[0] for port in SERVICE["ports"]} == {"127.0.0.1"}


def test_password_has_no_default():
    assert SERVICE["environment"]["NEO4J_AUTH"].startswith("neo4j/${NEO4J_PASSWORD:?")


def test_telemetry_is_off():
    for setting in ("dbms.usage_report.enabled", "client.allow_telemetry"):
        assert SERVICE["environment"][image_variable(setting)] == "false"


@pytest.mark.parametrize(
    ("password", "status"), [("s3cret/word", 2), ("-s3cret-word", 2), ("s3cret-word", 0)]
)
def test_a_password_that_the_image_would_log_never_reaches_it(tmp_path, password, status):
    (tmp_path / "tini").symlink_to(shutil.which("true"))
    command = [word.replace("$$", "$") for word in SERVICE["entrypoint"]]
    environment = {"NEO4J_AUTH": f"neo4j/{password}", "PATH": f"{tmp_path}:{os.defpath}"}
    done = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert done.returncode == status
    assert "s3cret" not in done.stdout + done.stderr
