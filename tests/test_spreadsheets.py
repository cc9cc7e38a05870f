import io
import zipfile
from fractions import Fraction

import pytest
from python_calamine import CalamineWorkbook

from mechnote.reading.tables import parse_table
from mechnote.spreadsheets import write_csv, write_xlsx

FORMULAS = ["=1+1", "+1+1", "-1+1", "@SUM(A1)"]


def test_english_csv_has_commas_and_decimal_points():
    assert write_csv([["a, b", -1.5, Fraction(1, 4), 3, None]]) == b'"a, b",-1.5,0.25,3,\r\n'


@pytest.mark.parametrize("language", ["ru", "uk"])
def test_cyrillic_excel_gets_a_byte_order_mark_semicolons_and_decimal_commas(language):
    assert write_csv([["Бал", -1.5]], language) == "\ufeffБал;-1,5\r\n".encode()


def test_csv_text_is_never_a_formula_and_reads_back_unchanged():
    content = write_csv([["a", "b", "c", "d"], FORMULAS])
    assert content.endswith(b"'=1+1,'+1+1,'-1+1,'@SUM(A1)\r\n")
    assert list(parse_table(content, "t.csv").rows[0].cells) == FORMULAS


def test_xlsx_keeps_text_as_text_and_numbers_as_numbers():
    row = [*FORMULAS, "0429", "https://example.org", 1.5]
    content = write_xlsx({"Marks": [row]})
    sheet = CalamineWorkbook.from_filelike(io.BytesIO(content)).get_sheet_by_name("Marks")
    assert sheet.to_python() == [row]
    xml = zipfile.ZipFile(io.BytesIO(content)).read("xl/worksheets/sheet1.xml")
    assert b"<f>" not in xml
    assert b"hyperlink" not in xml


def test_any_title_becomes_a_sheet_name_that_excel_accepts():
    content = write_xlsx({"M/21": [], "m:21": [], "'": [], "x" * 40: []})
    names = CalamineWorkbook.from_filelike(io.BytesIO(content)).sheet_names
    assert names == ["M 21", "2 m 21", "3", "x" * 31]
