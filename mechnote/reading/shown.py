"""A workbook's cells as their user saw them. Only the parser's own process imports this.

A cell that shows 62.72% holds 0.6272, an ID that shows 0429 may hold 429, and #DIV/0! would be
read as nothing. Calamine gives no formats, so such cells of an XLSX or ODS are rewritten as text
before it reads them. XLS is read by xlrd, which does give formats.
"""

import io
import re
import zipfile
from collections.abc import Iterable, Iterator
from xml.etree import ElementTree

from mechnote.reading.cells import StoredNumber

Sheet = tuple[str, Iterable[list[str]]]

# A noncharacter, which no one types: it starts a number that is rewritten as text.
_REWRITTEN = "\ufdd0"
_BUILT_IN_FORMATS = {"9": "0%", "10": "0.00%"}
_LITERAL = re.compile(r'"[^"]*"|\\.')
_IDLE = re.compile(r"\[[^\]]*\]|[_*].")
_XLSX_NUMBER = re.compile(
    r"<(?P<ns>\w+:|)c (?P<attributes>[^<>]*)(?<!/)>\s*"
    r"(?:<(?P=ns)f\b[^<>]*/>|<(?P=ns)f\b[^<>]*>[^<]*</(?P=ns)f>)?\s*"
    r"<(?P=ns)v>(?P<value>-?[\d.]+(?:[eE][-+]?\d+)?)</(?P=ns)v>"
)
_ODS_NUMBER = re.compile(
    r"<table:table-cell (?P<attributes>[^<>]*)(?<!/)>\s*<text:p>(?P<shown>[^<]*)</text:p>"
)


def shown_sheets(content: bytes) -> Iterator[Sheet]:
    """The name and the rows, from cell A1, of each visible sheet."""
    return _zipped_sheets(content) if content.startswith(b"PK") else _xls_sheets(content)


def _zipped_sheets(content: bytes) -> Iterator[Sheet]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    workbook = CalamineWorkbook.from_filelike(_rewritten(content))
    for sheet in workbook.sheets_metadata:
        if sheet.visible == SheetVisibleEnum.Visible and sheet.typ == SheetTypeEnum.WorkSheet:
            rows = workbook.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
            yield sheet.name, ([_text(cell) for cell in row] for row in rows)


def _xls_sheets(content: bytes) -> Iterator[Sheet]:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )

    def text(cell: xlrd.sheet.Cell) -> str:
        match cell.ctype:
            case xlrd.XL_CELL_NUMBER:
                style = book.format_map.get(book.xf_list[cell.xf_index].format_key)
                return _number(cell.value, (style and style.format_str) or "")
            case xlrd.XL_CELL_DATE:
                return str(xlrd.xldate_as_datetime(cell.value, book.datemode))
            case xlrd.XL_CELL_BOOLEAN:
                return _text(bool(cell.value))
            case xlrd.XL_CELL_ERROR:
                return str(xlrd.error_text_from_code[cell.value])
        return str(cell.value)

    for sheet in book.sheets():
        if not sheet.visibility:
            yield sheet.name, ([text(cell) for cell in row] for row in sheet.get_rows())


def _text(cell: object) -> str:
    if isinstance(cell, bool):
        return str(cell).lower()
    if isinstance(cell, int | float):
        return _number(cell)
    text = str(cell)
    return StoredNumber(text[1:]) if text.startswith(_REWRITTEN) and len(text) < 100 else text


def _number(value: float, number_format: str = "") -> StoredNumber:
    """A number with all its digits, and with the percent sign or leading zeros of its format."""
    shown = _IDLE.sub("", number_format.partition(";")[0])
    if "%" in _LITERAL.sub("", shown):
        value *= 100
    # Fifteen digits are what a spreadsheet shows: 0.1 + 0.2 is 0.3.
    digits = f"{value:.15g}"
    if re.fullmatch("0{2,40}", shown) and digits.isdigit():
        digits = digits.zfill(len(shown))
    return StoredNumber(digits + "%" * ("%" in shown))


def _rewritten(content: bytes) -> io.BytesIO:
    output = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(output, "w") as copy:
        names = source.namelist()
        formats = _xlsx_formats(source.read("xl/styles.xml")) if "xl/styles.xml" in names else {}
        for entry in names:
            data = source.read(entry)
            if re.fullmatch(r"xl/worksheets/[^/]+\.xml", entry):
                xml = data.decode().replace(' t="e"', ' t="str"')
                data = _XLSX_NUMBER.sub(lambda cell: _xlsx_cell(cell, formats), xml).encode()
            elif entry == "content.xml":
                data = _ODS_NUMBER.sub(_ods_cell, data.decode()).encode()
            copy.writestr(entry, data)
    output.seek(0)
    return output


def _xlsx_formats(styles: bytes) -> dict[str, str]:
    """By a cell style's index, the formats that have a percent sign or pad with zeros."""
    root = ElementTree.fromstring(styles)
    codes = _BUILT_IN_FORMATS | {
        one.get("numFmtId", ""): one.get("formatCode", "")
        for one in root.iterfind("{*}numFmts/{*}numFmt")
    }
    return {
        str(index): code
        for index, style in enumerate(root.iterfind("{*}cellXfs/{*}xf"))
        if _number(1, code := codes.get(style.get("numFmtId", ""), "")) != "1"
    }


def _xlsx_cell(cell: re.Match[str], formats: dict[str, str]) -> str:
    given = _attributes(cell)
    if given.get("t", "n") != "n" or not (code := formats.get(given.get("s", "0"))):
        return cell[0]
    ns, place = cell["ns"], f'r="{given["r"]}"' if "r" in given else ""
    text = _REWRITTEN + _number(float(cell["value"]), code)
    return f'<{ns}c {place} t="str"><{ns}v>{text}</{ns}v>'


def _ods_cell(cell: re.Match[str]) -> str:
    given, shown = _attributes(cell), cell["shown"]
    if "office:value" not in given:
        return cell[0]
    if given.get("office:value-type") == "percentage":
        code = "0%"
    elif re.fullmatch(r"0\d+", shown):
        code = "0" * len(shown)
    else:
        return cell[0]
    text = _REWRITTEN + _number(float(given["office:value"]), code)
    repeated = f'table:number-columns-repeated="{given.get("table:number-columns-repeated", 1)}"'
    return f'<table:table-cell {repeated} office:value-type="string"><text:p>{text}</text:p>'


def _attributes(cell: re.Match[str]) -> dict[str, str]:
    return dict(re.findall(r'([\w:-]+)="([^"]*)"', cell["attributes"]))
