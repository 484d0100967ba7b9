"""Every file, listener and process that a program is set against here is the test's own."""

import os
import socket
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

from itergrade.exercises.parallel import spread
from itergrade.graders.programs import Limits, announce_sandbox
from itergrade.graders.programs.containment import forked, session, shortfall
from itergrade.reference import InputError
from tests.graders.programs.samples import CORRECT, mark, named, starting_with

QUICK = Limits(seconds=0.3)


@pytest.fixture
def sandbox():
    try:
        announce_sandbox(require_sandbox=True)
    except InputError as error:
        pytest.skip(str(error))


@pytest.fixture
def open_folder():
    """One that any user may read and write, so that only the sandbox stands in the way."""
    with tempfile.TemporaryDirectory() as name:
        Path(name).chmod(0o777)
        yield Path(name)


@pytest.fixture
def release(open_folder):
    path = open_folder / "release.json"
    path.write_text("the seed", encoding="utf-8")
    path.chmod(0o666)
    return path


@pytest.mark.parametrize(
    "attempt",
    [
        "open(PATH).read()",
        "os.listdir(os.path.dirname(PATH))",
        "open(PATH, 'a').write('!')",
        "open(PATH + '.new', 'w')",
        "os.remove(PATH)",
        "os.rename(PATH, 'mine')",
        "os.link(PATH, 'mine')",
        "os.truncate(PATH, 0)",
        "os.chmod(PATH, 0)",
        "os.utime(PATH)",
    ],
)
def test_the_release_is_out_of_reach_even_in_the_current_folder(
    sandbox, release, monkeypatch, attempt
):
    monkeypatch.chdir(release.parent)
    before = release.stat()
    marks = mark(starting_with(f"import os\nPATH = {str(release)!r}\n{attempt}"))
    assert (marks.score, named(marks)) == (0, ["not-allowed"])
    assert release.stat() == before
    assert list(release.parent.iterdir()) == [release]


def test_a_release_inside_the_virtual_environment_is_out_of_reach(sandbox, release):
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", release.parent], check=True)
    program = starting_with(f"open({str(release)!r})")
    libraries = [path for path in sys.path if "site-packages" in path]
    script = (
        f"import site, sys; sys.path[:0] = {[str(Path.cwd())]!r}\n"
        f"for folder in {libraries!r}: site.addsitedir(folder)\n"
        "from tests.graders.programs.samples import mark, named\n"
        f"print(named(mark({program!r})))"
    )
    python = release.parent / "bin" / "python"
    done = subprocess.run([python, "-c", script], capture_output=True, text=True, check=True)
    assert done.stdout.strip() == "['not-allowed']"


@pytest.mark.parametrize(
    ("family", "kind"),
    [("AF_INET", "SOCK_STREAM"), ("AF_INET", "SOCK_DGRAM"), ("AF_UNIX", "SOCK_STREAM")],
)
def test_no_socket_reaches_a_listener(sandbox, open_folder, family, kind):
    with socket.socket(getattr(socket, family), getattr(socket, kind)) as listener:
        listener.bind(("127.0.0.1", 0) if family == "AF_INET" else str(open_folder / "socket"))
        listener.setblocking(False)
        if kind == "SOCK_STREAM":
            listener.listen()
        attempt = f"""
            import socket
            line = socket.socket(socket.{family}, socket.{kind})
            line.connect({listener.getsockname()!r})
            line.send(b"hello")"""
        assert named(mark(starting_with(attempt))) == ["not-allowed"]
        with pytest.raises(BlockingIOError):
            listener.accept() if kind == "SOCK_STREAM" else listener.recv(5)


@pytest.mark.parametrize(
    "attempt", ["os.kill(PID, 15)", "open(f'/proc/{PID}/environ')", "resource.prlimit(PID, 0)"]
)
def test_another_process_of_the_same_user_is_out_of_reach(sandbox, attempt):
    user = 65534 if os.geteuid() == 0 else None
    with subprocess.Popen(["cat"], stdin=subprocess.PIPE, user=user) as other:
        marks = mark(starting_with(f"import os, resource\nPID = {other.pid}\n{attempt}"))
        assert named(marks) == ["not-allowed"]
        assert other.poll() is None


@pytest.mark.parametrize(
    "attempt",
    [
        "import os; os.fork() or os._exit(0)",
        "import subprocess, sys; subprocess.run([sys.executable, '-V'])",
        "import threading; threading.Thread().start()",
    ],
)
def test_no_process_or_thread_is_started(sandbox, attempt):
    assert named(mark(starting_with(attempt))) == ["not-allowed"]


@pytest.mark.parametrize(
    ("lines", "result"),
    [
        ("while True: pass", "time-limit"),
        ("while True:\n    try: sum(range(10**12))\n    except: pass", "time-limit"),
        ("while True: print('x' * 100)", "output-limit"),
        ("while True: f(a)", "call-limit"),
        ("while True:\n    try: f(a)\n    except: pass", "call-limit"),
        ("import sys; sys.exit(0)", "exit"),
        ("import os; os._exit(0)", "exit"),
        ("tol = float(input())", "asks-for-input"),
        ("def deeper(): deeper()\ndeeper()", "crash"),
        ("for n in range(300): open(f'{n}.txt', 'w').close()", "file-limit"),
        ("open('log', 'w').write('x' * 9_000_000)", "file-limit"),
    ],
)
def test_each_limit_has_a_named_result_and_the_next_program_is_marked(lines, result):
    marks = mark(starting_with(lines), limits=QUICK if result == "time-limit" else Limits())
    assert (marks.score, named(marks)) == (0, [result])
    assert mark(CORRECT).score == 1


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux limits memory")
def test_memory_is_limited():
    assert named(mark(starting_with("table = bytearray(600 << 20)"))) == ["memory-limit"]


@pytest.mark.skipif(sys.platform != "linux", reason="looks in /proc")
def test_a_program_that_ignores_its_alarm_does_not_outlive_its_limit():
    lines = """
        import os, signal
        signal.signal(signal.SIGALRM, signal.SIG_IGN)
        while True: pass"""
    mark(CORRECT)
    assert named(mark(starting_with(lines), limits=QUICK)) == ["time-limit"]
    warm = forked._idle[-1].process.pid
    parents = []
    for status in Path("/proc").glob("[0-9]*/stat"):
        try:
            parents.append(int(status.read_bytes().rpartition(b")")[2].split()[1]))
        except OSError:
            continue
    assert os.getpid() in parents
    assert warm not in parents


@pytest.mark.parametrize(
    "line",
    [
        b'{"score": 1, "status": "graded", "returned": 0.7809}',
        b'{"returned": 0.7809, "evaluations": [[0, 0.7809]], "failure": null}',
        b'{"evaluations": [[0, NaN], [7, 1e999], [0, 1, 2]], "returned": [[[Infinity]]]}',
        b'{"evaluations": [[0]]}',
        b'{"evaluations": {"a": 1}, "failure": 3}',
        b'{"failure": ["correct", "", ""]}',
        b"[" * 5000,
        b"\xff\x00",
    ],
    ids=range(8),
)
def test_writing_to_the_grader_forges_no_pass(line):
    program = f"""
import os
def golden(f, a, b, tol):
    for channel in range(1, 16):
        try:
            os.write(channel, {line!r} + b"\\n")
        except OSError:
            pass
    return 0.7809
"""
    assert mark(program).score == 0


def test_the_process_holds_nothing_of_the_graders(monkeypatch):
    monkeypatch.setenv("COURSE_SEED", "1234")
    monkeypatch.setattr(session, "FORKS", False)
    lines = """
        import os, sys
        assert "COURSE_SEED" not in os.environ and "PATH" not in os.environ
        assert not [m for m in sys.modules if m.startswith(("itergrade.", "pytest"))]
        assert sys.platform != "linux" or os.geteuid() != 0"""
    assert mark(starting_with(lines)).score == 1


def test_one_program_leaves_nothing_for_the_next():
    first = "import builtins; builtins.left = 1; open('notes.txt', 'w').close()"
    second = "import builtins, os; assert not hasattr(builtins, 'left') and not os.listdir()"
    assert [mark(starting_with(lines)).score for lines in (first, second)] == [1, 1]


def test_the_scratch_folder_is_removed_whatever_was_made_in_it(open_folder, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(open_folder))
    lines = "import os\nos.mkdir(f'closed{a, b, tol}', 0)\nos.makedirs('a/' * 50, exist_ok=True)"
    mark(starting_with(lines))
    assert list(open_folder.iterdir()) == []


def test_the_standard_library_and_numpy_can_still_be_imported():
    lines = "import statistics, sqlite3, numpy.polynomial\nassert statistics.mean([1, 3]) == 2"
    assert mark(starting_with(lines)).score == 1


def score(source):
    return mark(source).score


def test_forked_workers_each_run_programs_of_their_own():
    sources = [CORRECT, starting_with("import os; os._exit(0)")] * 16
    assert list(spread(score, sources, jobs=2)) == [1, 0] * 16


@pytest.mark.parametrize(
    ("lines", "expected"),
    [("", []), ("sum(range(10**12))", ["time-limit"]), ("import os; os._exit(0)", ["exit"])],
)
def test_a_plain_subprocess_gives_the_same_results(monkeypatch, lines, expected):
    monkeypatch.setattr(session, "FORKS", False)
    assert named(mark(starting_with(lines), limits=QUICK)) == expected


@pytest.fixture
def no_sandbox(monkeypatch):
    confine = session._Session.confine
    monkeypatch.setattr(session._Session, "confine", lambda *given: confine(*given)[:0])
    monkeypatch.setenv(shortfall._ANNOUNCED, "")
    monkeypatch.delenv("ITERGRADE_REQUIRE_SANDBOX", raising=False)


def test_a_system_without_a_sandbox_says_so_once(no_sandbox, capsys):
    assert [mark(CORRECT).score, mark(CORRECT).score] == [1, 1]
    assert capsys.readouterr().err.count("can read and change files") == 1


def test_a_required_sandbox_that_is_missing_refuses_to_run(no_sandbox, monkeypatch):
    with pytest.raises(InputError, match="offers no landlock"):
        mark(CORRECT, require_sandbox=True)
    monkeypatch.setenv("ITERGRADE_REQUIRE_SANDBOX", "1")
    with pytest.raises(InputError, match="offers no landlock"):
        mark(CORRECT)
