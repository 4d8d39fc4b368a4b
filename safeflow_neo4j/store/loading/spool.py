"""A temporary file that holds the input between reading it and storing it.

Bad input must be found before anything is stored, and a pipe can be read only once.
"""

import hashlib
import pickle
from array import array
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from operator import attrgetter, ge
from tempfile import TemporaryFile, gettempdir
from typing import IO, NamedTuple

from ...base.errors import InputError
from ...graphs.arrays import Ints
from ...graphs.assembly import Assembly
from ...graphs.batch import GraphBatch
from ..graphs.payments import payment_columns, payment_digest
from .cypher_input import Link


class SpooledBatch(NamedTuple):
    number: int
    graphs_before: int
    vertices_before: int
    batch: GraphBatch


class Spool:
    """The spooled batches, with the totals and the fingerprint of all their graphs."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self._digests = [hashlib.sha256() for _ in range(8)]
        self._extras: list[bytes] = []
        self._payments = hashlib.sha256()
        self.allows_slack = self.allows_cycles = self.has_ledger = False
        self.batches = self.graphs = self.vertices = self.edges = 0
        self.links: Mapping[str, Link] = {}
        self.format_version = 1
        """The oldest format that can hold these graphs, so that older releases can open them."""

    def add(self, batch: GraphBatch) -> None:
        pickle.dump(SpooledBatch(self.batches, self.graphs, self.vertices, batch), self._file)
        self._file.flush()
        units = batch.each(lambda facts: f"{facts.units.scale} {facts.units.margin}")
        graphs = batch.graph_indexes, batch.graph_names, units
        # Each column has its own digest, and vertices are numbered across the batches, so that the
        # fingerprint does not depend on where one batch ends and the next begins.
        columns: tuple[bytes | Ints, ...] = (
            "".join(map("{} {} {}\n".format, *graphs)).encode(),
            array("q", [self.vertices + stop for stop in batch.vertex_starts[1:]]),
            batch.name_text,
            array("q", [self.vertices + tail for tail in batch.tails]),
            array("q", [self.vertices + head for head in batch.heads]),
            batch.flows,
            batch.observed or batch.flows,
            batch.edge_indexes,
        )
        for digest, column in zip(self._digests, columns, strict=True):
            digest.update(column)
        if batch.depths:
            self._extras.append(hashlib.sha256(batch.depths).digest())
        if batch.assembly and any(batch.assembly.sequences):
            self._extras.append(_digest_of(batch.assembly))
        for periods in filter(None, batch.each(attrgetter("periods"))):
            self._extras.append(hashlib.sha256(repr(periods[:2]).encode()).digest())
            if payments := periods.payments:
                own = payment_digest(0, payments.places, payments.edges, payment_columns(payments))
                self._payments.update(own.encode())
        has_both_strands = batch.assembly and batch.assembly.has_both_strands()
        if batch.depths or has_both_strands or any(map(ge, batch.tails, batch.heads)):
            self.format_version = max(self.format_version, 2)
        if min(batch.each(attrgetter("units.scale"))) < 1:
            self.format_version = max(self.format_version, 3)
        if any(batch.each(attrgetter("is_unfolded"))):
            self.format_version = 4
        self.allows_slack |= any(batch.each(attrgetter("allows_slack")))
        self.allows_cycles |= any(batch.each(attrgetter("allows_cycles")))
        self.has_ledger |= any(batch.each(attrgetter("periods")))
        self.batches += 1
        self.graphs += len(batch.graph_names)
        self.vertices += batch.vertex_count
        self.edges += len(batch.tails)

    def link(self, links: Mapping[str, Link]) -> None:
        self.links = links
        self._extras += [
            f"{name} {link.element_id}".encode() for name, link in sorted(links.items())
        ]

    @property
    def fingerprint(self) -> str:
        """A digest of the graphs, which does not depend on their file's format or compression."""
        columns = [digest.digest() for digest in self._digests]
        return hashlib.sha256(b"".join(columns + self._extras)).hexdigest()

    @property
    def payments_fingerprint(self) -> str | None:
        """This is apart from the other, which must still match a ledger stored without payments."""
        return self._payments.hexdigest() if self.has_ledger else None

    def __iter__(self) -> Iterator[SpooledBatch]:
        self._file.seek(0)
        for _ in range(self.batches):
            yield pickle.load(self._file)


def _digest_of(assembly: Assembly) -> bytes:
    digest = hashlib.sha256(assembly.overlaps)
    for segment in assembly.segments:
        digest.update((assembly.sequences[segment] or b"") + b"\n")
    return digest.digest()


@contextmanager
def spooled(batches: Iterable[GraphBatch]) -> Iterator[Spool]:
    with TemporaryFile() as file:
        spool = Spool(file)
        for batch in batches:
            try:
                spool.add(batch)
            except OSError as error:
                raise InputError(
                    f"cannot copy the input to {gettempdir()} ({error.strerror});"
                    " set TMPDIR to a folder with more room"
                ) from None
        yield spool
