#!/usr/bin/env bash
# Installs the checkout with pip, or else the given wheel or URL, into a new environment outside it.
# Then runs the manual's examples and the tests there, with no Rust on the PATH.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

make_scratch
python3 -m venv "$scratch/env"
python=$scratch/env/bin/python
install=(quietly "$python" -m pip install --no-compile -c "$root/scripts/python-tools.txt")
"${install[@]}" "${1:-$root}"
cd "$scratch"

first_block python README.md >readme.py
quietly as_user "$python" readme.py
printed "routes from the network"
pass "the call in the README routes with the network"

ln -s "$scratch/env/bin/ncfrs-vroom" vroom
quietly as_user ./vroom -i "$root/tests/io/cases/vroom/diagonal.json"
printed '"cost":2800'
pass "the wheel stands in for vroom"

"${install[@]}" pandas pyspark pytest
as_user "$python" -m pytest --quiet -p no:cacheprovider "$root/python/tests"
pass "the Python tests pass"

cp -R "$root/samples" .
all_blocks python docs/python.md >manual.py
quietly as_user "$python" manual.py
pass "the calls in the manual work"

sed '1s/^/depot,date,/; 2,$s/^/north,2026-03-02,/' samples/timed.csv >orders.csv
cp samples/fleet.csv .
first_block python docs/spark.md >job.py
quietly as_user env SPARK_LOCAL_IP=127.0.0.1 PYSPARK_PYTHON="$python" "$python" job.py
printed "north\|2026-03-02\| *[0-9.]+\| *NULL"
pass "the PySpark job of the guide plans a day"

for program in "$root"/tests/compat/*/program.py; do
  quietly as_user "$python" "$program" "$(dirname "$program")"
  pass "the Python program of $(basename "$(dirname "$program")") works"
done

if [[ $target == *-linux-* ]]; then
  quietly readelf -d env/lib/python*/site-packages/ncfrs/_native*.so
  printed NODELETE
  ! grep -F libncfrs.so "$scratch/output" || fail "the module has the C library's name"
  pass "the module does not pass for the C library"
fi

if [[ ${1:-} == *manylinux* ]]; then
  "$root/scripts/symbol_versions.py" env/lib/python*/site-packages/ncfrs/*.so
  pass "the wheel needs no newer Linux than the archive"
fi
summarise
