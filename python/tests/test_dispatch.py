import pickle

import ncfrs
import pytest
from ncfrs import Day, Draft, DraftRoute, Stop, VehicleType

DAY = Day([Stop("a", 1, 4), Stop("b", 2, 4)], fleet=[VehicleType(9, count=2)])
ONE_ROUTE = Draft([DraftRoute(["a", "b"], vehicle="1")])


def test_violations_are_data(line):
    (fault,) = line.evaluate(DAY.replace(capacity=5), Draft([["a", "b"]])).violations
    assert (fault.kind, fault.vehicle, fault.amount) == ("capacity", "1", 3)


def test_a_broken_down_van_hands_over(line):
    replan = ncfrs.Replan(line.check(DAY, ONE_ROUTE), now=15, done=[0], broken_down=["1"])
    (change,) = line.solve(DAY.replace(replan=replan), iterations=100).changes
    assert (change.kind, change.stop, change.to_vehicle, change.delay) == ("moved", "b", "2", 15)


def test_a_plan_is_read_back_from_its_list(line):
    plan = line.check(DAY, ONE_ROUTE)
    assert line.check(DAY, DAY.read_draft(plan.to_text("csv").encode())).routes == plan.routes


def test_a_quote_is_accepted_once(line):
    quoter, order = line.quoter(DAY, ONE_ROUTE), Stop("c", 3, 1)
    (cheapest,) = quoter.quote(order)
    early, late = quoter.quote_windows(order, [(0, 20), (25, 40)])
    assert (early, late.extra_cost, late.window) == (None, 20, (25, 40))
    quoter.accept(order, late)
    with pytest.raises(ncfrs.InvalidPlanError, match="lapsed"):
        quoter.accept(order, cheapest)
    assert (quoter.plan.cost, len(quoter.plan.day.stops)) == (60, 3)


def test_a_shipment_is_quoted(line):
    order = ncfrs.Order(Stop("to", 1), pickup=Stop("from", 3), load=9)
    (quote,) = line.quoter(DAY, ONE_ROUTE).quote(order)
    assert (quote.extra_cost, quote.pickup_position, quote.position) == (20, 2, 2)


def test_a_route_and_a_quote_keep_their_shifts(line):
    van = VehicleType(9, count=1, shifts=[(0, 100), (200, 300)], rests=[ncfrs.Rest(30, "work", 3)])
    week, draft = DAY.replace(fleet=[van]), Draft([DraftRoute(["a", "b"], shift=1)])
    (route,) = line.check(week, Draft.from_json(draft.to_json())).routes
    assert (route.shift, route.end) == (1, 243)
    assert line.quoter(week, draft).quote(Stop("c", 3, 5))[0].shift == 0


def test_vehicles_report_by_id_and_a_stop_is_removed(line):
    replan = ncfrs.Replan(
        line.check(DAY, ONE_ROUTE),
        now=15,
        stop_reports=[ncfrs.StopReport("a", 10, failed=True)],
        vehicle_reports=[ncfrs.VehicleReport("1", (12, 0), delayed_until=30)],
    )
    day = DAY.replace(replan=replan)
    assert day.replan == replan
    (route,) = line.solve(day, iterations=100).routes
    assert [step.kind for step in route.steps] == ["start", "failed", "position", "stop", "end"]
    assert line.solve(day.without_stop("b"), iterations=100).routes[0].end == 42


def test_a_city_grows_and_can_be_pickled():
    legs = {"outward": ncfrs.Profile([30, 5]), "inward": ncfrs.Profile([50, 7])}
    city = ncfrs.City(distances=[[0, 10], [10, 0]]).with_locations([ncfrs.NewLocation(**legs)])
    assert pickle.loads(pickle.dumps(city)).solve(DAY, iterations=100).cost == 47
