"""Decide what the figure of a trace shows in a graph that has no payments."""

from collections.abc import Callable
from functools import partial
from textwrap import wrap

from ..base.quoting import printable
from ..base.results import Step
from ..tracing.steps import Way
from .captions import cut_tables, way_notes
from .largest_part import Moves, along, fitting
from .scene import Scene, edges_of


def edge_scene(way: Way, title: str, fits: Callable[[Scene], bool]) -> Scene:
    graph, trace, edge = way.graph, way.trace, partial(Step, kind="edge", time=None, id=None)
    names, accounts = graph.vertex_names(0, graph.vertex_count), graph.accounts(0)
    tails, heads = [names[v] for v in graph.tails], [names[v] for v in graph.heads]

    def step(at: int) -> Step:
        amount = graph.facts[0].units.decimal(graph.flows[at])
        return edge(tail=tails[at], head=heads[at], amount=amount, position=at)

    def scene(shown: list[Step]) -> Scene:
        edges = sorted(step.position for step in shown if step.head)
        vertices = {names[v]: accounts[v] for e in edges for v in (graph.tails[e], graph.heads[e])}
        origins = {tails[at] for at in way.followed}
        notes = way_notes(way, origins, shown, "edges")
        for heading, (*rows, (_, total, bound)) in cut_tables(trace, shown) if trace else ():
            terms = " + ".join(f"{amount:,f} ({words})" for _, amount, words in rows)
            notes.append(f"{heading}: {terms} = {total:,f} {bound}.")
        lines = [line for note in notes for line in wrap(printable(note), 130)]
        centres = origins.union(trace.targets if trace else ())
        return Scene(title, vertices, edges_of(graph, names, edges), centres, notes=lines)

    ranked = along(Moves(tails, heads, graph.flows, bytes(len(tails)), step), way)
    return scene(fitting(ranked, lambda shown: fits(scene(shown)._replace(notes=()))))
