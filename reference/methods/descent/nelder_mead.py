"""The Nelder-Mead method: reflect the worst vertex of a simplex. One or two values of f a row."""

from collections.abc import Iterable
from typing import NamedTuple

from ....files.errors import InputError
from ...engine import Ended, Input, Problem, Sheet, Token, Vector, WrongRule
from ...engine.functions import ARITHMETIC
from ...expressions import constant
from ..bases.along_line import vector_tex
from ..bases.iterating import beside, each
from ..bases.settling import Fallible, stop_on_count
from ..bases.shrinking import beats, better

_REFLECT, _EXPAND, _OUTSIDE, _INSIDE = "2*M - W", "2*R - M", "(M + R)/2", "(M + W)/2"
_ROUTES = {_EXPAND: ("3*M - 2*W",), _OUTSIDE: ("(3*M - W)/2",), _INSIDE: ()}


class Vertex(NamedTuple):
    x: Vector
    f: Token


class NelderMead(Fallible):
    name = "nelder-mead"
    title = "the Nelder-Mead method"
    keywords = "nelder mead simplex нелдер симплекс 单纯形"
    inputs = (Input("simplex", "simplex", "the vertices, one more than there are variables"),)
    stops = ("step",)
    goals = ("minimize", "maximize")
    compares = several_variables = True
    most_variables = 4
    first_index = 0
    start_rows = 1
    picture = "simplices"
    sought = "the best vertex of the last simplex"
    last_row = "the vertices and their values"
    meanings = {"step": "the bound on the size of the simplex in the stop rule"}
    example = {
        "f": "x^2 - 4x + y^2 - y - x*y",
        "variables": ["x", "y"],
        "simplex": [[0, 0], [1.2, 0], [0, 0.8]],
        "stop": {"iterations": 3},
    }

    def columns(self, problem: Problem) -> tuple[str, ...]:
        letters = f"{_letters(problem)}RT"
        return tuple(c for letter in letters for c in (*each(letter, problem), f"f{letter}"))

    def point(self, problem: Problem) -> tuple[str, ...]:
        return ()

    def run(self, sheet: Sheet) -> None:
        problem = sheet.problem
        sheet.next_row()
        simplex = [
            _valued(sheet, letter, sheet.given_array(f"simplex_{n}", each(letter, problem)))
            for letter, n in zip(_letters(problem), _ranks(problem), strict=True)
        ]
        while True:
            best = simplex[0].x
            sheet.result(x=best, point=best)
            if "step" in problem.stop:
                others = {f"V{n}": vertex.x for n, vertex in enumerate(simplex[1:])}
                edges = ", ".join(f"norm({name} - B)" for name in others)
                sheet.stop("step", f"max({edges}) < step", B=best, **others)
            stop_on_count(sheet)
            following = _replaced(sheet, simplex)
            sheet.next_row()
            simplex = _copied(sheet, following) if following else _shrunk(sheet, simplex)

    def rule(self, problem: Problem) -> list[str]:
        than, letters = better(problem), _letters(problem)
        second, given = f"f{letters[-2]}", problem.inputs["simplex"]
        ranked = zip(letters, _ranks(problem), strict=True)
        start = ", ".join(f"${letter} = {vector_tex(given[n - 1])}$" for letter, n in ranked)
        return [
            f"A row lists the vertices ${', '.join(letters)}$ from best to worst, each with its "
            f"value. Start from {start}. With `M` the centroid of all but `W`, reflect: "
            f"`R = {_REFLECT}`.",
            f"If `fR {than} fB`, expand: `T = {_EXPAND}`, and `T` replaces `W` if `fT {than} fR`, "
            f"and `R` does if not. Otherwise, if `fR {than} {second}`, `R` replaces `W`, and `T` "
            "is left blank.",
            f"Otherwise contract. If `fR {than} fW`, take `T = {_OUTSIDE}`, which replaces `W` if "
            f"`fT {than}= fR`. If not, take `T = {_INSIDE}`, which replaces `W` if `fT {than} fW`.",
            "If that fails too, move every vertex half way to `B`. The next row then lists them "
            "in their old order, and is ranked anew before the next reflection.",
        ]

    def stop_words(self, problem: Problem) -> dict[str, str]:
        return {"step": "as soon as every vertex is nearer to the best one than `@step`"}

    def symbols(self, problem: Problem) -> dict[str, str]:
        return {f"f{letter}": f"f({letter})" for letter in f"{_letters(problem)}RT"}

    def vectors(self, problem: Problem) -> dict[str, tuple[str, ...]]:
        words = {"B": "|best.*", "G": "|good.*", "W": "|worst.*", "R": "|x?r|refl.*", "T": "|[ec]"}
        letters = f"{_letters(problem)}RT"
        return {letter.lower() + words.get(letter, ""): each(letter, problem) for letter in letters}

    def check(self, problem: Problem) -> None:
        first, *others = (list(map(constant, vertex)) for vertex in problem.inputs["simplex"])
        edges = (x - start for vertex in others for x, start in zip(vertex, first, strict=True))
        if not ARITHMETIC["det"](*edges):
            raise InputError("the simplex is flat", "Move a vertex.", place="simplex")
        try:
            _ranks(problem)
        except Ended:
            raise InputError("f has no value at a vertex", "Move it.", place="simplex") from None

    def wrong_rules(self, problem: Problem) -> Iterable[WrongRule]:
        centroid, letters = _centroid(problem), _letters(problem)
        message = "Your centroid takes in the worst vertex. Leave `W` out of it."
        yield WrongRule("wrong-centroid", message, {centroid: _mean(letters)})
        message = f"Your reflection lacks its starting point. Take `R = {_REFLECT}`."
        yield WrongRule("missing-offset", message, {_REFLECT: "M - W"})
        message = f"You expanded by another factor. Take `T = {_EXPAND}`."
        for wrong in ("3*R - 2*M", "2*R - W"):
            yield WrongRule("wrong-ratio", message, {_EXPAND: wrong})


def _replaced(sheet: Sheet, simplex: list[Vertex]) -> list[Vertex]:
    """The simplex with a better point for its worst. Empty if none is found."""
    problem, (*kept, worst) = sheet.problem, simplex
    known = {letter: vertex.x for letter, vertex in zip(_letters(problem), simplex, strict=True)}
    known["M"] = sheet.vector(beside("M", problem), _centroid(problem), **known)
    reflected = _valued(sheet, "R", sheet.vector(each("R", problem), _REFLECT, **known))

    def tried(text: str) -> Vertex:
        x = sheet.vector(each("T", problem), text, *_ROUTES[text], R=reflected.x, **known)
        return _valued(sheet, "T", x)

    if beats(sheet, reflected.f, kept[0].f, "expand"):
        far = tried(_EXPAND)
        return [
            far if beats(sheet, far.f, reflected.f, "keep `T`", "keep `R`") else reflected,
            *kept,
        ]
    if kept[1:] and beats(sheet, reflected.f, kept[-1].f, "keep `R`", "contract"):
        return [kept[0], *_inserted(sheet, reflected, kept[1:-1]), kept[-1]]
    if beats(sheet, reflected.f, worst.f, "contract outside", "contract inside"):
        near = tried(_OUTSIDE)
        is_kept = not beats(sheet, reflected.f, near.f, "shrink", "keep `T`")
    else:
        near = tried(_INSIDE)
        is_kept = beats(sheet, near.f, worst.f, "keep `T`", "shrink")
    return _inserted(sheet, near, kept) if is_kept else []


def _copied(sheet: Sheet, simplex: list[Vertex]) -> list[Vertex]:
    copies = []
    for letter, vertex in zip(_letters(sheet.problem), simplex, strict=False):
        x = tuple(map(sheet.copy, each(letter, sheet.problem), vertex.x))
        copies.append(Vertex(x, sheet.copy(f"f{letter}", vertex.f, "f(x)", x=x)))
    return copies


def _shrunk(sheet: Sheet, simplex: list[Vertex]) -> list[Vertex]:
    ranked = _copied(sheet, simplex[:1])
    best = ranked[0].x
    for letter, vertex in zip(_letters(sheet.problem)[1:], simplex[1:], strict=True):
        x = sheet.vector(each(letter, sheet.problem), "(B + V)/2", B=best, V=vertex.x)
        ranked = _inserted(sheet, _valued(sheet, letter, x), ranked)
    return ranked


def _inserted(sheet: Sheet, new: Vertex, ranked: list[Vertex]) -> list[Vertex]:
    places = (
        n for n, other in enumerate(ranked) if beats(sheet, new.f, other.f, "it ranks higher")
    )
    place = next(places, len(ranked))
    return [*ranked[:place], new, *ranked[place:]]


def _valued(sheet: Sheet, letter: str, x: Vector) -> Vertex:
    return Vertex(x, sheet.cell(f"f{letter}", "f(x)", x=x))


def _letters(problem: Problem) -> str:
    return f"B{'GHI'[: len(problem.variables) - 1]}W"


def _centroid(problem: Problem) -> str:
    return _mean(_letters(problem)[:-1])


def _mean(letters: str) -> str:
    return f"({' + '.join(letters)})/{len(letters)}"


def _ranks(problem: Problem) -> list[int]:
    """The given vertices from best to worst, counted from 1. The first row is issued so."""
    places = range(1, len(problem.variables) + 1)
    value = "f({})".format(", ".join(f"simplex_{{0}}_{n}" for n in places))
    sign = -1 if problem.goal == "maximize" else 1
    return sorted(range(1, len(places) + 2), key=lambda n: sign * problem.value(value.format(n)))


METHOD = NelderMead()
