"""`verify` and `draw` answer from a file as they do from its dataset."""

import re

import pytest

import safeflow_neo4j as safeflow
from safeflow_neo4j.cli.main import main

from ..ledgers import PAYMENTS
from ..support import EXAMPLE

GENE, READS, MIXTURE, TRUTH = map(
    EXAMPLE.with_name, ["gene.gtf", "reads.bam", "mixture.gfa", "transcripts.truth"]
)
TWICE = "# graph number = 0 name = x\na b 1\na b 2\nb c 3\n# graph number = 1 name = x\na b 4\n"
STRANDS = "S\t1\tA\nS\t2\tC\nS\t3\tG\nL\t1\t+\t2\t+\t0M\tRC:i:5\nL\t2\t+\t3\t+\t0M\tRC:i:3\n"
# A figure of a graph that has no name is titled after its file or its dataset.
TITLE = re.compile(r'^<svg.*?font-weight="bold">[^<]*')


@pytest.mark.parametrize(
    ("source", "reading", "words", "status"),
    [
        (EXAMPLE, [], "verify paper d e f h", 0),
        (EXAMPLE, [], "verify paper a b d e g", 1),
        (EXAMPLE, [], "verify @0 d e f h --min-excess 26 --format jsonl", 1),
        (EXAMPLE, [], "verify paper a d", 2),
        (EXAMPLE, [], "verify paper a B", 2),
        (EXAMPLE, [], f"verify --paths {TRUTH}", 1),
        (EXAMPLE, [], "draw gene-a", 0),
        (EXAMPLE, [], "draw paper", 0),
        (READS, ["--library", "rf"], f"verify --paths {GENE} --format tsv", 1),
        (GENE, [], f"verify @0 --paths {GENE}", 1),
        (MIXTURE, [], "draw @0", 0),
        (PAYMENTS, ["--time", "date"], "verify 0 Alder Pool@2024-03-04 North", 1),
        (PAYMENTS, ["--time", "date"], "verify 0 Alder Pool", 2),
        (PAYMENTS, ["--time", "date"], "draw 0", 0),
        (PAYMENTS, ["--time", "date"], "draw --around Pool", 0),
        (MIXTURE, [], "draw @0 --around left", 0),
        (TWICE, [], "verify x a b", 2),
        (TWICE, [], "verify @0 a b c", 0),
        (STRANDS, [], "verify @0 3- 2- 1- --min-excess 4", 1),
    ],
    ids=lambda value: "".join(filter(str.isalnum, str(value)))[-24:],
)
def test_the_same_answer(
    db, login, name, capfd, monkeypatch, tmp_path, source, reading, words, status
):
    if isinstance(source, str):
        (tmp_path / "input").write_text(source)
        source = tmp_path / "input"
    command, *rest = words.split()
    assert main([command, "--file", str(source), *reading, *rest]) == status
    from_the_file = capfd.readouterr()

    for variable, value in login.env.items():
        monkeypatch.setenv(variable, value)
    assert main(["run", str(source), *reading, "--dataset", name, "--quiet"]) == 0
    capfd.readouterr()
    assert main([command, name, *rest]) == status
    stored = capfd.readouterr()
    assert TITLE.sub("", from_the_file.out) == TITLE.sub("", stored.out)
    assert from_the_file.err.endswith(stored.err)


def test_an_account_with_several_periods_is_no_vertex():
    with pytest.raises(safeflow.InputError, match="its periods, such as 'Pool@2024-03-01'"):
        safeflow.read(PAYMENTS, time="date").verify("0", ["Alder", "Pool"])


def test_the_only_graph_of_a_file_needs_no_name(capfd):
    assert main(["draw", "--file", str(PAYMENTS), "--time", "date"]) == 0
    assert "Alder" in capfd.readouterr().out
    assert main(["draw", "--file", str(EXAMPLE)]) == 2
    assert "several graphs; name one, such as 'paper'" in capfd.readouterr().err
    assert not safeflow.ManagedServer().status()


@pytest.mark.parametrize("command", ["verify", "draw", "trace"])
def test_neither_a_dataset_nor_a_file(command, capfd):
    assert main([command]) == 2
    assert "either a dataset or --file" in capfd.readouterr().err
