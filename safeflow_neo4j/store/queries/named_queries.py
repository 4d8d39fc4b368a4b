"""The named queries: the Cypher files in `cypher/`, and the parameters that they take.

Each file opens with a comment. Its first line is the title, and further lines declare the
parameters and what the dataset must have:

    // $limit (number): the greatest number of paths to return
    // Needs: safe paths
"""

import json
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from importlib.resources import files
from typing import Any

from ...base.errors import InputError, did_you_mean
from ...base.quoting import split_names
from ...graphs.genome.regions import parse_region

PARAMETER = re.compile(r"// \$(\w+) \((\w+)\): (.*)")
"""Captures a parameter's name, its kind and its meaning."""
DEFAULTS = {"limit": 10, "row": 1, "path": 1, "text": "", "account": ""}
"""These are not in the files, because Browser has no defaults."""


@dataclass(frozen=True, slots=True, kw_only=True)
class NamedQuery:
    """A Cypher query that ships with the package.

    Attributes:
        name: The name to give to `Database.query` or to `safeflow query`.
        title: One line that says what the query returns.
        parameters: The meaning of each parameter, by name. For a parameter that may be left out,
            the text ends with its default, as in "(default 10)".
        cypher: The text of the query's file. It also runs in Neo4j Browser, once every parameter
            has been set with `:param`.
    """

    name: str
    title: str
    parameters: Mapping[str, str]
    cypher: str


def queries() -> list[NamedQuery]:
    """List the named queries. This needs no database.

    Returns:
        Every query that `Database.query` can run, sorted by name.
    """
    found = []
    for file in sorted(files("safeflow_neo4j.cypher").iterdir(), key=lambda file: file.name):
        name, _, suffix = file.name.partition(".")
        if suffix == "cypher" and name != "schema":
            text = file.read_text(encoding="utf-8")
            title = text.partition("\n")[0].removeprefix("// ")
            meanings = {
                key: meaning + f" (default {json.dumps(DEFAULTS.get(key))})" * (key in DEFAULTS)
                for key, _, meaning in PARAMETER.findall(text)
            }
            found.append(NamedQuery(name=name, title=title, parameters=meanings, cypher=text))
    return found


def named_query(name: str) -> NamedQuery:
    known = {query.name: query for query in queries()}
    if name not in known:
        hint = did_you_mean(name, known) or "; `safeflow query` lists all queries"
        raise InputError(f"there is no query {name!r}{hint}")
    return known[name]


def bind(query: NamedQuery, given: Mapping[str, object]) -> dict[str, Any]:
    """Fill in the defaults, and convert each value to its kind: a graph named 7 stays text."""
    for key in given.keys() - query.parameters.keys():
        hint = did_you_mean(key, query.parameters) or f"; it takes {', '.join(query.parameters)}"
        raise InputError(f"the query {query.name} has no parameter {key!r}{hint}")
    values = {}
    for key, kind, meaning in PARAMETER.findall(query.cypher):
        if key not in given and key not in DEFAULTS:
            raise InputError(f"the query {query.name} needs {key}=VALUE: {meaning}")
        values[key] = KINDS[kind](key, given.get(key, DEFAULTS.get(key)))
    return values


def _number(key: str, value: object) -> int:
    if not re.fullmatch("[1-9][0-9]{0,8}", str(value)):
        raise InputError(f"{key} must be a whole number from 1 to 999,999,999, not {value!r}")
    return int(str(value))


def _list(key: str, value: Any) -> list[str]:
    """Parse names: a sequence, a JSON array, or text separated by spaces or else by commas.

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
            raise InputError(f"{key} contains a malformed quoted name") from None
    names = list(map(str, value))
    if not any(names):
        raise InputError(f"{key} must name at least one vertex")
    return names


def _introns(key: str, value: Any) -> list[str]:
    """Parse introns: pairs of bases, or `first-last` separated by spaces or else by commas.

    >>> _introns("", "1,151-1,600 1691-2400"), _introns("", "1-4,7-9"), _introns("", [(5, 9)])
    (['1151-1600', '1691-2400'], ['1-4', '7-9'], ['5-9'])
    """
    if isinstance(value, str):
        words = re.findall(r'[^\s"\[\]]+', value)
        groups = (w.split(",") if w.count("-") > 1 else [w.replace(",", "")] for w in words)
        value = [intron for introns in groups for intron in introns if intron]
    introns = [one if isinstance(one, str) else "-".join(map(str, one)) for one in value]
    for intron in introns or [""]:
        ends = re.fullmatch(r"(\d{1,18})-(\d{1,18})", intron)
        if not ends or int(ends[1]) > int(ends[2]):
            raise InputError(f"{key} must be first-last base, as in 1151-1600, not {intron!r}")
    return introns


KINDS: dict[str, Callable[[str, Any], Any]] = {
    "text": lambda key, value: str(value),
    "number": _number,
    "list": _list,
    "region": lambda key, value: str(parse_region(str(value))),
    "introns": _introns,
}
