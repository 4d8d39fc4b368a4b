"""Read edges from a user's Cypher query, and link our vertices to the user's own nodes."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from neo4j.exceptions import BrokenRecordError
from neo4j.graph import Entity, Node, Path

from ...base.errors import InputError, did_you_mean
from ...base.notes import Notes
from ...graphs.batch import GraphBatch
from ..connection.driver_errors import StatementError
from ..connection.transactions import Connection
from ..publishing.receipts import Rows

EDGE_COLUMNS = ("tail", "head", "flow")
USUAL_KEYS = ("name", "id", "key", "title")


class Link(NamedTuple):
    """Identifies one of the user's nodes.

    Neo4j may give its element id to another node, so its labels and its key must match too.
    """

    element_id: str
    labels: list[str]
    key: str | None
    value: object


def edges_from(
    connection: Connection, cypher: str, parameters: Mapping[str, Any], link: bool, notes: Notes
) -> tuple[list[str], list[tuple[Any, ...]], dict[str, Link]]:
    """Run a query in a read-only transaction. Return its columns, its rows, and the links by name.

    The columns of the edges come first.
    """
    try:
        columns, records = connection.table(cypher, dict(parameters))
    except StatementError as error:
        raise InputError(str(error)) from None
    for column in EDGE_COLUMNS:
        if column not in columns:
            raise InputError(
                f"the query must return the columns tail, head, flow and optionally graph, but has"
                f" no {column}{did_you_mean(column, columns)}"
            )
    wanted = [column for column in (*EDGE_COLUMNS, "graph") if column in columns]
    columns = wanted + [column for column in columns if column not in wanted]
    try:
        edges, links = [tuple(record.values(*columns)) for record in records], {}
    except BrokenRecordError as error:
        raise InputError(
            f"the query returns a value that Python cannot hold ({error.__cause__}); leave out"
            " such rows with WHERE, or return a number in its place"
        ) from None
    if link and edges:
        links = _links([end for edge in edges for end in edge[:2]], notes)
        names = {link.element_id: name for name, link in links.items()}
        edges = [(*(_name_of(end, names) for end in edge[:2]), *edge[2:]) for edge in edges]
    values = (value for edge in edges for value in edge[: len(wanted)])
    if any(isinstance(value, Entity | Path | list | dict) for value in values):
        raise InputError(
            "the query must return names and numbers, as in `a.name AS tail`; with --link, tail and"
            " head may be nodes"
        )
    return columns, edges, links


def link_rows(batch: GraphBatch, first_id: int, links: Mapping[str, Link]) -> Rows:
    """Link each vertex to its node. In a ledger, each period stands for its account's node."""
    accounts = (name for graph in range(len(batch.facts)) for name in batch.accounts(graph))
    named = enumerate(accounts, first_id)
    rows = [{"id": id, **links[name]._asdict()} for id, name in named if name in links]
    return Rows(
        "write_links",
        len(rows),
        lambda part: {"links": rows[part.start : part.stop]},
        lambda part: batch.vertex_count,
    )


def _links(ends: list[Any], notes: Notes) -> dict[str, Link]:
    """Name each node by a property that is unique among them, so that no two become one vertex."""
    nodes = {end.element_id: end for end in ends if isinstance(end, Node)}
    if not nodes:
        raise InputError("with --link the query must return nodes, as in `a AS tail, b AS head`")
    taken = {str(end) for end in ends if not isinstance(end, Node)}
    keys = (*USUAL_KEYS, *sorted(next(iter(nodes.values())).keys()))
    for key in keys:
        links = {
            str(node[key]): Link(id, sorted(node.labels), key, node[key])
            for id, node in nodes.items()
            if _can_name(node.get(key))
        }
        if len(links) == len(nodes) and taken.isdisjoint(links):
            notes.give("choice", f"named the vertices by their nodes' property {key!r}", taken=key)
            return links
    notes.remark("no property tells all the nodes apart, so the vertices are named by element id")
    return {id: Link(id, sorted(node.labels), None, None) for id, node in nodes.items()}


def _name_of(end: object, names: Mapping[str, str]) -> object:
    return names[end.element_id] if isinstance(end, Node) else end


def _can_name(value: object) -> bool:
    return type(value) in (str, int) and str(value).isprintable() and 0 < len(str(value)) <= 200
