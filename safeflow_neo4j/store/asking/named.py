"""The named queries: Cypher files whose leading comment says what they do and what they take."""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass
from importlib.resources import files
from typing import Any

from ...base.errors import InputError, did_you_mean
from ...base.quoting import split_names

PARAMETER = re.compile(r"// \$(\w+) \((text|number|list)\): (.*)")


@dataclass(frozen=True, slots=True, kw_only=True)
class NamedQuery:
    name: str
    title: str
    parameters: Mapping[str, str]
    """What each parameter means."""
    cypher: str
    """The whole file, which also runs in Neo4j Browser."""


def queries() -> list[NamedQuery]:
    """List the queries that `Database.query` runs."""
    found = []
    for file in sorted(files("safeflow_neo4j.cypher").iterdir(), key=lambda file: file.name):
        name, _, suffix = file.name.partition(".")
        if suffix == "cypher" and name != "schema":
            text = file.read_text(encoding="utf-8")
            title = text.partition("\n")[0].removeprefix("// ")
            meanings = {key: meaning for key, _, meaning in PARAMETER.findall(text)}
            found.append(NamedQuery(name=name, title=title, parameters=meanings, cypher=text))
    return found


def named_query(name: str) -> NamedQuery:
    known = {query.name: query for query in queries()}
    if name not in known:
        hint = did_you_mean(name, known) or "; `safeflow query` lists those that there are"
        raise InputError(f"there is no query {name!r}{hint}")
    return known[name]


def needs(query: NamedQuery) -> str:
    """Return what the `Needs:` line asks for, if there is one."""
    line = re.search("^// Needs: (.*)", query.cypher, re.MULTILINE)
    return line[1] if line else ""


def bind(query: NamedQuery, given: Mapping[str, object]) -> dict[str, Any]:
    """Give each value the type that the query declares, so that a graph named 7 stays a name."""
    for key in given.keys() - query.parameters.keys():
        hint = did_you_mean(key, query.parameters) or f"; it takes {', '.join(query.parameters)}"
        raise InputError(f"the query {query.name} has no parameter {key!r}{hint}")
    values = {}
    for key, kind, meaning in PARAMETER.findall(query.cypher):
        if key not in given:
            raise InputError(f"the query {query.name} needs {key}=VALUE: {meaning}")
        values[key] = {"text": _text, "number": _number, "list": _list}[kind](key, given[key])
    return values


def _text(key: str, value: object) -> str:
    return str(value)


def _number(key: str, value: object) -> int:
    if not re.fullmatch("[1-9][0-9]{0,8}", str(value)):
        raise InputError(f"{key} must be a whole number from 1 up, not {value!r}")
    return int(str(value))


def _list(key: str, value: Any) -> list[str]:
    """Take a sequence, a JSON array, or names parted by spaces or else by commas.

    >>> _list("", "a,b"), _list("", "(1,5) (7,9)"), _list("", '["a b", 2]')
    (['a', 'b'], ['(1,5)', '(7,9)'], ['a b', '2'])
    """
    if isinstance(value, str):
        try:
            if re.match(r'\[\s*"|\[[\d\s,]*\]$', value):
                value = json.loads(value)
            else:
                value = split_names(value) if re.search(r'[\s("]', value) else value.split(",")
        except ValueError:
            raise InputError(f"{key} holds a malformed quoted name") from None
    names = list(map(str, value))
    if not any(names):
        raise InputError(f"{key} must name at least one vertex")
    return names
