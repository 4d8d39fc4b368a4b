"""The datasets of a database, and the schema that they need."""

import time
from copy import copy
from decimal import Decimal
from typing import Any, Self

from neo4j import Record

from ...base.errors import DatabaseError, InputError, did_you_mean
from ...base.progress import note
from ...base.results import Dataset, Enumeration
from ..connection.cypher_files import statement
from ..connection.driver_errors import ForbiddenError
from ..connection.transactions import Connection

NEWEST_FORMAT = 4
FORMAT_WITH_TRACES = 3
"""An earlier release would follow an edit, and leave the outdated answers of `trace` in place."""
FORMAT_WITH_TRACE_NODES = 4
"""An earlier release would neither list nor delete a `FlowTrace`."""
MAX_NAME_CHARACTERS = 255


class StoredDataset:
    """A `FlowDataset` node as it was when it was looked up, and the connection that reads its data.

    The ids of its graphs, and of its vertices, count up from its `id`.
    """

    def __init__(self, connection: Connection, properties: dict[str, Any]) -> None:
        check_format(properties)
        self.connection = connection
        self.summary = _summary(properties)
        self.name, self.all_graphs = self.summary.name, range(self.summary.graphs)
        self.id: int = properties["id"]
        self.format_version: int = properties["formatVersion"]
        self.fingerprint: str = properties["fingerprint"]
        self.payments_fingerprint: str | None = properties.get("paymentsFingerprint")
        self.repair: str | None = properties.get("repair")
        self.cycles: bool = properties.get("cycles", False)
        self.is_linked: bool = properties.get("linked", False)
        self.result: int | None = properties.get("result")
        """Only the safe paths that carry this number belong to the dataset's current result."""
        self.revision: str | None = properties.get("revision")
        """A token that changes whenever the result does, even if `result` stays the same."""
        self.widest_graph: int | None = properties.get("widestGraph")
        """The most bases that a graph spans, if any lies on a chromosome."""

    def __getstate__(self) -> dict[str, Any]:
        """A connection cannot be pickled, so a worker reads the dataset `through` its own."""
        return vars(self) | {"connection": None}

    def through(self, connection: Connection) -> Self:
        dataset = copy(self)
        dataset.connection = connection
        return dataset

    def query(self, statement_name: str, /, **parameters: Any) -> list[Record]:
        return self.connection.read(statement(statement_name), **parameters)

    def graph_ids(self, span: range) -> dict[str, int]:
        """Return the parameters `start` and `stop` that select a span's `FlowGraph` nodes."""
        return {"start": self.id + span.start, "stop": self.id + span.stop}

    def required_result(self) -> Enumeration:
        if self.summary.enumeration is None:
            raise InputError(
                f"the dataset {self.name!r} has no safe paths yet; run `safeflow enumerate` on it"
            )
        return self.summary.enumeration

    def required_width(self) -> int:
        if self.widest_graph is None:
            raise InputError(
                f"the dataset {self.name!r} has no coordinates on chromosomes. Its vertices need"
                " names like chr1:100-250:+; if they have those, load it again with --replace"
            )
        return self.widest_graph

    def require_unchanged(self) -> None:
        """Raise if the dataset has changed since it was looked up.

        Nothing is deleted while it is published, so otherwise all that was read is consistent.
        """
        present = find_dataset(self.connection, self.name)
        if present is None or vars(present) != vars(self):
            raise DatabaseError(
                f"the dataset {self.name!r} was changed by another command while it was being read;"
                " run this one again"
            )


def list_datasets(connection: Connection) -> list[Dataset]:
    found = []
    for row in connection.read(statement("datasets")):
        try:
            found.append(StoredDataset(connection, row["dataset"]).summary)
        except DatabaseError as refusal:
            note(str(refusal))
    return found


def find_dataset(connection: Connection, name: str) -> StoredDataset | None:
    rows = connection.read(statement("dataset"), name=name)
    return StoredDataset(connection, rows[0]["dataset"]) if rows else None


def require_dataset(connection: Connection, name: str) -> StoredDataset:
    if dataset := find_dataset(connection, name):
        return dataset
    names = [str(row["dataset"].get("name")) for row in connection.read(statement("datasets"))]
    hint = did_you_mean(name, names) or "; `safeflow list` shows all datasets"
    raise InputError(f"there is no dataset {name!r}{hint}")


def check_name(name: str) -> str:
    if not (name.strip() and name.isprintable() and len(name) <= MAX_NAME_CHARACTERS):
        raise InputError(
            f"{name[:80]!r} cannot name a dataset; give --dataset a name of up to"
            f" {MAX_NAME_CHARACTERS} printable characters"
        )
    return name


def check_format(properties: dict[str, Any]) -> None:
    name, version = properties.get("name"), properties.get("formatVersion")
    if not isinstance(version, int):
        raise DatabaseError(f"the FlowDataset node {name!r} is not safeflow's, and is left alone")
    if version > NEWEST_FORMAT:
        raise DatabaseError(
            f"the dataset {name!r} is stored in format {version}, and this release knows formats"
            f" up to {NEWEST_FORMAT}; upgrade safeflow-neo4j"
        )


def create_schema(connection: Connection) -> None:
    definitions = statement("schema").split(";")[:-1]
    if len(connection.read(statement("index_states"))) < len(definitions):
        try:
            for definition in definitions:
                connection.write(definition)
        except ForbiddenError as refusal:
            raise ForbiddenError(
                f"{refusal}. The first write also needs the right to create indexes and"
                " constraints, unless an administrator runs cypher/schema.cypher"
            ) from None
    # Not db.awaitIndexes, which would wait for other people's indexes too.
    while any(row["state"] == "POPULATING" for row in connection.read(statement("index_states"))):
        time.sleep(0.05)


def _summary(properties: dict[str, Any]) -> Dataset:
    enumeration = None
    if "result" in properties:
        enumeration = Enumeration(
            representation=properties["representation"],
            min_edges=properties["minEdges"],
            min_excess=Decimal(properties["minExcess"]),
            paths=properties["pathCount"],
        )
    return Dataset(
        name=properties["name"],
        graphs=properties["graphCount"],
        vertices=properties["vertexCount"],
        edges=properties["edgeCount"],
        enumeration=enumeration,
    )
