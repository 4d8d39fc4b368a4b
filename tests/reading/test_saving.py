"""However a file was saved, it gives the clean file's result or a message with the cause."""

import bz2
import gzip
import lzma

import pytest

import safeflow_neo4j as safeflow

from ..support import catfish, computed, random_graphs, refusal, written

CLEAN = {
    "catfish": "# graph number = 0 name = gène\n3\né b 2.5\nb c 2.5\n",
    "csv": "graph,from,to,flow\ngène,é,b,2.5\ngène,b,c,2.5\n",
    "sg": "H # graph number = 0 name = gène\nL\té\t+\tb\t+\t2.5\nL\tb\t+\tc\t+\t2.5\n",
}
EXPECTED = "# graph number = 0 name = gène\n2.5 é b c\n"

SAVINGS = {
    "plain": str.encode,
    "gzip": lambda text: gzip.compress(text.encode()),
    "bzip2": lambda text: bz2.compress(text.encode()),
    "xz": lambda text: lzma.compress(text.encode()),
    "gzipped UTF-16": lambda text: gzip.compress(text.encode("utf-16")),
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 LE, unmarked": lambda text: text.encode("utf-16-le"),
    "UTF-16 BE, unmarked": lambda text: text.encode("utf-16-be"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "decomposed accents": lambda text: text.replace("è", "e\u0300", 1).encode(),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "no last newline": lambda text: text.rstrip().encode(),
    "Ctrl-Z": lambda text: f"{text}\x1a".encode(),
    "blank rows": lambda text: ("\n" + text.replace("\n", "\n \n")).encode(),
    "stray spaces": lambda text: text.replace("\n", " \xa0\n ").encode(),
    "a title": lambda text: f"Results of the second run\n\n{text}".encode(),
}


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("kind", CLEAN)
def test_same_result(kind, saving):
    assert computed(SAVINGS[saving](CLEAN[kind])) == EXPECTED


def test_a_code_page_is_never_guessed_in_silence(caplog):
    computed(CLEAN["csv"].encode("cp1252"))
    assert "read as Windows-1252" in caplog.text
    cyrillic = "a b 1\nb ген 1\n".encode("cp1251")
    assert "line 2 is not UTF-8; name the file's encoding" in refusal(cyrillic)
    assert computed(cyrillic, encoding="cp1251").endswith("1 a b ген\n")
    assert "not the name of a text encoding" in refusal(cyrillic, encoding="klingon")
    assert "line 2 is not UTF-8" in refusal("é b 1\n".encode() + "b é 1\n".encode("cp1252"))


@pytest.mark.parametrize("compress", [gzip.compress, bz2.compress, lzma.compress])
def test_damaged_archives(compress):
    packed = compress(catfish(random_graphs(1, 300)).encode())
    assert "cut short" in refusal(packed[:-40])
    assert refusal(packed[:60] + bytes(40) + packed[100:]).startswith("the input")


def test_binary_file():
    assert "this is not a text file" in refusal(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR")


def test_endless_line():
    assert "line 2 is longer than 16,777,216" in refusal(b"a b 1\n" + b"x" * 18_000_000)


def test_line_numbers_run_on_across_blocks():
    text = catfish(random_graphs(1, 3000))
    assert f"line {text.count(chr(10)) + 1}: the flow 'x'" in refusal(f"{text}a b x\n")


def test_several_files_of_any_format(tmp_path):
    files = [tmp_path / kind for kind in CLEAN]
    for file in files:
        file.write_text(CLEAN[file.name], encoding="utf-8")
    expected = "".join(EXPECTED.replace("= 0", f"= {index}") for index in range(3))
    assert written(safeflow.compute(files)) == expected


def test_unreadable_paths(tmp_path):
    for path, cause in (tmp_path / "absent", "No such file"), (tmp_path, "Is a directory"):
        with pytest.raises(safeflow.InputError, match=f"{path}: cannot be read: {cause}"):
            list(safeflow.compute(path))
