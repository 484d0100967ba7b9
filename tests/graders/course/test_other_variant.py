import random

from itergrade.graders.course import other_variant
from tests.graders.course.classroom import ADA, BO, CY, NAMES
from tests.students import HABITS, Rule, slip_once, work


def test_a_classmates_table_is_evidence_for_the_instructor_alone(room):
    room.grade({"0041/q1.csv": room.table(CY), "0043/q1.csv": room.table(CY)})
    found = [each for each in room.outcome(ADA).attention if each.kind == "other-variant"]
    assert [each.other for each in found] == [CY]
    assert room.attention(CY) == []
    assert found[0].message[:40] in room.files()["report.html"].decode()
    assert b"issued to" not in room.files()["feedback/0041.html"]


def test_it_is_found_when_the_classmate_handed_in_nothing_and_the_copy_is_truncated(room):
    table = work(room.problems[BO]["q10"], HABITS["truncates"])
    room.grade({"0041/q10.csv": table.csv()})
    assert BO in [each.other for each in room.outcome(ADA, "q10").attention]


def test_slips_are_not_taken_for_copies_and_few_variants_are_tried(room, monkeypatch):
    ids = [f"s{number:02}" for number in range(30)]
    room.issue(dict.fromkeys(ids, ""))
    rng = random.Random(1)
    tables = {id: slip_once(room.problems[id]["q1"], "rounds", rng).csv() for id in ids}
    copied = {"s03": "s04", "s20": "s11"}
    tables |= {id: room.table(source) for id, source in copied.items()}
    tried, best_fit = [], other_variant._best_fit
    monkeypatch.setattr(
        other_variant,
        "_best_fit",
        lambda at, trial: tried.extend(trial.variants) or best_fit(at, trial),
    )
    room.grade({f"{id}/q1.csv": table for id, table in tables.items()}, jobs=1)
    attention = [(id, each) for id in ids for each in room.outcome(id).attention]
    assert {id: each.other for id, each in attention if each.kind == "other-variant"} == copied
    assert len(tried) <= 10


def test_it_is_found_where_only_the_function_values_differ(room):
    golden = {"method": "golden", "interval": [0, 2], "stop": {"iterations": 4}}
    room.issue(NAMES, lambda number: {"q1": golden | {"f": f"(x - 0.7)**2 + {number}/7"}})
    room.grade({"0041/q1.csv": room.table(CY)})
    assert CY in [each.other for each in room.outcome(ADA).attention]


def test_it_is_found_when_the_copy_has_drifted_through_a_rounded_ratio(room):
    golden = {"method": "golden", "stop": {"iterations": 6}}
    steep = [golden | {"f": f"(x - 11)**2 + {n}*x", "interval": [0, 20 + n]} for n in range(6)]
    room.issue(NAMES, lambda number: {"q1": steep[number]})
    room.grade({"0041/q1.csv": work(room.problems[CY]["q1"], HABITS["three-digit-ratio"]).csv()})
    assert CY in [each.other for each in room.outcome(ADA).attention]


def test_it_is_found_when_the_copy_has_values_that_were_rounded_early(room):
    golden = {"method": "golden", "f": "exp(x) - 4*x", "stop": {"iterations": 5}}
    room.issue(NAMES, lambda number: {"q1": golden | {"interval": [0, 2 + number / 4]}})
    table = work(room.problems[CY]["q1"], "rounds", rule=Rule("early-rounding", "calls"))
    room.grade({"0041/q1.csv": table.csv()})
    assert CY in [each.other for each in room.outcome(ADA).attention]


def test_a_sign_slip_that_leads_through_a_classmates_points_is_no_copy(room):
    bisection = {"method": "bisection", "goal": "root", "interval": [1, 4]}
    bisection |= {"stop": {"iterations": 5}}
    functions = ["x**3 + 3.5*x - 26", "x**3 + 2*x - 19"]
    room.issue({ADA: "", BO: ""}, lambda number: {"q1": bisection | {"f": functions[number]}})
    table = (
        "k,a,b,x,fx\n1,1,4,2.5,1.625\n2,1,2.5,1.75,-14.5156\n3,1.75,2.5,2.125,-8.9668\n"
        "4,2.125,2.5,2.3125,-5.5398\n5,2.3125,2.5,2.4063,-3.6458\n"
    )
    room.grade({"0041/q1.csv": table})
    assert room.attention(ADA) == []


def test_a_miscopy_that_is_a_classmates_variant_is_provisional_and_another_is_not(room):
    newton = {"method": "newton", "goal": "root", "x0": 6, "stop": {"iterations": 3}}
    room.issue(NAMES, lambda number: {"q1": newton | {"f": f"x**3 - 1{number}0"}})
    stray = work(newton | {"f": "x**3 - 117"}).csv()
    files = {"0041/q1.csv": room.table(CY), "0042/q1.csv": stray}
    room.grade(files)
    assert room.points() == {ADA: 8.5, BO: 8.5}
    assert [room.grades()[id]["status"] for id in (ADA, BO)] == ["q1 provisional", "graded"]
    page = room.files()["feedback/0041.html"].decode()
    assert "another variant" in page
    assert "issued to" not in page
    room.write("overrides.csv", "student,exercise,points,reason\n0041,q1,accept,\n")
    room.grade(files)
    assert room.grades()[ADA]["status"] == "graded"


def test_a_sheet_from_another_homework_is_provisional_and_the_page_says_what_was_sent(room):
    last_week = work(room.problems[ADA]["q1"] | {"f": "x**2 - 5*x + 9"}).csv()
    room.grade({"0041/q1.csv": f"student,0041\nexercise,q1\nvariant,0a1b2c3d\n\n{last_week}"})
    assert room.outcome(ADA).is_provisional
    page = room.files()["feedback/0041.html"].decode()
    assert "q1.csv, is the sheet for variant 0a1b2c3d" in page
