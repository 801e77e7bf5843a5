#!/usr/bin/env bash
# Measures all that docs/benchmarks.md holds and draws its charts, in about two hours on an idle machine.
# Usage: bench/all.sh DATA [ANOTHER_BUILD], after `cargo build --release --bins --examples` and
# `make package`, with the wheel installed.
set -euo pipefail
data=$(realpath "$1")
before=${2:+$(realpath "$2")}
cd "$(dirname "$0")/.."

# A set with a day that gets no plan says so, and the others still run.
measure() {
  echo "## ${*//$data\//}"
  "$@" || echo "exit status $?"
}
compare() { measure bench/compare.py "$data/$1" --seeds 3 --peer-seeds 1 "${@:2}"; }
beside_pyvrp() { compare "$1" --solvers ncfrs pyvrp "${@:2}"; }
score() { measure bench/score.py "$data/$1" "${@:2}"; }

measure bench/families.py --data "$data" --share 0.1 ${before:+--before "$before"}
beside_pyvrp time-windows --rounding dimacs --times 0.3 1 10 --chart docs/images/timed.png
beside_pyvrp roads-windows --times 1 5
beside_pyvrp x-more --times 1
beside_pyvrp roads --times 0.1 1 10 --chart docs/images/addresses.png
compare x-quick --times 0.1 1 10 --chart docs/images/plain.png
measure bench/threads.py "$data/x-quick" --match 'n[5-9]..-'
score xl --seeds 3
score xl --seeds 3 -- --time-limit 30
for limit in 1 10; do
  score wide-windows --rounding dimacs --seeds 3 -- --time-limit $limit
done
score belgium --seeds 5 -- --time-limit 30
score italy -- --time-limit 30
for set in x-quick roads; do
  score $set --seeds 3 -- --start savings
done
for set in reloads:dimacs depots:none backhauls:nearest shipments:none; do
  beside_pyvrp "${set%:*}" --rounding "${set#*:}" --times 5
done
for set in prizes:dimacs mixed-fleet:none; do
  beside_pyvrp "${set%:*}" --rounding "${set#*:}" --times 2 --seeds 1
done
score allowed-vehicles --rounding none --seeds 3 -- --time-limit 5
score french-fleets --seeds 3 -- --time-limit 1
score french-fleets --seeds 3 -- --time-limit 10
score city-shipments --seeds 3 -- --time-limit 5
measure bench/rules.py "$data" --seeds 3
measure bench/starts.py "$data"/wholesaler/2026*.csv -- --fleet "$data/wholesaler/fleet.csv" --speed 28km/h
measure bench/traffic.py "$data"/wholesaler/2026*.csv --published "$data/rush-hour" -- --fleet "$data/wholesaler/fleet.csv" --speed 28km/h
measure bench/traffic.py --published "$data/rush-hour" --time-limit 60 --seeds 1
measure bench/rule_speed.py "$data/time-windows" ${before:+--before "$before"}
measure bench/rules.py "$data" --sets roads-windows --rules none together after visit incompatible --seeds 3
measure bench/compact.py "$data"/wholesaler/2026*.csv --chart docs/images/compact.png -- --fleet "$data/wholesaler/fleet.csv" --speed 28km/h
measure bench/anytime.py "$data"/x-quick/*.vrp
measure bench/anytime.py "$data"/time-windows/*.vrp -- --rounding dimacs
measure bench/anytime.py "$data"/wholesaler/2026*.csv -- --fleet "$data/wholesaler/fleet.csv" --speed 28km/h
measure bench/in_place_of_vroom.py
measure bench/own_rule/run.sh "$data"/time-windows/*.vrp
measure bench/habits.py "$data/habits/carrier" --last 19 -- --city "$data/habits/carrier-city.csv"
measure bench/habits.py "$data/habits/couriers" --last 25
histories=$(mktemp -d)
trap 'rm -r "$histories"' EXIT
for plans in central first-come solver; do
  for seed in 11 12 13 14; do bench/histories.py "$histories/$plans-$seed" --plans $plans --seed $seed --days 20; done
  measure bench/habits.py "$histories/$plans"-* --last 6 --ways counting network
done
bench/histories.py "$histories/year" --days 365 --stops 1000 --drivers 40
measure /usr/bin/time -f '%e s, %M KB' target/release/ncfrs learn "$histories/year" -o "$histories/year.json"
own_habits() { measure bench/own_habits.py "$data"/wholesaler/2026*.csv "$@" -- --fleet "$data/wholesaler/fleet.csv" --speed 28km/h; }
own_habits --weights 0.1 0.25 0.5 0.75 --chart docs/images/habits.png
own_habits --first 5
measure target/release/examples/stages
measure target/release/examples/quotes "$data/time-windows/R1_10_1.vrp"
measure target/release/examples/growth
measure bench/stable.py "$data/time-windows"
measure bench/warm.py
measure bench/large.py
measure bench/vroom_days.py --days 20
score x-quick -- --time-limit 60
