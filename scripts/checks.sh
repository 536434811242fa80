# check NAME COMMAND...: runs one check, and counts it.
passed=0 failed=0
check() {
    echo "== $1 (at $SECONDS s)"
    if "${@:2}"; then passed=$((passed + 1)); else failed=$((failed + 1)); echo "FAILED: $1"; fi
}
