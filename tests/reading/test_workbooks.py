import datetime
import io
import zipfile
from fractions import Fraction

import openpyxl
import pytest

from exactnuc import LimitError, WeightedGame
from exactnuc._reading.sources import pages, workbook

ROWS = [("party", "seats"), ("Oak", 9), ("Ash", 7)]
GAME = WeightedGame([9, 7], 9, players=["Oak", "Ash"])
SHEET = "xl/worksheets/sheet1.xml"


def book(rows=ROWS, number_format=None, **more):
    made = openpyxl.Workbook()
    for row in rows:
        made.active.append(row)
    if number_format:
        for cell in made.active["B"]:
            cell.number_format = number_format
    for title, others in more.items():
        sheet = made.create_sheet(title)
        sheet.sheet_state = "hidden" if title == "Hidden" else "visible"
        for row in others:
            sheet.append(row)
    saved = io.BytesIO()
    made.save(saved)
    return saved.getvalue()


def edited(data, old, new):
    """The workbook with its first sheet's XML changed, as other programs would write it."""
    saved = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(saved, "w") as target:
        assert old in source.read(SHEET)
        for name in source.namelist():
            content = source.read(name)
            target.writestr(name, content.replace(old, new) if name == SHEET else content)
    return saved.getvalue()


def test_a_plain_sheet(read, notes):
    assert read(book(), quota=9) == GAME
    assert notes == []


def test_an_ordinary_sheet(read):
    rows = [("The council",), (), (None, "PARTY", None, "Seats")]
    rows += [(None, "Oak ", None, "9"), (), (None, "Ash", None, 7.0)]
    assert read(book([*rows, (None, "Total", None, "=SUM(D4:D6)")]), quota=9) == GAME


def test_coalitions(read):
    game = read(book([("coalition", "value"), (1, 0), (2, 1.5), ("1,2", 4)]))
    assert [game.value(s) for s in ([0], [1], [0, 1])] == [0, 1.5, 4]


def test_numbers_are_the_decimals_that_a_spreadsheet_shows(read):
    data = edited(book([("a", 1.204), ("b", 0.3), ("c", 1e-7)]), b"0.3<", b"0.30000000000000004<")
    assert read(data, quota=1).weights == tuple(map(Fraction, ["1.204", "0.3", "1e-7"]))


def test_a_cell_format_rounds_nothing(read):
    assert read(book([("a", 1.25), ("b", 2)], "0"), quota=1).weights == (1.25, 2)


def test_percent_cells(read):
    rows = [("a", 0.575), ("b", 0.425)]
    assert read(book(rows, "0.0%"), quota=50).weights == (57.5, 42.5)
    assert read(book(rows, '0.0"%"'), quota=1).weights[0] == Fraction("0.575")


@pytest.mark.parametrize("value", [datetime.date(2024, 1, 2), True, "#DIV/0!"])
def test_cells_that_are_no_numbers(refusal, value):
    assert "row 4: " in refusal(book([*ROWS, ("Elm", value)]), quota=1)


def test_formulas(read, refusal):
    data = book([*ROWS[:2], ("Ash", "=3+4")])
    assert "'=3+4' in cell B3" in refusal(data, quota=9)
    assert "B3" in refusal(edited(data, b"<v />", b"<v>0</v>"), quota=9)
    assert read(edited(data, b"<v />", b"<v>7</v>"), quota=9) == GAME


def test_several_sheets(read, refusal):
    data = book(Later=[("Elm", 1), ("Yew", 2)])
    assert "'Sheet' or 'Later'; choose with --sheet" in refusal(data, quota=1)
    assert read(data, quota=1, sheet="later").weights == (1, 2)
    assert read(data, quota=9, sheet=1) == GAME
    assert "did you mean 'Later'" in refusal(data, quota=1, sheet="Latr")


def test_the_only_visible_sheet_with_numbers(read, notes):
    assert read(book(About=[("Read me",)], Empty=[], Hidden=[(1,), (2,)]), quota=9) == GAME
    assert notes == ["the game was read from sheet 'Sheet'"]


def test_a_wrongly_stated_size_loses_no_rows(read):
    assert read(edited(book(), b'ref="A1:B3"', b'ref="A1:B2"'), quota=9) == GAME


def test_text_options_do_not_apply(refusal):
    assert "--encoding does not apply" in refusal(book(), quota=9, encoding="utf-8")


def test_damaged_workbooks(refusal):
    assert "damaged" in refusal(book()[:900], quota=9)
    assert "damaged" in refusal(edited(book(), b"</sheetData>", b""), quota=9)
    entity = b'<!DOCTYPE w [<!ENTITY a "b">]><worksheet'
    assert "entities" in refusal(edited(book(), b"<worksheet", entity), quota=9)


@pytest.mark.parametrize(("module", "limit"), [(workbook, "MAX_FILE_BYTES"), (pages, "MAX_CELLS")])
def test_size_guards(monkeypatch, refusal, module, limit):
    monkeypatch.setattr(module, limit, 5)
    assert "CSV" in refusal(book(), LimitError, quota=9)
