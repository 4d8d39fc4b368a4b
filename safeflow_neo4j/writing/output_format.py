"""What an output format declares, and what it is asked to write."""

from collections.abc import Callable, Iterable
from importlib import import_module
from typing import NamedTuple, cast

from ..base.errors import InputError
from ..base.notes import Notes
from ..engine.path_chunk import PathChunk
from ..graphs.batch import GraphBatch
from .formats import FORMATS
from .writer_thread import Job


class Request(NamedTuple):
    """A batch of graphs with their safe paths, and how the user wants them written."""

    batch: GraphBatch
    chunks: Iterable[PathChunk]
    notes: Notes
    representation: str
    chromosome: str | None
    strand: str | None


class Format(NamedTuple):
    jobs: Callable[[Request], Iterable[Job]]
    header: str = ""
    options: tuple[str, ...] = ()
    """The options that it uses. The user is told of any other that is given."""
    needs_gil: bool = False
    """Whether its jobs hold the GIL, so that a second thread would only wait for it."""
    needs_sequences: bool = False
    finished: Callable[[Iterable[bytes]], Iterable[bytes]] = iter
    """What is done to the text of all batches together."""


def output_format(name: str) -> Format:
    if name not in FORMATS:
        raise InputError(f"the format {name!r} is not one of {', '.join(FORMATS)}")
    module = import_module(f".formats.{FORMATS[name]}", __package__)
    return cast(Format, getattr(module, name.upper()))
