"""The ledger: every claim of the paper, how it is checked, and how it comes out.

A search that finds no violation is evidence, not proof. A violation, being exact, is proof.
"""

import difflib
from collections.abc import Iterable
from dataclasses import dataclass
from random import Random
from typing import Any

from secgames import inputs
from secgames.paper.claims import contracts, hardness, one_type, printed, quotas, several_types
from secgames.paper.claims.common import Claim
from secgames.paper.hunting import Evidence, Progress

_KINDS = "theorem", "proposition", "lemma", "corollary", "example", "non", "figure", "fptas"


def _place(claim: Claim) -> tuple[int, int]:
    kind, _, number = claim.id.partition("-")
    return _KINDS.index(kind), int(number) if number.isdigit() else 0


_TOPICS = one_type, hardness, several_types, contracts, quotas, printed
#: Every claim, by id.
CLAIMS = {c.id: c for c in sorted((c for topic in _TOPICS for c in topic.CLAIMS), key=_place)}


@dataclass(frozen=True)
class Result:
    """A claim, its ``status`` in this run, and the ``evidence``."""

    claim: Claim
    status: str
    evidence: Evidence

    @property
    def as_recorded(self) -> bool:
        """Whether the claim came out as the book records it."""
        return self.status == self.claim.recorded

    def as_dict(self) -> dict[str, Any]:
        claim, evidence = self.claim, self.evidence
        return {
            "id": claim.id,
            "status": self.status,
            "recorded": claim.recorded,
            "statement": claim.statement,
            "method": claim.method,
            "cases": evidence.cases,
            "tightest": evidence.tightest,
            "ratio": None if evidence.ratio is None else float(evidence.ratio),
            "game": evidence.case and evidence.case.code(),
        }


def find(ids: Iterable[str]) -> list[Claim]:
    """The claims with these ids. An unknown id raises a ``ValueError`` that gives the nearest."""
    claims = []
    for given in ids:
        name = "-".join(given.lower().replace("_", " ").split())
        if name not in CLAIMS:
            nearest = ", ".join(difflib.get_close_matches(name, CLAIMS, cutoff=0))
            raise ValueError(f"there is no claim {given!r}; the nearest are {nearest}")
        claims.append(CLAIMS[name])
    return claims


def check(
    claim: str, seed: int = 0, trials: int | None = None, progress: Progress = lambda *_: None
) -> Result:
    """Check one claim, on ``trials`` drawn cases or on its default number.

    >>> check("lemma-19").status
    'refuted'
    """
    (row,) = find([claim])
    trials = None if trials is None else inputs.whole("trials", trials, least=1)
    if row.check is None:
        return Result(row, "not checkable", Evidence(0, "none"))
    evidence = row.check(Random(f"{row.id} {seed}"), trials, progress)
    survived = "held" if row.recorded == "refuted" else row.recorded
    return Result(row, "refuted" if evidence.violated else survived, evidence)
