# Everything uses the release profile, so that HiGHS and burn are not compiled again for tests.
CARGO ?= cargo
PYTHON_SOURCES = bench build python/ncfrs scripts tests/osrm tests/vroom
WITH_ASSERTIONS = --config scripts/assertions.toml
LINTERS = target/linters/bin

.PHONY: build demo driver generate train quick test test-package lint package package-spark

build: ## the library, target/release/ncfrs and ncfrs-vroom
	scripts/setup.sh build
	$(CARGO) build --release --locked

demo: build ## routes a sample day
	target/release/ncfrs solve samples/day.vrp -o target/demo.json -o target/demo.html
	target/release/ncfrs check samples/day.vrp target/demo.json

driver: ## target/release/ncfrs-driver, the search alone; TUNING=1 is for bench/tune.py
	$(CARGO) build --release --locked -p ncfrs-driver $(if $(TUNING),--features tuning)

generate: ## every generated file, after a change to crates/fields, the C ABI or a record that crosses JNI
	NCFRS_UPDATE=1 $(CARGO) test --release --locked --test generate
	NCFRS_UPDATE=1 $(CARGO) test --release --locked --lib --test abi -- the_committed the_recorded

train: ## target/release/ncfrs-train
	scripts/setup.sh build
	$(CARGO) build --release --locked --workspace --exclude ncfrs-python

quick: ## for daily work: the solver's and the readers' tests, with debug assertions
	$(CARGO) test --release --locked $(WITH_ASSERTIONS) --test solver --test io

test: ## Rust, C, C++, Java, Spark, Python, the package, the map, OSRM and VROOM
	scripts/setup.sh test
	$(CARGO) test --release --locked --workspace
	scripts/test-hosts.sh
	tests/browser/run.sh
	tests/osrm/run.sh
	tests/vroom/run.sh
	$(MAKE) quick

lint:
	scripts/setup.sh lint
	$(CARGO) fmt --all --check
	$(CARGO) clippy --release --locked --workspace --all-targets -- -D warnings
	RUSTDOCFLAGS=--deny=warnings $(CARGO) doc --release --locked --no-deps
	$(CARGO) clippy --release --locked -p ncfrs-search --features tuning -- -D warnings
	scripts/layers.py
	scripts/same-features.sh
	$(LINTERS)/ruff check .
	$(LINTERS)/ruff format --check .
	$(LINTERS)/mypy $(PYTHON_SOURCES)
	shellcheck .ci/run
	scripts/lint-hosts.sh

package: ## dist/ncfrs-VERSION-TARGET.tar.gz, the jar and the wheel; TARGET=... cross-builds, WITH_TRAIN=1 adds ncfrs-train
	scripts/setup.sh package
	scripts/package.sh $(if $(WITH_TRAIN),--with-train)
	$(if $(findstring windows,$(TARGET)),,scripts/package-wheel.sh)

package-spark: ## dist/ncfrs-spark-VERSION.jar, after `make package`
	scripts/package-spark.sh -DskipTests --quiet

test-package: ## runs the wheel, and the portable archive on an old glibc or, with TARGET=..., under qemu or Wine
	scripts/setup.sh test-package
	scripts/package.sh --no-jar
	scripts/test-platform.sh
ifndef TARGET
	scripts/package-wheel.sh
	scripts/test-python.sh dist/ncfrs-*-manylinux_2_28_$$(uname -m).whl
endif
