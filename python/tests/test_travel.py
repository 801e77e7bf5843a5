import dataclasses
import datetime
import json
import pickle

import ncfrs
import numpy as np
import pytest
from ncfrs import Day, Options, Plan
from ncfrs._options import Settings


def test_a_day_with_every_rule_comes_back_equal_and_gets_an_equal_plan(every_rule):
    city, day = every_rule
    options = Options(iterations=300, seed=2**64 - 1)
    plan = city.solve(day, options)
    for value in (day, options, plan, plan.to_draft()):
        for copy in (pickle.loads(pickle.dumps(value)), type(value).from_json(value.to_json())):
            assert (copy, hash(copy), copy.to_json()) == (value, hash(value), value.to_json())
    sent_city, sent_day, sent_options = pickle.loads(pickle.dumps((city, day, options)))
    assert sent_city.solve(sent_day, sent_options) == plan
    assert Plan.from_json(plan.to_json()).day == day


def test_the_classes_have_every_field_of_the_json(every_rule):
    _, day = every_rule
    names = "fleet depot speed shipments cost_per_uneven_duration cost_per_uneven_stops replan"
    assert Day(day.stops, **{name: getattr(day, name) for name in names.split()}) == day
    assert day.fleet[1].start is ncfrs.NOWHERE and day.stops[6].window == (10, np.inf)
    assert day.replace(speed=None) != day and day.replace(speed=None).speed is None
    assert Settings.__annotations__.keys() == {field.name for field in dataclasses.fields(Options)}


def test_options_keep_their_times_and_their_start(line):
    plan = line.solve(Day([ncfrs.Stop("a", 1)], capacity=1), iterations=0)
    options = Options(
        time_limit=datetime.timedelta(milliseconds=100), patience=np.inf, initial=plan
    )
    assert Options.from_json(options.to_json().encode()) == options
    assert (options.time_limit, options.initial) == (0.1, plan.to_draft())


def test_a_city_from_arrays_is_pickled_with_them():
    times = np.array([[0, 1, 2], [3, 0, 4], [5, 6, 0]])
    city = ncfrs.City(
        lat_lon=[(52, 5), (52.1, 5), (52, 5.3)],
        profiles={"slow": ncfrs.Profile(durations=times)},
        durations=times / 2,
        ids=[7, 8, 9],
        depot=1,
        rounding="up",
    )
    fleet = [ncfrs.VehicleType(1, profile="slow")]
    day = Day([ncfrs.Stop("a", "7"), ncfrs.Stop("b", "9")], fleet=fleet)
    sent = pickle.loads(pickle.dumps(city))
    assert sent.solve(day, iterations=10) == city.solve(day, iterations=10)


def test_periods_travel_with_their_city_and_their_day():
    first = ncfrs.City(
        distances=[[0]],
        periods=[(0, [[0]]), ncfrs.Period(15, 0.5)],
        profile_periods={"bike": []},
        periods_repeat=1000,
    )
    legs = ncfrs.Profile(distances=[10])
    grown = first.with_locations(
        [ncfrs.NewLocation(outward=legs, inward=legs, periods={0: ([30], [30])})]
    )
    city = pickle.loads(pickle.dumps(grown))

    def arrival(profile=None, **rules):
        fleet = [ncfrs.VehicleType(1, profile=profile, shift=(0, 45))]
        day = Day([ncfrs.Stop("a", 1, window=(0, 25))], fleet=fleet, **rules)
        assert Day.from_json(day.to_json()).periods == day.periods
        return city.solve(day, iterations=10).routes[0].steps[1].arrival

    assert [arrival(), arrival("bike")] == pytest.approx([25, 10])
    assert arrival(periods=[ncfrs.Period(0, 2)]) == 5


def test_a_plan_that_has_travelled_is_written_in_its_city(every_rule, line):
    city, day = every_rule
    plan = city.solve(day, iterations=10)
    copy = pickle.loads(pickle.dumps(plan))
    assert copy.to_text("csv", city) == plan.to_text("csv")
    for elsewhere, words in ((None, "has no city"), (line, "another city")):
        with pytest.raises(ncfrs.InvalidInputError, match=words):
            copy.to_text("csv", elsewhere)


def test_the_json_of_the_first_release_still_reads(root):
    released = root / "tests/compat/1.0.0"
    text = (released / "plan.json").read_text()
    plan, day = Plan.from_json(text), Day.from_json((released / "day.json").read_text())
    assert [list(it.stops) for it in plan.routes] == [
        it["stops"] for it in json.loads(text)["routes"]
    ]
    assert ncfrs.City.load(released / "town").check(day, plan).cost == pytest.approx(plan.cost)
