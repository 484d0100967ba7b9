"""Reports set by pdfLaTeX. Those with one preamble are set as one document, and cut apart."""

import io
import re
import subprocess
import tempfile
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from pathlib import Path

from pypdf import PdfReader, PdfWriter

from .report import MARGIN, Report, Style, Table, Text, plain, runs

_FONTS = {
    "roman": r"\usepackage{lmodern}",
    "serif": r"\usepackage{mathptmx}",
    "sans": r"\usepackage{lmodern,helvet}\renewcommand\familydefault\sfdefault",
    "book": r"\usepackage{mathpazo}",
}
_SIGNS = {
    "α": r"\alpha", "δ": r"\delta", "ε": r"\varepsilon", "θ": r"\theta", "λ": r"\lambda",
    "μ": r"\mu", "∂": r"\partial", "∇": r"\nabla", "−": "-", "′": "'", "″": "''", "|": "|",
}  # fmt: skip
_ESCAPES = str.maketrans(
    {sign: f"${macro}$" for sign, macro in _SIGNS.items()}
    | {sign: f"\\{sign}" for sign in "%&#_{}"}
    | {"^": r"\textasciicircum{}", "[": "{[}"}
)


def can_set(report: Report) -> bool:
    """pdfLaTeX knows Western letters, and a listing takes no symbols."""
    known = {} if report.style.columns == "listing" else _SIGNS
    letters = "".join(map(plain, report.texts()))
    return all(ord(letter) < 256 or letter in known for letter in letters)


def write(reports: Sequence[Report]) -> list[bytes]:
    batches: dict[str, list[int]] = defaultdict(list)
    for number, report in enumerate(reports):
        batches[_preamble(report.style)].append(number)
    files: dict[int, bytes] = {}
    for preamble, numbers in batches.items():
        files |= zip(numbers, _set(preamble, [reports[n] for n in numbers]), strict=True)
    return [files[number] for number in range(len(reports))]


def _set(preamble: str, reports: Sequence[Report]) -> Iterator[bytes]:
    with tempfile.TemporaryDirectory() as name:
        source = Path(name) / "all.tex"
        body = "".join(map(_body, reports))
        source.write_text(f"{preamble}\\begin{{document}}\n{body}\\end{{document}}\n", "utf-8")
        command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", source.name]
        # A long table learns the widths of its columns in the first run.
        for _ in range(2):
            done = subprocess.run(command, cwd=name, capture_output=True)
        log = done.stdout.decode(errors="replace")
        if done.returncode:
            raise SystemExit(f"pdflatex failed:\n{log[-2000:]}")
        pages = PdfReader(source.with_suffix(".pdf")).pages
        ends = [int(count) for count in re.findall(r"pages so far: (\d+)", log)]
        for start, end in pairwise([0, *ends]):
            writer, content = PdfWriter(), io.BytesIO()
            for page in pages[start:end]:
                writer.add_page(page)
            writer.write(content)
            yield content.getvalue()


def _preamble(style: Style) -> str:
    page = f"paperwidth={style.page[0]}bp,paperheight={style.page[1]}bp,margin={MARGIN}bp"
    return (
        f"\\documentclass{{article}}\\usepackage[T1]{{fontenc}}{_FONTS[style.font]}\n"
        f"\\usepackage[{page}]{{geometry}}\\usepackage{{array,booktabs,longtable}}\n"
    )


def _body(report: Report) -> str:
    style = report.style
    parts = [
        rf"\setcounter{{page}}{{1}}\fontsize{{{style.size}}}{{{1.25 * style.size}}}\selectfont"
    ]
    for block in report.blocks:
        if isinstance(block, Text):
            text = block.text.translate(_ESCAPES)
            parts.append(rf"\subsection*{{{text}}}" if block.is_heading else text)
        elif style.columns == "listing":
            parts.append("\n".join([r"\begin{verbatim}", *block.listing(), r"\end{verbatim}"]))
        else:
            parts.append(_table(block, style))
    parts.append(r"\clearpage\typeout{}\typeout{pages so far: \the\ReadonlyShipoutCounter}")
    return "\n\n".join(parts) + "\n"


def _table(table: Table, style: Style) -> str:
    top, middle, between, bottom = {
        "grid": (r"\hline",) * 4,
        "lines": (r"\toprule", r"\midrule", "", r"\bottomrule"),
        "none": ("",) * 4,
    }[style.rules]
    columns = [style.align[0]] * len(table.rows[0])
    if style.columns == "wrapping":
        # TeX breaks no number, so only the titles wrap.
        widths = (1.15 * width for width in table.widths(style))
        columns = [rf">{{\raggedright\arraybackslash}}p{{{width:.1f}pt}}" for width in widths]
    bar = "|" * (style.rules == "grid")
    lines = [rf"\setlength\tabcolsep{{{style.padding}pt}}"]
    lines.append(rf"\begin{{longtable}}{{{bar}{bar.join(columns)}{bar}}}{top}")
    if table.titles:
        titles = " & ".join(map(_title, table.titles))
        lines.append(rf"{titles} \\ {middle} " + r"\endhead" * table.repeats_titles)
    for number, row in enumerate(table.rows, 1):
        rule = bottom if number == len(table.rows) else between
        cells = " & ".join(cell.translate(_ESCAPES) for cell in row)
        lines.append(rf"{cells} \\ {rule} " + r"\newpage" * (number == table.breaks_after))
    return "\n".join([*lines, r"\end{longtable}"])


def _title(title: str) -> str:
    pieces = list(runs(title))
    if not any(at for at, _ in pieces) or re.search(r"[^\W\d_]{3}|%", title):
        scripts = {"_": r"\textsubscript", "^": r"\textsuperscript", "": ""}
        return "".join(f"{scripts[at]}{{{text.translate(_ESCAPES)}}}" for at, text in pieces)
    signs = str.maketrans({sign: f"{macro} " for sign, macro in _SIGNS.items()})
    formula = (f"{at}{{{text}}}" if at else text for at, text in pieces)
    return f"${''.join(formula).translate(signs)}$"
