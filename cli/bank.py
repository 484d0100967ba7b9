"""`itergrade bank`"""

from typing import Annotated

from typer import Argument, Option, echo

from ..files.errors import InputError


def command(
    name: Annotated[
        str | None,
        Argument(metavar="[NAME]", help="A family to preview, or a method to list."),
    ] = None,
    seed: Annotated[
        str, Option(metavar="TEXT", help="Any other text previews another variant.")
    ] = "",
    source: Annotated[
        bool, Option("--source", help="Print only the family's YAML, to copy and edit.")
    ] = False,
) -> None:
    """List the built-in families of exercises, or preview one."""
    from ..exercises.bank import bank_file, bank_names
    from ..exercises.bank_listing import listing, preview

    if source and not name:
        raise InputError("--source needs a family", "Name one, such as newton/exp-linear.")
    listed = [each for each in bank_names() if not name or each.startswith(f"{name.rstrip('/')}/")]
    if source:
        echo(bank_file(name).read_text("utf-8"), nl=False)
    elif listed:
        echo(listing(listed))
        echo("\nPreview one with `itergrade bank NAME`. In a spec, write `- use: NAME`.")
    elif name:
        echo(preview(name, seed), nl=False)
