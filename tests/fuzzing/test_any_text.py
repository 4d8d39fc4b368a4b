"""Any input gives a result or one of our errors. SAFEFLOW_TEST_EXAMPLES makes the run longer."""

from hypothesis import given
from hypothesis import strategies as st

import safeflow_neo4j as safeflow
from safeflow_neo4j.base.quoting import joined, split_names

from .mutants import FORMATS_OUT, TOKENS, Mutant

contents = st.lists(st.sampled_from(TOKENS), max_size=30).map(b"".join) | st.binary(max_size=60)


@given(st.sampled_from(["catfish", "quant", "paths"]), contents, st.sampled_from(FORMATS_OUT))
def test_a_refusal_is_one_line(parser, content, format):
    message = ""
    try:
        Mutant(parser, content, {}, format).run()
    except safeflow.InputError as error:
        message = str(error)
    assert "\n" not in message


@given(st.lists(st.text(min_size=1), max_size=4))
def test_quoted_names_read_back(names):
    assert split_names(joined(names)) == names
