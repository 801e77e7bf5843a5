from pathlib import Path

import ncfrs
import numpy as np
import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def line():
    """The depot at the origin, and locations 1 to 3 at x = 10, 20 and 30."""
    return ncfrs.City([(0, 0), (10, 0), (20, 0), (30, 0)], ids=["depot", "L1", "L2", "L3"])


@pytest.fixture(scope="session")
def scattered():
    random = np.random.default_rng(1)
    demands = random.integers(1, 10, 200)
    day = ncfrs.Day.from_arrays(locations=np.arange(1, 201), demands=demands, capacity=50)
    return ncfrs.City(random.random((201, 2))), day


@pytest.fixture(scope="session")
def every_rule():
    day = ncfrs.Day.from_json((ROOT / "tests/days/every-rule.json").read_bytes())
    return ncfrs.City.load(ROOT / "tests/days/every-rule-city.json"), day
