"""Links into Neo4j Browser."""

import os
import re
from collections.abc import Mapping
from typing import NamedTuple
from urllib.parse import quote, urlencode, urlsplit

from ..store.queries.named_queries import named_query

AURA_DOMAIN = ".neo4j.io"


class ShownGraph(NamedTuple):
    dataset: str
    graph: str
    graph_index: int


def usual_browser_url(uri: str) -> str:
    """Guess where a server that we do not manage has its Browser."""
    parts = urlsplit(uri)
    host = parts.netloc.removesuffix(f":{parts.port}")
    guess = f"https://{host}:7473" if "+s" in parts.scheme else f"http://{host}:7474"
    if (parts.hostname or "").endswith(AURA_DOMAIN):
        guess = f"https://{host}"
    return os.environ.get("SAFEFLOW_BROWSER_URL") or f"{guess}/browser/"


def start_page_link(page: str, shown: ShownGraph | None) -> str:
    """Link to the managed server's start page. It builds the query, so the link stays short."""
    if shown is None:
        return page
    return f"{page}?{urlencode({'dataset': shown.dataset, 'graph': shown.graph_index})}"


def browser_link(browser: str, uri: str, database: str | None, shown: ShownGraph | None) -> str:
    """Link to Browser with the query for a picture typed in, ready to run."""
    cypher = shown and _with_literals(named_query("picture").cypher, shown._asdict())
    settings = {"dbms": uri, "db": database, "cmd": cypher and "edit", "arg": cypher}
    given = {key: value for key, value in settings.items() if value}
    return f"{browser}?{urlencode(given, safe=':/', quote_via=quote)}"


def _with_literals(cypher: str, values: Mapping[str, str]) -> str:
    """Drop a query's header comment, and write in the values: a link cannot carry parameters."""
    code = re.sub(r"^(//.*\n)+", "", cypher).strip()
    return re.sub(r"\$(\w+)", lambda parameter: _literal(values[parameter[1]]), code)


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
