import csv
import json
import re
from pathlib import Path

import pytest
from babel.messages.pofile import read_po

from itergrade.exercises import generate, load_release, load_spec
from itergrade.exercises.documents.markup.mathematics import mathml
from itergrade.files.translation import Locale
from itergrade.files.translation.locales import CATALOGUES, LANGUAGES
from itergrade.graders.checking import check_bytes
from itergrade.graders.reading import read_stamps
from itergrade.reference import InputError, load_problem
from tests.exercises.documents.samples import pdf_text

SPEC = """
exercises:
  - method: newton
    goal: root
    prompt: See section 2.1, where $a = 0.5$.
    f: x^2 - p
    constants: {p: 2.25 kg m/s^2}
    x0: 4.5
    stop: {iterations: 2}
    ask: [answer]
"""
# 4.5 - 18/9 and 2.5 - 4/5.
WORK = [["4,5", "18", "9"], ["2,5", "4", "5"], ["1,7", "", ""]]


@pytest.fixture(autouse=True)
def _in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def released(head, formats=("csv", "markdown")):
    Path("spec.yaml").write_text(head + SPEC, encoding="utf-8")
    generate("spec.yaml", None, "out", seed="s", count=1, formats=formats, jobs=1)
    return load_release("out").variants["v001"]["q1"]


def own(name):
    return Path("out/students/v001", name).read_text(encoding="utf-8-sig")


def filled(work):
    gap = ";" if ";" in own("q1.csv") else ","
    rows = list(csv.reader(own("q1.csv").splitlines(), delimiter=gap))
    for row, cells in zip(rows[5:], work, strict=False):
        row[1:] = [cell if gap == ";" else cell.replace(",", ".") for cell in cells]
    rows[-1][1] = rows[7][1]
    return "\n".join(gap.join(row) for row in rows).encode()


@pytest.mark.parametrize("language", LANGUAGES[1:])
def test_each_catalogue_has_every_message(language):
    paths = CATALOGUES / "itergrade.pot", CATALOGUES / language / "LC_MESSAGES" / "itergrade.po"
    model, catalogue = (read_po(path.read_bytes().splitlines()) for path in paths)
    assert [each.id for each in model] == [each.id for each in catalogue if each.string]


def test_a_phrase_stays_inside_the_one_that_governs_it():
    text = "Stop as soon as $3$ significant figures are sure, which is when $e < 1$."
    assert Locale("de").say(text).startswith("Abbruch: sobald $3$ signifikante")


def test_a_decimal_comma_is_set_without_the_space_of_a_list():
    assert "<mo" not in mathml("0{,}5")
    assert "<mo>;</mo>" in mathml("(0; 5)")


def test_a_decimal_comma_has_no_spaces_round_it_in_a_pdf():
    released("locale: de", ["pdf"])
    assert "2,25" in pdf_text(Path("out/students/v001/handout.pdf"))


def test_a_list_of_numbers_takes_semicolons_and_one_of_letters_does_not():
    text = r"$f(x, y) = 0.5$ $[1, 2]$ $[1.5,2]$ $g(x_{r,old}, 3)$"
    expected = r"$f(x, y) = 0{,}5$ $[1; 2]$ $[1{,}5;2]$ $g(x_{r,old}; 3)$"
    assert Locale("de").formulas(text) == expected


def test_each_count_of_evaluations_stays_with_its_function():
    text = "That takes 3 evaluations of $f$ and 2 of $g$."
    assert Locale("ru").say(text) == "Затраты: вычислений $f$: 3, $g$: 2."


def test_the_page_of_a_classs_handouts_asks_for_the_id_in_its_language(run_itergrade):
    released("locale: fr")
    assert run_itergrade("export", "out", "--to", "page", "--out", "site", "--jobs", 1).status == 0
    assert "Ouvrir mon énoncé" in Path("site/handouts.html").read_text(encoding="utf-8")


def test_a_german_handout_has_decimal_commas_and_keeps_the_prompts_words():
    released("locale: de")
    handout = own("handout.md")
    assert "See section 2.1, where $a = 0{,}5$." in handout
    assert "mit dem Newton-Verfahren. Setzen Sie $p = 2{,}25$\u00a0kg m/s²." in handout
    assert "| 0 | 4,5 |" in handout
    assert Locale("de").say("It is $[1.5, 2]$.") == "Richtig ist $[1{,}5; 2]$."
    assert Locale("de_CH").say("It is $[1.5, 2]$.") == "Richtig ist $[1.5, 2]$."


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_translated_answer_sheet_is_read_back_as_issued(language):
    variant = released(f"locale: {language}", ["csv", "xlsx"])
    marks = check_bytes(variant.problem, "a.csv", filled(WORK))
    assert (marks.score, marks.attention) == (1, ())
    for name in ("q1.csv", "q1.xlsx"):
        [stamp] = read_stamps(name, Path("out/students/v001", name).read_bytes())
        assert (stamp.student, stamp.exercise, stamp.variant) == ("v001", "q1", variant.code)


def test_feedback_names_the_mistake_in_the_classs_language(run_itergrade):
    released("locale: es\nreveal: solution")
    Path("in").mkdir()
    Path("in/work.csv").write_bytes(filled([WORK[0], ["2,5", "-4", "5"], ["3,3", "", ""]]))
    assert run_itergrade("grade", "out", "in", "--out", "results", "--jobs", 1).status == 0
    page = next(Path("results/feedback").glob("*.html")).read_text(encoding="utf-8")
    assert "Su f(x) = -4 en k = 1 tiene el signo equivocado." in page
    assert '<html lang="es">' in page
    assert not re.search(
        r"\b(Your|the|from)\b", re.sub(r"(?s)<(style|svg|!--).*?(/\1|--)>", "", page)
    )


def test_a_courses_own_catalogue_is_kept_in_the_release_and_changes_no_variant():
    code = released("").code
    Path("nl.po").write_text('msgid "Give each value to {0}."\nmsgstr "Geef <b>{0}."\n\n'
                             'msgid "{0} decimal places"\nmsgstr "{0} decimalen"\n')  # fmt: skip
    variant = released("locale: nl\ncatalogue: nl.po", ["html"])
    assert variant.code == code
    assert "Geef &lt;b&gt;4 decimalen. You may go on" in own("handout.html")
    assert json.loads(Path("out/release.json").read_bytes())["locale"] == "nl"
    assert variant.locale.say("Give each value to 2 decimal places.") == "Geef <b>2 decimalen."


@pytest.mark.parametrize(
    ("head", "catalogue", "words"),
    [
        ("locale: klingon", "", "unknown locale"),
        ("locale: nl", "", "give a `catalogue`"),
        ("catalogue: a.po", "", "'locale' is missing"),
        ("locale: nl\ncatalogue: b.po", "", "no such catalogue"),
        ("locale: nl\ncatalogue: a.po", "nonsense", "no gettext catalogue"),
        ("locale: nl\ncatalogue: a.po", 'msgid "a {0}"\nmsgstr "b {1}"', "other fields"),
    ],
)
def test_a_faulty_locale_is_refused(head, catalogue, words):
    Path("a.po").write_text(catalogue)
    Path("spec.yaml").write_text(head + SPEC)
    with pytest.raises(InputError, match=words):
        load_spec("spec.yaml")


@pytest.mark.parametrize("answer", ["0,8182; -0,0818", '"(0,8182; -0,0818)"'])
def test_a_point_is_read_with_semicolons_between_its_decimal_commas(answer):
    keys = {"method": "steepest-descent", "f": "x^2 + 10y^2", "x0": [1, 0.1], "ask": ["answer"]}
    problem = load_problem(keys | {"stop": {"iterations": 1}})
    # The step is 8/88.
    sheet = f"Aufgabe (exercise);q1\n\nk;x;y;g1;g2;step;fx\n0;1;0,1\n\nAntwort (answer);{answer}"
    assert check_bytes(problem, "a.csv", sheet.encode()).answers[0].verdict == "correct"
