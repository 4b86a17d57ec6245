"""One stream of a compound file, which is the small file system inside an .xls workbook."""

import struct

_LAST_SECTOR = 0xFFFFFFFA  # higher numbers mark the end of a chain, and the like
_ENTRY = 128  # bytes in the directory for each stream
_SMALL_SECTOR = 64  # bytes


def read_stream(data: bytes, names: tuple[str, ...]) -> bytes:
    """Give the first stream of `names` that the file has. Raises an error if the file is damaged."""
    size = 1 << struct.unpack_from("<H", data, 30)[0]
    directory_start, _, smallest_large, small_table_start, _, more_index = struct.unpack_from("<6I", data, 48)
    sectors = data[size:]
    index = _numbers(data[76:512])  # the sectors that hold the table of which follows which
    for _ in range(len(sectors) // size):
        if more_index > _LAST_SECTOR:
            break
        *listed, more_index = _numbers(_sector(sectors, more_index, size))
        index += listed
    table = _numbers(b"".join(_sector(sectors, number, size) for number in index))
    directory = _chain(sectors, table, directory_start, size)
    streams: dict[str, tuple[int, int]] = {}
    for offset in range(0, len(directory) - _ENTRY + 1, _ENTRY):
        name = directory[offset : offset + 64].decode("utf-16-le", "replace").partition("\0")[0]
        streams.setdefault(name, struct.unpack_from("<2I", directory, offset + 116))
    start, length = next(streams[name] for name in names if name in streams)
    if length >= smallest_large:
        return _chain(sectors, table, start, size)[:length]
    small_sectors = _chain(sectors, table, struct.unpack_from("<I", directory, 116)[0], size)
    small_table = _numbers(_chain(sectors, table, small_table_start, size))
    return _chain(small_sectors, small_table, start, _SMALL_SECTOR)[:length]


def _numbers(data: bytes) -> list[int]:
    return list(struct.unpack_from(f"<{len(data) // 4}I", data))


def _sector(sectors: bytes, number: int, size: int) -> bytes:
    return sectors[number * size : (number + 1) * size]


def _chain(sectors: bytes, table: list[int], number: int, size: int) -> bytes:
    """Join the sectors that follow one another from `number`. A chain that loops ends with the table."""
    parts = []
    for _ in table:
        if number > _LAST_SECTOR:
            break
        parts.append(_sector(sectors, number, size))
        number = table[number]
    return b"".join(parts)
