"""Judge transcripts against splice graphs, which are read one batch at a time."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import pairwise
from typing import Any, NamedTuple

from ..base.errors import InputError
from ..base.progress import note
from ..base.results import TranscriptVerdict
from ..graphs.genome.coordinates import Coordinates
from ..graphs.genome.regions import Interval, Region, RegionIndex
from .flow_lookup import FlowLookup
from .intron_chains import Match, SpliceGraph


class SplicedTranscript(NamedTuple):
    name: str
    region: Region
    exons: list[Interval]
    """From left to right, with an intron between any two."""


def region_index(transcripts: Iterable[SplicedTranscript]) -> RegionIndex[int]:
    index = RegionIndex[int]()
    for number, transcript in enumerate(transcripts):
        index.add(transcript.region, number)
    return index


def judge_transcripts(
    transcripts: Sequence[SplicedTranscript],
    index: RegionIndex[int],
    batches: Iterable[FlowLookup],
    label: str,
) -> list[TranscriptVerdict]:
    """Judge each transcript in every graph that it overlaps, and keep its best verdict."""
    verdicts = list(map(_in_no_graph, transcripts))
    for flows in batches:
        coordinates = Coordinates(flows.batch)
        for graph in range(len(flows.batch.graph_names)):
            extent = coordinates.extent(graph)
            if extent and (numbers := list(index.overlapping(extent))):
                spliced = SpliceGraph(flows, coordinates, graph)
                for number in numbers:
                    verdict = _judge(transcripts[number], spliced)
                    verdicts[number] = max(verdicts[number], verdict, key=_rank)
    if all(verdict.graph is None for verdict in verdicts):
        note(f"no transcript lies on a graph of {label}; are they of the same genome?")
    return verdicts


def require_coordinates(batches: Iterable[FlowLookup], label: str) -> Iterator[FlowLookup]:
    """Pass the batches on, and raise at the end if no vertices' names had coordinates either."""
    has_coordinates = False
    for flows in batches:
        has_coordinates |= any(map(Coordinates(flows.batch).extent, range(len(flows.batch.facts))))
        yield flows
    if not has_coordinates:
        raise InputError(
            f"the vertices of {label} have no coordinates to find transcripts by; they need"
            " names like chr1:100-250:+"
        )


def _rank(verdict: TranscriptVerdict) -> tuple[bool, bool, int, bool]:
    return verdict.safe, not verdict.missing, verdict.safe_introns, verdict.graph is not None


def _in_no_graph(transcript: SplicedTranscript) -> TranscriptVerdict:
    """Return the verdict for a transcript that overlaps no graph."""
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
        missing=str(transcript.region._replace(start=start, end=end)),
    )


def _judge(transcript: SplicedTranscript, graph: SpliceGraph) -> TranscriptVerdict:
    flows, info, region = graph.flows, graph.info, transcript.region
    matches = graph.matches(transcript.exons)
    safe_parts = (part for match in matches for part in _safe_parts(graph, match))
    safe_introns, _, safe = max(safe_parts, default=(0, 0, None))
    match, missing = graph.lookup(transcript.exons)
    vertices = graph.in_edge_order(match) if match else ()
    findings: dict[str, Any] = {"graph_index": info.position, "graph": info.name}
    if vertices:
        findings = flows.path_flows(vertices).verdict_fields(info)
    elif not missing:  # too few reads span it
        spread, last = graph.across_branches(transcript.exons)
        names = tuple(flows.names[vertex] for vertex in spread)
        findings |= {"vertices": names, "runs_out_at": flows.names[last]}
    whole = graph.end_to_end(transcript.exons)
    return replace(
        _in_no_graph(transcript),
        **findings,
        parallel_edges=flows.parallel_edges(vertices),
        missing=missing and str(region._replace(start=missing[0], end=missing[1])),
        safe_introns=safe_introns,
        longest_safe_part=safe and str(_clipped(region, safe)),
        end_to_end=flows.excess(whole) >= info.threshold if whole else None,
    )


def _safe_parts(graph: SpliceGraph, match: Match) -> Iterator[tuple[int, int, Interval]]:
    """For each safe part of a match, yield its numbers of introns and vertices, and its extent."""
    vertices, threshold = graph.in_edge_order(match), graph.info.threshold
    path = graph.flows.path_flows(vertices)
    for part in [slice(None)] if match.excess >= threshold else path.safe_parts(threshold):
        regions = sorted(graph.regions[vertex] for vertex in vertices[part])
        introns = sum(left.end + 1 < right.start for left, right in pairwise(regions))
        yield introns, len(regions), (regions[0].start, regions[-1].end)


def _clipped(region: Region, stretch: Interval) -> Region:
    return region._replace(start=max(region.start, stretch[0]), end=min(region.end, stretch[1]))
