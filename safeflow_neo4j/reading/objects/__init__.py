"""Graphs that are Python objects already. They are known by shape: no library is imported."""

from collections.abc import Iterable
from typing import Any

from ...graphs.collector import Collector
from ..options import ReadingOptions
from .frames_and_tuples import is_frame, read_frame, read_tuples
from .networkx_graphs import is_network, read_network


def is_whole(candidate: object) -> bool:
    """Tell an object that holds graphs from a single edge, and from a list of inputs."""
    return is_network(candidate) or is_frame(candidate)


def read_object(source: Any, options: ReadingOptions, collector: Collector) -> Iterable[None]:
    """Hand an object's graphs to the collector, pausing now and then."""
    if is_network(source):
        collector.label = "the NetworkX input"
        read_network(source, options, collector)
        return ()
    if is_frame(source):
        collector.label = "the data frame"
        return read_frame(source, options, collector)
    collector.label = "the rows"
    return read_tuples(source, collector)
