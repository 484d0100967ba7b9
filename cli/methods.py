"""`itergrade methods`"""

import textwrap
from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated

from typer import Argument, echo

from ..files.errors import InputError, suggest

if TYPE_CHECKING:
    from ..reference import Method


def command(
    name: Annotated[
        str | None, Argument(metavar="[METHOD]", help="Print a problem file for this one.")
    ] = None,
) -> None:
    """List the methods with their inputs."""
    from ..reference import METHODS
    from ..reference.problems.plugins import installed_plugins, methods_of

    methods = methods_of(installed_plugins()) | METHODS
    if name is None:
        echo("\n\n".join("\n".join(_lines(method)) for method in methods.values()))
        echo("\n`itergrade methods METHOD` prints a problem file to start from.")
    elif name in methods:
        import yaml

        method = methods[name]
        echo("\n".join(f"# {line}" for line in _lines(method)))
        example = {"method": name, **getattr(method, "example", {})}
        echo(yaml.safe_dump(example, sort_keys=False, default_flow_style=None), nl=False)
    else:
        raise InputError(f"unknown method '{name}'", suggest(name, methods))


def _lines(method: "Method") -> Iterator[str]:
    meaning = "one for each variable" if method.function_key == "equations" else "the function"
    keys = {method.function_key: meaning} if method.function_key else {}
    if method.several_variables:
        is_optional = bool(method.variables) or not method.function_key
        keys["variables"] = "the names of its variables" + " (optional)" * is_optional
    for each in method.inputs:
        choices = f": {', '.join(each.choices)}" if each.choices else ""
        others = [key for key in method.one_of if key != each.key]
        need = f" (or {', '.join(others)})" if each.key in method.one_of else " (optional)"
        need = f" ({each.default} if left out)" if each.default else need
        keys[each.key] = each.meaning + choices + need * (not each.required)
    if method.needs_stop or method.stops:
        keys["stop"] = ", ".join(("iterations", *method.stops))
    if method.goals[1:]:
        keys["goal"] = ", ".join(method.goals)
    yield f"{method.name}: {method.title}"
    for key, meaning in keys.items():
        yield from textwrap.wrap(
            meaning, 88, initial_indent=f"  {key:<15}", subsequent_indent=" " * 17
        )
