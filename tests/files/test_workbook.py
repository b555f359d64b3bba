import datetime
import io
import zipfile
from math import inf

import openpyxl
import pytest
from lifetest.errors import InputError

FANS = [["Fans"], [], [None, "Hours", "Failed"], [None, 1.234, True], [], [None, "20", False]]


def workbook(**sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(out := io.BytesIO())
    return out.getvalue()


def edited(content, old, new):
    out = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(content)) as source,
        zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as copy,
    ):
        for name in source.namelist():
            copy.writestr(name, source.read(name).replace(b"<v />", b"<v></v>").replace(old, new))
    return out.getvalue()


def test_the_one_sheet_with_data_is_read(read, lives):
    data = read(workbook(Notes=[["Rig", 4]], Fans=FANS))
    assert (lives(data), data.row.tolist()) == ([(1.234, 1.234, 1), (20, inf, 1)], [4, 6])
    assert data.reading[0] == "Sheet 'Fans' was read, and not 'Sheet', 'Notes'."


def test_several_sheets_need_a_choice(read):
    content = workbook(Fans=FANS, Pumps=[["hours"], [9]])
    with pytest.raises(InputError, match="--sheet 'Fans' or --sheet 'Pumps'"):
        read(content)
    assert read(content, sheet="pumps").lower.tolist() == [9]


def test_formulas_need_saved_results(read):
    content = workbook(Fans=[["hours"], [5], ["=A2*2"]])
    assert read(edited(content, b"<v></v>", b"<v>10</v>")).lower.tolist() == [5, 10]
    zeros = edited(content, b"<v></v>", b"<v>0</v>")
    assert "never ran" in read(zeros).warnings[0]
    by_xlsxwriter = edited(zeros, b"<workbookPr", b'<fileVersion appName="xl" rupBuild="4505"/><workbookPr')
    for unsaved in (content, by_xlsxwriter):
        with pytest.raises(InputError, match=r"Row 3, column 'hours': '=A2\*2' is a formula with no saved"):
            read(unsaved)


@pytest.mark.parametrize(
    ("cell", "options", "message"),
    [
        (datetime.datetime(2024, 1, 5), {}, "date or a clock time"),
        (datetime.timedelta(hours=30), {}, "5.5 is not a duration"),
        ("#DIV/0!", {}, "not a number"),
        ("1,234", {}, "--decimal comma"),
        (7, {"decimal": "comma"}, "--decimal does not apply"),
        (7, {"encoding": "utf-8"}, "--encoding does not apply"),
        (7, {"sheet": "Pumps"}, "no sheet 'Pumps'"),
    ],
)
def test_refusals(read, cell, options, message):
    with pytest.raises(InputError, match=message):
        read(workbook(Fans=[["hours"], [5.5], [cell]]), **options)


def test_a_workbook_that_unpacks_hugely_is_refused(read):
    with pytest.raises(InputError, match="unpacks to"):
        read(edited(workbook(Fans=FANS), b"<sheetData>", b"<sheetData>" + b" " * 5_000_000))
