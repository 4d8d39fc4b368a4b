"""Neo4j Browser, in a real Chromium."""

import io
import json
import os
import re
import shutil
from urllib.parse import parse_qs, urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

import safeflow_neo4j as safeflow
from safeflow_neo4j.browser.urls import usual_browser_url

from ..support import EXAMPLE, run_safeflow

LOCAL = ("127.0.0.1", "localhost")
PICTURE = ["", "15", *"abcdefghijkl"]
QUERIES = {query.name: query.cypher for query in safeflow.queries()}
HOSTILE = ["x' OR 1=1 //", "a\\u0027 OR true; b\\", '"}) DETACH DELETE g /*', "$dataset&db=x#`"]


@pytest.mark.parametrize("graph", HOSTILE)
def test_a_name_in_a_link_stays_a_name(db, cypher, login, name, graph):
    db.load([("a", "b", 1, graph), ("c", "d", 2, "x")], dataset=name)
    link = db.browser_url(name, graph=graph)
    [query] = parse_qs(urlsplit(link).query)["arg"]
    [[*_, [[tail, _, head]]]] = cypher(query)
    assert [tail["name"], head["name"]] == ["a", "b"]
    assert len(db.query("flow_network", dataset=name, graph=graph)) == 1
    assert login.password not in link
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
        page = browser.new_page(viewport={"width": 1280, "height": 800})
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
    assert captions_in(run_editor(page), len(PICTURE)) == PICTURE
    captions = page.locator("g.relationship").all_text_contents()
    assert sum(int(caption) for caption in captions if caption.isdigit()) == 240

    run(page, ":config autoComplete: false")
    run(page, ':param {dataset: "%s", graph: "gene-a", row: 2}' % name)  # noqa: UP031
    assert len(flows_in(run(page, QUERIES["path_picture"]), 10)) == 7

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


def log_in(page, link, login, first_slide="What is a safe path?"):
    page.goto(link)
    expect(page.get_by_test_id("username")).to_have_value("neo4j", timeout=60_000)
    page.get_by_test_id("password").fill(login.password)
    page.get_by_test_id("connect").click()
    page.get_by_text(first_slide).wait_for()


def run_editor(page):
    page.get_by_test_id("editor-Run").click()
    return page.get_by_test_id("frame").first


def run(page, text):
    page.get_by_test_id("activeEditor").locator("textarea").first.focus()
    page.keyboard.insert_text(text.replace("\n  ", "\n"))
    frames = page.get_by_test_id("frame").count()
    frame = run_editor(page)
    expect(page.get_by_test_id("frame")).to_have_count(frames + 1)
    if text.startswith(":param"):
        expect(frame).to_contain_text("Successfully set", timeout=60_000)
    return frame


def captions_in(frame, count):
    """Wait for a picture of so many nodes, and return their captions as they are shown."""
    nodes = frame.locator("g.node")
    expect(nodes).to_have_count(count, timeout=60_000)
    lines = "nodes => nodes.map(n => [...n.querySelectorAll('text')].map(t => t.textContent))"
    return sorted(" ".join(" ".join(node).split()) for node in nodes.evaluate_all(lines))


def flows_in(frame, nodes):
    """Return the names at the ends of each FLOW arrow, and its caption as it is shown."""
    captions_in(frame, nodes)
    frame.page.wait_for_timeout(1500)  # "Connect result nodes" would add its arrows by now
    return frame.locator("g.relationship").evaluate_all(
        """arrows => arrows.filter(a => a.__data__.type == 'FLOW').map(({__data__, textContent}) =>
            [__data__.source.propertyMap.name, __data__.target.propertyMap.name, textContent])"""
    )


def answers_of_the_guide(page):
    """Run the query of each slide, and return the text of each result."""
    answers = []
    slides = page.get_by_text(re.compile(r"^1 / \d+$")).inner_text()
    for slide in range(int(slides.split()[-1])):
        if slide:
            page.get_by_test_id("nextSlide").first.click()
        if page.locator("pre.runnable").count():
            page.locator("pre.runnable").click()
            result = run_editor(page).get_by_test_id("frameContents")
            done = result.get_by_text(re.compile("Started streaming|Successfully|ERROR|Displaying"))
            result.locator("table").or_(done).first.wait_for()
            answers.append(result.inner_text())
    assert not [answer for answer in answers if re.search("ERROR|null|no records", answer)]
    return answers


def link_to(*words):
    [link] = re.findall("http://.*", (done := run_safeflow(*words)).stdout + done.stderr)
    return link


def test_the_first_minute_with_a_gene(managed, db, login, page):
    link = link_to("run", EXAMPLE.with_name("isoforms.gtf"), "--dataset", "minute")
    assert len(link) < 100
    log_in(page, link, login)
    assert login.password not in link + page.url + page.content()
    expect(page.get_by_test_id("activeEditor")).to_contain_text("ELM1")

    edges = list(db.query("flow_network", dataset="minute", graph="ELM1"))
    names = {edge[end] for edge in edges for end in ("tail", "head")}
    exons = [" ".join(re.findall(r"\d{8}", name)) or name for name in names]
    frame = run_editor(page)
    [strongest] = db.query("flow_and_path", dataset="minute", graph="ELM1")
    assert captions_in(frame, len(names) + 2) == sorted(["", str(strongest["excess"]), *exons])
    drawn = flows_in(frame, len(names) + 2)
    assert sorted(drawn) == sorted([e["tail"], e["head"], str(e["flow"])] for e in edges)
    if screenshot := os.environ.get("SAFEFLOW_TEST_SCREENSHOT"):
        frame.screenshot(path=screenshot)

    assert len(answers_of_the_guide(page)) == 6
    page.get_by_test_id("navigationFavorites").click()
    page.get_by_text("safeflow", exact=True).first.click()
    for query in safeflow.queries():
        expect(page.get_by_text(query.title, exact=True)).to_be_attached()


def test_a_picture_holds_only_what_its_query_returned(managed, example, login, page):
    log_in(page, link_to("browser", example), login)
    run_editor(page)
    run(page, ':param {dataset: "example", graph: "gene-a", row: 2}')
    assert len(flows_in(run(page, QUERIES["path_picture"]), 10)) == 7
    assert len(flows_in(run(page, QUERIES["forests"]), 9)) == 10


def test_a_large_ledger_that_is_only_loaded(managed, db, login, page, name):
    payer, hub = "0x" + "ab12" * 9, "Northern Savings & Loan"
    rows = [f"2024-03-{n:02} 09:30,{payer}{n:04},{hub},{n}{'1234567' * 3}" for n in range(1, 29)]
    rows += [f"2024-03-{n:02} 17:00,{hub},Shop,5{'0' * 20}" for n in range(1, 29, 9)]
    db.load(io.StringIO("\n".join(["at,from,to,amount", *rows])), dataset=name, time="at")
    log_in(page, link_to("browser", name, "--around", hub), login, "Payments and balances")
    expect(page.get_by_test_id("activeEditor")).to_contain_text("only a part of 32 payments")

    frame = run_editor(page)
    [row] = db.query("payments", dataset=name, graph="0", account=hub)
    stored = {node["caption"] for edge in row["picture"] for node in edge[::2]}
    assert captions_in(frame, len(stored)) == sorted(stored)
    assert "Northern Savings & Loan @2024-03-11 09:30:00" in stored
    arrows = frame.locator("g.relationship")
    caption = re.compile(r"^\d\.\de2\d (2024-03-\d\d \d\d:\d\d:00|held)$")
    expect(arrows).to_have_text([caption] * 12)

    answers = answers_of_the_guide(page)
    assert ["run safeflow enumerate" in answer for answer in answers[1:4:2]] == [True, True]
    assert "run safeflow trace" in answers[5]


def test_a_kept_answer_shows_both_bounds_and_its_payments(managed, db, login, page, name):
    db.load(EXAMPLE.with_name("payments.csv"), dataset=name, time="date")
    db.trace(name, origins="Alder", targets="Mill", write=True)
    db.trace(name, origins="Alder", targets="Shop", held_at="end", write=True)
    log_in(page, link_to("browser", name), login, "Payments and balances")
    arrows = run_editor(page).locator("g.relationship")
    expect(arrows).to_have_count(10, timeout=60_000)
    assert {"1000 2024-03-04", "500 held"} <= set(arrows.all_text_contents())

    run(page, f':param {{dataset: "{name}", row: 1}}')
    arrows = run(page, QUERIES["answer_payments"]).locator("g.relationship")
    expect(arrows).to_have_count(6, timeout=60_000)
    assert {"≥ 400 ≤ 900", "400 2024-03-18"} <= set(arrows.all_text_contents())
    assert "0 to 500" in captions_in(run(page, QUERIES["answers"]), 4)


def test_the_address_of_the_server_has_the_favourites_and_helps_to_begin(managed, login, page):
    log_in(page, link_to("server", "status"), login, "Make a dataset")
    assert len(answers_of_the_guide(page)) == 1
    page.get_by_test_id("navigationFavorites").click()
    expect(page.get_by_text("safeflow", exact=True).first).to_be_attached()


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
