"""The feedback page, as Chromium shows it."""

import random
from decimal import Decimal

import pytest

from itergrade.graders.marks import Answer, Cell, Marks, Mistake
from itergrade.graders.pages.verdicts import LOOKS
from itergrade.graders.results import Attempt, Attention, Lateness, Override
from tests import students
from tests.graders.pages.handed_in import NEWTON, RIGHT, SLIPPED, html_for, html_of

PHONE = {"width": 360, "height": 700}
HOSTILE = '</td></svg><img src=x onerror="throw 1"><script>throw 2</script>{{ 7*7 }} $x$ *a*'


def rows_of(page):
    rows = page.locator("table.marked.numbers tbody tr").all()
    return [row.locator("th, td").all_text_contents() for row in rows]


def test_the_page_shows_the_students_table_the_first_fault_and_what_was_carried(page):
    page.set_content(html_for(NEWTON, SLIPPED))
    assert page.inner_text(".total td") == "8.89 of 10"
    assert "1.5872" in page.inner_text(".first")
    assert rows_of(page) == [
        ["0", "3", "7✓", "6✓"],
        ["1", "1.8333✓", "1.5872✗", "3.6667✓"],
        ["2", "1.4004→", "-0.0389→", "2.8008→"],
        ["3", "1.4143→", "", ""],
    ]
    assert page.get_by_role("img", name="wrong", exact=True).count() == 1
    assert page.get_by_text("4 cells at k = 2, 3 follow rightly").is_visible()
    assert page.get_by_role("img", name="Your points").is_visible()


def test_verdicts_are_told_apart_without_colour():
    assert len({look.sign for look in LOOKS.values()}) == 6
    assert len({look.letter for look in LOOKS.values()}) == 6


def test_right_work_is_told_so(page):
    page.set_content(html_for(NEWTON, RIGHT))
    assert "Full marks" in page.inner_text(".full")
    assert page.locator(".first").count() == 0


def test_the_solution_stands_under_each_fault_and_is_worked_out_below(page):
    page.set_content(html_for(NEWTON | {"reveal": "solution"}, SLIPPED))
    [expected] = page.locator("ins").all_inner_texts()
    assert expected.startswith("expected 1.361")
    page.click("text=Worked solution >> nth=-1")
    assert "1.4150" in page.inner_text(".solution table")


def test_a_question_is_shown_in_the_words_of_the_handout(page):
    page.set_content(html_for(NEWTON | {"ask": ["answer"]}, RIGHT + "\nanswer,1.4150\n"))
    assert "Where does the root lie?" in page.inner_text(".answers th")
    assert page.text_content(".answers td") == "1.4150✓"


def test_absent_and_unreadable_work_differ_from_a_zero(page):
    page.set_content(html_of(NEWTON, None))
    assert page.locator(".summary td").all_inner_texts() == ["nothing submitted", "nothing marked"]
    page.set_content(html_for(NEWTON, "%PDF-1.7\n\0\1"))
    assert page.locator(".summary td").all_inner_texts() == ["could not be read", "nothing marked"]
    assert "PDF" in page.inner_text(".warning")


def test_whatever_changed_the_points_is_explained():
    late = Lateness("Handed in 2 days late.", Decimal("1.5"))
    assert "2 days late. Points taken off: 1.5." in html_for(NEWTON, RIGHT, late=late)
    html = html_for(NEWTON, SLIPPED, earned=Decimal(10), override=Override("Appeal", Decimal(8)))
    assert "in place of 8 of 10.</b> Reason: Appeal" in html
    html = html_for(NEWTON, RIGHT, passed_over=(Attempt("old.csv"),), rule="the last one counts")
    assert "You handed in 2 files for this exercise, and the last one counts." in html


def test_a_suspicion_is_kept_from_the_student():
    attention = (Attention("other-variant", "It solves the variant of s2.", "s2"),)
    assert html_for(NEWTON, SLIPPED, attention=attention) == html_for(NEWTON, SLIPPED)


def test_hostile_text_in_a_file_stays_text(page):
    cell = '"<img src=x onerror=f()>"'
    page.set_content(html_for(NEWTON, RIGHT.replace("1.3611", cell), "<img src=y>.csv"))
    assert page.locator("img").count() == 0
    assert rows_of(page)[1][2] == "<img src=x onerror=f()>?"


@pytest.mark.parametrize("status", ["graded", "unreadable"])
def test_text_from_any_source_neither_runs_nor_breaks_the_layout(page, status):
    text = f"{HOSTILE}\u202e\0{'W' * 500}"
    marks = Marks(
        file=text,
        status=status,
        score=0.5 if status == "graded" else None,
        cells=(Cell(1, "fx", text, "unreadable"), Cell(2, "x", "1e999", "wrong", Decimal("1e999"))),
        answers=(Answer("answer", text, "wrong"),),
        mistakes=(Mistake("crash", None, text), Mistake("sign", 2, text)),
        notes=(text,),
        message=text,
    )
    page.set_viewport_size(PHONE)
    labelled = NEWTON | {"labels": {"x": "<img src=z>"}}
    page.set_content(html_of(labelled, marks, HOSTILE, override=Override(HOSTILE, None)))
    assert page.locator("img, script").count() == 0
    assert HOSTILE in page.inner_text(".note.lines")
    assert "\u202e" not in page.inner_text("main")
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]


def test_a_provisional_mark_leaves_its_title_room_on_a_phone(page):
    page.set_viewport_size({"width": 320, "height": 700})
    marks = Marks(score=0.5555, attention=("It is in doubt.",))
    page.set_content(html_of(NEWTON, marks).replace("provisional<", "provisional, for now<"))
    for title in (".summary th", "h2 span"):
        assert page.locator(title).first.bounding_box()["width"] > 130


def test_every_method_shows_its_wrong_cell_on_a_phone_and_loads_nothing(page):
    loaded = []
    page.on("request", lambda request: loaded.append(request.url))
    page.set_viewport_size(PHONE)
    for name in students.METHODS:
        chance = random.Random(name)
        definition = students.random_problem(name, chance) | {"reveal": "solution"}
        table = students.slip_once(definition, students.HABITS["rounds"], chance)
        page.set_content(html_for(definition, table.csv()))
        width, edges, plots = page.evaluate(
            """() => {
              document.querySelectorAll("details").forEach((part) => (part.open = true));
              const wrong = [...document.querySelectorAll("td.wrong")];
              return [
                document.documentElement.scrollWidth,
                wrong.map((cell) => cell.getBoundingClientRect().right),
                document.querySelectorAll(".work figure svg").length,
              ];
            }"""
        )
        assert (name, width, plots) == (name, PHONE["width"], 1)
        assert max(edges) <= PHONE["width"], name
    assert loaded == []
