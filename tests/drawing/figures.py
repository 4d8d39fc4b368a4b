"""Draw without a database, and read the figure back."""

import io
from xml.etree import ElementTree

import safeflow_neo4j as safeflow

SVG = "{http://www.w3.org/2000/svg}"


def figure_of(source, graph=None, around=None, **reading):
    safeflow.read(source, **reading).draw(graph, text := io.StringIO(), around=around)
    return ElementTree.fromstring(text.getvalue())


def parts(figure, kind):
    return figure.findall(f".//*[@class='{kind}']")


def tooltips(figure, kind):
    return [part[0].text for part in parts(figure, kind)]


def texts(element):
    return [text.text for text in element.iter(f"{SVG}text")]


def busy_hub(rounds):
    """Return a ledger in which one account receives and pays in turn, so it has many periods."""
    rows = ["time,from,to,amount", "0,Victim,Hub,100000"]
    for turn in range(rounds):
        rows += [f"{2 * turn + 1},fan{turn % 25},Hub,1", f"{2 * turn + 2},Hub,mule{turn % 23},1000"]
    return io.StringIO("\n".join(rows))
