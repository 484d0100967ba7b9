import pytest
import yaml
from jsonschema import Draft7Validator

from itergrade.exercises.bank import bank_file, bank_names
from itergrade.exercises.specs.family_reading import OWN_KEYS
from itergrade.exercises.specs.schema import spec_schema
from itergrade.exercises.specs.spec import SPEC_KEYS
from itergrade.reference import KEYS, METHODS
from itergrade.reference.engine.rubric import RUBRIC_KEYS
from tests.exercises.homework import GOLDEN

SCHEMA = spec_schema()


def errors(spec):
    return [error.message for error in Draft7Validator(SCHEMA).iter_errors(spec)]


def test_the_schema_is_one_and_knows_the_keys_that_a_spec_may_have():
    Draft7Validator.check_schema(SCHEMA)
    assert set(SCHEMA["properties"]) == set(SPEC_KEYS)
    assert set(SCHEMA["definitions"]["exercise"]["properties"]) == {*OWN_KEYS, *KEYS} - {"plugins"}


def test_the_schema_has_every_key_of_a_rubric():
    rubric = SCHEMA["definitions"]["exercise"]["properties"]["rubric"]
    assert set(rubric["properties"]) == set(RUBRIC_KEYS)


def test_the_bank_and_every_methods_example_meet_the_schema():
    exercises = [yaml.safe_load(bank_file(name).read_bytes()) for name in bank_names()]
    exercises += [{"method": name, **method.example} for name, method in METHODS.items()]
    exercises += [{"use": "newton/kepler", "ask": None, "points": 2.5}]
    assert [found for each in exercises for found in errors({"exercises": [each]})] == []


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("title", "titel"),
        ("golden", "goldn"),
        ("method: golden", "use: golden/nothing"),
        ("method: golden", "goal: root"),
        ("iterations", "iteration"),
        ("from: 55", "form: 55"),
        ("[0, 2]", "2"),
        ("id: q1", "id: a/b"),
        ("title: Homework", "reveal: all"),
    ],
)
def test_the_schema_catches_a_slip(old, new):
    assert errors(yaml.safe_load(GOLDEN)) == []
    assert errors(yaml.safe_load(GOLDEN.replace(old, new)))
