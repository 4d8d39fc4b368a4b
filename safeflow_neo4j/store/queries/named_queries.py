"""The named queries: Cypher files whose leading comment says what they do and what they take."""

import json
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from importlib.resources import files
from typing import TYPE_CHECKING, Any

from ...base.errors import InputError, did_you_mean
from ...base.quoting import split_names
from ...graphs.genome.regions import parse_region

if TYPE_CHECKING:  # to list the queries must not import the driver
    from ..publishing.catalog import StoredDataset

PARAMETER = re.compile(r"// \$(\w+) \((text|number|list|region|introns)\): (.*)")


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


def require_needs(query: NamedQuery, dataset: "StoredDataset") -> None:
    """Refuse a dataset that lacks what the query's `Needs:` line asks for."""
    needs = "".join(re.findall("(?m)^// Needs: (.*)", query.cypher))
    if needs:
        representation = dataset.required_result().representation
        if "concise" in needs and representation != "concise":
            raise InputError(f"the query {query.name} needs `enumerate --representation concise`")
    if "coordinates" in needs:
        dataset.required_width()
    if "links" in needs and not dataset.is_linked:
        raise InputError(f"the query {query.name} needs a dataset from `load --cypher ... --link`")


def bind(query: NamedQuery, given: Mapping[str, object]) -> dict[str, Any]:
    """Give each value the type that the query declares, so that a graph named 7 stays a name."""
    for key in given.keys() - query.parameters.keys():
        hint = did_you_mean(key, query.parameters) or f"; it takes {', '.join(query.parameters)}"
        raise InputError(f"the query {query.name} has no parameter {key!r}{hint}")
    values = {}
    for key, kind, meaning in PARAMETER.findall(query.cypher):
        if key not in given:
            raise InputError(f"the query {query.name} needs {key}=VALUE: {meaning}")
        values[key] = KINDS[kind](key, given[key])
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


def _region(key: str, value: object) -> str:
    return str(parse_region(str(value)))


def _introns(key: str, value: Any) -> list[str]:
    """Take pairs of bases, or texts parted by spaces or else by commas.

    >>> _introns("", "1,151-1,600 1691-2400"), _introns("", "1-4,7-9"), _introns("", [(5, 9)])
    (['1151-1600', '1691-2400'], ['1-4', '7-9'], ['5-9'])
    """
    if isinstance(value, str):
        words = re.findall(r'[^\s"\[\]]+', value)
        parted = (w.split(",") if w.count("-") > 1 else [w.replace(",", "")] for w in words)
        value = [intron for introns in parted for intron in introns if intron]
    introns = [one if isinstance(one, str) else "-".join(map(str, one)) for one in value]
    for intron in introns or [""]:
        ends = re.fullmatch(r"(\d{1,18})-(\d{1,18})", intron)
        if not ends or int(ends[1]) > int(ends[2]):
            raise InputError(f"{key} are like 1151-1600, from first to last base, not {intron!r}")
    return introns


KINDS: dict[str, Callable[[str, Any], Any]] = {
    "text": _text,
    "number": _number,
    "list": _list,
    "region": _region,
    "introns": _introns,
}
