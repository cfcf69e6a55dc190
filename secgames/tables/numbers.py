"""Numbers as people write them: ``12.5``, ``$12.50``, ``1,500.5``, ``1.500,5``, ``1 500``."""

import re
from typing import Any

import numpy as np

from secgames.arithmetic import Array

_CURRENCY = r"(?:US\$|[$€£¥₹]|Rs\.?|USD|EUR|GBP|INR)"
_DRESSED = re.compile(rf"([-+−]?)\s*{_CURRENCY}?\s*(.*?)\s*{_CURRENCY}?", re.DOTALL)
_NOT_PLAIN = re.compile(r"[^0-9.eE+\n -]")


def _pattern(mark: str, groups: str) -> re.Pattern[str]:
    group = f"[{groups} '’\u00a0\u202f\u2009]"
    whole = rf"\d+|[1-9]\d{{0,2}}(?:{group}\d{{3}})+|[1-9]\d?(?:{group}\d\d)+{group}\d{{3}}"
    return re.compile(
        rf"[-+]?(?:(?:{whole})(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][-+]?\d+)?", re.ASCII
    )


_PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}


def parse(cell: Any, mark: str) -> float | None:
    """The cell's value if ``mark`` is the decimal mark, or ``None`` if it is then no number."""
    if not isinstance(cell, str):
        return float(cell)
    dressed = _DRESSED.fullmatch(cell.strip())
    assert dressed is not None
    text = dressed[1].replace("−", "-") + dressed[2]
    if not _PATTERNS[mark].fullmatch(text):
        return None
    return float(re.sub(rf"[^0-9eE+{mark}-]", "", text).replace(",", "."))


def marks(cell: Any) -> str:
    """The decimal marks a cell suggests: none for ``15``, one for ``1.5``, both for ``1,500``."""
    if not isinstance(cell, str) or ("." not in cell and "," not in cell):
        return ""
    point, comma = parse(cell, "."), parse(cell, ",")
    return "" if point == comma else "." * (point is not None) + "," * (comma is not None)


def parse_column(cells: list[Any], mark: str) -> Array:
    """Every cell's value, with NaN where there is none."""
    try:
        joined = "\n".join(cells)
        if not _NOT_PLAIN.search(joined) and (mark == "." or "." not in joined):
            return np.array(cells, dtype=float)
    except (TypeError, ValueError):
        pass  # not all plain text, so go cell by cell
    return np.array([parse(cell, mark) for cell in cells], dtype=float)
