#!/usr/bin/env bash
# Builds the last commit from its git URL, with FetchContent, `cargo install` and pip, and routes a
# day with each. It compiles the library three times, so `make test` leaves it out.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

make_scratch
commit=$(git rev-parse HEAD)
cd "$scratch"

quietly cmake -S "$root/tests/hosts/fetch_content" -B host -DNCFRS_URL="file://$root" \
  -DNCFRS_COMMIT="$commit"
quietly cmake --build host
quietly as_user host/transport_system
printed "Monday: .* 0 unserved" "network start"
pass "FetchContent routes a day"

quietly "$CARGO" install --locked --git "file://$root" --rev "$commit" --root installed ncfrs-cli
quietly installed/bin/ncfrs solve "$root/samples/day.vrp" --start network --iterations 100
pass "cargo install routes a day"

"$root/scripts/test-python.sh" "git+file://$root@$commit"
pass "pip installs from the URL"
summarise
