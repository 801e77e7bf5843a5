import math
import os
import signal
import subprocess
import sys
import threading
from pathlib import Path

import ncfrs
import numpy as np
import pytest
from ncfrs import Day, Stop, VehicleType

ENDLESS = ncfrs.Options(iterations=2**62, start="savings")


def test_places_have_three_spellings(line):
    day = Day([Stop("a", 1, 4), Stop("b", "L2", 5), Stop("c", (25, 0), 99)], capacity=10)
    plan = line.solve(day, iterations=100)
    assert (plan.cost, sorted(plan.routes[0].stops)) == (40, ["a", "b"])
    assert [(left.id, left.cause) for left in plan.unserved] == [("c", "too-heavy")]
    assert [step.kind for step in plan.routes[0].steps] == ["start", "stop", "stop", "end"]


def test_the_network_runs_on_the_runtime_in_the_package(scattered):
    city, day = scattered
    stats = city.solve(day, start="network", iterations=10).stats
    assert (stats.start, stats.model, stats.provider) == ("network", "general", "cpu")
    assert stats.search == "plain"
    if sys.platform == "linux":
        runtime = Path(ncfrs.__file__).resolve().with_name("libncfrs_onnxruntime.so")
        assert str(runtime) in Path("/proc/self/maps").read_text()


def test_arrays_give_the_same_day_as_objects():
    day = Day.from_arrays(
        ids=np.array(["a", "b"]),
        lat_lon=[[52, 5], [53, 6]],
        demands=np.array([[1, 3], [2, 4]], dtype=np.int16).T,
        pickups=[0, 1],
        service_times=[5, 6],
        windows=[[0, math.inf], [7, 8]],
        priorities=[0, 2],
        prizes=[math.nan, 9],
        capacity=[9, 9],
        speed=10,
    )
    first = Stop("a", ncfrs.lat_lon(52, 5), [1, 2], pickup=0, service_time=5)
    rules = {"service_time": 6, "window": (7, 8), "priority": 2, "prize": 9}
    second = Stop("b", (6, 53), (3, 4), pickup=1, **rules)
    assert day == Day([first, second], fleet=[VehicleType([9, 9])], speed=10)
    assert day.stops == (first, second)


def test_a_matrix_is_read_row_by_row_in_any_layout():
    ring = np.asfortranarray([[0, 1, 9], [9, 0, 1], [1, math.inf, 0]], dtype=np.float32)
    city = ncfrs.City(distances=ring, profiles={"toll": ncfrs.Profile(costs=ring * 2)})
    day = Day.from_arrays(locations=[2, 1], capacity=1)
    plan = city.solve(day, iterations=10)
    assert (plan.cost, plan.stop_indices) == (3, [[1, 0]])
    assert city.solve(day.replace(fleet=[VehicleType(1, profile="toll")]), iterations=10).cost == 6


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: ncfrs.City([1, 2, 3]), "two columns"),
        (lambda: ncfrs.City(distances=np.ones((2, 3))), "must be square"),
        (lambda: ncfrs.City([(0, math.nan)]), "location 0"),
        (lambda: Day.from_arrays(locations=[1.5], capacity=1), "row 0 of places"),
        (lambda: Day.from_arrays(locations=[-1], capacity=1), "row 0 of places"),
        (lambda: Day.from_arrays(locations=[1], demands=[1, 2], capacity=1), "shape of demands"),
        (lambda: Day.from_arrays(locations=[1], windows=[1], capacity=1), "a start and an end"),
        (lambda: Day([]), "a capacity or a fleet"),
        (lambda: Stop("a", 1, skills="cold"), "skills: 'cold' is not a list"),
        (lambda: Stop(7, 1), "id: 7 is not a string"),
        (lambda: ncfrs.Options.from_json(ncfrs.Options(start="best").to_json()), "choose from"),
    ],
)
def test_bad_input_is_named(call, words):
    with pytest.raises(ncfrs.InvalidInputError, match=words):
        call()


def test_each_failure_has_its_exception(line, tmp_path):
    with pytest.raises(OSError, match="nowhere.csv"):
        line.read_day(tmp_path / "nowhere.csv")
    with pytest.raises(ValueError, match="far"):
        line.solve(Day([Stop("far", 9)], capacity=1))
    with pytest.raises(ncfrs.InvalidPlanError):
        line.check(Day([Stop("a", 1)], capacity=1), ncfrs.Draft([]))


def test_a_bad_day_of_a_batch_fails_alone(line):
    days = [Day([Stop("a", location)], capacity=1) for location in (1, 9, 2)]
    first, error, last = line.solve_batch(days, iterations=10, threads=2)
    assert (first.cost, last.cost) == (20, 40)
    assert isinstance(error, ncfrs.InvalidInputError)


def test_another_thread_runs_during_a_solve_and_cancels_it(scattered):
    city, day = scattered
    token = ncfrs.CancelToken()
    threading.Timer(0.3, token.cancel).start()
    (plan,) = city.solve_batch([day], ENDLESS, cancel=token)
    assert (plan.stats.stopped_by, plan.unserved, token.cancelled) == ("cancelled", (), True)


def test_ctrl_c_gives_the_best_plan_so_far(scattered):
    city, day = scattered
    token = ncfrs.CancelToken()
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
    plan = city.solve(day, ENDLESS, cancel=token)
    signal.signal(signal.SIGINT, previous)
    assert (plan.stats.stopped_by, token.cancelled) == ("cancelled", False)
    assert city.check(day, plan).cost == plan.cost


def test_progress_is_heard_on_this_thread_and_may_raise(scattered):
    city, day = scattered
    heard = []
    plan = city.solve(
        day, iterations=100, on_progress=lambda now: heard.append((threading.get_ident(), now.cost))
    )
    assert heard[-1] == (threading.get_ident(), pytest.approx(plan.cost))
    with pytest.raises(ZeroDivisionError):
        city.solve(day, ENDLESS, on_progress=lambda now: now.cost / 0)


def test_plans_so_far_are_whole_and_get_better(scattered):
    city, day = scattered
    token, plans = ncfrs.CancelToken(), []

    def keep(plan):
        plans.append(plan)
        if len(plans) == 2:
            token.cancel()

    last = city.solve(day, ENDLESS, cancel=token, on_plan=keep)
    assert plans[0].cost > plans[1].cost >= last.cost
    assert city.check(day, plans[0]).cost == plans[0].cost


def test_the_command_is_in_the_package(root):
    command = [Path(sys.executable).with_name("ncfrs"), "solve", root / "samples/day.vrp"]
    flags = ["--start", "network", "--iterations", "10", "--print", "json"]
    printed = subprocess.run([*command, *flags], check=True, capture_output=True).stdout
    assert ncfrs.Plan.from_json(printed).stats.start == "network"
    assert subprocess.run([*command, "--capacity", "x"], capture_output=True).returncode == 2
