"""Which parts an answer names, as in "b", "(b) Newton" or "Newton is faster than bisection"."""

import re
from collections.abc import Mapping

from ....reference import Problem

# What follows one of these is the loser, or a reason.
_CLAIM_END = re.compile(r"\b(?:than|because|since|while|whereas)\b|\(\s*\d+\s")
_LEVEL = re.compile(r"same|equal(?:ly)?|tied?|level|both|neither|igual(?:es)?|gleich|égal|相同")
_BETTER = re.compile(r"(?:fast|quick|few|near|clos|cheap)e(?:r|st)|better|best|wins")
_AGAINST = re.compile(r"slow\w*|worse|worst|more|most|not|n't|t|less|least|longer|f[au]r\w*|larger")
_FILLERS = re.compile(
    r"the|parts?|and|s|of|by|de|la|el|le|m[eé]t\w*|verfahren|метод\w*|法|search|section|position|point"
    r"|with|in|only|iterations?|evaluations?|steps?"
)


def parts_named(text: str, parts: Mapping[str, Problem]) -> set[str] | None:
    """None where that is in doubt, and no part at all for a tie."""
    clause = _CLAIM_END.split(text.casefold()[:500], maxsplit=1)[0]
    spelt = "-".join(re.findall(r"\w+", clause))
    called = [part for part, problem in parts.items() if problem.worked.method.name == spelt]
    if len(called) == 1:
        return set(called)
    ids = {part.casefold(): part for part in parts}
    words = re.findall(r"\w+", clause)
    named: set[str] = set()
    rest = []
    for at, word in enumerate(words):
        methods = [part for part, problem in parts.items() if _is_called(problem, word)]
        # Further on in a sentence, a bare "a" is the article.
        if word in ids and (at == 0 or word != "a" or "a)" in clause or len(words) <= 3):
            named.add(ids[word])
        elif len(methods) == 1:
            named.add(methods[0])
        elif not (methods or word.isdigit() or _FILLERS.fullmatch(word)):
            rest.append(word)
    if not rest:
        # "Improved Euler" is one method, and parts with figures between them are no tie.
        is_list = re.search(r"\band\b|[,&]", clause) and not re.search(r"\b\d|[<>]", clause)
        is_plain = len(named) == 1 or is_list
        return named if named and is_plain else None
    if any(map(_AGAINST.fullmatch, rest)):
        return None
    is_level, is_better = (any(map(words.fullmatch, rest)) for words in (_LEVEL, _BETTER))
    if is_level and not is_better:
        return set()
    return named if is_better and not is_level and len(named) == 1 else None


def _is_called(problem: Problem, word: str) -> bool:
    method = problem.worked.method
    stems = [*method.keywords.split(), *map(re.escape, method.name.split("-")[:1])]
    return any(re.match(stem, word) for stem in stems)
