# shellcheck shell=bash disable=SC2154 # deploy/rehearse and debian.sh set the folders.
# Builds the Dockerfile from a private checkout, with no engine or registry, and runs what is in the image.

builder() {
  BUILDAH_ISOLATION=chroot unshare --net buildah --root "$scratch/images" --runroot "$scratch/run" --storage-driver vfs "$@" 3>&-
}

make_base_image() {
  local base root
  base=$(builder from scratch)
  root=$(builder mount "$base")
  tar -C "$debian" --exclude='./var/cache/apt/*' --exclude='./var/lib/apt/lists/*' -cf - . | tar -C "$root" -xf -
  : > "$root/etc/apt/sources.list"
  builder config --env PATH=/usr/sbin:/usr/bin --env MSBUILDDISABLENODEREUSE=1 --env UseSharedCompilation=false "$base"
  builder commit --quiet --rm "$base" ubuntu:24.04
}

# Usage: in_image [OPTIONS] -- COMMAND...    The checkout is at /sweeps, as for Compose's coordinator.
in_image() {
  local options=()
  while [ "$1" != -- ]; do
    options+=("$1")
    shift
  done
  builder run --volume "$dotnet:/usr/share/dotnet:ro" --volume "$checkout:/sweeps" --workingdir /tmp "${options[@]}" "$container" "$@"
}

rehearse_image() {
  local checkout=$scratch/private container solver
  (umask 077 && git clone --quiet "$scratch/repository" "$checkout")
  make_base_image
  builder build --pull-never --volume "$dotnet:/usr/share/dotnet:ro" --volume "$packages:/packages:ro" \
    --file "$checkout/deploy/Dockerfile" --tag cstgrid:local "$checkout"
  container=$(builder from --pull-never cstgrid:local)

  expect "the image does not run as root" 10001 in_image -- id -u
  for solver in tabu exact mip; do
    expect "the image's $solver finds the optimum" '"objective":5,' in_image -- bash -ec "cd /tmp
      cstgrid generate hard --set vertices=10 --output $solver.col
      cstgrid solve $solver.col --solver $solver --json | grep -o '\"objective\":5,' | head -n 1"
  done

  # shellcheck disable=SC2016 # For the container's shell.
  expect "a worker without settings is held, and can be stopped" '2 2' in_image -- bash -c 'cd /tmp
    hold-on-error cstgrid-worker &
    timeout 120 sh -c "until [ -s /tmp/cstgrid-held ]; do sleep 0.2; done"
    kill $! && wait $!
    echo "$? $(cat /tmp/cstgrid-held)"'

  chown -R 1234:1234 "$checkout"
  expect "the image's user cannot read a private checkout" denied in_image -- sh -c 'test -r /sweeps/examples/paper.yaml || echo denied'
  in_image --user 1234:1234 --workingdir /sweeps -- cstgrid run examples/paper.yaml
  in_image --user 1234:1234 --workingdir /sweeps -- cstgrid report paper --output paper.html
  expect "as CSTGRID_USER, the coordinator reads and writes it" 1234 stat --format %u "$checkout/paper.html"

  write_outside_solver "$scratch/derived"
  block 'Outside solvers' 2 > "$scratch/derived/Dockerfile"
  builder build --pull-never --tag cstgrid:solvers "$scratch/derived"
  container=$(builder from --pull-never cstgrid:solvers)
  cp "$scratch/derived/outside.yaml" "$(builder mount "$container")/srv"
  expect "a derived image runs an outside solver" 3 in_image -- bash -ec 'cd /tmp
    cstgrid run /srv/outside.yaml >&2
    cstgrid sql "SELECT count(objective) FROM run_results" --format csv | tail -n 1 | tr -d "\r"'
}
