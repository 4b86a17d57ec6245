"""The standard library's `json` gives the expected text."""

import json
import math

from hypothesis import given
from hypothesis import strategies as st

from lifecalc.output.json_text import encoded

SCALARS = (
    st.none() | st.booleans() | st.integers() | st.floats(allow_nan=False, allow_infinity=False) | st.text()
)
VALUES = st.recursive(
    SCALARS, lambda inner: st.lists(inner) | st.tuples(inner) | st.dictionaries(SCALARS, inner), max_leaves=12
)


@given(VALUES)
def test_it_is_the_text_of_json_dumps_even_with_a_part_encoded_before(value):
    expected = json.dumps({"units": [value]}, indent=2)
    assert encoded({"units": [value]}) == encoded({"units": [encoded(value)]}) == expected


def test_a_number_that_json_cannot_hold_is_null():
    assert json.loads(encoded([math.nan, -math.inf])) == [None, None]
