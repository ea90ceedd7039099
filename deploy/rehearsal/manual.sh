# shellcheck shell=bash disable=SC2154 # deploy/rehearse sets $scratch.
# Reads commands from the manual.

# Usage: block HEADING NUMBER [OLD NEW]...    Prints that code block of the section, with the replacements made.
block() {
  local heading=$1 text
  text=$(awk -v heading="$1" -v wanted="$2" '
    /^```/ { fenced = !fenced; if (fenced && inside) count++; next }
    !fenced && /^#/ { sub(/^#+ /, ""); inside = $0 == heading }
    fenced && inside && count == wanted' "$scratch/repository/docs/deployment.md")
  [ -n "$text" ] || fail "docs/deployment.md has no code block $2 under '$heading'"
  shift 2
  while [ $# -gt 0 ]; do
    [[ $text == *"$1"* ]] || fail "docs/deployment.md no longer says '$1' under '$heading'"
    text=${text//"$1"/"$2"}
    shift 2
  done
  echo "$text"
}

# Usage: follow RUNNER HEADING [OLD NEW]...    Gives the section's first code block to a runner such as on_server.
follow() {
  local commands
  commands=$(block "$2" 1 "${@:3}")
  "$1" "$commands"
}
