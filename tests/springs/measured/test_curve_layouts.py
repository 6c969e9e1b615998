"""One curve, F = 20 + 55·s for s = 0, 2.5 … 25, in the layouts of many machines and spreadsheets."""

import io
import random
import re
import zipfile

import openpyxl
import pytest
import xlwt
from odf import opendocument, table, text

import springkit
from springkit import InputError, disk
from springkit.results.result import inside
from tests.samples import upload

POINTS = [(2.5 * i, 20 + 55 * 2.5 * i) for i in range(11)]


def rows(pattern, comma=False, points=POINTS):
    lines = "".join(
        pattern.format(i=i, t=i / 10, s=s, F=F, k=F / 1000, G=2 * F, L=100 - s, m=-s, N=-F) + "\n"
        for i, (s, F) in enumerate(points)
    )
    return lines.translate(str.maketrans(".,", ",.")) if comma else lines


def read(content, **inputs):
    return springkit.measured_curve(file=upload(content), **inputs)


def assert_the_curve(result):
    assert (result.points, result.F_max, result.R, result.F0) == pytest.approx((11, 1395, 55, 20))


CLEAN = "Travel [mm],Force [N]\n" + rows("{s},{F}")
QUIET = {
    "clean": CLEAN,
    "results above": "Results Table 1\n"
    ',Maximum Force,Displacement at Maximum Force\n,(N),(mm)\n"1","9","9"\n\n'
    "Results Table 2\n\n1,Time,Displacement,Force,Tensile displacement,Tensile "
    "stress\n,(s),(mm),(kN),(mm),(MPa)\n" + rows('"","{t}","{s}","{k}","{s}","7"'),
    "negative": 'Width,"13.4",mm\n\nTime,Extension,Load,Compressive load,Cycle Count\n(sec),(mm),(N),(N),\n'
    + rows("{t},{m},{N},{F},0"),
    "padded": "$C:\\x.zs2\nVorkraft      0,1 N\n$\n   Standardkraft;   Traversenweg\n N; mm\n"
    + rows("  {F:.6e};  {s:.6e}", True),
    "bare units": "s,N,mm\n" + rows("{t},{F},{s}"),
    "symbols": "t;s;F\ns;mm;N\n" + rows("{t};{s};{F}", True),
    "slashes": "s / mm\tF/N\n" + rows("{s}\t{F}", True),
    "in": "Weg s in mm;Kraft F in N\n" + rows("{s};{F:,.1f}", True),
    "underscores": "Time_S,Size_mm,Displacement_mm,Force_N\n" + rows("{t},{L},{s},{F}"),
    "command": "Axial Force Command (N),Axial Force (N),Load rate (N/s),Axial Displacement (mm)\n"
    + rows("{G},{F},3,{s}"),
    "length": "Länge [mm];Kraft [N]\n" + rows("{L};{F}", True),
    "quoted commas": '"Travel, mm","Force, N"\n' + rows('"{s}","{F:,.2f}"'),
    "comments": "# Load test\n# Travel (mm),Force (N)\n" + rows("{s},{F}\n# next"),
    "aligned": "Load test\n\nStandard travel   Standard force\n             mm                N\n"
    + rows("{s:15.2f}  {F:15.2f}"),
    "single spaces": "# Weg [mm] Kraft [N]\n" + rows("{s} {F}", True),
    "ragged tabs": "Weg (mm)\t\tKraft (N)\n" + rows("{s}\t{F}"),
    "bars": "| Travel (mm) | Force (N) |\n|---|---|\n" + rows("| {s} | {F} |"),
    "empty rows and a footer": "sep=;\n;;\n;Weg [mm];Kraft [N];\n;;;\n"
    + rows(";{s};{F};\n;;;", True)
    + "Ende\n",
    "clock": "Date,Status,Travel [mm],Force [N]\n" + rows("2026-01-02 10:00:{i:02},OK,{s},{F}"),
    "stray quote": "Travel [mm],Force [N],Note\n" + rows('{s},{F},"a'),
    "broken heading": '"Travel\n[mm]","Force\n[N]"\n' + rows("{s},{F}"),
    "units in cells": "Travel;Force\n" + rows("{s} mm;{F} N", True),
    "thousands with spaces": "Weg [mm];Kraft [N]\n" + rows("{s};{F:_.1f}", True).replace("_", "\u00a0"),
}
SAID = {
    "no units": ("Weg;Kraft\n" + rows("{s};{F}", True), "so N is assumed"),
    "unit above": (
        "Units: kN\nReading\tLoad\tTravel [mm]\n" + rows("{i}\t{k}\t{s}"),
        "kN, is taken from row 1",
    ),
    "foreign": ("Aika,Voima,Matka\ns,N,mm\n" + rows("{t},{F},{s}"), "by its unit alone"),
    "strain in mm": ("Dehnung;Standardkraft\nmm;N\n" + rows("{s};{F}"), "by its unit alone"),
    "summary": ("Time,Travel [mm],Force [N]\n" + rows("{t},{s},{F}") + "Max,25,9999\n", "summary.*row 13"),
    "footer": (CLEAN + "\nFmax,9999\n", "footer.*row 14"),
    "table below": (CLEAN + "\nSpecimen,Peak\n1,9999\n", "Row 14 begins another table"),
    "gap": (CLEAN + "30,\nn/a,9999\n", "missing: rows 13 and 14"),
    "commented out": (CLEAN + "#30,9999\n", "comments: row 13"),
    "headings again": (
        "".join(
            "Data Acquisition\t\tTime:\t1.2\nAxial Displacement\tAxial Force\nmm\tN\n"
            + rows("{s}\t{F}", points=part)
            for part in (POINTS[:2], POINTS[2:])
        ),
        "come again in row 7",
    ),
}


@pytest.mark.parametrize("name", QUIET)
def test_a_layout_gives_the_clean_result(name):
    result = read(QUIET[name])
    assert_the_curve(result)
    assert result.warnings == [] or name == "bare units"


@pytest.mark.parametrize("name", SAID)
def test_what_was_assumed_or_left_out_is_said(name):
    content, words = SAID[name]
    result = read(content)
    assert_the_curve(result)
    assert re.search(words, " ".join(result.warnings))


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252", "cp850", "mac-roman"]
)
@pytest.mark.parametrize("end", ["\r\n", "\r", "\r\r\n"])
def test_encodings_and_line_ends(encoding, end):
    assert_the_curve(read(QUIET["length"].replace("\n", end).encode(encoding)))


@pytest.mark.parametrize(
    "content",
    [
        '"A",,,"B"\n"Time","Force","Stroke","Time","Force","Stroke"\nsec,N,mm,sec,N,mm\n'
        + rows("{t},{F},{s},{t},{G},{s}")
        + ",,,9,2000,26\n",
        "s1 [mm];s2 [mm];F1 [N];F2 [N]\n" + rows("{s};{s};{F};{G}") + ";26;;2000\n",
        "Weg [mm];Kraft rot [N];Kraft blau [N]\n" + rows("{s};{F};{G}") + "26;;2000\n",
    ],
)
def test_specimens_side_by_side(content):
    first, second = read(content), read(content, specimen=2)
    assert_the_curve(first)
    assert "This is specimen 1" in " ".join(first.warnings)
    assert (second.points, second.F_max, second.R) == pytest.approx((12, 2790, 110))
    with pytest.raises(InputError, match="Choose from 1 to 2"):
        read(content, specimen=3)


def workbook(kind, sheets):
    stream = io.BytesIO()
    if kind == "xlsx":
        book = openpyxl.Workbook()
        for name, lines in sheets.items():
            sheet = book.create_sheet(name)
            for line in lines:
                sheet.append(line)
    elif kind == "xls":
        book = xlwt.Workbook()
        for name, lines in sheets.items():
            sheet = book.add_sheet(name)
            for row, line in enumerate(lines):
                for column, value in enumerate(line):
                    sheet.write(row, column, value)
    else:
        book = opendocument.OpenDocumentSpreadsheet()
        for name, lines in sheets.items():
            book.spreadsheet.addElement(sheet := table.Table(name=name))
            for line in lines:
                sheet.addElement(row := table.TableRow())
                for value in line or [None]:
                    typed = (
                        {"valuetype": "string"}
                        if isinstance(value, str)
                        else {"valuetype": "float", "value": value}
                    )
                    row.addElement(cell := table.TableCell(**typed if value is not None else {}))
                    if value is not None:
                        cell.addElement(text.P(text=str(value)))
    book.save(stream)
    return stream.getvalue()


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_workbooks(kind):
    head = [[], [], [None, "Standardweg", "Standardkraft"], [None, "mm", "kN"]]
    sheets = {
        "Ergebnisse": [["Probe", "Fmax", "Weg bei Fmax"], [None, "N", "mm"], [1, 9, 9]],
        "Probe 1": head + [[None, s or "0,0", F / 1000] for s, F in POINTS],
        "Probe 2": head + [[None, s, "x" if s == 5 else F] for s, F in POINTS],
    }
    result = read(workbook(kind, sheets))
    assert_the_curve(result)
    assert 'Other sheets hold curves too: "Probe 2"' in result.warnings[0]
    with pytest.raises(InputError, match=r'Row 7, column C \("Standardkraft"\): "x" is not a number'):
        read(workbook(kind, sheets), sheet="probe 2")


def test_the_user_overrides_columns_and_units():
    assert_the_curve(read(rows("{t};{k};{s}"), force_column="B", travel_column=3, force_unit="kN"))
    inches = read(
        "a (t),b\n" + rows("{F},{s}"), force_column="a", travel_column="b", force_unit="lb", travel_unit="in"
    )
    assert inches.R == pytest.approx(55 * 4.4482216 / 25.4)
    assert read(CLEAN + "Weg,Kraft\n" + rows("{s},{G}") * 4, last_row=12).F_max == 1395


@pytest.mark.parametrize(("mark", "largest"), [("point", 950), ("comma", 1250)])
def test_a_point_with_two_readings(mark, largest):
    content = "Weg [mm];Kraft [N]\n1;950\n2;1.250\n"
    with pytest.raises(InputError, match=r'Row 3, column B.*"1.250" can mean 1.250 or 1250'):
        read(content)
    assert read(content, decimal_mark=mark).F_max == largest
    assert read(content + {"point": "2.5;3\n", "comma": "2,5;3\n"}[mark]).F_max == largest


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "empty"),
        ("<html><table>", "web page"),
        (b"\x89PNG\r\n\x1a\n\0\0", "not plain text"),
        (b"PK\3\4 and no more", "damaged"),
        ("x,y\n1,2\n", 'names a force. Row 1 has A "x", B "y"'),
        (rows("{s},{F}"), "no table of numbers with headings"),
        (
            "Travel [mm],Force [N]\n" + rows("{s},{F}", True).replace(".", ","),
            "Row 2 has 4 cells.*decimal comma",
        ),
        (CLEAN.replace("570.0", "57O.0"), 'Row 6, column B.*"57O.0" is not a number'),
        (CLEAN.replace("0.0,20.0", "0.0,#DIV/0!"), 'Row 2, column B.*"#DIV/0!" is not a number'),
        (CLEAN.replace("1395.0", "#DIV/0!"), "Row 12, column B"),
        (CLEAN.replace("12.5", "12. Mai"), "Row 7, column A.*into a date"),
        (CLEAN.replace("10.0,570", "10.0;570"), "Row 6.*does not fit the columns"),
        (CLEAN.replace("570.0", "9.9e37"), "Row 6, column B.*not plausible"),
        (CLEAN.replace("570.0", "0.57 kN"), "Row 6, column B.*differ in their units"),
        (CLEAN.replace("[N]", "[t]"), 'force_unit: The unit "t"'),
        (CLEAN + "Travel [in],Force [kN]\n" + rows("{s},{F}") * 4, "Row 13.*second table"),
    ],
)
def test_what_is_ambiguous_or_broken_is_refused(content, words):
    with pytest.raises(InputError, match=words):
        read(content)


def test_a_large_file_is_refused_unread(tmp_path):
    with (tmp_path / "a.csv").open("wb") as stream:
        stream.truncate(disk.LARGEST_FILE + 1)
    with pytest.raises(InputError, match="larger than 200 MB"):
        springkit.measured_curve(file=tmp_path / "a.csv")
    with zipfile.ZipFile(tmp_path / "a.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.write(tmp_path / "a.csv", "xl/worksheets/sheet1.xml")
    with pytest.raises(InputError, match="larger than 200 MB unpacked"):
        springkit.measured_curve(file=tmp_path / "a.xlsx")


def test_a_cell_in_the_far_corner_does_not_exhaust_the_memory():
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.active["A1"] = book.active["XFD1000000"] = 1
    book.active._current_row = 1
    book.save(stream)
    with pytest.raises(InputError, match="far from its table"):
        read(stream.getvalue())


def test_a_fault_far_down_is_found_and_named():
    lines = [f"{i / 100:.3f};{i / 10:.3f}" for i in range(100, 7000)]
    assert read("\n".join(["s [mm];F [N]", "0.0;0.0", *lines])).R == pytest.approx(10)
    lines[6500] = "66.000;?6"
    with pytest.raises(InputError, match="Row 6503, column B"):
        read("\n".join(["s [mm];F [N]", "0.0;0.0", *lines]))


def test_damage_never_loses_a_row_without_a_word():
    draw, starts = random.Random(1), list(QUIET.values())
    for _ in range(600):
        content = draw.choice(starts)
        place = draw.randrange(len(content))
        lost = draw.randrange(2) * (
            content[place] != "\n"
        )  # without its line end, a row can be part of a note
        damaged = content[:place] + draw.choice('x";,\t #\n-.') + content[place + lost :]
        try:
            result = read(damaged)
        except InputError:
            continue
        notes = " ".join(inside(result).measurement.notes)
        assert result.points >= 11 or result.warnings or "footer" in notes, damaged
