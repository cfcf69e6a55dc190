"""The search for a counterexample: draw cases, climb toward the worst ratio, shrink a violation.

A case is a function of a list of whole-number choices. Changing a choice and drawing again gives a
neighbour that still meets the claim's hypotheses, which climbing and shrinking rely on.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from random import Random
from typing import Any, TypeVar

from secgames.game import Game
from secgames.objectives import Contract

T = TypeVar("T")
Progress = Callable[[int, int], None]


class Choices:
    """Replays given choices, clamped to the range asked for, and then makes random ones."""

    def __init__(self, random: Random, given: Sequence[int] = ()) -> None:
        self.random, self.given = random, given
        self.made: list[int] = []
        self.ranges: list[tuple[int, int]] = []

    def integer(self, low: int, high: int) -> int:
        at = len(self.made)
        value = self.given[at] if at < len(self.given) else self.random.randint(low, high)
        self.made.append(min(max(value, low), high))
        self.ranges.append((low, high))
        return self.made[-1]

    def pick(self, items: Sequence[T]) -> T:
        return items[self.integer(0, len(items) - 1)]


@dataclass(frozen=True)
class Case:
    """A game, and whatever else the claim ranges over."""

    game: Game
    settings: dict[str, Any] = field(default_factory=dict)

    def code(self) -> str:
        """Python that rebuilds the case."""
        game = self.game
        names = "threshold", "payoff", "users", "fine", "location", "budget", "deterrence"
        arguments = {name: _literal(getattr(game, name)) for name in names}
        arguments["budget"] = f"F({str(game.budget)!r})"  # one fraction makes the game exact
        if game.quotas:
            quotas = (_literal((q.locations, q.lower, q.upper))[1:-1] for q in game.quotas)
            arguments["quotas"] = f"[{', '.join(f'sg.Quota({quota})' for quota in quotas)}]"
        lines = [f"    {name}={text}," for name, text in arguments.items()]
        head = ["from fractions import Fraction as F", "import secgames as sg", ""]
        settings = [f"{name} = {_literal(value)}" for name, value in self.settings.items()]
        return "\n".join([*head, "game = sg.Game.from_thresholds(", *lines, ")", *settings])


def _literal(value: Any) -> str:
    if isinstance(value, Fraction):
        return (
            str(value) if value.denominator == 1 else f"F({value.numerator}, {value.denominator})"
        )
    if isinstance(value, Iterable) and not isinstance(value, str):
        return f"[{', '.join(map(_literal, value))}]"
    if isinstance(value, Contract):
        return f"sg.Contract({_literal(value.alpha)})"
    return 'float("inf")' if value == math.inf else repr(value)


class Violation(Exception):
    """A case contradicts the claim."""


def require(condition: Any, otherwise: str) -> None:
    if not condition:
        raise Violation(otherwise)


def ratio(got: Any, reference: Any) -> Fraction | None:
    return Fraction(got) / reference if reference else None


@dataclass(frozen=True)
class Evidence:
    """How many cases were judged, and the tightest: in words, as a ratio, and as a case."""

    cases: int
    tightest: str
    violated: bool = False
    ratio: Fraction | None = None
    case: Case | None = None


@dataclass(frozen=True)
class Hunt:
    """A claim that ``judge`` is at least ``floor`` on every case that ``draw`` can give.

    The judge returns the ratio named by ``measure``, or ``None`` where there is none to take, and
    raises :class:`Violation` for any other failure. The ``known`` cases are always judged first.
    """

    draw: Callable[[Choices], Case]
    judge: Callable[..., Fraction | None]
    measure: str = ""
    floor: Fraction = Fraction(1)
    trials: int = 150
    known: Callable[[], Iterable[Case]] = tuple

    def __call__(self, random: Random, trials: int | None, progress: Progress) -> Evidence:
        known, trials = list(self.known()), self.trials if trials is None else trials
        worst = Evidence(0, "no exception")
        summit: tuple[Any, Choices | None] = math.inf, None
        for number in range(1, len(known) + trials + 1):
            choices = None
            if number <= len(known):
                case = known[number - 1]
            else:
                # Odd trials climb from the worst draw so far. Every 2,000 the climb starts afresh.
                summit = (math.inf, None) if number % 2000 == 0 else summit
                start = summit[1] if number % 2 else None
                choices = Choices(random, _nudge(start) if start else ())
                case = self.draw(choices)
            found = self._judged(case, number)
            if found.violated:
                return self._shrunk(choices, found) if choices else found
            if found.ratio is not None:
                if choices and found.ratio <= summit[0]:
                    summit = found.ratio, choices
                if worst.ratio is None or found.ratio < worst.ratio:
                    worst = found
            progress(number, len(known) + trials)
        return Evidence(len(known) + trials, worst.tightest, False, worst.ratio, worst.case)

    def _judged(self, case: Case, number: int) -> Evidence:
        try:
            score = self.judge(case.game, **case.settings)
        except Violation as violation:
            return Evidence(number, str(violation), True, None, case)
        if score is None:
            return Evidence(number, "")
        words = f"{self.measure} = {float(score):.4g}, against {self.floor}"
        return Evidence(number, words, score < self.floor, score, case)

    def _shrunk(self, choices: Choices, found: Evidence) -> Evidence:
        for at in list(range(len(choices.made))) * 2:
            if at < len(choices.made):
                low, now = choices.ranges[at][0], choices.made[at]
                for lower in sorted({low, (low + now) // 2, max(low, now - 1)} - {now}):
                    given = [*choices.made[:at], lower, *choices.made[at + 1 :]]
                    simpler = Choices(choices.random, given)
                    if (again := self._judged(self.draw(simpler), found.cases)).violated:
                        choices, found = simpler, again
                        break
        return found


def _nudge(choices: Choices) -> list[int]:
    random, made = choices.random, list(choices.made)
    for _ in range(random.randint(1, 3)):
        at = random.randrange(len(made))
        low, high = choices.ranges[at]
        made[at] += random.choice([-1, 1]) * random.randint(
            1, max(1, (high - low) // random.choice([2, 10]))
        )
    return made
