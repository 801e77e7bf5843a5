#!/usr/bin/env bash
# Tests the jar in dist/ in Java hosts, outside the checkout and with no Rust on the PATH.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

make_scratch
cd "$scratch"
cp "$jar" ncfrs.jar
cp -R "$root/java-example" "$root/java/hosts/spring-boot" .
mkdir unpacked

compile() { quietly as_user javac -Xlint:all -Werror -cp ncfrs.jar -d "$@"; }

run_java() {
  quietly as_user java -Xcheck:jni -Dncfrs.tmpdir=unpacked "$@"
  ! grep WARNING "$scratch/output" || fail "JNI was misused"
  [ -z "$(ls unpacked)" ] || fail "files were left behind: $(ls unpacked)"
}

quietly install_jar
quietly maven --file java-example/pom.xml package
run_java -jar java-example/target/routing-job.jar java-example/orders.csv routes.csv
printed "By weight alone: .* 0 unserved" "With every rule: .* 0 unserved"
grep -q reefer routes.csv || fail "routes.csv lacks the reefer's route"
pass "java-example routes with the network"

first_block java docs/java.md >FirstRoutes.java
compile manual FirstRoutes.java
run_java -cp ncfrs.jar:manual FirstRoutes
printed baker grocer
pass "the call in the manual works"

compile tenant "$root/java/hosts/Tenant.java"
run_java -cp ncfrs.jar:tenant Tenant
printed "^20.0 NETWORK$"
pass "a plain class path works, and exits with 0 during a solve"

run_java --module-path ncfrs.jar --add-modules ncfrs -cp tenant Tenant
printed "^20.0 NETWORK$"
quietly as_user java --module-path ncfrs.jar --describe-module ncfrs
printed "^exports ncfrs$"
pass "the jar is a named module"

for java in /usr/lib/jvm/*/bin/java; do
  "$java" --illegal-native-access=deny -version >/dev/null 2>&1 || continue
  ! "$java" --illegal-native-access=deny -cp ncfrs.jar:tenant Tenant >"$scratch/output" 2>&1 ||
    fail "native access was not denied"
  printed "start it with --enable-native-access=ALL-UNNAMED"
  pass "a JVM that denies native access is told how to allow it"
  break
done

compile server "$root/java/hosts/Server.java"
run_java -cp server Server ncfrs.jar tenant
[ "$(grep -c '^20.0 NETWORK$' "$scratch/output")" = 4 ] || fail "a tenant did not route"
pass "two class loaders in one JVM work, and are unloaded"

quietly maven --file spring-boot/pom.xml package
run_java -jar spring-boot/target/spring-host.jar
printed "20.0 NETWORK from jar:nested:"
pass "a Spring Boot jar works"

for release in "$root"/tests/compat/*/; do
  compile released "$release/Program.java"
  run_java -cp ncfrs.jar:released Program "$release"
  pass "the Java program of $(basename "$release") works"
done
summarise
