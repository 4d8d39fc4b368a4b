import bz2
import csv
import gzip
import io
import json
import lzma
import re
import shutil
import subprocess

import pytest

import safeflow_neo4j as safeflow
from safeflow_neo4j.writing import writer_thread

from ..support import EXAMPLE, REPRESENTATIONS, comb, edges_of, random_graphs, real, written

GENE = edges_of("s chr2:1-9 5, chr2:1-9 chr2:10-20 5, chr2:10-20 chr2:31-40 5, chr2:31-40 t 5")


def test_tsv_and_jsonl():
    paths = safeflow.compute([("b", "c d", "2.50", "g"), ("a", "b", 2.5, "g")])
    [row] = csv.DictReader(io.StringIO(written(paths, "tsv")), delimiter="\t")
    assert list(row.values()) == ["0", "g", "2.5", "2", 'a b "c d"', "1 0", "0"]
    assert json.loads(written(paths, "jsonl")) == dict(
        zip(row, [0, "g", 2.5, 2, ["a", "b", "c d"], [1, 0], 0], strict=True)
    )


@pytest.mark.parametrize("name", ["=1+1", "+A1", "-2+3", "@SUM(A1)"])
def test_no_name_becomes_a_formula(name):
    _, row = written(safeflow.compute([(name, "b", 1, name)]), "tsv").splitlines()
    assert row.split("\t")[1::3] == [f"'{name}", f"'{name} b"]


@pytest.mark.parametrize("format", ["text", "compact", "tsv", "jsonl"])
def test_no_name_drives_the_terminal(format):
    output = written(safeflow.compute([("a\x9b2J", "\u202eb\tc", 1, "\x9dg\u2028")]), format)
    assert output.replace("\n", "").replace("\t", "").isprintable()
    assert r"a\u009b2J" in output.replace("\\\\", "\\")


def test_gtf_and_bed():
    paths = safeflow.compute([(*edge, 'g"; x\t') for edge in GENE])
    tags = 'gene_id "graph0"; transcript_id "graph0.path0"; gene_name "g%22%3B x%09"; excess "5";'
    assert written(paths, "gtf", strand="-").splitlines() == [
        f"chr2\tsafeflow\t{feature}\t5\t-\t.\t{tags}"
        for feature in ("transcript\t1\t40", "exon\t1\t20", "exon\t31\t40")
    ]
    assert written(paths, "bed") == "chr2\t0\t40\tgraph0.path0\t5\t.\t0\t0\t0\t2\t20,10\t0,30\n"


@pytest.mark.parametrize(
    ("edges", "options", "cause"),
    [
        ([("1", "2", 1)], {"chromosome": "chr1"}, "the vertex '1' has no coordinates"),
        ([("(1,5)", "(7,9)", 1)], {}, "give one with --chromosome"),
        ([("a:1-5", "b:7-9", 1)], {}, "several chromosomes"),
        (GENE, {"chromosome": "chr1\tx"}, "cannot name a chromosome"),
    ],
)
def test_genomic_refusals(edges, options, cause):
    with pytest.raises(safeflow.InputError, match=cause):
        written(safeflow.compute(edges), "bed", **options)


@pytest.mark.parametrize(
    "source",
    [lambda: real("small_human.sg"), lambda: real("rna/cortex_stringtie.gtf"), EXAMPLE.read_text],
)
def test_gffread_and_bedtools_see_the_same_exons(source, tmp_path):
    if not (shutil.which("gffread") and shutil.which("bedtools")):
        pytest.skip("gffread and bedtools are not installed")
    source = source()
    if isinstance(source, str):  # the example's genes, without its first graph
        (tmp_path / "genes").write_text(source[source.index("# graph number = 1") :])
        source = tmp_path / "genes"
    gtf, bed = tmp_path / "paths.gtf", tmp_path / "paths.bed"
    for file in gtf, bed:
        safeflow.compute(source).write(file, file.suffix[1:], chromosome="chr1", strand="+")

    def exons(file):
        lines = subprocess.check_output(["bedtools", "bed12tobed6", "-i", file], text=True)
        without_genes = re.sub(r"[^\t]*\|", "", lines)
        return sorted(line.split("\t")[:4] for line in without_genes.splitlines())

    converted = subprocess.check_output(["gffread", "--bed", gtf], text=True).splitlines()
    other = tmp_path / "converted.bed"
    other.write_text("".join("\t".join(line.split("\t")[:12]) + "\n" for line in converted))
    assert len(exons(bed)) > len(converted) > 5
    assert exons(other) == exons(bed)


def test_a_file_is_replaced_only_by_complete_output(tmp_path):
    file = tmp_path / "paths"
    file.write_text("earlier")
    file.chmod(0o600)
    with pytest.raises(safeflow.InputError):
        safeflow.compute([*random_graphs(0, 2000), ("a", "a", 1, "last")]).write(file)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]
    safeflow.compute(GENE).write(file)
    assert file.read_text() == written(safeflow.compute(GENE))
    assert file.stat().st_mode & 0o777 == 0o600
    with pytest.raises(safeflow.InputError, match="cannot write"):
        safeflow.compute(GENE).write(tmp_path / "absent" / "paths")


@pytest.mark.parametrize("format", ["compact", "tsv"])
def test_workers_give_the_same_output_in_the_same_order(format):
    rows = random_graphs(2, 3000)
    alone = written(safeflow.compute(rows, representation="concise"), format)
    assert written(safeflow.compute(rows, representation="concise", workers=2), format) == alone


def test_what_came_before_a_bad_graph_is_still_printed():
    good, output = random_graphs(3, 2000), io.StringIO()
    with pytest.raises(safeflow.InputError, match="has a cycle"):
        safeflow.compute([*good, ("a", "a", 1, "last")]).write(output)
    assert output.getvalue().endswith("\n")
    assert written(safeflow.compute(good)).startswith(output.getvalue())


@pytest.mark.parametrize("format", ["text", "tsv", "jsonl"])
@pytest.mark.parametrize("representation", REPRESENTATIONS)
def test_two_cores_write_what_one_does(format, representation, monkeypatch):
    paths = safeflow.compute([*comb(1200), *random_graphs(4, 900)], representation=representation)
    monkeypatch.setattr(writer_thread, "_cores", lambda: 2)
    on_two = written(paths, format)
    monkeypatch.setattr("safeflow_neo4j.writing.line_writer.SMALL_BATCH_EDGES", 0)
    assert on_two == written(paths, format)
    monkeypatch.setattr(writer_thread, "_cores", lambda: 1)
    assert on_two == written(paths, format)
    assert on_two.count("\n") >= sum(len(graph.paths) for graph in paths)


@pytest.mark.parametrize(("suffix", "module"), [("gz", gzip), ("bz2", bz2), ("XZ", lzma)])
def test_the_suffix_compresses(tmp_path, suffix, module):
    paths, file = safeflow.compute(EXAMPLE), tmp_path / f"paths.txt.{suffix}"
    paths.write(file)
    assert module.decompress(file.read_bytes()).decode() == written(paths)


def test_a_compression_that_we_lack_gets_a_note(tmp_path, caplog):
    safeflow.compute(EXAMPLE).write(tmp_path / "paths.zst")
    assert "will hold plain text" in caplog.text


def test_the_name_of_another_format_gets_a_note(tmp_path):
    paths = safeflow.compute(GENE)
    paths.write(tmp_path / "x.gtf")
    [note] = paths.notes
    assert note.message.endswith("give --format gtf")
    assert (tmp_path / "x.gtf").read_text() == written(paths)
    paths.write(tmp_path / "x.gtf.gz", "gtf", strand="+")
    assert paths.notes == ()


def test_a_strand_that_the_format_does_not_use_gets_a_note():
    paths = safeflow.compute(GENE)
    paths.write(io.StringIO(), strand="+")
    assert [note.option for note in paths.notes] == ["--strand"]


def test_a_strand_is_not_guarded_but_a_name_is():
    table, file = safeflow.Table(["strand", "name"], [["-", "-"], ["=1", "+"]]), io.StringIO()
    table.write(file, "tsv")
    assert file.getvalue() == "strand\tname\n-\t'-\n'=1\t'+\n"
