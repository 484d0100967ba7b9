import io

import pytest
import typst

from tests.files.grids.making import lines_of, pdf, read, rows_in, shown, text_at

ROWS = [["k", "left end", "f(x)"], ["1", "1.5000", "-0.25"], ["2", "", "0.5"], ["3", "-1.75", ""]]


def typeset(source):
    return read(typst.compile(source.encode(), ignore_system_fonts=True))


def table(options="", cell=lambda text: text):
    cells = ", ".join(f'"{cell(text)}"' for row in ROWS for text in row)
    return f"table(columns: 3, inset: 8pt, {options} {cells})"


@pytest.mark.parametrize("stroke", ["1pt", "none", "(y: 1pt)", "(x: 1pt)"])
@pytest.mark.parametrize("align", ["left", "right", "center + horizon"])
@pytest.mark.parametrize("wrapped", [False, True])
def test_blank_cells_keep_their_places_and_wrapped_signs_their_numbers(stroke, align, wrapped):
    def cell(text):
        return text.replace("-", "-\\n") if wrapped else text

    document = typeset(f"Results\n#{table(f'stroke: {stroke}, align: {align},', cell)}\nThe end")
    assert shown(document) == ["Results", *ROWS, "The end"]


@pytest.mark.parametrize("stroke", ["1pt", "none"])
@pytest.mark.parametrize("align", ["top", "horizon", "bottom"])
def test_digits_that_wrap_stay_with_their_number(stroke, align):
    source = table(
        f"stroke: {stroke}, align: {align},", lambda text: text.replace("1.5000", "1.50\\n00")
    )
    assert rows_in(typeset(f"#{source}")) == ROWS


@pytest.mark.parametrize("turn", [90, 180, 270])
def test_a_turned_table_is_read_upright(turn):
    assert rows_in(typeset(f"#rotate({turn}deg, reflow: true, {table()})")) == ROWS


def test_tables_side_by_side_are_kept_apart():
    ruled, bare = table(), table("stroke: none,")
    assert rows_in(typeset(f"#grid(columns: 2, gutter: 1cm, {ruled}, {ruled})")) == ROWS + ROWS
    assert rows_in(typeset(f"#grid(columns: 2, {bare}, {bare})")) == [[*r, "", *r] for r in ROWS]


def test_two_columns_are_read_one_after_the_other():
    prose = "We halve the interval again and again until it is short enough. " * 8
    source = f"{prose}\n#{table('stroke: none,')}\n{prose} Left #colbreak() Right {prose * 2}"
    document = typeset(f"#set page(columns: 2)\n{source}")
    assert rows_in(document) == ROWS
    assert "Left Right" in " ".join(" ".join(line.text for line in lines_of(document)).split())


def test_a_short_row_on_the_next_page_keeps_its_columns():
    cells = '"k", "a", "b", "1", "1.5", "2.5", "2", "", "2.2"'
    source = f"#table(columns: 3, rows: 1cm, inset: 9pt, stroke: none, {cells})"
    lines = lines_of(typeset(f"#set page(height: 4.2cm, margin: 1cm)\n{source}"))
    assert (lines[-1].cells, lines[-1].place) == (("2", "", "2.2"), "page 2")


def test_a_short_row_under_repeated_titles_keeps_its_columns():
    titles = 'table.header("k", "estimate x", "f(x)", "change")'
    cells = '"1", "1.500000", "0.2500", "0.5000", "2", "1.416667", "", "0.0833"'
    source = f"#table(columns: 4, rows: 1cm, inset: 1.5pt, stroke: none, {titles}, {cells})"
    rows = rows_in(typeset(f"#set page(height: 4.2cm, margin: 1cm)\n{source}"))
    assert rows[-2:] == [["k", "estimate x", "f(x)", "change"], ["2", "1.416667", "", "0.0833"]]


def test_titles_that_run_together_are_parted_though_another_has_no_numbers_below():
    cells = [(50, 700, "step point"), (130, 700, "value"), (200, 700, "error")]
    cells += [(50, 686, "10"), (73, 686, "1.5000"), (130, 686, "2.5000")]
    rows = rows_in(read(pdf("".join(text_at(*cell) for cell in cells))))
    assert rows == [["step", "point", "value", "error"], ["10", "1.5000", "2.5000", ""]]


def test_a_word_that_wraps_beside_digits_does_not_make_them_a_row():
    lines = {700: "k x f(x) kind", 680: "1 -1.9178 -14.104 minimu", 668: "- 66 603 m"}
    drawing = "".join(
        text_at(50 + 70 * n, y, text)
        for y, line in lines.items()
        for n, text in enumerate(line.split())
        if text != "-"
    )
    assert [row[:3] for row in rows_in(read(pdf(drawing)))[1:]] == [
        ["1", "-1.917866", "-14.104603"]
    ]


def test_a_sign_that_a_page_ends_on_rejoins_its_number():
    start, rest = '"k", "x", "1", "-"', '"", "1.5", "2", "0.5"'
    source = f"#table(columns: 2, {start})\n#pagebreak()\n#table(columns: 2, {rest})"
    assert rows_in(typeset(source)) == [["k", "x"], ["1", "-1.5"], ["2", "0.5"]]


def test_columns_as_close_as_words_are_told_by_their_alignment():
    rows = [["step", "point", "value"], ["1000", "1.5000", "2.5000"], ["2000", "1.2500", "0.5000"]]
    cells = ", ".join(f'"{cell}"' for row in rows for cell in row)
    assert rows_in(typeset(f"#table(columns: 3, stroke: none, inset: 2pt, {cells})")) == rows


@pytest.mark.parametrize(
    ("formula", "linear"),
    [
        ("x_(k+1) = x_k - f(x_k)/(f'(x_k))", "x_{k+1} = x_k - (f(x_k))/(f'(x_k))"),
        ("lambda_1 approx 1.2 times 10^(-3)", "λ_1 ≈ 1.2 × 10^{-3}"),
        ("x = root(3, 2 + x)", "x = (2 + x)^{1/3}"),
        ("x = (1 + sqrt(5))/2", "x = (1 + sqrt(5))/(2)"),
    ],
)
def test_mathematics_is_linear(formula, linear):
    assert shown(typeset(f"$ {formula} $")) == [linear]


def test_a_framed_listing_keeps_its_spacing():
    output = ["k      x   f(x)", "1  1.500  -0.25", "2          0.50"]
    assert shown(typeset("#rect[```\n" + "\n".join(output) + "\n```]")) == output


def test_an_underline_is_no_fraction():
    assert shown(typeset("#underline[1.25] \\ 1.75")) == ["1.25", "1.75"]


def test_a_drawn_minus_sign_counts():
    assert shown(read(pdf("100 703 m 105 703 l S\n" + text_at(106, 700, "0.25")))) == ["-0.25"]


def test_a_glyph_with_no_meaning_is_told_by_its_shape_or_else_shown_as_unknown():
    def glyph(box):
        drawing = f"800 0 {box[0]} {box[1]} {box[0] + box[2]} {box[1] + box[3]} d1 "
        drawing += " ".join(map(str, box)) + " re f"
        return f"<</Length {len(drawing)}>>stream\n{drawing}\nendstream"

    font = (
        "<</Type/Font/Subtype/Type3/FontBBox[0 0 800 800]/FontMatrix[.001 0 0 .001 0 0]"
        "/FirstChar 5/LastChar 6/Widths[800 800]/Encoding<</Differences[5/g5/g6]>>"
        "/CharProcs<</g5 6 0 R/g6 7 0 R>>>>"
    )
    drawing = text_at(100, 700, "\5", "G") + text_at(108, 700, "0.25")
    drawing += text_at(100, 680, "\6", "G") + text_at(108, 680, "0.75")
    glyphs = glyph((80, 230, 620, 40)), glyph((80, 0, 620, 700))
    assert shown(read(pdf(drawing, objects=[font, *glyphs]))) == ["-0.25", "\ufffd0.75"]


def test_fields_and_typed_notes_fill_the_cells_under_them():
    grid = "".join(f"{x} {y} 100 30 re S\n" for x in (100, 200, 300, 400) for y in (670, 700))
    titles = "".join(text_at(140 + 100 * n, 710, title) for n, title in enumerate("kabc"))
    look = text_at(2, 6, "3.5")
    notes = [
        "<</Type/Annot/Subtype/Widget/FT/Tx/T(a)/V(-1.5)/Rect[202 672 298 698]>>",
        "<</Type/Annot/Subtype/FreeText/Contents(2.5)/Rect[310 675 450 695]>>",
        "<</Type/Annot/Subtype/FreeText/Contents(3.5)/Rect[410 675 460 695]/AP<</N 8 0 R>>>>",
        "<</Subtype/Form/BBox[0 0 50 20]/Resources<</Font<</F<</Type/Font/Subtype/Type1"
        f"/BaseFont/Helvetica>>>>>>/Length {len(look)}>>stream\n{look}\nendstream",
    ]
    data = pdf(
        grid + titles + text_at(140, 680, "1"),
        page="/Annots[5 0 R 6 0 R 7 0 R]",
        objects=notes,
        catalog="/AcroForm<</Fields[5 0 R]>>",
    )
    assert shown(read(data)) == [["k", "a", "b", "c"], ["1", "-1.5", "2.5", "3.5"]]


def test_a_scan_is_pictures_and_what_a_scanner_guessed_is_not_read():
    scan = "q 500 0 0 700 50 50 cm BI /W 1 /H 1 /BPC 8 /CS /G ID x EI Q 3 Tr\n"
    document = read(pdf(scan + text_at(100, 700, "1.5"), pages=2))
    assert (shown(document), document.pictures) == ([], ("page 1", "page 2"))


def test_handwriting_on_a_page_is_a_picture():
    ink = "/Annots[<</Subtype/Ink/Rect[100 100 300 300]/InkList[[100 100 300 300]]>>]"
    assert read(pdf(text_at(100, 700, "k"), page=ink)).pictures == ("page 1",)


def test_a_file_that_only_forbids_copying_is_read():
    from pypdf import PdfWriter

    writer, file = PdfWriter(io.BytesIO(pdf(text_at(100, 700, "1.5")))), io.BytesIO()
    writer.encrypt("", "owner", permissions_flag=0)
    writer.write(file)
    assert shown(read(file.getvalue())) == ["1.5"]
