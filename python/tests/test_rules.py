import pickle

import ncfrs
import pytest
from ncfrs import Day, Stop

DAY = Day([Stop("a", 1), Stop("b", 2), Stop("c", 3)], capacity=9)


def at_most_three(route):
    return len(route.stops) <= 3


def test_a_rule_forbids_routes_and_adds_to_their_cost(line):
    plan = line.with_rule(lambda route: route.distance <= 50 and 7).solve(DAY, iterations=100)
    assert (plan.cost, plan.unserved[0].cause) == (47, "user-rule")
    assert line.with_rule(lambda route: None).solve(DAY, iterations=100).cost == 60


def test_a_city_pickles_with_its_rule_and_several_threads_ask_it(scattered):
    city, day = scattered
    sent = pickle.loads(pickle.dumps(city.with_rule(at_most_three)))
    plan = sent.solve(day, iterations=2000, threads=2)
    assert not plan.unserved and all(map(at_most_three, plan.routes))


@pytest.mark.parametrize(
    ("rule", "words"), [(lambda route: 1 / 0, "ZeroDivisionError"), (lambda route: -1, "-1")]
)
def test_a_rule_that_fails_ends_the_call(line, rule, words):
    with pytest.raises(ncfrs.InvalidInputError, match=words):
        line.with_rule(rule).solve(DAY, iterations=100)


def test_a_city_or_a_day_keeps_goods_apart(line):
    day = Day([Stop("a", 1, goods="food"), Stop("b", 1, goods="soap")], capacity=9)
    pairs = [("food", "soap")]
    strict = pickle.loads(pickle.dumps(ncfrs.City([(0, 0), (10, 0)], incompatible=pairs)))
    cases = [(line, day), (strict, day), (line, day.replace(incompatible=pairs))]
    assert [len(city.solve(own, iterations=100).routes) for city, own in cases] == [1, 2, 2]
