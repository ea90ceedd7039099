# shellcheck shell=bash disable=SC2154 # deploy/rehearse sets $scratch.
# A Slurm cluster on the node, used by someone other than the installer.

start_slurm() {
  on_node "systemctl stop 'cstgrid-worker@*'; apt-get install slurmctld slurmd slurm-client munge"
  cat > "$scratch/node/etc/slurm/slurm.conf" << 'CONF'
ClusterName=rehearsal
SlurmctldHost=node
SlurmUser=slurm
StateSaveLocation=/var/lib/slurm/slurmctld
SlurmdSpoolDir=/var/lib/slurm/slurmd
SlurmctldPidFile=/run/slurmctld.pid
SlurmdPidFile=/run/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SchedulerParameters=batch_sched_delay=0
SlurmdParameters=config_overrides
ReturnToService=2
MinJobAge=3600
NodeName=node CPUs=2 RealMemory=8192
PartitionName=all Nodes=node Default=YES MaxTime=INFINITE State=UP
CONF
  on_node 'systemctl restart munge slurmctld slurmd
    useradd --create-home researcher
    cp -r /srv/repository /home/researcher/cstgrid
    cp /etc/cstgrid/worker.env /home/researcher
    chown -R researcher /home/researcher'
  eventually "Slurm is up" idle on_node 'sinfo --noheader --format %t'
}

as_researcher() {
  local commands="cd ~/cstgrid; set -a; . ~/worker.env; PATH=/opt/cstgrid:\$PATH; CSTGRID_POLL_SECONDS=5; set +a; $1"
  on_node "runuser -u researcher -- bash -ec ${commands@Q}"
}

# Usage: write_study SOLVER SEEDS
write_study() {
  as_researcher "echo '{instances: [{generate: hard, vertices: 30}], solvers: [$1], seeds: {from: 1, to: $2}}' > study.yaml"
}

# Usage: submit_job SWEEP [COMMANDS TO RUN FIRST]. Prints the job's id.
submit_job() { as_researcher "${2:-}"$'\n'"sbatch --parsable --array=1 deploy/slurm/workers.sbatch $1"; }

# The states and exit codes of one job's tasks, or of all.
job_state() { on_node "scontrol show job ${1:-} | grep -Eo '\b(JobState|ExitCode)=\S+' | cut -d = -f 2 | xargs"; }

count_study() { query "SELECT count(*) FROM run_results WHERE sweep = 'study' AND status = 'done'"; }

job_has_logged() { as_researcher "grep -q ${2@Q} cstgrid-$1-1.log && echo yes"; }

rehearse_slurm() {
  local job
  start_slurm

  write_study tabu 200
  follow as_researcher Slurm --array=1-64 --array=1-2
  eventually "the array ends by itself" 'COMPLETED 0:0 COMPLETED 0:0' job_state
  expect "the array has run the sweep" 200 count_study

  job=$(submit_job sutdy)
  eventually "a mistyped sweep fails the job" 'FAILED 2:0' job_state "$job"
  job=$(submit_job study PATH=/usr/bin)
  eventually "a missing program fails the job" 'FAILED 127:0' job_state "$job"

  write_study tabu 400
  as_researcher 'cstgrid submit study.yaml'
  on_server 'systemctl stop postgresql@15-main'
  job=$(submit_job study)
  eventually "the job starts its worker while the database is away" yes job_has_logged "$job" '"event":'
  sleep 10
  expect "the worker waits for longer than it would idle" 'RUNNING 0:0' job_state "$job"
  on_server 'systemctl start postgresql@15-main'
  eventually "the job ends once the database is back" 'COMPLETED 0:0' job_state "$job"
  expect "that job has run the sweep" 400 count_study

  # The signal that Slurm sends a minute before the time limit.
  write_study '{solver: tabu, iterations: 1e9}' 1
  as_researcher 'cstgrid submit study.yaml'
  job=$(submit_job study)
  eventually "a job takes a long run" 1 as_researcher 'cstgrid workers --json | grep -c busy'
  as_researcher "scancel --batch --signal=TERM $job"
  eventually "SIGTERM ends the job cleanly" 'COMPLETED 0:0' job_state "$job"
  expect "its worker has signed off" 0 count_workers
  as_researcher 'cstgrid cancel study'
}
