"""Run a named query, and return its rows as plain Python values."""

import re
from collections.abc import Mapping
from typing import Any

from neo4j import Record
from neo4j.graph import Entity, Path

from ...base.errors import InputError
from ..connection.transactions import Connection
from ..graphs.find_graphs import Graph, graph_with_vertex, require_graphs
from ..graphs.span_reader import check_ledgers
from ..graphs.stored_facts import with_all_digits
from ..publishing.catalog import StoredDataset, require_dataset
from .named_queries import NamedQuery, bind
from .verify_paths import require_path, steps_along

WITH_UNITS = {
    r"\b([pf])\.(excess|flow)(?= AS \2,|\]\) AS intervals)": r"{amount: \g<0>, units: \1.units}",
    r"\br\.(least|most|paidOut)(?= AS)": r"{amount: \g<0>, units: r.\1Units}",
    r"\bp\.amount(?= AS amount)": r"{amount: \g<0>, units: p.exact}",
    r"CASE units % g\.scale .* END": r"{amount: \g<0>, units: units}",
}
"""The files return plain numbers, for Browser. We also fetch the digits that a float has lost."""


def run_named(
    connection: Connection, query: NamedQuery, given: Mapping[str, object]
) -> tuple[list[str], list[list[Any]]]:
    values, cypher = bind(query, given), query.cypher
    for amount, with_units in WITH_UNITS.items():
        cypher = re.sub(amount, with_units, cypher)
    if "dataset" in values:
        dataset = require_dataset(connection, values["dataset"])
        _check_needs(query, dataset)
        if query.name == "excess" and dataset.cycles:  # as every ledger implies
            check_ledgers(dataset, require_graphs(dataset, values["graph"]))
        columns, records = _run_on_dataset(dataset, cypher, values)
    else:
        columns, records = connection.table(cypher, values)
    return columns, [list(map(_plain, record)) for record in records]


def _check_needs(query: NamedQuery, dataset: StoredDataset) -> None:
    """Refuse a dataset that lacks what the query's `Needs:` line asks for."""
    needs = query.cypher.partition("\n// Needs: ")[2].partition("\n")[0]
    if needs:
        representation = dataset.required_result().representation
        if "concise" in needs and representation != "concise":
            raise InputError(f"the query {query.name} needs `enumerate --representation concise`")
    if "coordinates" in needs:
        dataset.required_width()
    if "links" in needs and not dataset.is_linked:
        raise InputError(f"the query {query.name} needs a dataset from `load --cypher ... --link`")


def _run_on_dataset(
    dataset: StoredDataset, cypher: str, values: dict[str, Any]
) -> tuple[list[str], list[Record]]:
    """Run a query. If it has no rows, see whether a name in it was a mistake."""
    try:
        columns, records = dataset.connection.table(cypher, values)
        if not records and "graph" in values:
            graph, *others = require_graphs(dataset, values["graph"])
            if not others:
                _require_vertices(dataset, graph, values)
    finally:
        dataset.require_unchanged()
    return columns, records


def _require_vertices(dataset: StoredDataset, graph: Graph, values: dict[str, Any]) -> None:
    """Raise an error if the query named a vertex or an edge that the graph does not have."""
    if (vertex := values.get("vertex", values.get("account"))) is not None:
        graph_with_vertex(dataset, vertex, graph)
    elif names := values.get("vertices") or [values[k] for k in ("tail", "head") if k in values]:
        [steps] = steps_along(dataset, [(graph, names)])
        require_path(dataset, graph, names, steps)


def _plain(value: Any) -> Any:
    """Turn nodes and relationships into dicts, and a path into a list of those."""
    if isinstance(value, dict) and value.keys() == {"amount", "units"}:
        return with_all_digits(**value)
    if isinstance(value, Entity):
        properties = dict(value.items())
        for key in [key for key, amount in properties.items() if type(amount) is float]:
            units = value.get("units") or value.get(f"{key}Units") or value.get("exact")
            properties[key] = with_all_digits(value[key], units)
        return properties
    if isinstance(value, Path):
        steps = zip(value.relationships, value.nodes[1:], strict=True)
        return _plain([value.start_node, *(part for step in steps for part in step)])
    if isinstance(value, list) and not (value and isinstance(value[0], str)):
        return list(map(_plain, value))
    return value
