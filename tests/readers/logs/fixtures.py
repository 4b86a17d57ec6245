"""Fixtures that read a small log through its reader and the checks of quality."""

from typing import NamedTuple

import numpy as np
import pytest

from lifecalc.findings import InputError
from lifecalc.readers.log_spec import LogSpec
from lifecalc.readers.logs.text import blocks
from lifecalc.records.quality.checked import open_checked
from lifecalc.units import TEMPERATURE


class Read(NamedTuple):
    values: list
    seconds: list
    reading: object
    found: dict  # each finding, by its code


@pytest.fixture(params=["whole", "in small blocks"])
def read(request, tmp_path, monkeypatch):
    """Reads a log's text or bytes. Where the blocks end must never matter, so each test runs both ways."""
    if request.param != "whole":
        monkeypatch.setattr(blocks, "BLOCK", 97)

    def read_log(content, dimension=TEMPERATURE, **settings):
        path = tmp_path / "log.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        with open_checked(LogSpec(str(path), **settings), dimension) as log:
            chunks = list(log.blocks())
            reading, findings = log.finish()
        values, seconds = (np.concatenate([chunk[i] for chunk in chunks]).tolist() for i in (0, 1))
        return Read(values, seconds, reading, {finding.code: finding for finding in findings})

    return read_log


@pytest.fixture
def refused(read):
    def refusal_of(content, **settings):
        with pytest.raises(InputError) as failure:
            read(content, **settings)
        return failure.value.findings[0]

    return refusal_of
