"""GTF and GFF3, with abundances of their own or from a table."""

import io
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

import safeflow_neo4j as safeflow

from ..support import computed, notes_on, real, refusal, totals, written
from ..transcripts import RIGHT_TOTALS, Isoform, gtf, isoforms, pieces_of

LONG = Isoform("ENST01.2", "-", [(1, 20), (31, 40), (51, 60)], 7)
SHORT = Isoform("ENST02.1", "-", [(11, 20), (51, 60)], 3)
GENE = gtf([LONG, SHORT], attributes='gene_id "G1"; gene_name "BID"; TPM "{abundance}";')


def lines(text, **options):
    return sorted(computed(text, **options).splitlines())


def with_table(table, annotation=GENE, **options):
    return lines(annotation, quant=io.StringIO(table), **options)


def test_exons_are_cut_at_one_anothers_ends():
    assert lines(GENE) == [
        "# graph number = 0 name = BID",
        "3 chr1:11-20:- t",
        "3 s chr1:51-60:- chr1:11-20:-",
        "4 s chr1:51-60:- chr1:31-40:- chr1:11-20:- chr1:1-10:- t",
    ]


@given(isoforms(), st.randoms(use_true_random=False))
def test_every_safe_path_lies_within_transcripts_in_any_order_of_lines(transcripts, rng):
    rows = gtf(transcripts).splitlines(keepends=True)
    shuffled = "".join(rng.sample(rows, len(rows)))
    assert computed(shuffled) == computed("".join(rows))
    for graph in safeflow.compute(io.StringIO(shuffled)):
        for path in graph.paths:
            bases = {base for a, b in pieces_of(path.vertices) for base in range(a, b + 1)}
            strand = path.vertices[1][-1] if path.vertices[0] == "s" else path.vertices[0][-1]
            span = range(min(bases), max(bases) + 1)
            assert path.excess <= sum(
                t.abundance
                for t in transcripts
                if t.strand == strand
                and bases == {base for a, b in t.exons for base in range(a, b + 1) if base in span}
            )


@pytest.mark.parametrize(("file", "options", "expected"), RIGHT_TOTALS)
def test_right_answers(file, options, expected):
    if "quant" in options:
        options = {"quant": real(options["quant"])}
    assert totals(safeflow.compute(real(file), **options)) == (*expected[:2], Decimal(expected[2]))


def test_gff3_with_shared_exons_and_a_name_on_the_gene():
    rows = [
        "gene 1 60 ID=gene:G1;Name=BID",
        "exon 51 60 Parent=transcript:A,transcript:B",
        "mRNA 1 60 ID=transcript:A;Parent=gene:G1;Name=BID-201;TPM=7",
        "mRNA 11 60 ID=transcript:B;Parent=gene:G1;TPM=3",
        "CDS 15 20 ID=CDS:1;Parent=transcript:A",
        "exon 1 20 Parent=transcript:A",
        "exon 31 40 Parent=transcript:A",
        "exon 11 20 Parent=transcript:B",
    ]
    body = "".join("chr1\tx\t{}\t{}\t{}\t.\t-\t.\t{}\n".format(*row.split()) for row in rows)
    text = f"##gff-version 3\n{body}###\n##FASTA\n>chr1\nACGT\n"
    assert with_table("transcript:A 7\ntranscript:B 3\n", text) == lines(GENE)
    assert lines(text) == with_table("A 7\nB 3\n", text) == lines(GENE)


@pytest.mark.parametrize(
    ("attributes", "options", "excess"),
    [
        ('cov "1"; FPKM "2"; TPM "3";', {}, "3"),
        ('RPKM "1"; cov "2";', {}, "2"),
        ("FPKM 2.5", {}, "2.5"),
        ('note "TPM 9; x"; TPM "3"; mine "4";', {"weight": "mine"}, "4"),
        ('TPM "0.0000025";', {}, "0.000002"),
        ('TPM "123456789.1234565";', {}, "123456789.123456"),
    ],
)
def test_which_attribute_counts(attributes, options, excess):
    assert lines(gtf([SHORT], attributes=attributes), **options)[1].split()[0] == excess


def test_an_exons_own_coverage_is_not_its_transcripts():
    exons = [f'1\tx\texon\t{at}\t{at}\t.\t+\t.\ttranscript_id "A"; cov "{at}";\n' for at in (1, 5)]
    assert "have no abundances" in refusal("".join(exons))
    whole = '1\tx\ttranscript\t1\t5\t.\t+\t.\ttranscript_id "A"; cov "3";\n'
    assert lines("".join([*exons, whole]))[1] == "3 s 1:1-1:+ 1:5-5:+ t"


@pytest.mark.parametrize(
    ("table", "options"),
    [
        ("Name\tLength\tTPM\tNumReads\nENST01.2|ENSG|x|\t9\t7\t1\nENST02.1|ENSG|y|\t9\t3\t1\n", {}),
        ("target_id\tlength\test_counts\ttpm\nENST01\t9\t1\t7\nENST02\t9\t1\t3\n", {}),
        ("transcript_id\tgene_id\tTPM\tFPKM\nENST01.9\tG\t7\t1\nENST02.9\tG\t3\t1\n", {}),
        ("# Iso-Seq\npbid,count_fl,norm\nENST01.2,7,1\nENST02.1,3,1\n", {"weight": "count_fl"}),
        ("Sample 1\nid;amount\nENST01.2;7,0\n;\nENST02.1;3,0\nother;1e-300\n", {}),
        ('"a" "TPM"\n"ENST01.2" 1 7\n"ENST02.1" 1 3\n', {}),
        ("ENST01.2\t1\t7\nENST02.1\t1\t3\n", {"weight": "3"}),
        ("TPM\ttranscript\n7\tENST01.2\n3\tENST02.1\n", {}),
        ("ids\ts1_ctl_b1\nENST01.2_G1\t7.0\nENST02.1_BID\t3.0\n", {}),
        (
            "transcript_ID\tgene\tannot\ts\n1\tG1\tENST01.2\t7\n2\tG1\tENST02.1\t3\n",
            {"weight": "s"},
        ),
        ("rna\t101\t102\nENST01.2\t1\t7\nENST02.1\t1\t3\n", {"weight": "102"}),
        ("TXNAME\tGENEID\tsample\nENST01.2\tG1\t7\nENST02.1\tG1\t3\n", {}),
        ("feature_id\tgroup_id\tcount\nENST01.2\ta\t7\nENST02.1\ta\t3\n", {}),
        ("#feature_id\tcount\nENST01.2\t7.00\nENST02.1\t3.00\n__ambiguous\t5\n", {}),
    ],
)
def test_tables(table, options):
    assert with_table(table, **options) == lines(GENE)


def test_ids_that_do_not_match_are_counted_and_isoforms_are_not_versions(caplog):
    annotation = gtf([LONG._replace(name="PB.1.1"), SHORT._replace(name="PB.2.1")])
    [_, path] = with_table("PB.1.1\t7\nPB.2.2\t3\nPB.9.1\t1\n", annotation)
    assert path.startswith("7 s chr1:51-60:- chr1:31-40:-")
    assert "left out 1 transcript with no row in the table: PB.2.1" in caplog.text
    assert "with no transcript in the annotation; the first is PB.2.2" in caplog.text


@pytest.mark.parametrize(
    ("text", "table", "cause"),
    [
        (gtf([LONG], attributes=""), None, "no abundances.*--quant"),
        (gtf([LONG._replace(abundance=0)]), None, "every transcript's abundance is zero"),
        (GENE[:-32], None, "line 7: expected 9 fields"),
        (GENE.replace("exon", "CDS"), None, "no exon lines"),
        (GENE, "A\t1\n", "none of its ids, such as 'ENST01.2'"),
        (GENE, "id\ta\tb\nENST01.2\t1\t2\n", "choose with --weight: a, b"),
        (GENE, "ENST01.2\t1\nENST01.2\t2\n", "line 2: ENST01.2 is there twice"),
        (GENE, "id\tTPM\nENST02.1\tmany\n", "no row has an abundance in TPM"),
        (GENE, "id\tTPM\n", "a header and no rows"),
        (GENE, "", "a table of ids and amounts"),
    ],
)
def test_refusals(text, table, cause):
    with pytest.raises(safeflow.InputError, match=cause):
        computed(text, quant=None if table is None else io.StringIO(table))


def test_genes_name_the_graph_and_the_output():
    other = gtf([SHORT._replace(name="X", abundance=20)], attributes='gene_name "A B"; TPM "20";')
    assert lines(GENE + other)[0].endswith("name = A B,BID")
    assert lines(gtf([LONG], attributes='TPM "1";'))[0].endswith("name = chr1:1-60:-")
    paths = safeflow.compute(io.StringIO(other))
    assert written(paths, "bed").split("\t")[3] == "A%20B|graph0.path0"
    assert 'gene_name "BID";' in written(safeflow.compute(io.StringIO(GENE)), "gtf")


def exon_lines(*exons, more=""):
    """Each exon is its start, its strand and its number."""
    line = 'chr1\tx\texon\t{0}\t{0}\t.\t{1}\t.\ttranscript_id "X"; TPM "5"; exon_number {2};'
    return "".join(line.format(*exon.split()) + more + "\n" for exon in exons)


ODD = LONG._replace(name="X", abundance=5)
FAR = ODD._replace(exons=[(8001, 8020), (8051, 8060)])
OTHER_MIDDLE = ODD._replace(exons=[(1, 20), (43, 45), (51, 60)])


@pytest.mark.parametrize(
    ("odd", "reason"),
    [
        (gtf([ODD, FAR]), "with one id at several loci, and an abundance of 5 in all"),
        (gtf([ODD, OTHER_MIDDLE]), "listed several times with different exons"),
        (gtf([ODD._replace(exons=[(1, 20), (15, 30)])]), "with exons that overlap"),
        (gtf([ODD._replace(exons=[(1, 20), (40, 31), (51, 60)])]), "with an exon whose coord"),
        (gtf([ODD], attributes=""), "with no TPM"),
        (gtf([ODD._replace(abundance=-5)]), "whose TPM is negative or not a number"),
        (gtf([ODD]).replace("\t31\t40\t", " 31 "), "with an exon whose coord"),
        (exon_lines("1 + 1", "5 - 2"), "with exons on two strands"),
        (exon_lines("1 - 1", "9 - 2", "5 - 3"), "with exons that are not numbered"),
        (exon_lines("1 + 2", "5 + 1"), "with exons that are not numbered"),
        (exon_lines("1 + 1", "5 + 2", "801 + 1", "805 + 2"), "with exons that are not numbered"),
        (exon_lines("1 + 1", "5 + 2", more=' exception "trans-splicing";'), "marked as trans"),
    ],
)
def test_an_odd_transcript_costs_only_itself(odd, reason):
    assert lines(GENE + odd) == lines(GENE)
    [note] = [note for note in notes_on(GENE + odd) if note.unit == "transcript"]
    assert note.reason.startswith(reason)
    assert (note.count, note.first) == (1, "X in line 8")


@pytest.mark.parametrize("exons", [("1 - 1", "5 - 2"), ("1 - 2", "5 - 1")])
def test_the_minus_strand_may_be_numbered_from_either_end(exons):
    assert lines(exon_lines(*exons))[1] == "5 s chr1:5-5:- chr1:1-1:- t"


def test_a_repeated_transcript_adds_up_unless_it_is_a_copy(caplog):
    assert lines(gtf([ODD, ODD]))[1].startswith("5 s ")
    assert "left out 3 exons listed before" in caplog.text
    assert lines(gtf([ODD, ODD._replace(abundance=9)]))[1].startswith("14 s ")
    assert "added up the TPM" in caplog.text


@pytest.mark.parametrize("header", ["", "transcript\tTPM\n"])
def test_a_missing_value_costs_its_transcript(header, caplog):
    assert with_table(f"{header}ENST01.2\tNA\nENST02.1\t3\n")[1:] == lines(gtf([SHORT]))[1:]
    assert "1 transcript whose abundance is missing from the table: ENST01.2" in caplog.text


@pytest.mark.parametrize(
    ("rows", "reason"),
    [
        ("ENST01.2,many", "whose abundance in the table is negative or not a number"),
        ("ENST01.2,-7", "whose abundance in the table is negative or not a number"),
        ("ENST01.2,7,5", "whose row in the table has more cells than the first line"),
        ("ENST01.2,7\nENST01.2,8", "with two different abundances in the table"),
    ],
)
def test_an_odd_row_costs_its_transcript(rows, reason, caplog):
    others = "".join(f"other{number},1\n" for number in range(20))
    assert with_table(f"id,TPM\n{rows}\nENST02.1,3\n{others}")[1:] == lines(gtf([SHORT]))[1:]
    assert f"1 transcript {reason}: ENST01.2" in caplog.text


def test_the_chosen_column_and_the_others_are_named():
    table = io.StringIO("Name\tLength\tTPM\tNumReads\nENST01.2\t9\t7\t1\n")
    [choice] = [note for note in notes_on(GENE, quant=table) if note.kind == "choice"]
    assert (choice.taken, choice.others) == ("TPM", ("Length", "NumReads"))


@pytest.mark.parametrize("line", ["chr1\tx\texon\t5\t9\t.\t-\t.\tID=alone", "2 transcripts in all"])
def test_a_line_of_no_transcript_costs_only_itself(line):
    assert lines(f"{GENE}{line}\n") == lines(GENE)
    assert [note.first for note in notes_on(f"{GENE}{line}\n") if note.count] == ["line 8"]


def test_an_annotation_is_not_refused_for_its_only_transcript(caplog):
    assert computed(gtf([ODD, FAR])) == ""
    assert "1 transcript with one id at several loci" in caplog.text
