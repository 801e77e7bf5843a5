"""A user's program, written against 1.1.0. Usage: program.py FOLDER"""

import math
import sys
from pathlib import Path

import ncfrs
import numpy as np

folder = Path(sys.argv[1])
city = ncfrs.City.load(folder / "town")
day = city.read_day(folder / "day.json")
old = city.check(day, ncfrs.Plan.from_json((folder / "plan.json").read_text()))

order, quoter = ncfrs.Stop("late", (500, 600), 1), city.quoter(day, old)
quote = quoter.quote(order)[0]
quoter.accept(order, quote)
assert math.isclose(quoter.plan.cost, old.cost + quote.extra_cost)
later = quoter.plan.day.replace(replan=ncfrs.Replan(old, stable=True))
assert city.solve(later, iterations=1000).changes

plain = ncfrs.Day.from_arrays(locations=np.arange(1, 31), demands=np.ones(30), capacity=8)
assert city.solve(plain, start="network", iterations=0).stats.model == "town"

stored = ncfrs.Plan.from_json((folder / "every-rule-plan.json").read_text())
checked = ncfrs.City.load(folder / "every-rule-city.json").check(stored.day, stored)
assert math.isclose(checked.cost, stored.cost)
