"""Open a text file or a workbook as grids of cells."""

import codecs
import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

MOST_ROWS = 5_000_000
MOST_BYTES = 500_000_000
DELIMITERS = ",;\t|"

#: A line number, and the cells that start on that line.
Row = tuple[int, list[Any]]


class TableError(ValueError):
    """A table that cannot be read. The message says where, and why."""


@dataclass(frozen=True)
class Grid:
    """One way to see a file as rows: with one ``delimiter``, or as one ``sheet``."""

    rows: Callable[[], Iterator[Row]]
    delimiter: str | None = None
    sheet: str | None = None


def grids(path: Path) -> list[Grid]:
    """Every reading of the file that might hold the table. The content decides, not the name."""
    too_large = TableError(f"{path}: the file is too large; the limit is {MOST_BYTES // 10**6} MB")
    if path.stat().st_size > MOST_BYTES:
        raise too_large
    with path.open("rb") as file:
        data = file.read(MOST_BYTES + 1) if not path.is_file() else file.read()
    if len(data) > MOST_BYTES:
        raise too_large
    if data.startswith(b"PK\x03\x04"):
        return _sheets(path, data)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise TableError(
            f"{path}: this is an old .xls or a locked workbook; save it as .xlsx or CSV"
        )
    text = _decode(path, data).rstrip("\x1a")
    if max(text.count("\n"), text.count("\r")) > MOST_ROWS + 1:
        raise TableError(f"{path}: the file has too many rows; the limit is {MOST_ROWS:,}")
    declared = re.match(r'"?sep=(.)', text, re.IGNORECASE)
    delimiters = declared[1] if declared and declared[1] not in '"\r' else DELIMITERS
    return [Grid(partial(_text_rows, path, text, d), delimiter=d) for d in delimiters]


def _decode(path: Path, data: bytes) -> str:
    encoding = "utf-8-sig"
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encoding = "utf-32"
    elif data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    elif data[:400].count(0) > len(data[:400]) / 4:
        encoding = "utf-16-le" if data[1:400:2].count(0) > data[:400:2].count(0) else "utf-16-be"
    try:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            # Windows-1252 accepts nearly any bytes, so try it only if none of them is real UTF-8.
            if encoding != "utf-8-sig" or not data.decode("utf-8", "ignore").isascii():
                raise
            # Western words never have so many special letters in a row. Other alphabets do.
            if foreign := re.search(rb"[\x80-\x84\x86-\x95\x98-\x9f\xa1-\xff]{4}", data):
                raise UnicodeDecodeError("cp1252", data, *foreign.span(), "") from None
            text = data.decode("cp1252")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise TableError(
            f"{path}, line {line}: this is not text in one of UTF-8, UTF-16 or Windows-1252; "
            "save the file as UTF-8"
        ) from None
    if "\0" in text:
        raise TableError(f"{path}: this is not a CSV, TSV or xlsx file")
    return text.lstrip("\ufeff")


def _text_rows(path: Path, text: str, delimiter: str) -> Iterator[Row]:
    stream = io.StringIO(text, newline="")
    reader = csv.reader(stream, delimiter=delimiter, skipinitialspace=delimiter != " ")
    line, start = 1, 0
    try:
        for cells in reader:
            end = stream.tell()
            if reader.line_num > line:
                # A cell runs over lines. Unless its quotes are sound, it has swallowed other rows.
                record = io.StringIO(text[start:end], newline="")
                list(csv.reader(record, reader.dialect, strict=True))
            yield line, cells
            line, start = reader.line_num + 1, end
    except csv.Error as error:
        raise TableError(f"{path}, line {line}: a quote is not closed properly ({error})") from None


def _sheets(path: Path, data: bytes) -> list[Grid]:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            unpacked = sum(entry.file_size for entry in archive.infolist())
        if unpacked <= 2 * MOST_BYTES:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # about styles and extensions, which do not matter
                book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            return [Grid(partial(_sheet_rows, path, s), sheet=s.title) for s in book.worksheets]
    except Exception as error:  # a damaged workbook fails in many ways
        raise TableError(f"{path}: this is not a readable xlsx workbook ({error})") from None
    raise TableError(f"{path}: the workbook is too large; the limit is 1 GB, unpacked")


def _sheet_rows(path: Path, sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # some programs record a wrong size, which would hide rows
    try:
        for line, row in enumerate(sheet.iter_rows(), start=1):
            if line > MOST_ROWS:
                raise ValueError(f"it has more than {MOST_ROWS:,} rows")
            yield line, [_cell(cell) for cell in row]
    except Exception as error:
        raise TableError(f"{path}: sheet {sheet.title!r} cannot be read ({error})") from None


def _cell(cell: Any) -> Any:
    """A number as a number, and anything else as the text that the sheet shows."""
    value = cell.value
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else str(value).removesuffix(" 00:00:00")
    if value == int(value) and re.fullmatch("00+", cell.number_format):
        return str(int(value)).zfill(len(cell.number_format))
    return value
