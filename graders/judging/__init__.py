"""Judging a table cell by cell, by running its method on what the student wrote."""

from .replay.exact import exact_for
from .scoring import follow, judge

__all__ = ["exact_for", "follow", "judge"]
