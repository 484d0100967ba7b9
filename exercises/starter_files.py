"""What a handout says of a program, and the file to start from, in each language."""

from ..reference import Problem
from . import signature as python
from .languages import Language, languages_of
from .signature import help_lines, in_octave, signature

UNWRITTEN = "write your code here"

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
    called = [language.name for language in languages if not language.is_compiled]
    kinds = {"python": "a Python file or notebook", "octave": "a MATLAB or Octave file"}
    paragraphs = [python.describe(problem, ", or ".join(map(kinds.__getitem__, called)))] * bool(
        called
    )
    if "octave" in called:
        paragraphs.append(
            "In MATLAB, do not leave the work to `fzero`, `fsolve` or an `fmin` function."
        )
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
    language: Language = languages_of(problem)[0]
    if language.is_compiled:
        task = f"Print a line for each row: {UNWRITTEN}."
        return _MAINS[language.name].format(head=_head(problem), task=task)
    if language.name == "octave":
        wanted = signature(problem)
        text = "".join(f"% {line}".rstrip() + "\n" for line in help_lines(problem, wanted))
        text = in_octave(text)
        return f"function result = {wanted}\n{text}error('{UNWRITTEN}');\nend\n"
    return python.starter(problem)


def _head(problem: Problem) -> str:
    return " ".join(["k", *problem.columns])
