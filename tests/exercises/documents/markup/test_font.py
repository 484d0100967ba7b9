"""Formulas are set in the font that the page carries, whatever fonts its reader has."""

import html
import re
import zlib

import pytest

from itergrade.exercises.documents.answer_sheet import key_sheet
from itergrade.reference import load_problem, solve
from tests.exercises.documents.samples import EXAMPLES, GOLDEN, write
from tests.graders.pages.handed_in import NEWTON, RIGHT, html_for


def fonts_of_formulas(page):
    """The fonts in which Chromium drew any of their characters."""
    page.evaluate("document.fonts.ready")
    tools = page.context.new_cdp_session(page)
    for domain in ("DOM", "CSS"):
        tools.send(f"{domain}.enable")
    root = tools.send("DOM.getDocument")["root"]["nodeId"]
    nodes = tools.send("DOM.querySelectorAll", {"nodeId": root, "selector": "mi, mo, mn"})
    used = (tools.send("CSS.getPlatformFontsForNode", {"nodeId": n}) for n in nodes["nodeIds"])
    return {font["familyName"] for each in used for font in each["fonts"]}


def test_the_font_has_every_sign_of_every_methods_task(page, tmp_path):
    own, _ = write(tmp_path, *EXAMPLES.values(), formats=["html"])
    text = (own / "handout.html").read_text(encoding="utf-8")
    signs = "".join(sorted(set(re.findall(r"<m[ion]\b[^>]*>[^<\d]*</m[ion]>", text))))
    assert set("≤∇λ") <= set(html.unescape(signs))
    page.set_content(f"{text.partition('<body>')[0]}<math>{signs}</math>")
    assert fonts_of_formulas(page) == {"Itergrade Math"}


@pytest.mark.parametrize("kind", ["handout", "feedback"])
def test_a_subscript_is_lowered_with_no_mathematics_font_installed(page, tmp_path, kind):
    if kind == "handout":
        page.goto((write(tmp_path, GOLDEN)[0] / "handout.html").as_uri())
    else:
        page.set_content(html_for(NEWTON, RIGHT))
    page.add_style_tag(content='math { font-family: "Itergrade Math", sans-serif; }')
    page.evaluate("document.fonts.ready")
    base, index = (each.bounding_box() for each in page.locator("msub").first.locator("> *").all())
    assert index["y"] + index["height"] > base["y"] + base["height"] + 2


@pytest.mark.parametrize("method", ["wolfe", "jacobi"])
def test_a_feedback_page_has_every_sign_of_its_worked_solution(page, method):
    keys = EXAMPLES[method] | {"reveal": "solution"}
    page.set_content(html_for(keys, key_sheet(solve(load_problem(keys)))))
    page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
    page.evaluate("document.body.offsetHeight")
    assert fonts_of_formulas(page) == {"Itergrade Math"}


def test_a_feedback_page_on_newtons_method_zips_to_under_15_kb():
    assert len(zlib.compress(html_for(NEWTON, RIGHT).encode())) < 15_000
