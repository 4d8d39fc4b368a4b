"""Graphs that are Python objects. They are recognised without importing their libraries."""

from collections.abc import Iterable
from typing import Any

from ...graphs.collector import Collector
from ..options import ReadingOptions
from .frames_and_tuples import is_frame, read_frame, read_tuples
from .networkx_graphs import is_network, read_network


def holds_graphs(candidate: object) -> bool:
    """Tell whether an object is a whole input, rather than one edge or a list of inputs."""
    return is_network(candidate) or is_frame(candidate)


def read_object(source: Any, options: ReadingOptions, collector: Collector) -> Iterable[None]:
    """Add an object's graphs to the collector, and yield now and then so that it is emptied."""
    if is_network(source):
        collector.begin("the NetworkX input")
        read_network(source, options, collector)
        return ()
    if is_frame(source):
        collector.begin("the data frame")
        return read_frame(source, options, collector)
    collector.begin("the rows")
    return read_tuples(source, collector)
