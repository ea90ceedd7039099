# shellcheck shell=bash
# Verdicts go to descriptor 3.

fail() {
  echo "error: $*" >&2
  exit 1
}

# Usage: expect CLAIM EXPECTED COMMAND...    The command must print EXPECTED.
expect() {
  local actual
  actual=$("${@:3}") || fail "$1: the command failed: ${*:3}"
  [ "$actual" = "$2" ] || fail "$1: expected '$2', got '$actual'"
  echo "ok: $1" >&3
}

# As expect, for what takes time to come true.
eventually() {
  local deadline=$((SECONDS + 240))
  until [ "$("${@:3}")" = "$2" ] || [ $SECONDS -gt $deadline ]; do sleep 1; done
  expect "$@"
}
