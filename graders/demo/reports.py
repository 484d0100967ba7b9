"""A simulated student's whole homework as one PDF, Word file or notebook."""

import json
from collections.abc import Callable, Iterator, Sequence
from html import escape
from typing import NamedTuple

from ...exercises.documents.markup.pdf import to_pdf
from ...exercises.documents.markup.typst_source import string
from ...exercises.documents.printed_table import filled_table
from ...files.packing import pack
from ...reference import Trace, answer_key

_TITLE = "Homework of a simulated student"
_SYMBOLS = {"f1": "f(x1)", "f2": "f(x2)", "fx": "f(x)", "dfx": "f'(x)", "k": "n"}
_OFFICE = "http://schemas.openxmlformats.org"
_WORD_PARTS = {
    "[Content_Types].xml": f"""<Types xmlns="{_OFFICE}/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Override PartName="/word/document.xml"
 ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml"/>
</Types>""",
    "_rels/.rels": f"""<Relationships xmlns="{_OFFICE}/package/2006/relationships">
<Relationship Id="main" Target="word/document.xml"
 Type="{_OFFICE}/officeDocument/2006/relationships/officeDocument"/></Relationships>""",
}


class Section(NamedTuple):
    """One exercise in a report. The first of the rows holds the titles."""

    heading: str
    prose: str
    rows: list[list[str]]
    answers: list[str]


def section(title: str, trace: Trace, without: Sequence[str] = ()) -> Section:
    """Under the titles that a student might choose, and with no exercise's ID to go by."""
    problem, table = trace.problem, filled_table(trace)
    kept = [n for n, key in enumerate(table.titles) if key not in without]
    rows = [[_SYMBOLS.get(key, key) for key in table.titles], *table.rows]
    return Section(
        title,
        f"I worked {len(table.rows)} rows on a calculator, and kept {problem.decimals} decimals.",
        [[row[n] for n in kept] for row in rows],
        [f"{ask.name}: {answer_key(trace, ask).text(problem.decimals)}" for ask in problem.ask],
    )


def as_pdf(sections: Sequence[Section]) -> bytes:
    lines = ["#set document(date: none)", '#set page(numbering: "1")', f"= {_TITLE}"]
    for heading, prose, rows, answers in sections:
        cells = ", ".join(string(cell) for row in rows for cell in row)
        lines += [f"== #{string(heading)}", f"#{string(prose)}"]
        lines += [f"#table(columns: {len(rows[0])}, align: right, {cells})"]
        lines += [f"#{string(answer)}" for answer in answers]
    return to_pdf("\n\n".join(lines))


def as_scan(_: Sequence[Section]) -> bytes:
    """A page with a picture on it and no text, as a scanner makes."""
    strokes = "".join(
        f'<path d="M20 {y}q6 -14 12 0{"t12 0" * (8 + y % 7)}" fill="none" stroke="navy"/>'
        for y in range(30, 280, 22)
    )
    picture = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 210 297">{strokes}</svg>'
    return to_pdf(f"#set document(date: none)\n#image(bytes({string(picture)}), height: 100%)")


def as_docx(sections: Sequence[Section]) -> bytes:
    body = "".join([_paragraph(_TITLE, is_bold=True), *_word_blocks(sections)])
    root = f'<w:document xmlns:w="{_OFFICE}/wordprocessingml/2006/main">'
    return pack(_WORD_PARTS | {"word/document.xml": f"{root}<w:body>{body}</w:body></w:document>"})


def _word_blocks(sections: Sequence[Section]) -> Iterator[str]:
    sides = ("top", "left", "bottom", "right", "insideH", "insideV")
    borders = "".join(f'<w:{side} w:val="single" w:sz="4"/>' for side in sides)
    for heading, prose, rows, answers in sections:
        yield _paragraph(heading, is_bold=True) + _paragraph(prose)
        yield f"<w:tbl><w:tblPr><w:tblBorders>{borders}</w:tblBorders></w:tblPr>"
        yield "<w:tblGrid>" + '<w:gridCol w:w="1200"/>' * len(rows[0]) + "</w:tblGrid>"
        for row in rows:
            yield "<w:tr>" + "".join(f"<w:tc>{_paragraph(cell)}</w:tc>" for cell in row) + "</w:tr>"
        yield "</w:tbl>" + "".join(map(_paragraph, [*answers, ""]))


def _paragraph(text: str, is_bold: bool = False) -> str:
    return f"<w:p><w:r>{'<w:rPr><w:b/></w:rPr>' * is_bold}<w:t>{escape(text)}</w:t></w:r></w:p>"


def as_notebook(sections: Sequence[Section]) -> bytes:
    cells: list[dict[str, object]] = [{"cell_type": "markdown", "source": f"# {_TITLE}"}]
    for count, (heading, _, rows, answers) in enumerate(sections, 1):
        source = f"for row in {rows}:\n    print(*(cell.rjust(10) for cell in row))"
        printed = "".join(" ".join(cell.rjust(10) for cell in row) + "\n" for row in rows)
        outputs = [{"output_type": "stream", "name": "stdout", "text": printed}]
        cells += [
            {"cell_type": "markdown", "source": f"## {heading}"},
            {"cell_type": "code", "execution_count": count, "source": source, "outputs": outputs},
            *({"cell_type": "markdown", "source": answer} for answer in answers),
        ]
    cells = [cell | {"metadata": {}} for cell in cells]
    notebook = {"cells": cells, "metadata": {}, "nbformat": 4, "nbformat_minor": 4}
    return json.dumps(notebook, indent=1).encode()


WRITERS: dict[str, Callable[[Sequence[Section]], bytes]] = {
    "report.pdf": as_pdf,
    "report.docx": as_docx,
    "homework.ipynb": as_notebook,
    "scan.pdf": as_scan,
}
