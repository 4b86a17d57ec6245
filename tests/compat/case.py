"""A case is one question that both sides are asked, in one or more output formats."""

import json
from dataclasses import dataclass, field
from typing import Any

EVERY_FORMAT = ("json", "csv", "table", "markdown")

# A command may write files here. They become part of its answer, and are then removed.
OUTPUT_FOLDER = "written"


@dataclass(frozen=True)
class Case:
    """A command line or a call of the Python API, to be run in the folder of inputs.

    `formats` holds values of `--format`, or `yaml` for a pedigree's text, `help`, `plain` for a command that
    is run as it stands, or `python` for the API. The API's `arguments` are `api` and a pedigree's path, and
    its `keywords` go to `load` and `assess`. `stdin` names the file that is fed to standard input.
    """

    name: str
    arguments: tuple[str, ...]
    formats: tuple[str, ...] = EVERY_FORMAT
    stdin: str | None = None
    keywords: dict[str, Any] = field(default_factory=dict)

    @property
    def command(self) -> str:
        """The name of the command, or `api`."""
        return self.arguments[0] if self.arguments else ""

    def command_line(self, form: str) -> list[str]:
        """Return the arguments that ask for this case in one of its formats."""
        if form in EVERY_FORMAT:
            return [*self.arguments, "--format", form]
        if form == "help":
            return [*self.arguments, "--help"]
        if form == "yaml" and self.command == "plan":
            return [*self.arguments, "--yaml"]
        return list(self.arguments)

    def request(self, form: str) -> str:
        """Return the line of JSON that asks a worker for this case, which is also the key of its answer."""
        return json.dumps(
            {"arguments": self.command_line(form), "stdin": self.stdin, "keywords": self.keywords}
        )
