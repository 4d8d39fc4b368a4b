"""What can be checked of docker-compose.yml without a Docker engine."""

from pathlib import Path

import yaml

from safeflow_neo4j.local.jars.release import default_release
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
