"""Neo4j Browser, in a real Chromium."""

import json
import os
import shutil
from urllib.parse import parse_qs, urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

import safeflow_neo4j as safeflow
from safeflow_neo4j.browser.urls import usual_browser_url

from ..support import EXAMPLE, catfish, run_safeflow

LOCAL = ("127.0.0.1", "localhost")
PICTURE = [*[""] * 5, "10", "10", "15", "5", "5", *"abcdefghijkl"]
HOSTILE = ["x' OR 1=1 //", "a\\u0027 OR true; b\\", '"}) DETACH DELETE g /*', "$dataset&db=x#`"]


@pytest.mark.parametrize("graph", HOSTILE)
def test_a_name_in_a_link_stays_a_name(db, cypher, login, name, graph):
    db.load([("a", "b", 1, graph), ("c", "d", 2, "x")], dataset=name)
    link = db.browser_url(name, graph=graph)
    [query] = parse_qs(urlsplit(link).query)["arg"]
    [[picture]] = cypher(query)
    assert [node["name"] for node in picture.nodes] == ["a", "b"]
    assert len(db.query("flow_network", dataset=name, graph=graph)) == 1
    assert login.password not in link
    assert query.startswith("MATCH")
    assert "\n// A safe path is" in query
    assert not set(query) & set("&#%")  # Browser decodes the link once more


@pytest.mark.parametrize(
    ("uri", "browser"),
    [
        ("bolt://db.example:7688", "http://db.example:7474/browser/"),
        ("neo4j+s://db.example", "https://db.example:7473/browser/"),
        ("neo4j+s://1a2b.databases.neo4j.io:7687", "https://1a2b.databases.neo4j.io/browser/"),
    ],
)
def test_where_another_server_has_its_browser(uri, browser):
    assert usual_browser_url(uri) == browser


@pytest.fixture
def page():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if not chromium:
        assert not os.environ.get("SAFEFLOW_TEST_CHROMIUM"), "Chromium is required, and missing"
        pytest.skip("Chromium is not installed")
    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=quiet)
        page = browser.new_page(viewport={"width": 1200, "height": 1000})
        # Browser calls outside hosts for its news and its statistics.
        page.route(lambda url: urlsplit(url).hostname not in LOCAL, lambda route: route.abort())
        page.set_default_timeout(60_000)
        yield page
        browser.close()


def drop_on_window(page, file):
    files = page.evaluate_handle(
        """([name, bytes]) => {
            const transfer = new DataTransfer();
            transfer.items.add(new File([new Uint8Array(bytes)], name));
            return transfer;
        }""",
        [file.name, list(file.read_bytes())],
    )
    page.dispatch_event("[data-testid=main]", "drop", {"dataTransfer": files})


@pytest.mark.slow
def test_a_server_of_ones_own_takes_exported_files(db, login, page, name, tmp_path, monkeypatch):
    monkeypatch.setenv("SAFEFLOW_BROWSER_URL", login.browser_url)
    db.load(EXAMPLE, dataset=name)
    db.enumerate(name)
    page.goto(db.browser_url(name, graph="paper"))
    page.get_by_test_id("username").fill(login.username)
    page.get_by_test_id("password").fill(login.password)
    page.get_by_test_id("connect").click()
    page.get_by_text("You are connected").first.wait_for()

    style, favourites = safeflow.export_browser_files(tmp_path)
    drop_on_window(page, style)
    page.get_by_test_id("editor-Run").click()
    nodes = page.locator("g.node")
    expect(nodes).to_have_count(12 + 5 + 5, timeout=60_000)
    assert sorted(map(str.strip, nodes.all_text_contents())) == PICTURE
    captions = page.locator("g.relationship").all_text_contents()
    assert sum(int(caption) for caption in captions if caption.isdigit()) == 240

    drop_on_window(page, favourites)
    page.get_by_test_id("navigationFavorites").click()
    page.get_by_text("safeflow", exact=True).click()
    for query in safeflow.queries():
        expect(page.get_by_text(query.title, exact=True)).to_be_attached()


@pytest.fixture
def managed(login, monkeypatch):
    """The shared server, as a user's managed one."""
    if login.home is None:
        pytest.skip("the tests' server runs in Docker")
    monkeypatch.setenv("SAFEFLOW_HOME", str(login.home))


def log_in(page, link, login):
    page.goto(link)
    expect(page.get_by_test_id("username")).to_have_value("neo4j", timeout=60_000)
    page.get_by_test_id("password").fill(login.password)
    page.get_by_test_id("connect").click()
    page.get_by_text("What is a safe path?").wait_for()


def run_editor(page):
    page.get_by_test_id("editor-Run").click()
    return page.get_by_test_id("frame").first


def test_the_first_minute(managed, login, page, tmp_path):
    file = tmp_path / "first.graph"
    file.write_text(catfish((v, v + 1, 1, "x" * 400) for v in range(14)) + EXAMPLE.read_text())
    [link] = (line for line in run_safeflow("run", file).stderr.splitlines() if "://" in line)
    assert len(link) < 80
    log_in(page, link, login)
    assert login.password not in link + page.url + page.content()

    expect(page.get_by_test_id("activeEditor")).to_contain_text("A safe path is identified")
    nodes = run_editor(page).locator("g.node")
    expect(nodes).to_have_count(len(PICTURE), timeout=60_000)
    assert sorted(map(str.strip, nodes.all_text_contents())) == PICTURE
    page.get_by_test_id("navigationFavorites").click()
    page.get_by_text("safeflow", exact=True).first.click()
    for query in safeflow.queries():
        expect(page.get_by_text(query.title, exact=True)).to_be_attached()
    if screenshot := os.environ.get("SAFEFLOW_TEST_SCREENSHOT"):
        page.set_viewport_size({"width": 1500, "height": 1050})
        page.wait_for_timeout(5000)
        page.screenshot(path=screenshot)

    for answer in "first", "Node labels", "excess", "FlowEdge", "least", '"paper"', "longest":
        page.locator("pre.runnable").click()
        result = run_editor(page).get_by_test_id("frameContents")
        expect(result).to_contain_text(answer, timeout=60_000)
        if answer != "longest":
            page.get_by_test_id("nextSlide").first.click()


def test_what_a_user_has_changed_is_kept_and_a_name_stays_text(managed, db, login, page):
    name = "a' onload=1 $& %27 #+ $index <img src=x> \\u0027 // ;"
    db.load([("a", "b", 1)], dataset=name)
    with safeflow.connect() as managed_db:
        link = managed_db.browser_url(name)
    log_in(page, link, login)
    expect(run_editor(page).locator("g.node")).to_have_count(2, timeout=60_000)
    page.locator("pre.runnable").click()
    expect(run_editor(page).get_by_test_id("frameContents")).to_contain_text("<img src=x>")

    def stored(key):
        return json.loads(page.evaluate("key => localStorage[key]", key))

    page.goto(link.partition("start.html")[0] + "safeflow.json")
    style, favourites, installed = map(
        stored, ["neo4j.grass", "neo4j.documents", "safeflow.installed"]
    )
    deleted, changed, outdated, *others = (
        one for one in favourites if "safeflow/" in one.get("id", "")
    )
    style["node.SafePath"]["color"], changed["content"] = "#123456", "// mine"
    earlier = installed["favourites"][f"id {outdated['id']}"] = outdated | {
        "content": "// of an old release"
    }
    for key, value in {
        "neo4j.grass": style,
        "neo4j.documents": [changed, earlier, *others],
        "safeflow.installed": installed,
    }.items():
        page.evaluate("([key, text]) => localStorage[key] = text", [key, json.dumps(value)])
    page.goto(link)
    page.get_by_test_id("main").wait_for()
    assert stored("neo4j.grass")["node.SafePath"]["color"] == "#123456"
    kept = stored("neo4j.documents")
    assert [one in kept for one in (deleted, changed, outdated)] == [False, True, True]
