# shellcheck shell=bash disable=SC2154 # deploy/rehearse sets $scratch.
# An outside solver under the unit's restrictions.

# Writes a solver that needs a temporary file, and a sweep for it, into a folder.
write_outside_solver() {
  mkdir -p "$1/solvers"
  printf 'name: first-edges\nproblem: central\ncommand: [sh, first-edges.sh]\nfiles: [first-edges.sh]\n' > "$1/solvers/first-edges.yaml"
  # shellcheck disable=SC2016 # For the solver's shell.
  echo 'set -e; file=$(mktemp); echo tree 0 1 > "$file"; cat "$file"' > "$1/solvers/first-edges.sh"
  echo '{instances: [{generate: complete, vertices: 3}], solvers: [first-edges], seeds: [1, 2, 3]}' > "$1/outside.yaml"
}

rehearse_outside() {
  write_outside_solver "$scratch/node/root"
  write_outside_solver "$scratch/server/root"
  follow on_node 'Outside solvers'
  on_node 'systemctl start cstgrid-worker@1'
  as_coordinator 'timeout 240 cstgrid run outside.yaml --solvers solvers'
  expect "the unit runs an outside solver" 3 \
    query "SELECT count(objective) FROM run_results WHERE sweep = 'outside' AND host = 'node'"
}
