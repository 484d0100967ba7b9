"""The arguments and options that several commands take."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

Spec = Annotated[Path, Argument(metavar="SPEC", help="The homework set, in YAML.")]
Release = Annotated[Path, Argument(help="The folder that `generate` wrote.")]
Jobs = Annotated[int | None, Option(metavar="N", min=1, help="Processes; by default one a core.")]
Sandbox = Annotated[
    bool, Option("--require-sandbox", help="Refuse to run programs without full containment.")
]
Runtime = Annotated[
    Path | None,
    Option(
        metavar="PATH", help="practice: Pyodide's archive or folder, so that it is not fetched."
    ),
]


class Format(StrEnum):
    text = "text"
    json = "json"
