"""Writes workbooks of this folder with openpyxl, and has LibreOffice save copies."""

import datetime
import pathlib
import subprocess
import tempfile
import zipfile

import openpyxl
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.utils.datetime import CALENDAR_MAC_1904

HERE = pathlib.Path(__file__).parent


def teams(name: str, formulas: bool) -> None:
    """Two teams in merged cells, newest month first, under a title and a rich heading."""
    book = openpyxl.Workbook()
    book.active.title = "Read me"
    book.active["A1"] = "Made-up figures"
    sheet = book.create_sheet("Plan")
    sheet.append(["Staffing 2027"])
    need = CellRichText(TextBlock(InlineFont(b=True), "FTE"), " needed")
    sheet.append(["Team", "Month", need, "Annual turnover", "Salary"])
    for team, needs in (("Zürich", (14, 15, 12)), ("R&D", (110, 9, 8))):
        for month, staff in zip((3, 2, 1), needs, strict=False):
            cell = f"={staff}/1.1*1.1" if formulas else staff
            sheet.append([team, datetime.date(2027, month, 1), cell, 0.84, 1234.5])
            sheet.cell(sheet.max_row, 2).number_format = "mmm-yy"
            sheet.cell(sheet.max_row, 4).number_format = "0.0%"
            sheet.cell(sheet.max_row, 5).number_format = '#,##0.00 "per day"'
        sheet.merge_cells(f"A{sheet.max_row - 2}:A{sheet.max_row}")
    sheet.append(["Total", None, "=SUM(C3:C8)"])
    book.save(HERE / name)


def years() -> None:
    """A sheet for each year, with periods across and dates counted from 1904."""
    book = openpyxl.Workbook(write_only=True)
    book.epoch = CALENDAR_MAC_1904
    for year in (2027, 2028):
        sheet = book.create_sheet(str(year))
        sheet.append(["Measure", *(datetime.date(year, month, 1) for month in (1, 2)), "Total"])
        sheet.append(["Demand", 100 * 1.1, year - 2000, "=B2+C2"])
        sheet.append(["Attrition", 0.07, 0.1])
    book.save(HERE / "openpyxl-years.xlsx")


def resave(source: str, target: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        kind = target.split(".")[1]
        command = ["soffice", "--headless", "--convert-to", kind, "--outdir", folder]
        subprocess.run([*command, HERE / source], check=True)
        (HERE / target).write_bytes(next(pathlib.Path(folder).iterdir()).read_bytes())


def too_deep() -> None:
    with zipfile.ZipFile(HERE / "too-deep.xlsx", "w") as archive:
        archive.writestr("_rels/.rels", "<a>" * 33 + "</a>" * 33)


def traps() -> None:
    """A sheet for each way in which a cell shows more than it stores."""
    book = openpyxl.Workbook()
    for title, code, rate in (("quoted", '0.0"%"', 0.8), ("escaped", "0.0\\%", 0.8)):
        sheet = book.create_sheet(title)
        sheet.append(["Team", "Demand", "Turnover"])
        sheet.append(["Caf_x00E9_ _xD83D__xDE00_", 4, rate])
        sheet["C2"].number_format = code
    sheet = book.create_sheet("merged")
    for row in (["Our plan"], ["Measure", "Jan", "Feb", "Mar"], ["Demand", 4, None, 6]):
        sheet.append(row)
    sheet.append(["Turnover", 0.1])
    for cells in ("A1:D1", "B3:C3", "B4:XFD4"):
        sheet.merged_cells.add(cells)
    book.save(HERE / "openpyxl-traps.xlsx")


def many_sheets() -> None:
    """1,000 sheets that are one part, whose cells all share one long string."""

    def links(*targets: tuple[str, str]) -> str:
        each = (f'<Relationship Id="{to}" Type="/{kind}" Target="{to}"/>' for kind, to in targets)
        return f"<Relationships>{''.join(each)}</Relationships>"

    sheets = "".join(f'<sheet name="S{i}" id="cells"/>' for i in range(1000))
    rows = '<row><c t="s"><v>0</v></c></row>' * 200
    parts = {
        "_rels/.rels": links(("officeDocument", "book.xml")),
        "_rels/book.xml.rels": links(("worksheet", "cells"), ("sharedStrings", "strings")),
        "book.xml": f"<workbook><sheets>{sheets}</sheets></workbook>",
        "cells": f"<worksheet><sheetData>{rows}</sheetData></worksheet>",
        "strings": f"<sst><si><t>{'x' * 500_000}</t></si></sst>",
    }
    with zipfile.ZipFile(HERE / "many-sheets.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in parts.items():
            archive.writestr(name, text)


traps()
many_sheets()
too_deep()
teams("openpyxl-teams.xlsx", formulas=False)
teams("openpyxl-formulas.xlsx", formulas=True)
years()
resave("openpyxl-formulas.xlsx", "libreoffice-teams.xlsx")
resave("wide.csv", "libreoffice.ods")
resave("wide.csv", "libreoffice.xls")
