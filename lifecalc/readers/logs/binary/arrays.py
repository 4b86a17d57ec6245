"""The series in an array of numbers, which has one in each of its columns."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial

from lifecalc.readers.logs.binary.attributes import Attributes, described
from lifecalc.readers.logs.binary.series import Samples, Series, unreadable

_MOST_COLUMNS = 256

Index = tuple[int | slice, ...]


def series_of_array(
    path: str,
    shape: tuple[int, ...],
    read: Callable[[Index], Iterable[Samples]],
    own: Attributes,
    around: Sequence[Attributes],
) -> Iterator[Series]:
    """Yield the series along the longest axis. `read` is given an index with a slice on that axis."""
    length, *others = sorted(shape, reverse=True)
    width = max(others, default=1)
    if width > _MOST_COLUMNS or sum(size > 1 for size in shape) > 2:
        size = " by ".join(map(str, shape))
        yield unreadable(path, f"is an array of {size} numbers; save the one channel as a vector")
        return
    along = shape.index(length)
    for column in range(width):
        index = tuple(
            slice(None) if axis == along else min(column, size - 1) for axis, size in enumerate(shape)
        )
        name = path if width == 1 else f"{path}:{column + 1}"
        series = Series(path, length, partial(read, index), group=path.rpartition("/")[0])
        levels = [_of_column(level, column, width) for level in (own, *around)]
        yield described(series, levels[0], levels[1:])._replace(name=name)


def _of_column(attributes: Attributes, column: int, width: int) -> Attributes:
    """Take one column's value from each attribute that has a value for every column."""
    return {
        name: value[column] if isinstance(value, list) and len(value) == width else value
        for name, value in attributes.items()
    }
