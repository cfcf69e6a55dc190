"""The one reader of tables, and ``read_game``."""

import os
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np

from secgames.arithmetic import Array, Number
from secgames.game import Game
from secgames.quotas import Quota
from secgames.tables import numbers
from secgames.tables.files import Grid, TableError, grids

#: The header must be among this many rows that are not empty.
HEADER_ROWS = 100


@dataclass(frozen=True)
class Sheet:
    """The wanted columns of a table, and where each cell came from."""

    source: str
    lines: list[int]
    position: dict[str, int]
    columns: dict[str, Any]

    def error(self, row: int, name: str, problem: str) -> TableError:
        where = f"line {self.lines[row]}, column {self.position[name] + 1} ({name})"
        return TableError(f"{self.source}, {where}: {problem}")


def read_game(
    path: str | os.PathLike[str],
    *,
    fine: Number,
    budget: Number,
    deterrence: Number = 1.0,
    quotas: Iterable[Quota] = (),
    decimal: str | None = None,
    sheet: str | None = None,
) -> Game:
    """A game from a CSV, TSV or xlsx file with the columns location, users, benefit and payoff.

    Rows that share a location are its types. Labels stay text. The limit is 5,000,000 rows and
    500 MB. A file that cannot be read raises a ``ValueError`` that names the line and the column.

    Args:
        decimal: ``"."`` or ``","``, needed only if the file leaves a number like 1,500 in doubt.
        sheet: the sheet's name, needed only if several sheets hold such a table.
    """
    table = read_table(path, ["location"], ["users", "benefit", "payoff"], decimal, sheet)
    return Game(**table.columns, fine=fine, budget=budget, deterrence=deterrence, quotas=quotas)


def read_table(
    path: str | os.PathLike[str],
    labels: Sequence[str],
    amounts: Sequence[str],
    decimal: str | None = None,
    sheet: str | None = None,
) -> Sheet:
    """Read columns of text (``labels``) and of numbers that are not negative (``amounts``)."""
    if decimal not in (None, ".", ","):
        raise ValueError(f'decimal must be "." or ",", not {decimal!r}')
    file = Path(path)
    grid, line, header = _find_header(file, [*labels, *amounts], sheet)
    source = str(file) if grid.sheet is None else f"{file}, sheet {grid.sheet!r}"
    table = _collect(source, grid, line, header, [*labels, *amounts])
    for name in labels:
        table.columns[name] = [str(cell).strip() for cell in table.columns[name]]
        if "" in table.columns[name]:
            raise table.error(table.columns[name].index(""), name, "the cell is empty")
    mark, reason = (decimal, "as you asked") if decimal else _decimal_mark(table, amounts, grid)
    for name in amounts:
        table.columns[name] = _amounts(table, name, mark, reason)
    if len(table.lines) > 1 and re.fullmatch(
        r"(grand )?totals?:?|sum", table.columns[labels[0]][-1], re.I
    ):
        columns = (table.columns[name] for name in amounts)
        if any(np.isclose(column[-1], column[:-1].sum(), rtol=1e-3) for column in columns):
            raise table.error(-1, labels[0], "this row adds up the others; delete it, or rename it")
    return table


def _name(cell: Any) -> str:
    return re.sub(r"[\s_-]+", "_", str(cell).strip().casefold())


def _blank(cells: Sequence[Any]) -> bool:
    return not any(str(cell).strip() for cell in cells)


def _find_header(file: Path, wanted: list[str], sheet: str | None) -> tuple[Grid, int, list[str]]:
    """The reading of the file, and the row in it, that name every wanted column."""
    readings = grids(file)
    if sheet is not None:
        readings = [grid for grid in readings if grid.sheet == sheet]
        if not readings:
            raise TableError(f"{file}: there is no sheet named {sheet!r}")
    found, failure = [], None
    nearest: tuple[int, int, list[str]] = 0, 1, []
    for grid in readings:
        try:
            for line, cells in islice((r for r in grid.rows() if not _blank(r[1])), HEADER_ROWS):
                names = [_name(cell) for cell in cells]
                matches = len(set(wanted) & set(names))
                if matches == len(wanted):
                    found.append((grid, line, names))
                    break
                if matches > nearest[0]:
                    nearest = matches, line, names
        except TableError as error:  # the wrong delimiter can upset sound quotes
            failure = failure or error
        if found and grid.sheet is None:
            break
    if len(found) > 1:
        sheets = " and ".join(repr(grid.sheet) for grid, _, _ in found)
        raise TableError(f"{file}: sheets {sheets} each hold such a table; choose one with sheet")
    if found:
        return found[0]
    matches, line, names = nearest
    if not matches:
        raise failure or TableError(
            f"{file}, line 1: no header names the columns {', '.join(wanted)}"
        )
    missing = " or ".join(repr(name) for name in wanted if name not in names)
    raise TableError(
        f"{file}, line {line}: there is no column {missing}; the table needs {', '.join(wanted)}"
    )


def _collect(source: str, grid: Grid, first: int, header: list[str], wanted: list[str]) -> Sheet:
    for name in wanted:
        if header.count(name) > 1:
            raise TableError(f"{source}, line {first}: there is more than one column {name!r}")
    table = Sheet(
        source, [], {name: header.index(name) for name in wanted}, {n: [] for n in wanted}
    )
    targets = [(table.columns[name].append, table.position[name]) for name in wanted]
    width = max(i for i, name in enumerate(header) if name) + 1
    lead = table.position[wanted[0]]
    for line, cells in grid.rows():
        if line <= first:
            continue
        if len(cells) != width:
            # In text, a stray delimiter shifts every later cell; in a sheet this is only a note.
            if grid.delimiter and not _blank(cells[width:]):
                raise TableError(
                    f"{source}, line {line}, column {width + 1}: the row is longer than the "
                    f"header; put quotes round any cell that holds {grid.delimiter!r}"
                )
            cells += [""] * (width - len(cells))
        if str(cells[lead]).strip() or not _blank(cells):
            table.lines.append(line)
            for append, position in targets:
                append(cells[position])
    if not table.lines:
        raise TableError(f"{source}, line {first}: there are no rows under the header")
    return table


def _decimal_mark(table: Sheet, amounts: Sequence[str], grid: Grid) -> tuple[str, str]:
    """The mark that the first telling number uses, and the reason to give if another disagrees."""
    doubtful = None
    for row in range(len(table.lines)):
        for name in amounts:
            cell = table.columns[name][row]
            if len(marks := numbers.marks(cell)) == 1:
                return marks, f"as in {cell.strip()!r} on line {table.lines[row]}"
            if marks and not doubtful:
                # Between commas, 1.500 and $1,500 have their usual meanings.
                usual = grid.delimiter == "," and ("," not in cell or cell.startswith(("$", "£")))
                doubtful = None if usual else (row, name, cell)
    if doubtful:
        row, name, cell = doubtful
        readings = " or ".join(f"{numbers.parse(cell, mark):g}" for mark in ".,")
        raise table.error(
            row,
            name,
            f"{cell.strip()!r} is ambiguous: it could be {readings}; "
            'give the decimal mark with --decimal (in Python, decimal="." or ",")',
        )
    return ".", "by default"


def _amounts(table: Sheet, name: str, mark: str, reason: str) -> Array:
    cells = table.columns[name]
    values = numbers.parse_column(cells, mark)
    if (good := np.isfinite(values) & (values >= 0)).all():
        return values
    row = int(good.argmin())
    text = str(cells[row]).strip()
    shown = repr(text if len(text) <= 40 else text[:40] + "…")
    if not text:
        problem = "the cell is empty"
    elif not np.isnan(values[row]):
        problem = f"{shown} is {'negative' if values[row] < 0 else 'too large'}"
    elif numbers.marks(text):
        problem = f"{shown} does not have {mark!r} as its decimal mark, {reason}"
    else:
        problem = f"{shown} is not a number"
    raise table.error(row, name, problem)
