"""Writes surface.json and stored.zip with the itergrade that is installed.

They were made by version 0.1.0 (commit 85dee33), and are never made anew to get a test to pass:

    OLD_CLONE/.venv/bin/python tests/compatibility/record.py OLD_CLONE
"""

import contextlib
import json
import re
import shutil
import subprocess
import sys
import tempfile
import zipfile
from importlib import import_module
from pathlib import Path

from surface import commands, describe, json_keys, schema_keys

HERE = Path(__file__).parent
PACKAGE = "https://git.example.edu/itergrade.git"
SPEC = """\
title: Homework 1
exercises:
  - id: q1
    method: golden
    params: {p: {from: 55, to: 66}, q: [60, 65, 70, 75, 80], b: {from: 1.6, to: 2.4, step: 0.05}}
    f: x^4 - 14x^3 + p*x^2 - q*x
    interval: [0, b]
    stop: {iterations: 4}
    ask: [answer]
  - {id: q2, points: 5, use: newton/cube-root, tolerance: {absolute: 0.001}}
  - {id: q3, use: golden/program}
"""
PROGRAM = (HERE / "golden.txt").read_text()
PROBLEM = "method: bisection\ngoal: root\nf: x^2 - 2\ninterval: [1, 2]\nstop: {iterations: 2}\n"
TABLE = "k,a,b,x,fx\n1,1,2,1.5,0.25\n2,1,1.5,1.25,0.4375\n\nanswer,1.4\n"
IDS = ("0041", "0042", "0043", "0044", "0045")
DECISIONS = {
    "overrides": "0043,q1,7.5,Handed in on paper\n0044,all,excused,Medical certificate\n",
    "extensions": "0042,2026-10-09 17:00,Conference\n",
    "matches": "0041,,,2026-10-05 12:00\n0042,,,2026-10-08 12:00\n"
    "0043,,,2026-10-06 12:00\nunsigned,0045,,2026-10-05 12:00\n",
}


def run(line, module="itergrade.cli", cwd="."):
    command = [sys.executable, "-m", module, *line.split()]
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True)
    assert done.returncode in (0, 1), done.stdout + done.stderr
    return done.stdout


def write(name, text):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(text, "utf-8")


def hand_in(student, folder):
    write(f"{folder}/q3.py", PROGRAM)
    for exercise in ("q1", "q2"):
        shutil.copy(f"release/instructor/keys/{student}/{exercise}.csv", folder)


def store_course():
    write("spec.yaml", SPEC)
    people = (f"{id},Simulated student {id},s{id}@example.edu\n" for id in IDS)
    write("roster.csv", "id,name,email\n" + "".join(people))
    run("generate spec.yaml --roster roster.csv --out release --seed stored --format csv,xlsx")
    run("generate spec.yaml --roster roster.csv --out release --redraw 0042:q2")
    for student, folder in zip(IDS, ("0041", "0042", "0043", "", "unsigned"), strict=True):
        if folder:
            hand_in(student, f"submissions/{folder}")
    Path("submissions/0043/q1.csv").unlink()
    for path in Path("submissions/unsigned").glob("*.csv"):
        write(path, re.sub(r"(?m)^\W?(student|variant),.*\n", "", path.read_text("utf-8")))
    grade = "grade release submissions --out results"
    run(grade)
    for name, rows in DECISIONS.items():
        with Path(f"results/{name}.csv").open("a", encoding="utf-8") as file:
            file.write(rows)
    run(f"{grade} --due 2026-10-05T23:59 --timezone Europe/Berlin --late-penalty 20%")


def store_exports():
    run(f"export release --to repo --student 0041 --out repositories --package {PACKAGE}")
    run(f"export release --to repo --template --out template --package {PACKAGE}")
    run(f"export release --to gradescope --out autograder.zip --package {PACKAGE}")


def store_bank(clone):
    """One variant of every family, which tells whether dealing has changed for any method."""
    paths = sorted(clone.glob("exercises/bank/*/*.yaml"))
    for half in (0, 1):
        uses = (f"{path.parent.name}/{path.stem}" for path in paths[half::2])
        lines = (f"  - {{id: {use.replace('/', '-')}, use: {use}}}\n" for use in uses)
        write(f"bank/{half}.yaml", "exercises:\n" + "".join(lines))
        run(f"generate bank/{half}.yaml --count 2 --out drawn --seed stored --format csv")
        shutil.move("drawn/release.json", f"bank/{half}.json")
        shutil.rmtree("drawn")


def surface(clone):
    names = {}
    for path in sorted(clone.glob("[egr]*/**/__init__.py")):
        package = import_module(".".join(("itergrade", *path.parent.relative_to(clone).parts)))
        for name in getattr(package, "__all__", ()):
            names[f"{package.__name__}.{name}"] = describe(getattr(package, name))
    names["itergrade.graders.plugin.fixture.Grader"] = {
        "members": describe(import_module("itergrade.graders.plugin.fixture").Grader)["members"]
    }
    write("check/q.yaml", PROBLEM + "ask: [answer]\nreveal: solution\n")
    write("check/q.csv", TABLE)
    write("check/q.itergrade.yaml", PROBLEM + "ask: [answer]\nsubmission: q.csv\n")
    run("-p no:cacheprovider --itergrade-json=../marks.json", "pytest", "check")
    printed = {
        "solve": run("solve check/q.yaml --format json"),
        "check": run("check check/q.yaml check/q.csv --format json"),
        "pytest": Path("marks.json").read_text("utf-8"),
    }
    Path("marks.json").unlink()
    manual = {
        page: (clone / f"docs/{page}.md").read_text("utf-8") for page in ("marking", "programs")
    }
    return {
        "names": names,
        "commands": commands(),
        "spec": sorted(schema_keys(json.loads((clone / "docs/spec.schema.json").read_bytes()))),
        "json": {name: sorted(json_keys(text)) for name, text in printed.items()},
        "mistakes": sorted(_ids(manual["marking"], 72, 85) | _ids(manual["programs"], 104, 123)),
    }


def _ids(page, first, last):
    cells = (
        line.split("|")[1] for line in page.splitlines()[first - 1 : last] if line[:3] == "| `"
    )
    return set(re.findall(r"`([a-z-]+)`", " ".join(cells)))


def main(clone):
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        store_course()
        store_exports()
        store_bank(clone)
        described = surface(clone)
        method = (clone / "docs/methods.md").read_text("utf-8").split("```python\n")[1]
        write("halley.py", method.partition("```")[0])
        with zipfile.ZipFile(HERE / "stored.zip", "w", zipfile.ZIP_DEFLATED) as archive:
            for path in sorted(Path().rglob("*")):
                if path.is_file():
                    archive.write(path)
    write(HERE / "surface.json", json.dumps(described, indent=1) + "\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
