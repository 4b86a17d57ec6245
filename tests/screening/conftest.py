import pytest

HEADER = "cycle,delta_t,status,count,test_cycles"


@pytest.fixture
def tvt(run):
    """`tvt(rows, *flags)` runs the command on a table given as text, for JSON by default."""

    def run_on(rows, *flags, header=HEADER, form="json"):
        return run("tvt-cycles", "-", "--format", form, *flags, stdin=f"{header}\n{rows}".encode())

    return run_on


@pytest.fixture
def failed():
    """Rows under `HEADER` from a mapping of cycles to counts."""

    def rows(counts, range_c=85, length="", more=""):
        return "".join(
            f"{cycle},{range_c},failed,{count},{length}{more}\n" for cycle, count in counts.items()
        )

    return rows


@pytest.fixture
def worked():
    """The worked example of docs/tvt-cycles.md, whose figures were computed apart from lifecalc."""
    return {1: 11, 2: 5, 3: 3, 4: 2, 5: 1, 6: 1, 8: 1}
