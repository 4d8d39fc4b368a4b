import io
from xml.etree import ElementTree

import pytest

import safeflow_neo4j as safeflow

from ..support import EXAMPLE, chain
from ..transcripts import Isoform, gtf
from .figures import SVG, parts


def drawn(db, dataset, graph):
    text = io.StringIO()
    db.draw(dataset, graph, text)
    return ElementTree.fromstring(text.getvalue())


def headings(figure):
    return [text.text for text in figure.findall(f"{SVG}text")[:2]]


def test_the_papers_example(db, example):
    figure = drawn(db, example, "paper")
    columns = {v[0].text: round(float(v[1].get("x")) + 11) for v in parts(figure, "vertex")}
    assert "".join(sorted(columns, key=columns.get)) == "abcdefghijkl"
    name_at = {x: name for name, x in columns.items()}

    tracks = {}
    for track in parts(figure, "track"):
        dots = "".join(name_at[round(float(dot.get("cx")))] for dot in track.iter(f"{SVG}circle"))
        [_, marked] = track.iter(f"{SVG}path")
        _, start, _, _, end = marked.get("d").split()
        tracks[dots] = track[0].text[:2], "".join(name_at[round(float(x))] for x in (start, end))
    assert tracks == {
        "abdefhi": ("15", "hi"),
        "acdefhi": ("5:", "cd"),
        "deghi": ("5:", "gh"),
        "defhijl": ("10", "jl"),
        "defhikl": ("10", "kl"),
    }
    edges = zip(parts(figure, "flow"), parts(figure, "edge"), strict=True)
    widths = {int(flow.text): float(edge[1].get("stroke-width")) for flow, edge in edges}
    assert sorted(widths, key=widths.get) == [5, 10, 15, 20, 25, 30]


def test_names_stay_text(db, name, tmp_path):
    hostile = '</title><script>alert("&")</script>'
    db.load([(hostile, "\ufffe]]>", 1, hostile), (hostile, "\ufffe]]>", 2, hostile)], dataset=name)
    db.enumerate(name)
    figure = drawn(db, name, hostile)
    assert figure.find(f"{SVG}title").text == parts(figure, "vertex")[0][0].text == hostile
    assert len(parts(figure, "edge")) == 2
    db.draw(name, hostile, tmp_path / "page.html")
    page = (tmp_path / "page.html").read_text()
    assert page.startswith("<!DOCTYPE html>")
    assert "<svg" in page
    assert "<script" not in page


def test_refusals(db, name, tmp_path):
    db.load(chain(401), dataset=name)
    db.enumerate(name)
    with pytest.raises(safeflow.InputError, match=r"too large to draw.*--around"):
        db.draw(name, "0", tmp_path / "figure.svg")
    with pytest.raises(safeflow.InputError, match=r"\.svg or \.html, not as \.png"):
        db.draw(name, "0", tmp_path / "figure.png", around="7")
    assert not list(tmp_path.iterdir())


def test_a_gene_has_exons_to_scale_and_introns_shortened(db, name):
    exons = [(1, 100), (50_001, 50_300), (50_401, 50_500)]
    gene = [Isoform("a", "-", exons, 12), Isoform("b", "-", exons[::2], 3)]
    db.load(io.StringIO(gtf(gene, attributes='gene_name "<b>"; TPM "{abundance}";')), dataset=name)
    db.enumerate(name)
    figure = drawn(db, name, "<b>")

    def boxes(part):
        return [(float(box.get("x")), float(box.get("width"))) for box in part.iter(f"{SVG}rect")]

    first, middle, last = sorted(box for vertex in parts(figure, "vertex") for box in boxes(vertex))
    assert middle[1] == 3 * first[1] == 3 * last[1]
    assert middle[0] - sum(first) < first[1]
    assert sorted(flow.text for flow in parts(figure, "flow")) == ["12", "12", "3"]
    tracks = {track[0].text.partition(":")[0]: boxes(track) for track in parts(figure, "track")}
    assert tracks == {"12": [first, middle, last], "3": [first, last]}


def test_a_gene_has_its_region_as_a_subtitle(db, name):
    db.load(io.StringIO(gtf([Isoform("a", "-", [(1001, 1100), (2001, 2100)], 3)])), dataset=name)
    db.enumerate(name)
    title, subtitle = headings(drawn(db, name, "@0"))
    assert "1001" not in title
    assert subtitle == "chr1:1,001\N{EN DASH}2,100, reverse strand ←"


def test_the_subtitle_does_not_repeat_a_title_that_is_a_region(db, name):
    db.load(EXAMPLE.with_name("reads.bam"), dataset=name, library="rf")
    db.enumerate(name)
    assert headings(drawn(db, name, "@0")) == ["chr1:1001-4994:+", "3,994 bases, forward strand →"]
