import datetime
import io
import random
import zipfile
from math import inf

import openpyxl
import pytest
from lifetest.errors import InputError

FANS = [["Fans"], [], [None, "Hours", "Failed"], [None, 1.234, True], [], [None, "20", False]]


def workbook(hidden=(), merged=(), **sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for cells in merged:
            sheet.merge_cells(cells)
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


def test_a_hidden_sheet_is_read_only_when_named(read):
    content = workbook(Fans=[["Dauer"], [5]], Old=[["hours"], [9]], hidden=["Old"])
    assert (read(content).lower.tolist(), read(content, sheet="Old").lower.tolist()) == ([5], [9])
    with pytest.raises(InputError, match="--sheet 'Old' to read a hidden one"):
        read(workbook(Old=[["hours"], [9]], hidden=["Old"]))


def test_a_merged_value_holds_for_its_range_but_makes_no_unit(read, lives):
    rows = [["Fans"], ["start", "end", "count"], [1, 2, 3], [0, None, 4], [5, None, 1], [], [7, None, 2]]
    data = read(workbook(Fans=rows, merged=["A1:C1", "B3:B4", "A5:B6", "C5:C6"]))
    assert lives(data) == [(1, 2, 3), (0, 2, 4), (5, 5, 1), (7, inf, 2)]


def test_durations_and_dates(read):
    data = read(workbook(Fans=[["Time"], [datetime.timedelta(hours=0.5)], [datetime.timedelta(hours=130)]]))
    assert (data.lower.tolist(), data.time_unit) == ([0.5, 130], "hours")
    rows = [["a", "b"], [datetime.date(2024, 1, 2), datetime.datetime(2024, 1, 5, 12)]]
    assert read(workbook(Fans=rows), start="a", end="b").lower.tolist() == [3.5]


def test_strict_open_xml(read):
    usual, strict = b"schemas.openxmlformats.org/spreadsheetml/2006/main", b"purl.oclc.org/ooxml/spreadsheetml/main"
    assert read(edited(workbook(Fans=FANS), usual, strict)).units == 2


def ods(*rows):
    """The least that makes an OpenDocument spreadsheet. A cell is a number, text, or attributes of a blank."""

    def cell(value):
        if isinstance(value, tuple):
            return f"<table:table-cell {value[0]}/>"
        kind = '"string"' if isinstance(value, str) else f'"float" office:value="{value}"'
        return f"<table:table-cell office:value-type={kind}><text:p>{value}</text:p></table:table-cell>"

    body = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
    with zipfile.ZipFile(out := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr("content.xml", f'<office:body><table:table table:name="A">{body}</table:table></office:body>')
    return out.getvalue()


def test_open_document(read, lives):
    data = read(ods(["start", "end"], [1, 2], [2, ("",)]))
    assert lives(data) == [(1, 2, 1), (2, inf, 1)]
    assert "reads as a blank" in data.warnings[0]
    with pytest.raises(InputError, match="merged across rows"):
        read(ods(["start", "end"], [1, ('table:number-rows-spanned="2"',)]))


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


@pytest.mark.parametrize(("place", "filler"), [(b"</cellXfs>", b"<xf/>"), (b"</row></sheetData>", b"<c/>")])
def test_millions_of_empty_styles_or_cells_are_refused_unparsed(read, monkeypatch, place, filler):
    monkeypatch.setattr("lifetest.files.workbook._load", None)
    noise = b"<!--%b-->" % random.Random(1).randbytes(500_000).hex().encode()  # keeps within the limit on packing
    with pytest.raises(InputError, match="more than 15,000,000 cells, values and styles"):
        read(edited(workbook(Fans=FANS), place, noise + filler * 15_000_000 + place))


@pytest.mark.parametrize("corner", [b"ALL90000", b"XFD1048576"])
def test_a_far_cell_is_refused_without_taking_the_memory_between(read, corner):
    far = b'<row><c r="%b"><v>1</v></c></row></sheetData>' % corner
    with pytest.raises(InputError, match="too much memory"):
        read(edited(workbook(Fans=FANS), b"</sheetData>", far), sheet="Fans")
