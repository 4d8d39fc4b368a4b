from zipfile import ZipFile

import pytest

from safeflow_neo4j.server.jars.jar_copies import MANIFEST, without_signatures

MAIN_SECTION = b"Manifest-Version: 1.0\r\n"


@pytest.fixture
def jars(tmp_path):
    jars = [tmp_path / "other-1.jar", tmp_path / "eclipse-collections-1.jar"]
    for file in jars:
        with ZipFile(file, "w") as jar:
            jar.writestr(MANIFEST, MAIN_SECTION + b"\r\nName: A.class\r\nSHA-256-Digest: x\r\n\r\n")
            for name in "META-INF/THEM.SF", "META-INF/THEM.RSA", "A.class", "LICENSE":
                jar.writestr(name, name)
    return jars


def test_a_copy_lacks_only_the_signature(jars, tmp_path):
    other, copy = without_signatures(jars, tmp_path)
    assert other == jars[0]
    with ZipFile(copy) as jar:
        content = {name: jar.read(name) for name in jar.namelist()}
    assert content == {MANIFEST: MAIN_SECTION, "A.class": b"A.class", "LICENSE": b"LICENSE"}


def test_a_copy_is_kept_unless_it_is_damaged(jars, tmp_path):
    _, copy = without_signatures(jars, tmp_path)
    made = copy.stat().st_ino
    without_signatures(jars, tmp_path)
    assert copy.stat().st_ino == made

    copy.write_bytes(copy.read_bytes().replace(b"A.class", b"B.class"))
    without_signatures(jars, tmp_path)
    with ZipFile(copy) as jar:
        assert "A.class" in jar.namelist()


def test_the_original_serves_where_no_copy_can_be_written(jars, tmp_path):
    assert without_signatures(jars, tmp_path / "missing") == jars
