"""The jinja2 environment behind every page and document."""

import traceback
from functools import cache
from pathlib import Path
from typing import Any

import jinja2
from jinja2.sandbox import SandboxedEnvironment

from .errors import InputError
from .translation import ENGLISH

TEMPLATES = Path(__file__).parents[1] / "templates"


def render(name: str, overrides: Path | None = None, /, **context: Any) -> str:
    """Fill the template `name`, taken from the folder `overrides` if it is there.

    An override may extend the template that it replaces, as built-in/NAME.
    Values are escaped in templates named *.html.j2, *.svg.j2 and *.xml.j2.
    `_("text")` gives English text in the language of `locale`.
    """
    locale = context.setdefault("locale", ENGLISH)
    try:
        return _environment(overrides).get_template(name).render(context, _=locale.say)
    except Exception as error:
        # A template's filters and operators raise whatever Python raises.
        if overrides is None or isinstance(error, InputError):
            raise
        frames = traceback.extract_tb(error.__traceback__)
        own = [(f.filename, f.lineno) for f in frames if Path(f.filename).is_relative_to(overrides)]
        file, line = own[-1] if own else (str(overrides), None)
        remedy = "Correct the template, or remove it to use the built-in one."
        raise InputError(str(error), remedy, file, f"line {line}" if line else "") from error


@cache
def _environment(overrides: Path | None) -> jinja2.Environment:
    # An instructor's templates may have come from a colleague, so they run sandboxed.
    kind = SandboxedEnvironment if overrides else jinja2.Environment
    loader = jinja2.FileSystemLoader(TEMPLATES)
    if overrides:
        own = jinja2.FileSystemLoader(overrides, encoding="utf-8-sig")
        loader = jinja2.ChoiceLoader([own, loader, jinja2.PrefixLoader({"built-in": loader})])
    environment = kind(
        loader=loader,
        autoescape=jinja2.select_autoescape(("html.j2", "svg.j2", "xml.j2")),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
        # Folding constants takes longer than it saves.
        optimized=False,
    )
    # Each render copies the globals, and jinja2's own chain of mappings is slow to copy.
    environment.make_globals = lambda d: {**environment.globals, **(d or {})}
    return environment
