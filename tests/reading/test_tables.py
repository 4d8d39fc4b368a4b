import pytest

import safeflow_neo4j as safeflow

from ..support import computed, lines_by_graph, notes_on, refusal


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        ("a,b,1234.5\nb,c,1234.5\n", None),
        ("a, b, 1234.5\nb, c, 1234.5\n", None),
        ("a\tb\t1234.5\nb\tc\t1234.5\n", None),
        ("a;b;1234,5\nb;c;1234,5\n", None),
        ("Edges\na;b;1234,5;;\n;;;;\nb;c;1234,5;;\n", None),
        ("source,target,weight\na,b,1234.5\nb,c,1234.5\n", None),
        ("Count\tnote\tTO\tFrom\n1234.5\tx\tb\ta\n1234.5\t\tc\tb\n", None),
        (',tail,head,flow,weight\n0,a,b,1234.5,1\n1,"b","c","1234.5",2\n', None),
        ("sep=;\nRun 3;;\n\nfrom;to;flow\na;b;1.234,5\nb;c;1 234,50\n", None),
        ('from,to,flow\na,b,"1,234.5"\nfrom,to,flow\n# aside\nb,c,"1,234.50"\n', None),
        ("#from\tto\tflow\na\tb\t1234.5\nb\tc\t1234.5\n", None),
        ("to from  flow\nb  a 1234.5\nc b 1234.5\n", None),
        ("source,target,value\na,b,1234.5\nb,c,1234.5\n", None),
        ("Amount,From,To\n1234.5,a,b\n1234.5,b,c\n", None),
        ("from,to,value,count\na,b,7,1234.5\nb,c,7,1234.5\n", None),
        ('from,to,flow\na,b,"$1,234.50"\nb,c,$1234.5\n', None),
        ("from;to;flow\na;b;1.234,50 €\nb;c;1234,5\n", None),
        ("a,b,USD 1234.5\nb,c,1234.50 USD\n", None),
        ("```csv\nfrom,to,flow\n,,(kg)\na,b,1234.5\nb,c,1234.5\n```\n", None),
        ("| from | to | flow |\n|---|---|--:|\n| a | b | 1234.5 |\n| b | c | 1234.5 |\n", None),
        ('from,to,flow\n# on Monday, "by hand, 2024\na,b,1234.5\nb,c,1234.5\n', None),
        ('from,to,flow,memo\na,b,1234.5,"one\n# two"\nb,c,1234.5,\n', None),
        ("u,v,reads\na,b,1234.5\nb,c,1234.5\n", "u,v,Reads"),
        ("u,v,reads\na,b,1234.5\nb,c,1234.5\n", "1,2,3"),
        ("1234.5 x b a\n1234.5 y c b\n", [4, 3, 1]),
    ],
)
def test_layouts(text, columns):
    assert lines_by_graph(computed(text, columns=columns)) == [["1234.5 a b c"]]


def test_a_row_that_is_taken_for_a_header_is_noted(caplog):
    assert lines_by_graph(computed("a,b,n/a\nb,c,1\n", columns="1,2,3")) == [["1 b c"]]
    assert "took 'a,b,n/a' for a header" in caplog.text


@pytest.mark.parametrize("weight", ["reads", "Reads", "4"])
def test_weight_chooses_the_column(weight):
    text = "from,to,weight,reads\na,c,1,30\nb,c,1,70\nc,d,2,100\n"
    assert lines_by_graph(computed(text, weight=weight)) == [["30 a c d", "70 b c d"]]
    assert lines_by_graph(computed("from,to,reads\na,b,3\n", weight="reads")) == [["3 a b"]]
    assert "no column 'raeds' for --weight; its columns are" in refusal(text, weight="raeds")
    [note] = notes_on(text, weight=weight, columns="from,to,weight")
    assert "--weight has no effect beside --columns" in note.message


def test_each_currency_may_have_a_graph():
    text = "from,to,flow,graph\na,b,$1,x\na,b,€2,y\n"
    assert lines_by_graph(computed(text)) == [["1 a b"], ["2 a b"]]


def test_every_line_that_is_no_row_is_counted():
    text = "Title\nfrom,to,flow\n,,kg\n# aside, b, 2\na,b,1\nfrom,to,flow\n"
    assert {(note.reason, note.first) for note in notes_on(text)} == {
        ("above the table", "line 1"),
        ("of units below the header", "line 3"),
        ("with a comment or markup", "line 4"),
        ("with the header again", "line 6"),
    }


def test_graphs_may_be_interleaved():
    text = "from,to,flow,graph\na,b,1,Y\na,b,2,X\nb,c,1,Y\n"
    expected = "# graph number = 0 name = Y\n1 a b c\n# graph number = 1 name = X\n2 a b\n"
    assert computed(text) == expected


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ('exon 1,007,3\n007,"é, ""x""",3\n', r'3 "exon 1" 007 "é, \"x\""'),
        ("exon 1\texon 2\t3\n", '3 "exon 1" "exon 2"'),
        ("from,to,flow\n#1,NA,3\n", '3 "#1" NA'),
        ('from,to,flow\n"# 1",b,3\n', '3 "# 1" b'),
        ("#12,b,3\n", '3 "#12" b'),
        ('from,to,flow\na,b,"$8,000"\n', "8000 a b"),
        ("from;to;flow\na;b;8.000 €\n", "8000 a b"),
        ("source,target,3\n", "3 source target"),
        ("# source, target, weight\nx y 3\n", "3 x y"),
        ("S\tL\t3\nL\tH\t3\n", "3 S L H"),
        ("(1,5)\t(7,9)\t3\n", "3 (1,5) (7,9)"),
        ("(1,5,7) (7,9,11) 3\n", "3 (1,5,7) (7,9,11)"),
    ],
)
def test_names_survive(text, line):
    assert lines_by_graph(computed(text)) == [[line]]


@pytest.mark.parametrize(
    ("text", "columns", "cause"),
    [
        ("source,weight,graph\na,1,g\n", None, "the header has no column for the head"),
        ("u,v,w\na,b,1\n", None, "'u,v,w' are not known; choose with --columns"),
        ("from,to,weight,count\na,b,1,2\n", None, "'weight' and 'count' could each be the flow"),
        ("a,b,1,9\n", None, "line 1 has 4 columns and there is no header. Interval flows"),
        ("from,to,flow\na,b,1\nb,c,1,5\n", None, "line 3: it has 4 cells"),
        ("from,to,flow\na,b,1\nb,c\n", None, "line 3: the flow is missing"),
        ("from,to,flow\na,,1\n", None, "line 2: the head is missing"),
        ("from,to,flow,graph\na,b,1,\n", None, "line 2: the name of its graph is missing"),
        ('from,to,flow\n"a\nb",c,1\n', None, "holds a line break"),
        ("from\tto\tflow\na\tb\t1,234\n", None, "line 2: the flow 1,234 could be 1234 or 1.234"),
        ("from;to;flow\na;b;1.234\n", None, "line 2: the flow 1.234 could be 1234 or 1.234"),
        (
            "from;to;flow\na;b;1,5\nc;d;2.5\n",
            None,
            "line 3: the flow '2.5' is not a number with ','",
        ),
        (
            "from,to,flow\na,b,$1\nb,c,€1\n",
            None,
            "line 3: its flow is in €, and others are in $",
        ),
        ("from,to,flow\na,b,$8.000\n", None, "could be 8000 or 8.000"),
        ("from,to,flow\na,b,-$1\n", None, "is negative"),
        ("from,to,value,amount\na,b,1,2\n", None, "'value' and 'amount' could each be the flow"),
        ('from,to,flow,memo\na,b,1,"open\nb,c,1,\n', None, "line 2: a quote is never closed"),
        (",Farm,Mill\nFarm,0,8\nMill,0,0\n", None, "adjacency matrix"),
        (",Farm,Mill,Shop\nFarm,0,8,0\nMill,0,0,8\nShop,0,0,0\n", "1,2,3", "adjacency matrix"),
        ("node;a;b\na;;8\nb;1;\n", "1,2,3", "adjacency matrix"),
        (",0,1\n0,0,8\n1,0,0\n", "1,2,3", "adjacency matrix"),
        ("0,8,0\n0,0,8\n0,0,0\n", None, "adjacency matrix"),
        ("from,to,flow\n", None, "there is no graph in it"),
        ("from,to,flow\na,b,1\n", "x,y,z", "no line near the top has all of the columns x, y, z"),
        ("a,b,1\n", "1,2", "three or four different columns"),
    ],
)
def test_refusals(text, columns, cause):
    assert cause in refusal(text, columns=columns)


@pytest.mark.parametrize(
    "odd",
    ["", ",,", " , , ", "from,to,flow", "# a, b, 3", '"x,\ty",z,1', "x,y", "x,y,1,2", "x,y,1,,"],
)
def test_an_odd_line_is_read_alike_at_the_top_and_far_down(odd):
    """Blocks of ordinary rows are split at once, and any other goes through the CSV parser."""
    rows = [f"{'v' * 2000}{n}, w{n} ,{n + 1}" for n in range(1500)]

    def outcome(at):
        text = "\n".join(["from,to,flow", *rows[:at], odd, *rows[at:], ""])
        try:
            found = sorted(computed(text).splitlines()), [note.message for note in notes_on(text)]
        except safeflow.InputError as error:
            found = str(error)
        return str(found).replace(f"line {at + 2}", "its line")

    assert outcome(1) == outcome(1200)
