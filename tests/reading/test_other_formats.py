"""Workbooks in each format, merged cells, and other programs' binary files."""

import bz2
import gzip
import io
import pickle
import zipfile

import numpy as np
import openpyxl
import pytest

from exactnuc import LimitError, WeightedGame

xlwt = pytest.importorskip("xlwt")
opendocument = pytest.importorskip("odf.opendocument")
odf = pytest.importorskip("odf.table")
odf_text = pytest.importorskip("odf.text")


def saved(save):
    file = io.BytesIO()
    save(file)
    return file.getvalue()


def xlsx(rows, merges=()):
    """Each merge is the row and column of a cell, from 0, and how many rows it spans."""
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for row, column, span in merges:
        book.active.merge_cells(None, row + 1, column + 1, row + span, column + 1)
    return saved(book.save)


def xls(rows, merges=()):
    book = xlwt.Workbook()
    book.add_sheet("About").write(0, 0, "Read me")
    sheet = book.add_sheet("Seats", cell_overwrite_ok=True)
    for i, row in enumerate(rows):
        for j, value in enumerate(row):
            sheet.write(i, j, value)
    for row, column, span in merges:
        sheet.write_merge(row, row + span - 1, column, column, rows[row][column])
    return saved(book.save)


def ods(rows, merges=(), repeats=1):
    book, sheet = opendocument.OpenDocumentSpreadsheet(), odf.Table(name="Seats")
    spans = {(row, column): span for row, column, span in merges}
    for i, row in enumerate(rows):
        line = odf.TableRow(numberrowsrepeated=repeats)
        for j, value in enumerate(row or [None]):
            cell = odf.TableCell(
                numberrowsspanned=spans.get((i, j), 1), numbercolumnsrepeated=repeats
            )
            if value is not None:
                cell.setAttribute("valuetype", "string" if isinstance(value, str) else "float")
                cell.addElement(odf_text.P(text=str(value)))
            if isinstance(value, int | float):
                cell.setAttribute("value", value)
            line.addElement(cell)
        sheet.addElement(line)
    book.spreadsheet.addElement(sheet)
    return saved(book.write)


formats = pytest.mark.parametrize("book", [xlsx, xls, ods])


@formats
def test_a_workbook(read, refusal, book):
    rows = [(), (None, "The council"), (None, "party", "seats"), (None, "Élan", 9)]
    rows += [(None, "Ash", 0.1 + 0.2), (None, "Total", 9.3)]
    assert read(book(rows), quota=9) == WeightedGame([9, "0.3"], 9, players=["Élan", "Ash"])
    assert "row 7: 'x'" in refusal(book([*rows[:5], (), (None, "Elm", "x")]), quota=9)
    assert "damaged" in refusal(book(rows)[:700], quota=9)


@formats
def test_a_merged_name_makes_up_no_player(read, refusal, book):
    rows = [("holder", "class", "shares"), ("Oak", "A", 9), (None, "B", 2), ("Ash", "A", 7)]
    assert "row 3: the name is merged" in refusal(book(rows, [(1, 0, 2)]), quota=9)
    rows[2] = (None, "B", None)
    game = read(book(rows, [(1, 0, 2), (1, 2, 2)]), quota=9)
    assert game == WeightedGame([9, 7], 9, players=["Oak", "Ash"])


@formats
def test_a_merged_weight_is_not_given_twice(refusal, book):
    rows = [("party", "seats"), ("Oak", 9), ("Elm", None), ("Ash", 7)]
    assert "row 3: the weight is merged" in refusal(book(rows, [(1, 1, 2)]), quota=9)


@formats
def test_a_merged_label_holds_for_its_rows(read, book):
    rows = [("year", "party", "seats"), (2019, "Oak", 1), (None, "Ash", 2)]
    rows += [(2024, "Oak", 9), (None, "Ash", 7)]
    assert read(book(rows, [(1, 0, 2), (3, 0, 2)]), quota=9, where="year=2024").weights == (9, 7)


def test_a_name_merged_over_two_columns(refusal):
    book = openpyxl.Workbook()
    book.active.append(["Oak", None, "Ash", "Elm"])
    book.active.append([9, 2, 7, 5])
    book.active.merge_cells("A1:B1")
    assert "the name is merged" in refusal(saved(book.save), quota=9)


def test_a_cell_repeated_without_end(refusal):
    assert "cells" in refusal(ods([(1,)], repeats=10**6), LimitError, quota=1)


R_DATA = b"X\n\0\0\0\3\0\4\3\1"
BINARY = {
    "NumPy": [saved(lambda f, s=save: s(f, [1, 2])) for save in (np.save, np.savez_compressed)],
    "MATLAB": [b"MATLAB 5.0 MAT-file, Platform", b"MATLAB 7.3 MAT-file, Platform"],
    "R file": [R_DATA, gzip.compress(R_DATA), bz2.compress(b"RDX3\n" + R_DATA)],
    "Julia": [b"HDF5-based Julia Data Format, version 0.1.1\0", b"7JL\x1a\x04\0\0\0"],
    "pickle": [pickle.dumps([1, 2])],
}


@pytest.mark.parametrize("kind", BINARY)
def test_binary_files_are_named(refusal, kind):
    for data in BINARY[kind]:
        message = refusal(data)
        assert kind in message
        assert "export" in message


@pytest.mark.parametrize("data", [gzip.compress(b"1,2,3"), b"\x1f\x8b broken"])
def test_other_compressed_files(refusal, data):
    assert "compressed" in refusal(data)


def with_ods_cell(book, old, new):
    source, file = zipfile.ZipFile(io.BytesIO(book)), io.BytesIO()
    with zipfile.ZipFile(file, "w") as copy:
        for name in source.namelist():
            copy.writestr(name, source.read(name).replace(old, new))
    return file.getvalue()


def test_percentages_and_errors_in_ods(read, refusal):
    shares = with_ods_cell(ods([("A", 0.575), ("B", 0.425)]), b'"float"', b'"percentage"')
    assert read(shares, quota=50) == WeightedGame(["57.5", "42.5"], 50, players=["A", "B"])
    error = (
        b'"string" office:string-value="" calcext:value-type="error" '
        b'xmlns:calcext="urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0"'
    )
    weights = with_ods_cell(ods([(9,), ("#N/A",), (5,)]), b'"string"', error)
    assert "'#N/A' is not a number" in refusal(weights, quota=9)
