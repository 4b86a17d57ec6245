"""The JSON that `remaining`, `fleet` or `vehicle` printed, read back and held against its schema."""

import json
import math
import re
from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any, Literal

import jsonschema_rs

from lifecalc.files import decode
from lifecalc.findings import InputError, Location, quoted, refusal
from lifecalc.schema_files import schema_text

Command = Literal["remaining", "fleet", "vehicle"]

_MARKS: dict[Command, set[str]] = {
    "remaining": {"mechanisms", "spent_most"},
    "fleet": {"units", "qualification_files"},
    "vehicle": {"positions", "changes"},
}
_HOW_TO_SAVE = "name a file that was saved from lifecalc remaining, fleet or vehicle with --format json"
_USE_A_COPY = "use a copy of the result as it was saved"
_NUMBER = r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?|NaN|-?Infinity"
_TOKEN = re.compile(rf'"(?:[^"\\]|\\.)*"|[][{{}}:,]|true|false|null|{_NUMBER}')


class _Unwritten(ValueError):
    """JSON that lifecalc never writes."""


def parse_result(data: bytes, name: str) -> tuple[Command, dict[str, Any]]:
    """The command whose result the file `name` holds, and that result. Raises `InputError`."""
    text = decode(data, name)
    result = _parsed(text, name)
    commands = [command for command, keys in _MARKS.items() if keys <= result.keys()]
    if "format_version" not in result or not commands:
        raise _fault(f"this is not a result of remaining, fleet or vehicle; {_HOW_TO_SAVE}", text, 0, name)
    try:
        failure = next(iter(_validator(commands[0]).iter_errors(result)), None)
    except ValueError:  # half of a character, or lists within lists beyond reason
        raise _fault(f"the result is damaged; {_USE_A_COPY}", text, 0, name) from None
    if failure:
        problem, path = _problem(failure, commands[0])
        raise _fault(problem, text, _offset_of(path, text), name)
    return commands[0], result


@cache
def _validator(command: Command) -> jsonschema_rs.Draft202012Validator:
    return jsonschema_rs.Draft202012Validator(json.loads(schema_text(command)))


def _parsed(text: str, name: str) -> dict[str, Any]:
    if not text.strip():
        raise _fault(f"the file is empty; {_HOW_TO_SAVE}", text, 0, name)
    if not text.lstrip().startswith("{"):
        raise _fault(f"this does not start as a JSON result does; {_HOW_TO_SAVE}", text, 0, name)
    try:
        result: dict[str, Any] = json.loads(
            text, parse_float=_finite, parse_constant=_finite, parse_int=_whole, object_pairs_hook=_mapping
        )
    except json.JSONDecodeError as failure:
        problem = f"the JSON is damaged here; {_USE_A_COPY}"
        if failure.msg == "Extra data":
            problem = "more text follows the end of the result; keep one result in a file, and nothing else"
        elif "\n" not in text[failure.pos :].rstrip() and not text.rstrip().endswith("\n}"):
            problem = f"the result is cut off or damaged here; {_USE_A_COPY}"
        raise _fault(problem, text, min(failure.pos, len(text.rstrip())), name) from None
    except _Unwritten:
        problem, offset = _first_unwritten(text)
        raise _fault(f"{problem}; {_USE_A_COPY}", text, offset, name) from None
    except RecursionError:
        raise _fault(f"this is nested too deeply to be a result; {_HOW_TO_SAVE}", text, 0, name) from None
    return result


def _finite(text: str) -> float:
    number = float(text)
    if not math.isfinite(number):
        raise _Unwritten
    return number


def _whole(text: str) -> int:
    _finite(text)
    return int(text)


def _mapping(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    mapping = dict(pairs)
    if len(mapping) < len(pairs):
        raise _Unwritten
    return mapping


def _first_unwritten(text: str) -> tuple[str, int]:
    """The first key that is given twice or number that is not finite, and where it stands."""
    seen: set[tuple[str | int, ...]] = set()
    for path, token in _values(text):
        if path in seen:
            return f"the key {quoted(path[-1])} is given twice", token.start()
        seen.add(path)
        try:
            _finite(token[0])
        except _Unwritten:
            return f"{quoted(token[0])} is not a number that a result can hold", token.start()
        except ValueError:
            continue
    return "the result is damaged", 0


def _values(text: str) -> Iterator[tuple[tuple[str | int, ...], re.Match[str]]]:
    """The keys and indexes that lead to each value, with its first token."""
    path: list[str | int] = []
    key_is_next = False
    for token in _TOKEN.finditer(text):
        word = token[0]
        if word in ("}", "]"):
            path.pop()
            key_is_next = False
        elif word == ",":
            if isinstance(path[-1], int):
                path[-1] += 1
            else:
                key_is_next = True
        elif key_is_next:
            path[-1] = json.loads(word)
            key_is_next = False
        elif word != ":":
            yield tuple(path), token
            if word in ("{", "["):
                key_is_next = word == "{"
                path.append("" if key_is_next else 0)


def _offset_of(path: Sequence[str | int], text: str) -> int:
    wanted = [str(step) for step in path]
    for found, token in _values(text):
        if len(found) == len(wanted) and [str(step) for step in found] == wanted:
            return token.start()
    return 0


def _problem(failure: jsonschema_rs.ValidationError, command: Command) -> tuple[str, list[str | int]]:
    """What is wrong in words, and the keys that lead to it."""
    path: list[str | int] = list(failure.instance_path)
    kind: Any = failure.kind
    if path == ["format_version"] and isinstance(failure.instance, int):
        return "this result is in a format that this lifecalc does not read; update lifecalc", path
    if hasattr(kind, "unexpected"):
        key = kind.unexpected[0]
        problem = (
            f"a result of {command} has no key {quoted(key)}, so this is another command's, "
            f"a newer lifecalc's, or was edited; {_HOW_TO_SAVE}"
        )
        return problem, [*path, key]
    if failure.schema_path[-1] == "required":
        return f"the key {quoted(kind.property)} is missing here; {_USE_A_COPY}", path
    key = next((step for step in reversed(path) if isinstance(step, str)), "result")
    return f"{quoted(key)} has a value that lifecalc never gives it; {_USE_A_COPY}", path


def _fault(message: str, text: str, offset: int, name: str) -> InputError:
    line, column = text.count("\n", 0, offset) + 1, offset - text.rfind("\n", 0, offset)
    return refusal("not-a-result", message, Location(name, line, column))
