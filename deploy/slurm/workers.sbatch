#!/usr/bin/env bash
# One worker per array task, until the named sweep has nothing pending or the job's time is up:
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
: "${CSTGRID_DB:?set CSTGRID_DB}" "${CSTGRID_BROKER:?set CSTGRID_BROKER}"
pause=${CSTGRID_POLL_SECONDS:-120}

# Only a sweep that is finished or unknown (status 2) ends the job. An unreachable database does not.
has_work() {
  local report status=0
  report=$(cstgrid status --json -- "$sweep") || status=$?
  [ "$status" -ne 2 ] || return 1
  ! grep -Eq '"pending": *0[^0-9]' <<< "$report" || grep -Eq '"attempts_pending": *[1-9]' <<< "$report"
}

stop_when_finished() {
  while has_work; do
    sleep "$pause"
    kill -0 $$ 2> /dev/null || return 0
  done
  kill -TERM $$
}

# The worker takes this shell's place and process id, so Slurm's SIGTERM reaches it and it hands its task back.
stop_when_finished &
exec cstgrid-worker
