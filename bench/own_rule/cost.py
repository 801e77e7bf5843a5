"""Part of run.sh. Usage: cost.py DAY STEPS"""

import sys
import time

import ncfrs

bare, day = ncfrs.read_problem(sys.argv[1])
for city in (bare, bare.with_rule(lambda route: True)):
    began = time.perf_counter()
    city.solve(day, start="savings", iterations=int(sys.argv[2]))
    print(time.perf_counter() - began, end=" ")
print()
