"""The verdicts on transcripts, from splice graphs that come a batch at a time."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from ..base.results import TranscriptVerdict
from ..graphs.genome.coordinates import Coordinates
from ..graphs.genome.regions import Interval, Region, RegionIndex
from .flow_lookup import FlowLookup
from .intron_chains import Match, SplicedGraph


class SplicedTranscript(NamedTuple):
    name: str
    place: Region
    exons: list[Interval]
    """From left to right, with an intron between any two."""


def index_of(transcripts: Iterable[SplicedTranscript]) -> RegionIndex[int]:
    index = RegionIndex[int]()
    for number, transcript in enumerate(transcripts):
        index.add(transcript.place, number)
    return index


def overlapping(flows: FlowLookup, index: RegionIndex[int]) -> Iterator[tuple[SplicedGraph, int]]:
    """Pair each graph that has coordinates with the numbers of what lies on it."""
    coordinates = Coordinates(flows.batch)
    for graph in range(len(flows.batch.graph_names)):
        extent = coordinates.extent(graph)
        if extent and (numbers := list(index.overlapping(extent))):
            spliced = SplicedGraph(flows, coordinates, graph)
            yield from ((spliced, number) for number in numbers)


def judge_transcripts(
    transcripts: Sequence[SplicedTranscript], index: RegionIndex[int], batches: Iterable[FlowLookup]
) -> list[TranscriptVerdict]:
    """Of the graphs that a transcript overlaps, that with the most of it speaks."""
    verdicts = list(map(_in_no_graph, transcripts))
    for flows in batches:
        for graph, number in overlapping(flows, index):
            verdicts[number] = max(verdicts[number], _judge(transcripts[number], graph), key=_merit)
    return verdicts


def _merit(verdict: TranscriptVerdict) -> tuple[bool, bool, int, bool]:
    return verdict.safe, not verdict.missing, verdict.safe_introns, verdict.graph is not None


def _in_no_graph(transcript: SplicedTranscript) -> TranscriptVerdict:
    exons = transcript.exons
    start, end = (exons[0][1] + 1, exons[1][0] - 1) if len(exons) > 1 else exons[0]
    return TranscriptVerdict(
        transcript=transcript.name,
        introns=len(exons) - 1,
        graph_index=None,
        graph=None,
        vertices=(),
        excess=Decimal(0),
        runs_out_at=None,
        parallel_edges=(),
        missing=str(transcript.place._replace(start=start, end=end)),
    )


def _judge(transcript: SplicedTranscript, graph: SplicedGraph) -> TranscriptVerdict:
    flows, terms, place = graph.flows, graph.terms, transcript.place
    parts = list(graph.parts(transcript.exons))
    safe_parts = (part for trail, _ in parts if trail for part in _safe_parts(graph, trail))
    safe_introns, _, safe = max(safe_parts, default=(0, 0, None))
    trail, missing = parts[0]
    vertices = graph.along(trail) if trail and not missing else ()
    findings = flows.route(vertices).findings(terms) if vertices else {}
    whole = graph.end_to_end(transcript.exons)
    return replace(
        _in_no_graph(transcript),
        **findings or {"graph_index": terms.position, "graph": terms.name},
        parallel_edges=flows.parallel_edges(vertices),
        missing=missing and str(place._replace(start=missing[0], end=missing[1])),
        safe_introns=safe_introns,
        longest_safe_part=safe and str(_clipped(place, safe)),
        end_to_end=flows.excess(whole) >= terms.threshold if whole else None,
    )


def _safe_parts(graph: SplicedGraph, trail: Match) -> Iterator[tuple[int, int, Interval]]:
    """Yield the number of introns, the number of vertices, and where the part lies."""
    vertices, threshold = graph.along(trail), graph.terms.threshold
    route = graph.flows.route(vertices)
    for part in [slice(None)] if trail.excess >= threshold else route.safe_parts(threshold):
        places = sorted(graph.places[vertex] for vertex in vertices[part])
        introns = sum(left.end + 1 < right.start for left, right in pairwise(places))
        yield introns, len(places), (places[0].start, places[-1].end)


def _clipped(place: Region, stretch: Interval) -> Region:
    return place._replace(start=max(place.start, stretch[0]), end=min(place.end, stretch[1]))
