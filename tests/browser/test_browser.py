"""Neo4j Browser, in a real Chromium."""

import os
import shutil
from urllib.parse import parse_qs, urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

import safeflow_neo4j as safeflow
from safeflow_neo4j.browser.links import usual_browser_url

from ..support import EXAMPLE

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
        page = browser.new_page(viewport={"width": 1200, "height": 800})
        # Browser calls outside hosts for its news and its statistics.
        page.route(lambda url: urlsplit(url).hostname != "127.0.0.1", lambda route: route.abort())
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


def test_from_our_link_to_a_picture(db, login, page, name, tmp_path, monkeypatch):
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
    expect(nodes).to_have_count(12 + 5, timeout=60_000)
    assert sorted(map(str.strip, nodes.all_text_contents())) == [
        "10",
        "10",
        "15",
        "5",
        "5",
        *"abcdefghijkl",
    ]
    captions = page.locator("g.relationship").all_text_contents()
    assert sum(int(caption) for caption in captions if caption.isdigit()) == 240

    drop_on_window(page, favourites)
    page.get_by_test_id("navigationFavorites").click()
    page.get_by_text("safeflow", exact=True).click()
    for query in safeflow.queries():
        expect(page.get_by_text(query.title, exact=True)).to_be_attached()
