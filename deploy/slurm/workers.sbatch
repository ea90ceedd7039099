#!/usr/bin/env bash
# One worker per array task, until it has had nothing to run for CSTGRID_POLL_SECONDS or the job's time is up:
#   sbatch --array=1-64 deploy/slurm/workers.sbatch SWEEP_NAME
# sbatch passes on CSTGRID_DB, CSTGRID_BROKER and a PATH with both programs from your shell.
#SBATCH --job-name=cstgrid
#SBATCH --array=1-16
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=1
#SBATCH --mem=4G
#SBATCH --time=12:00:00
#SBATCH --signal=B:TERM@60
#SBATCH --output=cstgrid-%A-%a.log
set -euo pipefail

sweep=${1:?name the sweep to work on}
if [ -z "${CSTGRID_DB:-}" ] || [ -z "${CSTGRID_BROKER:-}" ]; then
  echo "error: export CSTGRID_DB and CSTGRID_BROKER before sbatch" >&2
  exit 2
fi

for program in cstgrid cstgrid-worker; do
  if ! command -v "$program" > /dev/null; then
    echo "error: $program is not on the PATH of $HOSTNAME; install it in a folder that the compute nodes see" >&2
    exit 127
  fi
done

status=0
report=$(cstgrid status --json -- "$sweep") || status=$?
case $status in
  0)
    if grep -Eq '"pending": *0[^0-9]' <<< "$report" && ! grep -Eq '"attempts_pending": *[1-9]' <<< "$report"; then
      echo "$sweep has nothing pending" >&2
      exit 0
    fi
    ;;
  1) echo "warning: could not look up $sweep; starting the worker, which waits for a server that is away" >&2 ;;
  *) exit "$status" ;;
esac

# The worker takes this shell's place and process id, so Slurm's SIGTERM reaches it and it hands its task back.
exec cstgrid-worker --exit-when-idle "${CSTGRID_POLL_SECONDS:-120}"
