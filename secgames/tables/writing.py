"""Output files: written whole or not at all, and never over an input."""

import csv
import io
import os
import shutil
import uuid
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any


def csv_bytes(header: Sequence[str], rows: Iterable[Sequence[Any]], path: Path) -> bytes:
    """A table as CSV, or as TSV if ``path`` is named so. Text stays text in a spreadsheet."""
    stream = io.StringIO()
    writer = csv.writer(stream, delimiter="\t" if path.suffix.lower() == ".tsv" else ",")
    writer.writerow(header)
    writer.writerows([_defused(cell) for cell in row] for row in rows)
    text = stream.getvalue()
    # Excel reads UTF-8 only after a byte-order mark, which plain ASCII is better without.
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def _defused(cell: Any) -> Any:
    risky = isinstance(cell, str) and cell.startswith(("=", "+", "-", "@", "\t", "\r"))
    return "'" + cell if risky else cell


def check_outputs(source: Path, outputs: Sequence[Path]) -> None:
    """Refuse, before any work is done, outputs that cannot or must not be written."""
    for i, path in enumerate(outputs):
        if path.exists() and path.samefile(source):
            raise ValueError(f"{path} is the input file; choose another name for the output")
        if path.resolve() in [other.resolve() for other in outputs[:i]]:
            raise ValueError(f"{path} is named for two outputs")
        if path.exists() and not path.is_file():
            raise ValueError(f"{path} is not an ordinary file")
        if not path.resolve().parent.is_dir():
            raise ValueError(f"{path} cannot be written: its folder does not exist")


def write_whole(files: Mapping[Path, bytes]) -> None:
    """Write every file beside its target first, and only then move them into place."""
    drafts: dict[Path, Path] = {}
    try:
        for path, data in files.items():
            target = path.resolve()
            drafts[target] = draft = target.with_name(f".{uuid.uuid4().hex}.part")
            try:
                with draft.open("xb") as file:
                    file.write(data)
                    file.flush()
                    os.fsync(file.fileno())
                if target.exists():
                    shutil.copymode(target, draft)
            except OSError as error:
                raise OSError(error.errno, error.strerror, str(path)) from None
        for target, draft in drafts.items():
            draft.replace(target)
    finally:
        for draft in drafts.values():
            draft.unlink(missing_ok=True)
