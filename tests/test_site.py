"""The manual as mkdocs builds it."""

import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path
from urllib.parse import urlsplit

from tests.conftest import lacking

HOME = "http://manual.test/"


def test_search_finds_a_flag_and_nothing_is_fetched_from_elsewhere(page, tmp_path):
    if not find_spec("material"):
        lacking('the extra "docs"')
    command = [sys.executable, "-m", "mkdocs", "build", "-q", "--site-dir", tmp_path]
    subprocess.run(command, cwd=Path(__file__).parents[1], check=True, capture_output=True)
    asked = []

    def serve(route):
        asked.append(route.request.url)
        path = tmp_path / urlsplit(route.request.url).path.lstrip("/")
        route.fulfill(path=path / "index.html" if path.is_dir() else path)

    page.context.route("**/*", serve)
    page.goto(HOME)
    page.get_by_role("textbox", name="Search").press_sequentially("--dry-run")
    page.locator(".md-search-result__link[href*='commands.html']").first.click()
    page.locator(".md-content li", has_text="--dry-run").wait_for()
    assert [url for url in asked if not url.startswith(HOME)] == []
