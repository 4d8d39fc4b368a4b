"""Links into Neo4j Browser."""

import os
import re
from collections.abc import Mapping
from urllib.parse import quote, urlencode, urlsplit

AURA_DOMAIN = ".neo4j.io"


def usual_browser_url(uri: str) -> str:
    """Guess where a server that we do not manage has its Browser."""
    parts = urlsplit(uri)
    host = parts.netloc.removesuffix(f":{parts.port}")
    guess = f"https://{host}:7473" if "+s" in parts.scheme else f"http://{host}:7474"
    if (parts.hostname or "").endswith(AURA_DOMAIN):
        guess = f"https://{host}"
    return os.environ.get("SAFEFLOW_BROWSER_URL") or f"{guess}/browser/"


def browser_link(browser: str, uri: str, database: str | None, cypher: str | None) -> str:
    """Link to Browser with a query typed in, ready to run."""
    settings = {"dbms": uri, "db": database, "cmd": cypher and "edit", "arg": cypher}
    given = {key: value for key, value in settings.items() if value}
    return f"{browser}?{urlencode(given, safe=':/', quote_via=quote)}"


def with_literals(cypher: str, values: Mapping[str, str]) -> str:
    """Write values into a query, since a link cannot carry parameters. Comments are dropped."""
    code = re.sub(r"^//.*\n", "", cypher, flags=re.MULTILINE).strip()
    return re.sub(r"\$(\w+)", lambda parameter: _literal(values[parameter[1]]), code)


def _literal(text: str) -> str:
    r"""Quote for Cypher. Browser looks for `;` and `//` by itself, so they are spelled out too.

    >>> print(_literal("x' OR 1=1 //"))
    'x\' OR 1=1 \u002f\u002f'
    """
    escaped = text.replace("\\", "\\\\").replace("'", "\\'")
    spelled = re.sub(r"[\0-\x1f/;]", lambda match: f"\\u{ord(match[0]):04x}", escaped)
    return f"'{spelled}'"
