"""Check the paper's claims, and print the ledger."""

import argparse
import json
import sys
import textwrap
import time
from collections import Counter

from secgames.paper import ledger
from secgames.paper.hunting import Progress


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("claims", nargs="*", metavar="CLAIM", help="such as theorem-3 or figure-9 (default: all)")
    add("--seed", type=int, default=0, metavar="N", help="seed of the search (default: 0)")
    add("--trials", type=int, metavar="N", help="cases to draw for each claim (default: up to 300)")
    add("--json", action="store_true", help="print a list of objects")


def run(arguments: argparse.Namespace) -> int:
    claims = ledger.find(arguments.claims or ledger.CLAIMS)
    results = []
    for number, claim in enumerate(claims, start=1):
        label = f"[{number}/{len(claims)}] {claim.id}"
        result = ledger.check(claim.id, arguments.seed, arguments.trials, _progress(label))
        results.append(result)
        if sys.stderr.isatty():
            print("\r\033[K", end="", file=sys.stderr, flush=True)
        if not arguments.json:
            print(_row(result, f"{number:>2}/{len(claims)}", bool(arguments.claims)), flush=True)
    surprises = [result.claim.id for result in results if not result.as_recorded]
    if arguments.json:
        print(json.dumps([result.as_dict() for result in results], indent=2))
    else:
        counts = Counter(result.status for result in results)
        print("\n" + ", ".join(f"{count} {status}" for status, count in counts.items()) + ".")
        print(
            f"NOT as the book records: {', '.join(surprises)}"
            if surprises
            else "Every claim came out as the book records it."
        )
        print("'held' means that a search found no violation. That is evidence, not proof.")
    return 1 if surprises else 0


def _progress(label: str) -> Progress:
    """Report to a terminal several times a second, and to a log every few seconds."""
    terminal = sys.stderr.isatty()
    due = time.monotonic() + (0 if terminal else 5)

    def report(done: int, total: int) -> None:
        nonlocal due
        if time.monotonic() >= due:
            due = time.monotonic() + (0.2 if terminal else 5)
            print(
                f"{label}: {done:,} of {total:,}", end="\r" if terminal else "\n", file=sys.stderr
            )

    return report


def _row(result: ledger.Result, count: str, in_full: bool) -> str:
    claim, evidence = result.claim, result.evidence
    status = result.status + ("" if result.as_recorded else f" (the book has: {claim.recorded})")
    details = [claim.statement]
    if in_full or result.status in ("corrected", "not checkable"):
        details.append(claim.method)
    if evidence.cases:
        status += f", {evidence.cases:,} case{'s' * (evidence.cases > 1)}: {evidence.tightest}"
    lines = [f"{count} {claim.id}: {status}"]
    lines += [
        textwrap.fill(d, 100, initial_indent=" " * 6, subsequent_indent=" " * 6) for d in details
    ]
    if evidence.case and (in_full or evidence.violated):
        title = "The violation" if evidence.violated else "The tightest case"
        lines += ["", f"# {title}, to paste into Python:", evidence.case.code(), ""]
    return "\n".join(lines)
