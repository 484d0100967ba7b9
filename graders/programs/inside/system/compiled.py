"""C, C++ and Java: build the program, type the exercise's numbers, and report what it prints."""

import os
import re
import signal
from pathlib import Path, PurePosixPath
from typing import Any

from ..binding import Expected, value_of
from ..failure import Failure
from ..inputs.numbers import Site, tell
from .child import Child, Send, failed

_COMPILER_MEMORY = 2 << 30
# The virtual machine reserves this much, beyond its heap, and hardly touches it.
_JVM_MEMORY = 3 << 29
_JVM = (
    *("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData"),
    *("-XX:-UseContainerSupport", "-XX:CompressedClassSpaceSize=64m"),
    *("-XX:ReservedCodeCacheSize=32m", "-Djava.awt.headless=true"),
    *("-Duser.language=en", "-Duser.country=US", "-Djava.io.tmpdir=."),
)
# Teaching on Windows has these, for pausing and for clearing the screen.
_HEADERS = {
    "conio.h": "#define getch() 0\n#define _getch() 0\n#define getche() 0\n#define clrscr()\n",
    "windows.h": "#define Sleep(x)\n#define SetConsoleOutputCP(x)\n#define SetConsoleCP(x)\n",
}
_COMMENT = re.compile(r'(?s)("(?:\\.|[^"\\\n])*")|//[^\n]*|/\*.*?\*/')
_PUBLIC = re.compile(r"\bpublic\s+(?:\w+\s+)?(?:class|interface|enum|record)\s+(\w+)")
_READ = re.compile(
    r'scanf(?:_s)? *\( *"[^"]*"([^;]*)\)|\bcin\b((?:\s*>>\s*[\w.]+)+)'
    r"|(\w+) *=[^;=]{0,80}\.(?:next(?:Double|Float|Int|Long|Line)?|readLine) *\("
)


def run(job: dict[str, Any], limits: dict[str, Any], send: Send) -> None:
    texts = {file["name"]: "\n".join(file["cells"]) for file in job["files"]}
    bare = {name: _COMMENT.sub(r"\1", text) for name, text in texts.items()}
    mains = [name for name in job["mains"] if re.search(r"\bmain\s*\(", bare[name])] or job["mains"]
    main = min(mains, key=lambda n: not any(word in n.lower() for word in job["keywords"]))
    others = [n for n in texts if n != main and not re.search(r"\bmain\s*\(", bare[n])]
    own = {name: texts[name] for name in (main, *others)}
    try:
        build = _java if job["language"] == "java" else _c
        command, memory = build(job, own, limits)
        typed = _typed("\n".join(bare[name] for name in own), job)
        child = Child(command, memory, "".join(f"{each}\n" for each in typed))
    except Failure as failure:
        send(failed(failure))
        return
    notes = [f"It was given {', '.join(typed)} at the keyboard."] * bool(typed)
    send({"notes": notes + [f"{main} was marked."] * (len(mains) > 1)})
    printed, ending = child.read(limits["seconds"], limits["output"])
    failure = _ending(child.status(0.2), printed) if ending == "exit" else Failure(ending)
    send({"printed": printed[:60_000]} | (failed(failure) if failure else {}))


def _c(job: dict[str, Any], texts: dict[str, str], limits: dict[str, Any]) -> tuple[list[str], int]:
    (compiler,) = job["tools"].values()
    Path("stand-ins").mkdir()
    for name, text in _HEADERS.items():
        Path("stand-ins", name).write_text(text, encoding="utf-8")
    names = {name: _safe(name) for name in texts}
    included = set()
    for name, text in texts.items():
        for path in re.findall(r'#\s*include\s*"([^"\n]*)"', text):
            if (file := _safe(path)) in names.values():
                included.add(file)
                text = text.replace(f'"{path}"', f'"{file}"')
        # Older compilers take this, and a main that gives no status.
        text = re.sub(r"\bvoid(\s+main\s*\()", r"int\1", text)
        Path(names[name]).write_text(text, encoding="utf-8", errors="replace")
    sources = [n for n in dict.fromkeys(names.values()) if not n.endswith((".h", ".hpp"))]
    sources = [name for name in sources if name not in included]
    kind = {"c": "c", "cpp": "c++"}[job["language"]]
    flags = ["-w", "-fdiagnostics-color=never", "-Istand-ins", "-Dscanf_s=scanf", "-x", kind]
    _build([compiler, *flags, *sources, "-o", ".built", "-lm"], limits)
    # The linker may not change a file's mode, so the program is copied into one that can be run.
    with os.fdopen(os.open(".program", os.O_WRONLY | os.O_CREAT, 0o700), "wb") as program:
        program.write(Path(".built").read_bytes())
    Path(".built").unlink()
    return [str(Path(".program").resolve())], limits["memory"]


def _java(
    job: dict[str, Any], texts: dict[str, str], limits: dict[str, Any]
) -> tuple[list[str], int]:
    names = []
    for name, text in texts.items():
        # A public class has to be in a file of its name, which an upload seldom keeps.
        public = _PUBLIC.search(_top(text))
        names.append(f"{public[1]}.java" if public else f"{Path(_safe(name)).stem}.java")
        Path(names[-1]).write_text(text, encoding="utf-8", errors="replace")
    options = [f"-J{option}" for option in (*_JVM, "-Xmx256m")]
    options += ["-proc:none", "-nowarn", "-encoding", "UTF-8", "-d", "classes"]
    _build([job["tools"]["javac"], *options, *dict.fromkeys(names)], limits)
    classes = sorted(Path("classes").rglob("*.class"))
    classes.sort(key=lambda path: f"{path.stem}.java" != names[0])
    starts = [path for path in classes if b"\0\4main" in path.read_bytes()]
    if not starts:
        raise Failure("compile-error", "No class has a main method.")
    main = ".".join(starts[0].relative_to("classes").with_suffix("").parts)
    options = [*_JVM, f"-Xmx{limits['memory'] >> 20}m", "-cp", "classes"]
    return [job["tools"]["java"], *options, main], limits["memory"] + _JVM_MEMORY


def _top(text: str) -> str:
    """Without comments, strings and all that stands between braces."""
    depth, kept = 0, []
    for part in re.split(r"([{}])", _COMMENT.sub("", text)):
        depth += (part == "{") - (part == "}")
        kept.append(part * (not depth))
    return " ".join(kept)


def _safe(path: str) -> str:
    """A plain name in the scratch folder, which no compiler takes for an option."""
    name = PurePosixPath(path.replace("\\", "/")).name
    return re.sub(r"[^\w.-]|^[-.]", "_", name)[-80:]


def _build(command: list[str], limits: dict[str, Any]) -> None:
    child = Child(command, _COMPILER_MEMORY, may_start=True)
    said, ending = child.read(limits["load_seconds"], limits["output"])
    if ending == "time-limit":
        raise Failure("our-error", "the compiler ran out of time")
    if ending == "exit" and child.status(0.2) == 0:
        return
    if re.search("error: .*Permission denied", said):
        raise Failure("not-allowed")
    if lacking := re.search(r"error: (?:(\S+): No such file|package (\S+) does not exist)", said):
        raise Failure("missing-library", lacking[1] or lacking[2])
    if not re.search(r":\d+:(\d+:)? (fatal )?error|undefined reference|multiple definition", said):
        raise Failure("our-error", f"the compiler failed: {said[:200]}")
    raise Failure("compile-error", said[:4000])


def _typed(code: str, job: dict[str, Any]) -> list[str]:
    """The numbers that it reads, in the order of its source, told by its variables' names."""
    sites = []
    for read in _READ.finditer(code):
        prompt = re.findall(r'"([^"\n]*)"', code[max(read.start() - 120, 0) : read.start()])[-1:]
        names = re.findall(r"[A-Za-z_][\w.]*", read[1] or read[2] or read[3] or "")
        sites += [Site(name, None, "".join(prompt) * (len(names) == 1)) for name in names]
    expected, values = Expected(**job["expected"]), job["calls"][0]["values"]
    told = tell(sites, expected.roles, expected, values)
    sources = [told.get(site, "=1") for site in sites]
    numbers = [1 if s.startswith("=") else value_of(s, [], values) for s in sources]
    return [" ".join(f"{x:.15g}" for x in (n if isinstance(n, list) else [n])) for n in numbers]


def _ending(status: int | None, printed: str) -> Failure | None:
    """A status of its own choosing is no failure: many a main returns whatever it has."""
    if status is None:
        return Failure("time-limit")
    if status == -signal.SIGXFSZ:
        return Failure("file-limit")
    thrown = re.search(r'Exception in thread "\w+" (.*)|terminate called .*\n?.*', printed)
    if thrown and re.search("OutOfMemory|bad_alloc", thrown[0]):
        return Failure("memory-limit")
    if thrown and "Permission denied" in thrown[0]:
        return Failure("not-allowed")
    if thrown and re.search("NoSuchElement|InputMismatch", thrown[0]):
        return Failure("asks-for-input")
    if thrown and status:
        return Failure("crash", " ".join((thrown[1] or thrown[0]).split()))
    return Failure("crash", signal.strsignal(-status) or "") if status < 0 else None
