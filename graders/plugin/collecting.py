"""A *.itergrade.yaml file as pytest sees it: a test for each exercise."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pytest

from ...reference import InputError
from .checks import Check, read_checks
from .escaping import for_log
from .importing import frozen_imports


class ShortOfFullMarksError(Exception):
    """Its text is the whole report."""


class ExerciseFile(pytest.File):
    def collect(self) -> Iterator["ExerciseItem"]:
        try:
            with frozen_imports():
                checks = read_checks(self.path, self.config)
        except InputError as error:
            raise self.CollectError(for_log(str(error))) from None
        for check in checks:
            yield ExerciseItem.from_parent(self, name=check.blank.exercise, check=check)


class ExerciseItem(pytest.Item):
    def __init__(self, *, check: Check, **arguments: Any) -> None:
        super().__init__(**arguments)
        self._check = check

    def runtest(self) -> None:
        self._check.blank.record(self)
        with frozen_imports():
            result = self._check.mark()
        result.record(self)
        if result.score != 1:
            raise ShortOfFullMarksError(result.failure())

    def repr_failure(self, excinfo: pytest.ExceptionInfo[BaseException], style: Any = None) -> str:
        """Plain text whatever --tb and --showlocals say, because the frames hold the key."""
        error = excinfo.value
        if isinstance(error, ShortOfFullMarksError | InputError):
            return for_log(str(error))
        return for_log(f"itergrade failed on {self.name}\n{excinfo.getrepr(style='native')}")

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, 0, self.name
