#!/usr/bin/env bash
# Shows what share of the steps a second a rule that allows every route keeps, in C, Java and Python.
# Usage: bench/own_rule/run.sh DAY..., after `make package` and with the wheel installed.
set -euo pipefail
days=()
for day in "$@"; do days+=("$(realpath "$day")"); done
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/../../scripts/common.sh"

make_scratch
tar -xzf "$archive" -C "$scratch"
prefix=$scratch/$package
cc -std=c99 -O2 -Wall -Wextra -Werror -I"$prefix/include" bench/own_rule/cost.c \
  -L"$prefix/lib" -lncfrs -Wl,-rpath,"$prefix/lib" -o "$scratch/cost"
javac -Xlint:all -Werror -cp "$jar" -d "$scratch" bench/own_rule/Cost.java

# Each program prints the seconds that a day takes without the rule and with it.
measure() {
  for day in "${days[@]}"; do "${@:2}" "$day" 150000; done | awk -v name="$1" '
    { share = 100 * $1 / $2; sum += share; if (NR == 1 || share < least) least = share }
    END { printf "%s\t%.0f%%\t%.0f%%\n", name, sum / NR, least }'
}
printf 'language\tmean share\tleast share\n'
measure C "$scratch/cost"
measure Java java -cp "$jar:$scratch" Cost
measure Python python3 bench/own_rule/cost.py
