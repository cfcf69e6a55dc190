"""Small exact games for the ledger. Coarse grids make ties, zeros and exact fits common."""

from fractions import Fraction
from typing import Any

from secgames.game import Game
from secgames.paper.hunting import Case, Choices
from secgames.quotas import Quota


def game(
    choices: Choices,
    types: int = 1,
    *,
    locations: int = 5,
    least: int = 1,
    grids: tuple[int, ...] = (4, 10, 100),
    deterrence: Any = None,
) -> Game:
    """Up to ``locations`` locations of up to ``types`` types, with thresholds in [0, 1)."""
    size, steps = choices.integer(least, locations), choices.pick(grids)
    scale, top = choices.pick([1, 1, 10] if len(grids) > 1 else [1]), choices.pick([3, 20, 100])
    if deterrence is None:
        deterrence = choices.pick([1, 1, 1, 0, Fraction(1, 2)])
    spend, rows = choices.integer(0, steps * size * 2 // 3), []
    for place in range(size):
        for _ in range(choices.integer(1, types)):
            threshold = Fraction(choices.integer(0, steps - 1), steps * scale)
            rows.append((place, threshold, choices.integer(0, top), choices.integer(0, top)))
    location, thresholds, payoff, users = zip(*rows, strict=True)
    return Game.from_thresholds(
        location=location,
        threshold=thresholds,
        payoff=payoff,
        users=users,
        budget=Fraction(spend, steps * scale),
        deterrence=deterrence,
    )


def one_type(choices: Choices) -> Case:
    return Case(game(choices))


def full_deterrence(choices: Choices) -> Case:
    return Case(game(choices, deterrence=1))


def several_types(choices: Choices) -> Case:
    return Case(game(choices, 3, locations=4))


def share(choices: Choices) -> Fraction:
    return Fraction(choices.integer(0, 100), 100)


def nested_sets(choices: Choices, bottom: list[list[int]]) -> list[list[int]]:
    """The bottom sets, and up to two more layers, each made by merging neighbours in the last."""
    sets, layer = list(bottom), bottom
    for _ in range(choices.integer(0, 2)):
        merged = layer[:1]
        for members in layer[1:]:
            merged = (
                [*merged[:-1], merged[-1] + members]
                if choices.integer(0, 1)
                else [*merged, members]
            )
        sets, layer = sets + [members for members in merged if members not in sets], merged
    return sets


def hierarchy(choices: Choices, locations: int = 7, grids: tuple[int, ...] = (5, 20)) -> Case:
    """Upper quotas in one to three layers, with every location in one bottom set."""
    drawn = game(choices, 2, locations=locations, least=3, grids=grids)
    bottom = [[0]]
    for place in range(1, len(drawn.locations)):
        bottom = (
            [*bottom, [place]] if choices.integer(0, 1) else [*bottom[:-1], [*bottom[-1], place]]
        )
    unit = Fraction(1, max(threshold.denominator for threshold in drawn.threshold))
    unit = unit if len(grids) > 1 else Fraction(1, grids[0])
    quotas = []
    for members in nested_sets(choices, bottom):
        need = sum(
            t for t, place in zip(drawn.threshold, drawn.location, strict=True) if place in members
        )
        quotas.append(Quota(members, upper=unit * choices.integer(0, int(need / unit) + 1)))
    return Case(drawn.replace(quotas=quotas))


def lower_quotas(choices: Choices) -> Case:
    """A hierarchy whose bottom sets each need 2 or more. It is built round a plan that meets it."""
    count = choices.integer(1, 3)
    size = 3 if count == 3 else 4
    drawn = game(
        choices, 2 if count == 1 else 1, locations=count * size, least=count * size, grids=(20,)
    )
    bottom = [list(range(start, start + size)) for start in range(0, count * size, size)]
    spent = {members[0]: 2 + Fraction(choices.integer(0, 10), 20) for members in bottom}
    quotas = []
    for members in nested_sets(choices, bottom):
        total = sum(spent.get(place, 0) for place in members)
        lower = max(Fraction(2), total - Fraction(choices.integer(0, 10), 20))
        quotas.append(Quota(members, lower, total + Fraction(choices.integer(0, 10), 20)))
    return Case(drawn.replace(budget=sum(spent.values()) + share(choices) / 4, quotas=quotas))


def correlated(choices: Choices) -> Game:
    """The hypotheses of Lemma 19: a budget of 1 or more, and p/τ rising as p does."""
    payoff, threshold = [choices.integer(1, 20)], [Fraction(choices.integer(1, 99), 100)]
    for _ in range(choices.integer(1, 3)):
        payoff.append(payoff[-1] + choices.integer(1, 50))
        highest = min(99, int(100 * threshold[-1] * payoff[-1] / payoff[-2]))
        threshold.append(Fraction(choices.integer(1, highest), 100))
    users = [choices.integer(0, 120) for _ in payoff]
    return Game.from_thresholds(
        threshold=threshold, payoff=payoff, users=users, budget=1 + share(choices) / 2
    )


def numbers(choices: Choices, *, split: bool = False) -> list[int]:
    """A PARTITION instance. About half are made to split, and with ``split`` all are."""
    top = choices.pick([3, 12, 60])
    drawn = [choices.integer(1, top) for _ in range(choices.integer(2, 5))]
    difference = abs(sum(a * choices.pick([-1, 1]) for a in drawn))
    return [*drawn, difference] if difference and (split or choices.integer(0, 1)) else drawn
