# shellcheck shell=bash
# The Debian root that stands in for Ubuntu 24.04. It has no network, so the host lends it .NET and the NuGet packages.

cache=${XDG_CACHE_HOME:-$HOME/.cache}/cstgrid-rehearsal
debian=$cache/debian-$(sha256sum < "${BASH_SOURCE[0]}" | cut -c 1-12)

# Makes $debian, unless an earlier rehearsal has.
make_debian() {
  [ ! -d "$debian" ] || return 0
  local root=$debian.new package
  rm -rf --one-file-system "$root"
  mkdir -p "$cache"
  debootstrap --variant=minbase \
    --include=systemd,systemd-sysv,dbus,libicu72,libstdc++6,ca-certificates,procps,openssh-server bookworm "$root"

  # These are only fetched. The rehearsals install them, as the manual says to.
  printf 'APT::Get::Assume-Yes "true";\nAPT::Install-Recommends "false";\nDpkg::Options:: "--force-unsafe-io";\n' \
    > "$root/etc/apt/apt.conf.d/rehearsal"
  chroot "$root" apt-get update
  chroot "$root" apt-get install --download-only git postgresql rabbitmq-server ssl-cert slurmctld slurmd slurm-client munge

  for package in dotnet-sdk-10.0 dotnet-runtime-10.0 aspnetcore-runtime-10.0; do
    printf 'Package: %s\nStatus: install ok installed\nArchitecture: all\nVersion: 1\nMaintainer: none\nDescription: stand-in\n\n' \
      "$package" >> "$root/var/lib/dpkg/status"
    : > "$root/var/lib/dpkg/info/$package.list"
  done
  ln -s /usr/share/dotnet/dotnet "$root/usr/bin/dotnet"
  cat > "$root/NuGet.Config" << 'XML'
<configuration>
  <packageSources><clear /></packageSources>
  <fallbackPackageFolders><add key="host" value="/packages" /></fallbackPackageFolders>
</configuration>
XML
  mv "$root" "$debian"
}

# Sets $dotnet and $packages to the host's folders, and fetches the packages that a precompiled build needs.
borrow_dotnet() {
  local project
  # shellcheck disable=SC2034 # For the callers.
  dotnet=$(dirname "$(readlink -f "$(command -v dotnet)")")
  # shellcheck disable=SC2034
  packages=$(dotnet nuget locals global-packages --list | sed 's/^[^:]*: //')
  for project in Coordinator Worker; do
    dotnet restore "src/$project" --use-current-runtime --artifacts-path "$PWD/artifacts/rehearsal" -p:PublishReadyToRun=true --verbosity quiet
  done
}
