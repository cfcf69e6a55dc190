"""The paper's two hardness reductions (Theorems 2 and 6), in exact arithmetic.

PARTITION asks whether whole numbers a₁, …, aₙ with sum A split into two halves of sum A/2.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from secgames import inputs
from secgames.arithmetic import Number, fraction
from secgames.game import Game
from secgames.solution import Solution


@dataclass(frozen=True)
class Reduction:
    """A ``game`` whose best ``objective`` reaches ``target`` just when ``numbers`` split."""

    numbers: tuple[int, ...]
    game: Game
    objective: str
    target: Fraction

    def partition(self, plan: Solution) -> tuple[list[int], list[int]] | None:
        """The two halves that a plan spells out, or ``None`` if it falls short of the target.

        In both games, a number is in the first half if its location has coverage a / A.
        """
        if plan.value < self.target:
            return None
        halves: tuple[list[int], list[int]] = [], []
        for a, coverage in zip(self.numbers, plan.coverage, strict=False):
            halves[bool(coverage != Fraction(a, sum(self.numbers)))].append(a)
        if sum(halves[0]) != sum(halves[1]):
            raise ValueError("plan reaches the target with unequal halves: it is not for this game")
        return halves


def payoff_reduction(
    numbers: Iterable[int], epsilon: Number = Fraction(1, 2), delta: Number = Fraction(1, 4)
) -> Reduction:
    """Theorem 2: a location of threshold a/A and payoff a for each number, and a budget of 1/2.

    A last location, with payoff max a + ``epsilon`` and threshold 1/2 + ``delta``, soaks up spare
    budget. The paper calls both constants small. They need 0 < ε < A - max a and 0 < δ < 1/2.

    >>> from secgames import optimal
    >>> reduction = payoff_reduction([3, 1, 2])
    >>> sorted(reduction.partition(optimal(reduction.game, reduction.objective)))
    [[1, 2], [3]]
    """
    a = _numbers(numbers)
    total = sum(a)
    epsilon = fraction(inputs.number("epsilon", epsilon, positive=True))
    delta = fraction(inputs.number("delta", delta, positive=True))
    if epsilon >= total - max(a):
        raise ValueError(
            f"epsilon must be below {total - max(a)}, the sum without the largest number"
        )
    if delta >= Fraction(1, 2):
        raise ValueError("delta must be below 1/2, so that the last threshold is below 1")
    game = Game.from_thresholds(
        threshold=[*(Fraction(x, total) for x in a), Fraction(1, 2) + delta],
        payoff=[*a, max(a) + epsilon],
        location=[*(f"a{i + 1}" for i in range(len(a))), "spare"],
        budget=Fraction(1, 2),
    )
    return Reduction(a, game, "payoff", Fraction(total, 2))


def revenue_reduction(numbers: Iterable[int]) -> Reduction:
    """Theorem 6: for each number, revenue peaks at a/2A and a/A. The budget is 3/4.

    The first peak is worth 2 max a, and the second is worth a more.
    """
    a = _numbers(numbers)
    total, largest = sum(a), max(a)
    game = Game.from_thresholds(
        threshold=[Fraction(x, parts * total) for x in a for parts in (2, 1)],
        users=[total * (Fraction(2 * largest, x) + sign) for x in a for sign in (-1, 1)],
        payoff=[0] * (2 * len(a)),
        location=[f"a{i + 1}" for i in range(len(a)) for _ in range(2)],
        budget=Fraction(3, 4),
    )
    return Reduction(a, game, "revenue", Fraction(total, 2) + 2 * len(a) * largest)


def _numbers(numbers: Iterable[int]) -> tuple[int, ...]:
    if not inputs.is_column(numbers):
        raise TypeError(f"numbers must be a list of whole numbers, not {numbers!r}")
    checked = tuple(inputs.whole(f"numbers[{i}]", a, least=1) for i, a in enumerate(numbers))
    if len(checked) < 2:
        raise ValueError("numbers must hold at least two entries")
    return checked
