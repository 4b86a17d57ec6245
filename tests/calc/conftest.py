import shlex

import pytest


@pytest.fixture
def calc(run):
    """`calc("assurance --units 2")`, as JSON."""
    return lambda line, **more: run("calc", *shlex.split(line), "--format", "json", **more)
