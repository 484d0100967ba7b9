"""What people read once marking is done: a student's feedback and the class report."""

from typing import TYPE_CHECKING

from ...files.moves import lazy
from .terminal import feedback_text

if TYPE_CHECKING:
    from .feedback import feedback_page
    from .report import report_page

__all__ = ["feedback_page", "feedback_text", "report_page"]

# `check` and pytest print text, and should not pay for templates and plots.
__getattr__ = lazy(__name__, feedback_page="feedback", report_page="report")
