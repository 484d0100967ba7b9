"""What a handout says of a program, and the file to start from, in each language."""

import re
import textwrap

from ..reference import Problem
from ..reference.expressions import Node, substitute, to_python
from ..reference.methods.bases.shrinking import reports_last
from .languages import languages_of
from .signature import Signature, signature, value_of

UNWRITTEN = "write your code here"

_KINDS = {"python": "a Python file or notebook", "octave": "a MATLAB or Octave file"}
_NO_SOLVERS = "In MATLAB, do not leave the work to `fzero`, `fsolve` or an `fmin` function."
_MAINS = {
    "c": '#include <math.h>\n#include <stdio.h>\n\nint main(void) {{\n    printf("{head}\\n");\n'
    "    // {task}\n    return 0;\n}}\n",
    "cpp": "#include <cmath>\n#include <cstdio>\n\nint main() {{\n"
    '    std::printf("{head}\\n");\n    // {task}\n    return 0;\n}}\n',
    "java": "class Main {{\n    public static void main(String[] args) {{\n"
    '        System.out.println("{head}");\n        // {task}\n    }}\n}}\n',
}


def describe(problem: Problem) -> str:
    """The handout's paragraphs on the program, in Markdown."""
    languages = languages_of(problem)
    called = [_KINDS[each.name] for each in languages if not each.is_compiled]
    paragraphs = [_function_text(problem, ", or ".join(called))] if called else []
    if "octave" in problem.program.languages:
        paragraphs.append(_NO_SOLVERS)
    if compiled := [language.title for language in languages if language.is_compiled]:
        paragraphs.append(
            f"{'Or hand' if called else 'Hand'} in a {' or '.join(compiled)} program that solves "
            f"this problem and prints its table: the line `{_head(problem)}`, then a line for each "
            f"row, with {problem.decimals} decimals or more. Write the function and the numbers "
            "into the program. It is compiled and run, and the table is marked."
        )
    return "\n\n".join(paragraphs)


def starter(problem: Problem) -> str:
    """In the problem's first language. It holds no answer."""
    language = languages_of(problem)[0]
    if language.is_compiled:
        task = f"Print a line for each row: {UNWRITTEN}."
        return _MAINS[language.name].format(head=_head(problem), task=task)
    wanted, title = signature(problem), problem.method.title
    lines = [f"{title[0].upper()}{title[1:]}, as the handout states it.", ""]
    lines += [f"{argument.name}: {argument.meaning}" for argument in wanted.arguments]
    lines = [line.replace("`", "") for line in (*lines, "", f"Return {_result_words(problem)}.")]
    if language.name == "octave":
        text = _in_octave("".join(f"% {line}".rstrip() + "\n" for line in lines))
        return f"function result = {wanted}\n{text}error('{UNWRITTEN}');\nend\n"
    description = textwrap.indent("\n".join(lines), "    ").lstrip()
    body = f'    """{description}\n    """\n    raise NotImplementedError("{UNWRITTEN}")'
    return f"def {wanted}:\n{body}\n{_trial(problem, wanted)}"


def _head(problem: Problem) -> str:
    return " ".join(["k", *problem.columns])


def _function_text(problem: Problem, kinds: str) -> str:
    wanted = signature(problem)
    paragraphs = [
        f"Hand in {kinds} that defines `{wanted}`:",
        "\n".join(f"- `{argument.name}` is {argument.meaning}." for argument in wanted.arguments),
        f"Return {_result_words(problem)}, without rounding. Your function is called on this "
        "problem and on others like it, and is marked by the points at which it evaluates what it "
        "is given. So take everything from the arguments, and follow the rule and stop as stated. "
        "You may print, and keep your own trials in the file.",
    ]
    if not problem.method.function_key:
        evidence = "the points at which it evaluates what it is given"
        paragraphs[-1] = paragraphs[-1].replace(evidence, "the results that it returns")
    if "step" in problem.all_columns:
        paragraphs.append("Find each step to at least three significant figures.")
    if problem.rubric.economy:
        paragraphs.append("Part of the mark is for evaluating no point twice.")
    if problem.rubric.robustness:
        paragraphs.append(
            "Part of the mark is for special inputs, such as a tie, an exact solution or a zero."
        )
    if problem.rubric.conventions == "any":
        paragraphs.append("Another book's sound stop rule or convention is accepted too.")
    if wanted.forbid and "python" in problem.program.languages:
        paragraphs.append(f"Do not use {', '.join(f'`{name}`' for name in wanted.forbid)}.")
    text = "\n\n".join(paragraphs)
    return text if "python" in problem.program.languages else _in_octave(text)


def _in_octave(text: str) -> str:
    """Lines about arguments, with each array called what it is there."""
    text = re.sub(r"((?:matrix|vertices|Hessian|Jacobian).*)numpy array", r"\1matrix", text)
    return text.replace("numpy array", "column vector")


def _result_words(problem: Problem) -> str:
    method = problem.worked.method
    along = ", as t along the line" * (problem.worked is not problem)
    if method.sought:
        return method.sought + along
    if not method.needs_stop:
        return f"the two ends of the bracket{along}"
    if method.picture == "brackets" and not reports_last(problem.worked):
        return f"the middle of the last interval{along}"
    return f"the {'best' if method.compares and 'width' in method.stops else 'last'} point{along}"


def _trial(problem: Problem, wanted: Signature) -> str:
    """A call on the student's own problem, unless that would give away a derivative."""
    functions = problem.functions
    roles = [argument.role for argument in wanted.arguments if argument.is_function]
    if problem.method.several_variables or any(functions.order(role) != "f" for role in roles):
        return ""
    x = {problem.variables[0]: Node("name", text="x")}
    texts = {role: to_python(substitute(functions.tree(role), x)) for role in roles}
    if any("sign(" in text for text in texts.values()):
        return ""
    values = [
        f"lambda x: {texts[role]}" if role in texts else repr(value_of(problem, role))
        for role in (argument.role for argument in wanted.arguments)
    ]
    used = sorted(set(re.findall(r"\b[a-z]\w+", " ".join(texts.values()))) - {"abs"})
    imports = f"    from math import {', '.join(used)}\n\n" if used else ""
    call = f"    print({wanted.function}({', '.join(values)}))"
    return f'\n\nif __name__ == "__main__":\n{imports}{call}\n'
