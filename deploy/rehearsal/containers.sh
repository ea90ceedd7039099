# shellcheck shell=bash disable=SC2154 # deploy/rehearse and debian.sh set the folders.
# Two containers, server and node. Each boots its own systemd, and their only network is a cable between them.

declare -A supervisors=() inits=()
cgroups=()

# Without a group of its own, each systemd would take the other's services for its own.
make_cgroups() {
  local mount own
  while read -r mount own; do
    [ -e "$mount/cgroup.procs" ] || continue
    own=$(sed -n "s/^[0-9]*:$own://p" /proc/self/cgroup)
    mkdir "$mount$own/cstgrid-$$-$1"
    cgroups+=("$mount$own/cstgrid-$$-$1")
  done <<< $'/sys/fs/cgroup\n/sys/fs/cgroup/unified\n/sys/fs/cgroup/systemd name=systemd'
}

boot() {
  local name=$1 root=$scratch/$1 cgroup deadline=$((SECONDS + 120))
  cp -a "$debian" "$root"
  cp -a "$scratch/repository" "$root/srv/repository"
  echo "$name" > "$root/etc/hostname"
  printf '127.0.0.1 localhost\n192.0.2.1 server.example server\n192.0.2.2 node.example node\n' > "$root/etc/hosts"
  make_cgroups "$name"
  (
    for cgroup in "${cgroups[@]}"; do
      [[ $cgroup != *-$name ]] || echo $BASHPID > "$cgroup/cgroup.procs"
    done
    # A /run of its own keeps its leftovers off the host.
    exec unshare --mount sh -c 'mount -t tmpfs tmpfs /run && exec "$@"' sh \
      systemd-nspawn --quiet --boot --directory "$root" --register=no --keep-unit \
      --console=passive --link-journal=no --resolv-conf=off --private-network \
      --bind-ro="$dotnet:/usr/share/dotnet" --bind-ro="$packages:/packages" > "$root.console" 2>&1 3>&-
  ) &
  supervisors[$name]=$!
  until inits[$name]=$(pgrep -P $! -x systemd) && [[ $(on "$name" 'systemctl is-system-running') =~ ^(running|degraded)$ ]]; do
    if ! kill -0 $! || [ $SECONDS -gt $deadline ]; then fail "$name did not boot: $(cat "$root.console")"; fi
    sleep 0.5
  done
}

boot_machines() {
  boot server
  boot node
  nsenter --target "${inits[server]}" --net ip link add name eth0 type veth peer name eth0 netns "${inits[node]}"
  nsenter --target "${inits[server]}" --net sh -c 'ip address add 192.0.2.1/24 dev eth0 && ip link set eth0 up'
  nsenter --target "${inits[node]}" --net sh -c 'ip address add 192.0.2.2/24 dev eth0 && ip link set eth0 up'
}

# Usage: halt_machines STATUS. After a failure it first saves the journals.
halt_machines() {
  local name cgroup
  for name in "${!supervisors[@]}"; do
    [ "$1" = 0 ] || on "$name" 'journalctl --no-pager; tail -n 30 /home/*/cstgrid/*.log /var/log/slurm/*' > "${log%.log}-$name.log" 2>&1 || true
    kill "${supervisors[$name]}" || true
  done
  wait
  for cgroup in "${cgroups[@]}"; do
    find "$cgroup" -depth -type d -delete || true
  done
}

# Usage: on MACHINE COMMANDS. Runs them in a shell of root's, which stops at the first that fails.
on() {
  nsenter --target "${inits[$1]}" --all env -i PATH=/usr/sbin:/usr/bin HOME=/root DEBIAN_FRONTEND=noninteractive \
    timeout 1800 bash -ec "cd; $2" 3>&-
}

on_server() { on server "$1"; }

on_node() { on node "$1"; }

# The answer to a query on the server's database.
query() { on_server "cd /; runuser -u postgres -- psql --no-align --tuples-only --dbname cstgrid --command ${1@Q}"; }

# Runs commands on the server, with the settings of step 5.
as_coordinator() { on_server "set -a; . /etc/cstgrid/worker.env; set +a; PATH=/opt/cstgrid:\$PATH; $1"; }
