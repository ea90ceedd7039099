# shellcheck shell=bash disable=SC2154 # deploy/rehearse and debian.sh set the folders.
# "From two bare machines to a running sweep".

# Building takes minutes, so it happens once for each state of the sources. Other machines get a copy of the folder.
install_on() {
  local sources saved step=('1. On both: install CstGrid' 'apt-get update && ' '' REPOSITORY_URL /srv/repository)
  sources=$(git -C "$scratch/repository" ls-tree HEAD src scripts/install global.json Directory.*.props | sha256sum | cut -c 1-12)
  saved=$cache/installed-$sources.tar
  if [ -f "$saved" ]; then
    cp "$saved" "$scratch/$1/srv/installed.tar"
    # shellcheck disable=SC2088 # The page's own words.
    follow "on_$1" "${step[@]}" '~/cstgrid/scripts/install /opt/cstgrid' 'tar -xf /srv/installed.tar -C /opt'
  else
    follow "on_$1" "${step[@]}"
    rm -f "$cache"/installed-*
    tar -cf "$saved.new" -C "$scratch/$1/opt" cstgrid
    mv "$saved.new" "$saved"
  fi
}

# The page takes for granted that root on the node can log in to the server.
allow_ssh() {
  on_node 'ssh-keygen -q -t ed25519 -N "" -f .ssh/id_ed25519; echo "StrictHostKeyChecking accept-new" > .ssh/config'
  cp "$scratch/node/root/.ssh/id_ed25519.pub" "$scratch/server/root/.ssh/authorized_keys"
}

set_up_machines() {
  boot_machines
  allow_ssh
  install_on server
  install_on node
  follow on_server '2. On the server: make a certificate'
  follow on_server '3. On the server: set up PostgreSQL and RabbitMQ' /postgresql/16/ /postgresql/15/
  follow on_node '4. On the node: start the workers' 'journalctl --follow' 'journalctl --no-pager'
  eventually "step 4 starts a worker for each core" "$(nproc)" count_workers
}

count_workers() {
  local workers
  workers=$(as_coordinator 'cstgrid workers --json') || return
  grep -Ec '"state": *"(idle|busy)"' <<< "$workers" || true
}

rehearse_machines() {
  follow on_server '5. On the server: run a sweep'
  expect "step 5 runs the sweep on the node" '100|node' \
    query "SELECT count(*), host FROM run_results WHERE sweep = 'paper' AND status = 'done' GROUP BY host"
  expect "the node reaches PostgreSQL over TLS" t \
    query "SELECT bool_and(ssl) FROM pg_stat_ssl JOIN pg_stat_activity USING (pid) WHERE client_addr = '192.0.2.2'"
  expect "the node reaches RabbitMQ over TLS" $'192.0.2.2\ttrue' \
    on_server 'rabbitmqctl --silent list_connections peer_host ssl | grep 192.0.2.2 | sort -u'
  expect "the workers do not run as the installer" "$(nproc)" on_node "ps -o uid= -C cstgrid-worker | grep -cvx ' *0'"

  # The address is the server's own, but the certificate does not name it.
  local variable
  for variable in CSTGRID_DB CSTGRID_BROKER; do
    expect "$variable checks the certificate's name" refused as_coordinator "
      $variable=\${$variable/server.example/192.0.2.1}
      ! cstgrid submit cstgrid/examples/table1.yaml 2> errors && grep -qi certificate errors && echo refused || cat errors"
  done
}
