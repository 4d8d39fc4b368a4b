"""Links into Neo4j Browser, and the picture of a dataset that they show first."""

import os
import re
from typing import NamedTuple
from urllib.parse import quote, urlencode, urlsplit

from ..store.graphs.find_graphs import graph_to_show, graph_with_vertex, require_graphs
from ..store.publishing.catalog import StoredDataset
from ..store.queries.named_queries import named_query

AURA_DOMAIN = ".neo4j.io"

WHOLE_VERTICES, WHOLE_EDGES = 20, 40
"""The queries `flow_and_path`, `around` and `payments` show all of a graph up to this size."""
TITLE_CHARACTERS = 24
KINDS = {"ledger": "ledger", "start": "gene", "stranded": "assembly", "depths": "assembly"}
"""The kind of a graph that has this property. The guide has pages for each kind."""


class Picture(NamedTuple):
    """The fields are the parameters of a link to the start page."""

    dataset: str
    graph: int
    around: str | None
    kind: str | None
    title: str | None
    """The graph's name, with nothing in it that could end a comment in Cypher."""
    of: int | None
    """How many edges or payments the graph has, if only a part is shown."""
    shows: str | None
    """`payments`, if the graph has those to show in place of its edges."""


def first_picture(dataset: StoredDataset, graph: str | None, around: str | None) -> Picture:
    found = require_graphs(dataset, graph)[0] if graph else None
    if around:
        found = graph_with_vertex(dataset, around, found)
    found = found or graph_to_show(dataset)
    shows = "payments" if "paymentCount" in found else None
    edges = found["paymentCount" if shows else "edgeCount"]
    vertices = found["lastVertex"] - found["firstVertex"] + 1
    kind = next((kind for key, kind in KINDS.items() if key in found), None)
    is_whole = edges <= WHOLE_EDGES and vertices <= WHOLE_VERTICES
    name = re.sub(r"[^\w .,:+-]", "", found["name"])[:TITLE_CHARACTERS]
    title = None if name in ("", str(found["index"])) else name
    part_of = None if is_whole else edges
    return Picture(dataset.name, found["index"], around or None, kind, title, part_of, shows)


def usual_browser_url(uri: str) -> str:
    """Guess where a server that we do not manage has its Browser."""
    parts = urlsplit(uri)
    host = parts.netloc.removesuffix(f":{parts.port}")
    guess = f"https://{host}:7473" if "+s" in parts.scheme else f"http://{host}:7474"
    if (parts.hostname or "").endswith(AURA_DOMAIN):
        guess = f"https://{host}"
    return os.environ.get("SAFEFLOW_BROWSER_URL") or f"{guess}/browser/"


def start_page_link(page: str, picture: Picture | None) -> str:
    """Link to the managed server's start page. It builds the query, so the link stays short."""
    if picture is None:
        return page
    return f"{page}?{urlencode({k: v for k, v in picture._asdict().items() if v is not None})}"


def browser_link(browser: str, uri: str, database: str | None, picture: Picture | None) -> str:
    """Link to Browser with the query for a picture typed in, ready to run."""
    cypher = picture and _typed_in(picture)
    settings = {"dbms": uri, "db": database, "cmd": cypher and "edit", "arg": cypher}
    given = {key: value for key, value in settings.items() if value}
    return f"{browser}?{urlencode(given, safe=':/', quote_via=quote)}"


def _typed_in(picture: Picture) -> str:
    """Drop the query's header comment, and write in the values: a link cannot carry parameters.

    `pages/start.js` does the same on the managed server.
    """
    query = named_query(picture.shows or ("around" if picture.around else "flow_and_path"))
    code = re.sub(r"^(//.*\n)+", "", query.cypher).strip()
    texts = {"dataset": picture.dataset, "graph": f"@{picture.graph}", "vertex": picture.around}
    values = {key: _literal(text or "") for key, text in texts.items()} | {"path": "1"}
    values["account"] = values["vertex"]
    part = f"only a part of {picture.of:,} {picture.shows or 'edges'}" if picture.of else None
    heading = ", ".join(filter(None, [picture.title, part]))
    return f"// {heading}\n" * bool(heading) + re.sub(r"\$(\w+)", lambda p: values[p[1]], code)


def _literal(text: str) -> str:
    r"""Quote text as a Cypher string.

    Browser acts on `;` and `//` even inside quotes, and decodes a link twice, so the characters
    that it would misread are written as escapes.

    >>> print(_literal("x' OR 1=1 //"))
    'x\' OR 1=1 \u002f\u002f'
    """
    escaped = text.replace("\\", "\\\\").replace("'", "\\'")
    safe = re.sub(r"[\0-\x1f/;&#%]", lambda match: f"\\u{ord(match[0]):04x}", escaped)
    return f"'{safe}'"
