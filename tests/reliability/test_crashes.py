"""A command is cut short at a seeded point. SAFEFLOW_TEST_KILLS says how many times."""

import os
import random
import signal
import subprocess
import sys
from itertools import cycle
from pathlib import Path

import psutil
import pytest

import safeflow_neo4j as safeflow
from benchmarks.ledgers import ledger_lines

from ..servers import started
from ..support import ROOT, catfish, random_graphs, written
from .proxy import COMMIT, Proxy

OLD, NEW = random_graphs(1, 20), random_graphs(2, 24)
COMMANDS = {
    "load": ["load", "{file}", "--dataset", "d"],
    "replace": ["load", "{file}", "--dataset", "d", "--replace"],
    "enumerate": ["enumerate", "d", "--representation=concise", "--min-edges=3", "--slice-size=60"],
    "drop": ["drop", "d"],
    "few edits": ["enumerate", "d", "--slice-size=60"],
    "many edits": ["enumerate", "d", "--slice-size=60"],
    "trace": ["trace", "d", "--from=0", "--write"],
}
LEDGER_COMMANDS = {
    "load a ledger": ["load", "{file}", "--dataset=d", "--time=time", "--replace"],
    "follow a payment": ["trace", "d", "--payment=2", "--write"],
}
EDITED_GRAPHS = {"few edits": 3, "many edits": 15}
EDIT = (
    "MATCH (g:FlowGraph) WHERE g.index < $graphs "
    "MATCH (s:FlowVertex {id: g.firstVertex}), (t:FlowVertex {id: g.lastVertex}) "
    "CREATE (s)-[:FLOW {flow: 2.5}]->(t)"
)
ACCIDENTS = ["SIGKILL", "lost commit", "Ctrl-C", "cut", "server killed", "lost commit", "outage"]
KILLS = int(os.environ.get("SAFEFLOW_TEST_KILLS", 12))
CENSUS = (
    "MATCH (n) RETURN labels(n)[0] AS kind, count(*) AS count UNION ALL "
    "MATCH ()-[r]->() RETURN type(r) AS kind, count(*) AS count"
)


def reset(login, command):
    with login.connect() as db:
        if db.datasets():
            db.drop("d")
        if command != "load":
            db.load(OLD, dataset="d")
            db.enumerate("d")
        db._connection.write(EDIT, graphs=EDITED_GRAPHS.get(command, 0))


def visible(login):
    """Return what the commands show, and what the named queries show when pasted into Browser."""
    with login.connect() as db:
        datasets = db.datasets()
        try:
            paths = [written(db.paths("d"), "compact") for entry in datasets if entry.enumeration]
        except safeflow.InputError as refusal:
            paths = str(refusal)
        pasted = [
            db._connection.read(query.cypher, dataset="d", text="")
            for query in safeflow.queries()
            if query.name in ("rebuild", "find_graphs", "overview")
        ]
        answers = [
            [*row.values()][:-1] for _ in datasets for row in db.query("traces", dataset="d")
        ]
    return datasets, paths, pasted, answers


def census(login):
    with login.connect() as db:
        return dict(map(tuple, db._connection.read(CENSUS)))


def launch(login, proxy, command, file):
    words = [word.format(file=file) for word in (COMMANDS | LEDGER_COMMANDS)[command]]
    script = Path(__file__).with_name("small_steps.py")
    env = os.environ | login.env | {"NEO4J_URI": proxy.uri}
    return subprocess.Popen([sys.executable, script, *words], env=env, stderr=subprocess.PIPE)


def finish(process):
    errors = process.communicate(timeout=120)[1].decode()
    print(errors)
    assert "Traceback" not in errors, errors
    return process.returncode


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    path = tmp_path_factory.mktemp("input") / "new.graph"
    path.write_text(catfish(NEW))
    return path


@pytest.fixture(scope="module")
def undisturbed(server, file):
    """Per command: what is visible before and after, what is stored after, and its commits."""
    login, runs = started(server), {}
    for command in reversed(COMMANDS):  # `load` last, when the schema is there
        reset(login, command)
        before = visible(login)
        with Proxy(login.uri, COMMIT) as proxy:
            assert finish(launch(login, proxy, command, file)) == 0
        runs[command] = before, visible(login), census(login), proxy.seen
        assert before != runs[command][1]
    yield runs
    reset(started(server), "load")


@pytest.mark.parametrize(
    ("seed", "command", "accident"),
    [
        pytest.param(*case, marks=[pytest.mark.slow] * ("server killed" in case))
        for case in zip(range(KILLS), cycle(list(COMMANDS)[:-1]), cycle(ACCIDENTS))
    ],
)
def test_the_old_state_or_the_new_one(server, login, file, undisturbed, seed, command, accident):
    before, after, counts, commits = undisturbed[command]
    reset(login, command)
    rng = random.Random(seed)
    # After a commit, or at any message. The last commits only report and give the lease back.
    marker = COMMIT if accident == "lost commit" or rng.random() < 0.5 else b""
    nth = rng.randint(1, commits - 3) * (1 if marker else 2)

    def act():
        if accident in ("SIGKILL", "Ctrl-C"):
            process.send_signal(signal.SIGKILL if accident == "SIGKILL" else signal.SIGINT)
        elif accident == "server killed":
            psutil.Process(server.status().pid).kill()
        proxy.down = accident == "outage"
        return accident != "Ctrl-C"

    with Proxy(login.uri, marker, nth, act) as proxy:
        process = launch(login, proxy, command, file)
        status = finish(process)
    assert proxy.seen >= nth
    expected = {"SIGKILL": [-9], "Ctrl-C": [130], "lost commit": [0], "cut": [0]}
    # The first transaction checks the login, and is not tried again.
    assert status in ([3] if nth <= 4 else []) + expected.get(accident, [3])

    login = started(server)
    assert visible(login) in ([after] if status == 0 else [before, after])
    if status != 0:
        was_done = command == "drop" and not census(login)
        with Proxy(login.uri) as proxy:
            assert finish(launch(login, proxy, command, file)) == (2 if was_done else 0)
    assert visible(login) == after
    assert census(login) == counts


@pytest.mark.slow
@pytest.mark.parametrize("command", EDITED_GRAPHS)
def test_edits_are_published_once_whichever_commit_is_lost(login, file, undisturbed, command):
    _, after, counts, commits = undisturbed[command]
    for nth in range(commits - 12, commits - 2):
        reset(login, command)
        with Proxy(login.uri, COMMIT, nth, lambda: True) as proxy:
            assert finish(launch(login, proxy, command, file)) == 0
        assert (visible(login), census(login)) == (after, counts)


@pytest.mark.slow
@pytest.mark.parametrize("is_killed", [True, False])
def test_a_trace_is_kept_whole_and_once_whichever_commit_is_the_last(
    login, file, undisturbed, is_killed
):
    """Either the command is killed after that commit, or only the commit's answer is lost."""
    before, after, counts, commits = undisturbed["trace"]

    def act():
        if is_killed:
            process.kill()
        return True

    for nth in range(commits - 4, commits):
        reset(login, "trace")
        with Proxy(login.uri, COMMIT, nth, act) as proxy:
            process = launch(login, proxy, "trace", file)
            assert finish(process) == (-9 if is_killed else 0)
        assert visible(login) in ([before, after] if is_killed else [after])
        with Proxy(login.uri) as proxy:
            assert finish(launch(login, proxy, "trace", file)) == 0
        assert (visible(login), census(login)) == (after, counts)


@pytest.mark.slow
def test_ctrl_c_at_each_early_message_is_quiet(login, file):
    """These land while the main thread talks to the driver, which cannot take an interrupt."""
    reset(login, "enumerate")
    for nth in range(1, 20):
        with Proxy(login.uri, b"", nth, lambda: process.send_signal(signal.SIGINT)) as proxy:  # noqa: B023
            process = launch(login, proxy, "enumerate", file)
            assert finish(process) == 130
    reset(login, "load")


@pytest.mark.slow
@pytest.mark.parametrize("command", LEDGER_COMMANDS)
def test_a_ledger_and_its_answers_are_whole_wherever_the_command_is_killed(
    db, login, tmp_path, command
):
    (file := tmp_path / "ledger.csv").write_text("".join(ledger_lines(300)))

    def start_over():
        db.load(ROOT / "examples/payments.csv", dataset="d", time="date", replace=True)

    def shown():
        payments = [(r["time"], r["payer"]) for r in db.query("payment", dataset="d", id="3")]
        answers = [(row["least"], row["most"]) for row in db.query("answers", dataset="d")]
        return db.datasets(), payments, answers

    def run(nth=0):
        with Proxy(login.uri, COMMIT, nth, lambda: process.kill() or True) as proxy:
            process = launch(login, proxy, command, file)
            assert finish(process) == (-9 if nth else 0)
        return proxy.seen

    start_over()
    before, commits = shown(), run()
    after, counts = shown(), census(login)
    assert before != after
    for nth in range(commits - 3, 1, -(commits // 5 + 1)):
        db.drop("d")
        start_over()
        run(nth)
        assert shown() in (before, after)
        run()
        assert (shown(), census(login)) == (after, counts)
