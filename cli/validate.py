"""`itergrade validate`"""

import json
from typing import TYPE_CHECKING, Annotated

from typer import Exit, Option, echo

from ..files.errors import InputError
from .options import Format, Jobs, Spec
from .progress import warn

if TYPE_CHECKING:
    from ..exercises.dealing.validation import Validation


def command(
    spec: Spec,
    sample: Annotated[
        int, Option(metavar="N", min=1, help="The most draws to check in each exercise.")
    ] = 1000,
    style: Annotated[
        Format, Option("--format", help="json gives one line an exercise.")
    ] = Format.text,
    jobs: Jobs = None,
) -> None:
    """Count a spec's fair variants, and say why the other draws are rejected."""
    from ..exercises import load_spec, validate

    loaded = load_spec(spec)
    warn(loaded.warnings)
    failed = False
    for family in loaded.families:
        try:
            found = validate(family, sample, jobs)
        except InputError as error:
            echo(f"error: {error}", err=True)
            failed = True
        else:
            echo(json.dumps(found.to_dict()) if style is Format.json else describe(found))
    if failed:
        raise Exit(2)


def describe(found: "Validation") -> str:
    different = f"{found.different:,} different variant{'s' * (found.different > 1)}"
    share = f"{1 - found.fair / found.checked:.0%} rejected"
    if found.checked == found.draws:
        lines = [
            f"{found.exercise}: {different}",
            f"  {found.fair:,} of {found.draws:,} draws are fair, {share}",
        ]
    else:
        lines = [
            f"{found.exercise}: at least {different}",
            f"  about {found.estimate:,} of {found.draws:,} draws are fair, {share}"
            f" (from a sample of {found.checked:,})",
        ]
    lengths = " or ".join(map(str, found.rows))
    lines.append(f"  rows in a table: {lengths}; different final answers: {found.final_answers:,}")
    for flaw, count in found.rejected:
        lines.append(f"  {count / found.checked:6.1%}  {flaw.kind}: {flaw.cause}")
    if found.draws == 1:
        lines.append("  Every student gets the same problem. Add `params` to vary it.")
    elif found.rejected and 2 * found.fair < found.checked:
        lines.append(f"  {found.rejected[0][0].remedy}")
    return "\n".join(lines)
