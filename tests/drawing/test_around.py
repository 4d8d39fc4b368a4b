"""Figures of a part of a graph."""

import io
import re

import pytest

import safeflow_neo4j as safeflow

from ..support import chain, real
from ..transcripts import Isoform, gtf
from .figures import busy_hub, figure_of, parts, texts, tooltips


def highlighted(figure):
    return {v[0].text for v in parts(figure, "vertex") if v[1].get("fill") != "white"}


def assert_fits_a_screen(figure):
    assert float(figure.get("width")) <= 1280
    assert float(figure.get("height")) <= 800


def test_the_refusal_names_a_part_that_can_be_drawn():
    edges = [edge for n in range(250) for edge in [(f"in{n}", "Hub", 1), ("Hub", f"out{n}", 1)]]
    with pytest.raises(safeflow.InputError, match=r"too large to draw.*`--around Hub`"):
        figure_of(edges)
    figure = figure_of(edges, around="Hub")
    assert_fits_a_screen(figure)
    assert highlighted(figure) == {"Hub"}
    assert re.match(r"The part around Hub: \d+ of 501 vertices .* of 500 edges", texts(figure)[1])


def test_the_paths_are_those_of_the_whole_graph():
    # The part is a plain chain. Alone it would be safe with 7, but far away 4 of that leak out.
    edges = [*chain(500), (500, "x", 3), (500, "y", 4)]
    figure = figure_of(edges, around="250")
    assert highlighted(figure) == {"250"}
    assert sorted(tip[:8] for tip in tooltips(figure, "track")) == ["3: 0 1 2", "4: 0 1 2"]
    assert [len(parts(track, "goes-on")) for track in parts(figure, "track")] == [2, 2]


def test_a_part_does_not_spread_through_the_source_or_the_sink():
    edges = [edge for n in range(300) for edge in [("s", f"v{n}", 1), (f"v{n}", "t", 1)]]
    assert set(tooltips(figure_of(edges, around="v7"), "vertex")) == {"s", "v7", "t"}
    assert len(parts(figure_of(edges, around="s"), "vertex")) > 5


def test_many_parallel_edges_do_not_hide_a_neighbour():
    figure = figure_of([("a", "b", 1)] * 500, around="a")
    assert "2 of 2 vertices and 3 of 500 edges" in texts(figure)[1]


@pytest.mark.parametrize(("around", "walk"), [("2", "1+ 2+ 3+"), ("2-", "3- 2- 1-")])
def test_a_segment_has_its_walks_on_either_strand(around, walk):
    links = ["1\t+\t2\t+", "2\t+\t3\t+", "3\t+\t4\t+", "3\t+\t4\t-", "4\t+\t4\t-"]
    lines = [f"S\t{n}\tA\n" for n in "1234"] + [f"L\t{link}\t0M\tRC:i:5\n" for link in links]
    figure = figure_of(io.StringIO("".join(lines)), around=around)
    assert highlighted(figure) == {walk.split()[1]}
    assert any(walk in tip for tip in tooltips(figure, "track"))


def test_a_part_of_a_gene_skips_no_exon():
    exons = [(1000 * n + 1, 1000 * n + 100) for n in range(450)]
    gene = [Isoform("a", "+", exons, 12), Isoform("b", "+", exons[::50], 3)]
    figure = figure_of(io.StringIO(gtf(gene)), around="chr1:200001-200100:+")
    assert_fits_a_screen(figure)
    shown = sorted(int(re.search(r":(\d+)", tip)[1]) // 1000 for tip in tooltips(figure, "vertex"))
    assert shown == list(range(shown[0], shown[-1] + 1))
    assert shown[0] < 190 < 210 < shown[-1]
    assert parts(figure, "goes-on")


def test_an_unknown_name_gets_the_nearest():
    with pytest.raises(safeflow.InputError, match="no account or period 'hub'; did you mean 'Hub'"):
        figure_of(busy_hub(3), around="hub", time="time")


def test_a_real_assembly_graph():
    figure = figure_of(real("assembly/aureus_spades.gfa.gz"), around="197123")
    assert_fits_a_screen(figure)
    assert len(parts(figure, "vertex")) > 15
