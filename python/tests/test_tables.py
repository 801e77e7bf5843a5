import html
import pickle

import ncfrs
import pandas as pd
import pytest


def test_a_table_gives_the_day_of_its_file(root):
    orders, fleet = root / "samples/timed.csv", root / "samples/fleet.csv"
    _, from_file = ncfrs.read_problem(orders, fleet=fleet, speed="30km/h")
    table = pd.read_csv(orders, dtype={"id": str}).set_index("id")
    city, day = ncfrs.read_problem(table, fleet=pd.read_csv(fleet), speed="30km/h")
    assert (day.stops, day.fleet) == (from_file.stops, from_file.fleet)
    assert pickle.loads(pickle.dumps(city)).location_count == len(table)


def test_a_plan_is_a_table_of_steps_and_unserved_stops(line):
    orders = pd.DataFrame({"id": ["a", "b"], "location": ["L1", "L2"], "weight": [1.125, 9]})
    table = line.solve(line.read_day(orders, capacity=5), iterations=10).to_pandas()
    assert list(table["kind"]) == ["start", "stop", "end", "unserved"]
    assert list(table["load"][:3]) == [1.125, 0, 0] and list(table["arrival"][:3]) == [0, 10, 20]
    assert (table["x"][1], table["id"][3], table["cause"][3]) == (10, "b", "too-heavy")


def test_a_column_that_looks_like_a_rule_is_refused_until_it_is_ignored(line):
    orders = pd.DataFrame({"id": ["a"], "location": ["L1"], "max_height": [3]})
    with pytest.raises(ncfrs.Error, match="max_height"):
        line.read_day(orders)
    assert len(line.read_day(orders, column={"ignore": "max_height"}).stops) == 1


def test_a_notebook_gets_the_map(line, tmp_path):
    plan = line.solve(ncfrs.Day([ncfrs.Stop('"<a>', 1)], capacity=1), iterations=0)
    plan.write(tmp_path / "map.html")
    frame = plan._repr_html_()
    assert html.unescape(frame.split('srcdoc="')[1].split('"')[0]) == (
        tmp_path / "map.html"
    ).read_text("utf-8")
