import pytest

from itergrade.exercises.signature import iterates
from itergrade.files.translation import Locale
from itergrade.reference import METHODS, load_problem
from tests.graders.programs.corpus import CORPUS
from tests.graders.programs.samples import mark, named

CORRECT = {name: program for name, program in CORPUS.items() if not program.mistake}
FAULTY = {name: program for name, program in CORPUS.items() if program.mistake}
SOUND = {"other-convention", "stop-on-residual"}
STOPS = SOUND | {"stopped-early", "stopped-late", "stop-on-values", "previous-iterate"}
STOPS |= {"fibonacci-index", "fibonacci-last-step"}


@pytest.mark.parametrize("name", CORRECT)
def test_a_correct_program_is_accepted_and_loses_only_its_special_input(name):
    program = CORRECT[name]
    marks = mark(program.source, problem=program.problem | {"rubric": {"robustness": 0.1}})
    assert named(marks) == ([program.advice] if program.advice else [])
    assert 0.9 < marks.score < 1 if program.advice else marks.score == 1
    assert not marks.attention


@pytest.mark.parametrize("name", FAULTY)
def test_a_faulty_program_is_caught_and_its_bug_is_named(name):
    program = FAULTY[name]
    marks = mark(program.source, problem=program.problem)
    assert marks.score <= 0.8
    assert program.mistake in ("any", named(marks)[0])
    in_english = []
    for text in (*(each.message for each in marks.mistakes), *marks.notes, *marks.attention):
        Locale("ru").say(text, in_english)
    assert in_english == []


@pytest.mark.parametrize("name", [n for n, program in FAULTY.items() if program.mistake in STOPS])
def test_any_convention_forgives_the_sound_ones_and_no_bug(name):
    program = FAULTY[name]
    marks = mark(program.source, problem=program.problem | {"rubric": {"conventions": "any"}})
    assert (marks.score == 1) == (program.mistake in SOUND)
    assert any("sound convention" in note for note in marks.notes) == (program.mistake in SOUND)


@pytest.mark.parametrize("programs", [CORRECT, FAULTY], ids=["correct", "faulty"])
def test_the_corpus_has_every_method_that_iterates(programs):
    examples = (load_problem({"method": name, **each.example}) for name, each in METHODS.items())
    wanted = {problem.method.name for problem in examples if iterates(problem)}
    assert {program.problem["method"] for program in programs.values()} == wanted
