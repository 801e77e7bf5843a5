import pickle
from pathlib import Path

import ncfrs
import pytest

BAKERY = Path(__file__).parents[2] / "samples" / "bakery"
FLEET = {"fleet": BAKERY / "fleet.csv", "speed": "30km/h"}


def test_a_folder_of_drivers_lists_gives_a_familiar_plan_which_is_then_added(tmp_path):
    habits = ncfrs.learn(BAKERY / "march", **FLEET)
    assert (habits.day_count, habits.passed_over) == (20, ()) and habits.method in habits.report
    habits.save(tmp_path / "habits.json")
    assert ncfrs.Habits.load(tmp_path / "habits.json") == habits

    city = pickle.loads(
        pickle.dumps(ncfrs.City.load(BAKERY / "2026-03-30.csv").with_habits(habits))
    )
    day = city.read_day(BAKERY / "2026-03-30.csv", **FLEET)
    shortest, familiar = (city.solve(day, iterations=3000, habit_weight=it) for it in (0, 0.8))
    assert (day.date, familiar.stats.start) == ("2026-03-30", "habits")
    assert shortest.familiarity.drivers < 0.7 and familiar.familiarity.drivers > 0.85
    moved = shortest.familiarity.moved[0]
    assert moved.from_vehicle != moved.to_vehicle
    assert city.learn([(day, familiar)], habits).day_count == 21
    with pytest.raises(ncfrs.InvalidInputError, match="no date"):
        city.learn([(day.replace(date=None), familiar)])
