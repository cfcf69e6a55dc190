from itertools import combinations_with_replacement

import pytest

import secgames as sg
from secgames.reductions import payoff_reduction, revenue_reduction


@pytest.mark.parametrize("reduce", [payoff_reduction, revenue_reduction])
def test_the_optimum_spells_out_a_partition_just_when_there_is_one(reduce):
    answers = set()
    for numbers in (c for n in (2, 3, 4) for c in combinations_with_replacement(range(1, 7), n)):
        sums = {0}
        for a in numbers:
            sums |= {total + a for total in sums}
        reduction = reduce(numbers)
        halves = reduction.partition(sg.optimal(reduction.game, reduction.objective))
        assert (halves is not None) == (sum(numbers) / 2 in sums)
        if halves:
            assert sum(halves[0]) == sum(halves[1])
            assert sorted(halves[0] + halves[1]) == list(numbers)
        answers.add(halves is None)
    assert answers == {True, False}


@pytest.mark.parametrize(
    ("arguments", "name"),
    [
        (([3],), "numbers"),
        (([3, 0],), "numbers"),
        (([3, 1.5],), "numbers"),
        (([3, 2], 2), "epsilon"),
        (([3, 2], 1, 0.5), "delta"),
    ],
)
def test_numbers_and_constants_that_break_the_reduction_are_refused(arguments, name):
    with pytest.raises((ValueError, TypeError), match=name):
        payoff_reduction(*arguments)
