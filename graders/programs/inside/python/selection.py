"""Choosing the top-level statements that the function needs. No others are run."""

import ast

from ..statements import Statement, reachable

_DYNAMIC = frozenset({"eval", "exec", "globals"})


def select(
    statements: list[Statement], entry: str, supplied: set[str], also: set[str]
) -> list[Statement]:
    """For `entry` and `also`, in the file's order. The grader binds the names in `supplied`."""
    usable = [s for s in _without_examples(statements, entry) if not s.binds & supplied or _more(s)]
    definitions = [statement for statement in usable if statement.defines]
    effects = {statement: _effects(statement, definitions) for statement in usable}
    needed = {entry, "*", *also}
    while True:
        everything = bool(needed & _DYNAMIC)
        chosen = [s for s in usable if effects[s] & needed or (everything and s.imports)]
        more = {name for statement in chosen for name in statement.reads} - needed - supplied
        if not more:
            return chosen
        needed |= more


def _more(statement: Statement) -> bool:
    """Whether it binds several names, so that some may be needed besides the supplied one."""
    return len(statement.binds) > 1


def _without_examples(statements: list[Statement], entry: str) -> list[Statement]:
    """Leave out what calls the function or the keyboard.

    A name keeps the value that it had when the student first tried the function, since later
    cells often reuse it for something else.
    """
    definitions = [statement for statement in statements if statement.defines]
    defined = {name for statement in definitions for name in statement.binds}
    last = max(n for n, statement in enumerate(statements) if entry in statement.binds)
    aliased = statements[last].reads if not statements[last].defines else set()
    kept: list[Statement] = []
    bound: set[str] = set()
    tried = False
    for number, statement in enumerate(statements):
        if not statement.defines and number != last:
            reached = reachable(statement.reads, definitions)
            if entry in reached or reached & aliased & defined:
                tried = tried or number > last
                continue
            if "input" in reached:
                continue
        touched = statement.binds | (set() if statement.defines else statement.changes)
        late = (tried or statement.guarded) and not statement.imports and number != last
        if late and touched & bound and not (statement.defines and _is_correction(statement)):
            continue
        if not (tried or statement.guarded):
            bound |= statement.binds
        kept.append(statement)
    return kept


def _is_correction(statement: Statement) -> bool:
    """A helper that is defined again takes effect, as it would in the student's own session."""
    return isinstance(statement.node, ast.FunctionDef | ast.ClassDef)


def _effects(statement: Statement, definitions: list[Statement]) -> set[str]:
    """The names whose values may differ once the statement has run."""
    if statement.defines or statement.imports:
        return statement.binds
    called = reachable(statement.reads, definitions)
    through = {name for helper in definitions if helper.binds & called for name in helper.changes}
    return statement.binds | statement.changes | through
