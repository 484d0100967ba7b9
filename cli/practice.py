"""`itergrade practice`."""

import sys
from contextlib import suppress
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from .options import Jobs, Runtime
from .progress import progress, warn


def command(
    spec: Annotated[
        Path | None,
        Argument(metavar="[SPEC]", help="A homework set, or a release. By default the whole bank."),
    ] = None,
    port: Annotated[
        int | None, Option(metavar="N", min=0, max=65535, help="By default 8642, if it is free.")
    ] = None,
    browser: Annotated[bool, Option(help="Open the page, or only print its address.")] = True,
    out: Annotated[
        Path | None, Option(metavar="DIR", help="Write the site there, and serve nothing.")
    ] = None,
    count: Annotated[
        int | None, Option(min=1, metavar="N", help="Variants of each; by default 30.")
    ] = None,
    runtime: Runtime = None,
    jobs: Jobs = None,
) -> None:
    """Practise in a browser, where each row is marked as it is typed."""
    import webbrowser

    from ..graders.practice import exporting
    from ..graders.practice.course import course_at
    from ..graders.practice.runtime import load_runtime
    from ..graders.practice.serving import HOST, listen
    from ..graders.practice.site import Site

    course = course_at(spec)
    path = out and exporting.destination(course, out, scorm=False)
    site = Site(course, load_runtime(runtime), count, jobs)
    if path:
        with progress("Drawing variants") as show:
            done = exporting.write_site(site, path, False, show)
        warn(done.warnings)
        print(f"Wrote {done.path}", *done.notes, sep="\n")
        return
    exporting.require_exercises(site)
    warn([] if course.is_bank else exporting.left_out(site))
    with listen(site, port) as server, suppress(KeyboardInterrupt):
        address = f"http://{HOST}:{server.server_port}/"
        print(f"Exercises to practise: {len(site.topics)}. Open {address}")
        print("Only this machine can. Ctrl-C ends it.", flush=True)
        if browser and sys.stdout.isatty():
            webbrowser.open(address)
        server.serve_forever()
