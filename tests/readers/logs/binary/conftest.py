import pytest

from lifecalc.readers.logs import formats
from lifecalc.readers.logs.binary import series
from tests.readers.logs.fixtures import read, refused  # noqa: F401


@pytest.fixture
def in_process(monkeypatch, request):
    """Reads every format in this process, which is quicker, and in small blocks where `read` asks."""
    monkeypatch.setattr(formats, "FORMATS", [getattr(each, "reader", each) for each in formats.FORMATS])
    if (
        getattr(request.node, "callspec", None)
        and request.node.callspec.params.get("read") == "in small blocks"
    ):
        monkeypatch.setattr(series, "BLOCK", 97)
