"""A packed value comes back to the last bit, and nothing else is built."""

import json
import pickle
import sys

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra import numpy as arrays

from lifecalc.findings import Location, note
from lifecalc.readers.logs.channel import TimeAxis, TimeOrigin
from lifecalc.records import packing
from lifecalc.records.packing import PackingError, pack, unpack

ARRAYS = arrays.arrays(st.sampled_from(["f8", "f4", "i8", "?"]), arrays.array_shapes(min_side=0))


@given(st.lists(ARRAYS, max_size=3))
def test_arrays(values):
    def bits(arrays):
        return [(array.dtype, array.shape, array.tobytes()) for array in arrays]

    assert bits(unpack(pack(tuple(values)))) == bits(values)


@given(st.lists(st.floats() | st.integers() | st.text() | st.booleans() | st.none()))
def test_plain_values(values):
    value = (*values, -0.0, np.float64(0.1), np.int64(3), TimeAxis(TimeOrigin.EPOCH, "°C", columns=(1, 2)))
    assert repr(unpack(pack(value))) == repr(value)


def test_a_file_is_named_as_it_is_now():
    packed = pack(note("gap", "a gap", Location("old/a.csv", 3)), "old/a.csv")
    assert b"a.csv" not in packed
    assert unpack(packed, "b.csv") == note("gap", "a gap", Location("b.csv", 3))


@pytest.mark.parametrize("value", [np.array([print]), print, {1}, "a.csv has a gap", np.zeros(200)])
def test_what_cannot_be_packed(value, monkeypatch):
    monkeypatch.setattr(packing, "MAX_ENTRY_BYTES", 1000)
    with pytest.raises(PackingError):
        pack(value, "old/a.csv")


def built(module, name):
    return json.dumps({"is": "fields", "module": module, "class": name, "fields": {}}).encode()


@pytest.mark.parametrize(
    "packed",
    [
        pickle.dumps(1.0),
        built("builtins", "dict"),
        built("this", "s"),
        built("lifecalc.records.holding", "Holdings"),
        built("lifecalc.records.holding", "let_go"),
        b'{"is": "numbers", "type": "|O", "shape": [1]}\n12345678',
        b'{"is": "numbers", "type": "<f8", "shape": [1000000000000]}\n',
        b"[" * 100_000,
    ],
    ids=range(8),
)
def test_only_data_is_unpacked(packed):
    with pytest.raises(PackingError):
        unpack(packed)
    assert "this" not in sys.modules
