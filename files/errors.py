"""The errors that users see."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches


class InputError(ValueError):
    """Input that cannot be used: where it is, what is wrong, and what to do about it."""

    def __init__(self, cause: str, remedy: str, file: str = "", place: str = "") -> None:
        # All four go to the base class, so that the error survives a trip between processes.
        super().__init__(cause, remedy, file, place)
        self.cause = cause
        self.remedy = remedy
        self.file = file
        self.place = place

    def __str__(self) -> str:
        where = ", ".join(part for part in (self.file, self.place) if part)
        text = f"{self.cause.rstrip('.')}. {self.remedy}"
        return f"{where}: {text}" if where else text

    def at(self, file: str = "", place: str = "") -> "InputError":
        """The same error, with whatever part of its location was still unknown."""
        return InputError(self.cause, self.remedy, self.file or file, self.place or place)


@contextmanager
def located(file: object = "", place: str = "") -> Iterator[None]:
    """Give an InputError from the block whatever part of its location it still lacks."""
    try:
        yield
    except InputError as error:
        raise error.at(str(file), place) from None


def suggest(word: object, known: Iterable[str]) -> str:
    """A remedy for an unknown word: the nearest known one, or else all of them."""
    choices = list(known)
    typed = str(word).lower()
    # In a word of two letters, a letter that looks like a digit is half of it.
    with_digits = typed.translate(str.maketrans("ol", "01"))
    nearest = [with_digits] if with_digits in choices else get_close_matches(typed, choices, n=1)
    if nearest:
        return f"Did you mean '{nearest[0]}'?"
    return f"Use one of: {', '.join(choices)}."


class UnreadableError(Exception):
    """A submission that cannot be marked. The text gives the cause and the remedy."""
