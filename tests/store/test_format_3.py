"""Every release must open what commit 4252997 stored. Never write format3.json again."""

import io
import json
from pathlib import Path

import pytest

from ..support import written
from .test_format_1 import plant

CASES = json.loads(Path(__file__).with_name("format3.json").read_text())


@pytest.fixture
def stored(db, driver, case):
    plant(driver, CASES[case]["nodes"], CASES[case]["links"])
    yield CASES[case]
    db.drop(CASES[case]["name"])


def kept_answers(db, name):
    rows = db.query("traces", dataset=name)
    return [{key: value for key, value in row.items() if key != "picture"} for row in rows]


@pytest.mark.parametrize("case", CASES)
def test_it_opens_whole(db, stored, caplog):
    name = stored["name"]
    for _ in "as it was stored", "enumerated anew":
        assert {form: written(db.paths(name), form) for form in stored["printed"]} == (
            stored["printed"]
        )
        answers = db.trace(name, **stored["question"])
        amounts = [[f"{a:f}" for a in (t.least, t.most, t.paid_out, t.margin)] for t in answers]
        assert amounts == stored["answers"]
        assert kept_answers(db, name) == stored["kept"]
        db.enumerate(name)
    assert "the safe paths of 0 of" in caplog.text


@pytest.mark.parametrize("case", CASES)
def test_it_is_drawn(db, stored):
    figure = io.StringIO()
    db.draw(stored["name"], "@0", figure)
    assert figure.getvalue().startswith("<svg")


@pytest.mark.parametrize("case", CASES)
def test_its_file_is_known_to_be_loaded_already(db, stored, caplog):
    db.load(io.StringIO(stored["source"]), dataset=stored["name"], **stored["options"])
    assert "already loaded" in caplog.text
