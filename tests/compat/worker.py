"""One side's process: it imports lifecalc once, and then answers every request.

Its arguments are the folder of the lifecalc to run, the folder of inputs, the file of requests and the file
for the answers. An answer holds `status`, `stdout`, `stderr`, the `files` written, and any `crash`.
"""

import gc
import io
import json
import os
import pkgutil
import shutil
import sys
import tomllib
import traceback
from collections.abc import Callable
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from typing import Any

from tests.compat import python_api
from tests.compat.case import OUTPUT_FOLDER


def entry_point(source: Path) -> Callable[[], None]:
    """Import the function that this side's pyproject.toml installs as the `lifecalc` command."""
    project = tomllib.loads((source / "pyproject.toml").read_text(encoding="utf-8"))
    return pkgutil.resolve_name(project["project"]["scripts"]["lifecalc"])


def check_imports(source: Path) -> None:
    """Stop unless every module of lifecalc that has been imported came from this side's folder."""
    for name, module in list(sys.modules.items()):
        file = getattr(module, "__file__", None) if name.split(".")[0] == "lifecalc" else None
        if file and not Path(file).resolve().is_relative_to(source / "lifecalc"):
            raise SystemExit(f"{name} was imported from {file}, and not from {source}.")


def take_written_files() -> dict[str, str]:
    """Return the text of each file that the last command wrote, and empty the folder for the next."""
    files = {}
    for path in sorted(Path(OUTPUT_FOLDER).rglob("*")):
        if path.suffix in (".png", ".pdf"):
            files[path.as_posix()] = f"a picture that starts with {path.read_bytes()[:4]!r}"
        elif path.is_file():
            files[path.as_posix()] = path.read_text(encoding="utf-8")
    shutil.rmtree(OUTPUT_FOLDER)
    os.mkdir(OUTPUT_FOLDER)
    return files


def text_of(stream: io.TextIOWrapper) -> str:
    """Return what was written to a stream, without the name of this side's own copy of the inputs."""
    stream.seek(0)
    return stream.read().replace(os.getcwd(), "INPUTS")


def answer(request: dict[str, Any], command: Callable[[], None]) -> dict[str, Any]:
    """Run one request as if in a pipe, and return all that a user would get from it."""
    arguments = request["arguments"]
    piped = Path(request["stdin"]).read_bytes() if request["stdin"] else b""
    sys.argv = ["lifecalc", *arguments]
    sys.stdin = io.TextIOWrapper(io.BytesIO(piped), encoding="utf-8")
    stdout = io.TextIOWrapper(io.BytesIO(), encoding="utf-8")
    stderr = io.TextIOWrapper(io.BytesIO(), encoding="utf-8")
    status, crash = 0, None
    with redirect_stdout(stdout), redirect_stderr(stderr):
        try:
            if arguments[:1] == ["api"]:
                print(json.dumps(python_api.answer(arguments[1:], request["keywords"])))
            else:
                command()
        except SystemExit as ending:
            status = ending.code or 0
        except Exception:
            crash = traceback.format_exc(limit=-3)
    gc.unfreeze()  # The command freezes its garbage, since it expects the process to end.
    return {
        "status": status,
        "stdout": text_of(stdout),
        "stderr": text_of(stderr),
        "files": take_written_files(),
        "crash": crash,
    }


def main(source: Path, inputs: Path, requests: Path, answers: Path) -> None:
    """Answer each line of the file of requests, and say where lifecalc was imported from."""
    sys.path.insert(0, str(source))
    command = entry_point(source)
    check_imports(source)
    os.chdir(inputs)
    os.makedirs(OUTPUT_FOLDER, exist_ok=True)
    answered = {}
    for request in requests.read_text(encoding="utf-8").splitlines():
        answered[request] = answer(json.loads(request), command)
    check_imports(source)
    package = str(Path(sys.modules["lifecalc"].__file__).parent)
    answers.write_text(json.dumps({"imported": package, "answers": answered}), encoding="utf-8")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
    os._exit(0)  # else the last command's exit handler would end this process with that command's status
