import os
import shutil
import sys
import tarfile

import pytest

from itergrade.graders.practice import runtime
from itergrade.graders.practice.runtime import load_runtime
from itergrade.reference import InputError

WANTED = {name: name.encode() for name in runtime.DIGESTS}


def packed(folder, path, top):
    with tarfile.open(path, f"w:{'gz' if path.suffix == '.tgz' else 'bz2'}") as archive:
        archive.add(folder, top)
    return path


@pytest.fixture
def download(stand_in, web_space, monkeypatch, tmp_path):
    """Where the makers' archive is looked for, on a server of the test's own."""
    folder, address = web_space
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr(runtime, "DOWNLOAD", f"{address}{tmp_path.name}.tar.bz2")
    return folder / f"{tmp_path.name}.tar.bz2"


@pytest.fixture
def npm(stand_in, monkeypatch, tmp_path):
    """Installs an npm that runs this Python."""
    if os.name == "nt":
        pytest.skip("The stand-in for npm is a script.")

    def install(code):
        (path := tmp_path / "npm").write_text(f"#!{sys.executable}\nimport shutil, sys\n{code}")
        path.chmod(0o755)
        monkeypatch.setattr(shutil, "which", lambda _: str(path))

    return install


def test_without_npm_it_is_downloaded_once(stand_in, download):
    packed(stand_in, download, "pyodide")
    assert load_runtime() == WANTED
    download.unlink()
    assert load_runtime() == WANTED


def test_npm_is_asked_first_and_for_the_pinned_version(stand_in, npm, tmp_path):
    archive = packed(stand_in, tmp_path / "a.tgz", "package")
    npm(f"assert sys.argv[1:3] == ['pack', 'pyodide@314.0.8']; shutil.copy({str(archive)!r}, '.')")
    assert load_runtime() == WANTED


def test_a_failing_npm_leaves_it_to_the_download(stand_in, npm, download):
    npm("sys.exit('npm error offline')")
    with pytest.raises(InputError, match=r"npm: npm error offline; download: File not.*--runtime"):
        load_runtime()
    packed(stand_in, download, "pyodide")
    assert load_runtime() == WANTED


def test_a_changed_file_is_neither_used_nor_kept(stand_in, download):
    (stand_in / "pyodide.mjs").write_text("something else")
    packed(stand_in, download, "pyodide")
    with pytest.raises(InputError, match=r"pyodide\.mjs has another checksum"):
        load_runtime()
    assert not runtime.cache_folder().exists()


def test_a_damaged_cache_is_filled_again(stand_in, download):
    packed(stand_in, download, "pyodide")
    load_runtime()
    (runtime.cache_folder() / "python_stdlib.zip").write_text("")
    assert load_runtime() == WANTED


@pytest.mark.parametrize("kind", ["folder", "above", "archive"])
def test_a_given_runtime_is_kept_for_the_next_run(stand_in, tmp_path, kind):
    archive = packed(stand_in, tmp_path / "a.tgz", "package")
    given = {"folder": stand_in, "above": tmp_path, "archive": archive}[kind]
    assert load_runtime(given) == load_runtime() == WANTED


@pytest.mark.parametrize(
    ("name", "words"),
    [("absent", "No such file"), ("cut.tgz", "no whole tar archive"), ("empty", "has no pyodide")],
)
def test_another_thing_is_refused(stand_in, tmp_path, name, words):
    archive = packed(stand_in, tmp_path / "cut.tgz", "package")
    archive.write_bytes(archive.read_bytes()[:150])
    (tmp_path / "empty").mkdir()
    with pytest.raises(InputError, match=words):
        load_runtime(tmp_path / name)
