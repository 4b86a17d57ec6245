"""A saved result of `remaining`, `fleet` or `vehicle`, as the states of its units."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from lifecalc.analyses.diff.state import Life, UnitState, VehicleState
from lifecalc.analyses.record import Record
from lifecalc.files import read_bytes, shown_name
from lifecalc.findings import NOWHERE, Finding
from lifecalc.mechanisms.method import Band
from lifecalc.pedigree.identity import Unit
from lifecalc.readers.saved_result import Command, parse_result

_LARGEST = 1 << 30  # bytes

Data = Mapping[str, Any]


class SavedResult(NamedTuple):
    """`file` is where it was saved. `broken_files` are those that could not be assessed at the time."""

    file: str
    command: Command
    units: tuple[UnitState, ...]
    vehicles: tuple[VehicleState, ...]
    broken_files: tuple[str, ...]


def read_saved(path: str) -> SavedResult:
    """The result that is saved in the file `path` ("-" for standard input). Raises `InputError`."""
    return parse_saved(read_bytes(path, _LARGEST), shown_name(path))


def parse_saved(data: bytes, name: str) -> SavedResult:
    """The same from the bytes of the file `name`."""
    command, result = parse_result(data, name)
    units, vehicles = [result], []
    if command == "fleet":
        units = result["units"]
        vehicles = [each for each in result.get("vehicles", ()) if each["answer"]]
    elif command == "vehicle":
        units = [position["unit"] for position in result["positions"] if position["unit"]]
        vehicles = [result]
    broken_files = tuple(result.get("broken_files", ()))
    return SavedResult(name, command, tuple(map(_unit, units)), tuple(map(_vehicle, vehicles)), broken_files)


def _unit(data: Data) -> UnitState:
    return UnitState(
        unit=Unit(**data["unit"]),
        file=data.get("file"),
        answer=data.get("answer", data["verdict"]),
        flights_flown=data["flights_flown"],
        flights_left=data["flights_left"],
        limited_by=data["limited_by"],
        mechanisms={
            name: Life(*(mechanism[key] for key in Life._fields))
            for name, mechanism in data["mechanisms"].items()
        },
        settings={key: _setting(value) for key, value in data["method"].items()},
        defaults=frozenset(data["defaults"]),
        vehicle=data.get("vehicle"),
        position=data.get("position"),
        findings=_findings(data["findings"]),
        holds=_findings(data["holds"]) if "holds" in data else None,
        dispositions=_dispositions(data),
        what_if=tuple(data["what_if"]),
        as_of=data.get("as_of"),
        record=Record.from_data(data["record"]) if "record" in data else None,
    )


def _vehicle(data: Data) -> VehicleState:
    title = data["vehicle"]["serial"] or data["vehicle"]["name"]
    closed = _dispositions(data) if "dispositions" in data else None
    positions = tuple(each["position"] for each in data["positions"])
    return VehicleState(title, data["answer"], data["flights_flown"], data["flights_left"], closed, positions)


def _dispositions(data: Data) -> tuple[tuple[str, str], ...]:
    return tuple(dict.fromkeys((each["code"], each["reference"]) for each in data.get("dispositions", ())))


def _findings(items: Iterable[Data]) -> tuple[Finding, ...]:
    """Their places are left out, as the files may have moved since."""
    return tuple(Finding._make((each["severity"], each["code"], each["message"], NOWHERE)) for each in items)


def _setting(value: object) -> object:
    """A setting as an assessment holds it."""
    if isinstance(value, list):
        return tuple(value)
    if isinstance(value, dict):
        low, high = value.get("low"), value.get("high")
        if isinstance(low, float | int) and isinstance(high, float | int):
            return Band(low, high)
    return value
