# shellcheck shell=bash
# What the unit does with each way in which a worker ends.

# The state of the first worker's unit, the last exit code, and how often systemd has restarted it.
unit_state() {
  # shellcheck disable=SC2016 # For the node's shell.
  on_node 'for name in SubState ExecMainStatus NRestarts; do systemctl show --value -p $name cstgrid-worker@1; done | xargs'
}

rehearse_systemd() {
  on_node 'systemctl start cstgrid-worker@1; systemctl kill --kill-whom=main --signal=KILL cstgrid-worker@1'
  eventually "systemd restarts a killed worker" 'running 0 1' unit_state

  on_node "systemctl stop 'cstgrid-worker@*'; systemctl start cstgrid-worker@1"
  eventually "a worker starts again after a stop" 1 count_workers
  on_node 'systemctl stop cstgrid-worker@1'
  expect "a stopped worker exits with 0" 0 on_node 'systemctl show --value -p ExecMainStatus cstgrid-worker@1'

  local variable
  on_node 'cp -p /etc/cstgrid/worker.env right.env'
  for variable in CSTGRID_DB CSTGRID_BROKER; do
    on_node "sed '/^$variable=/s/@/wrong@/' right.env > /etc/cstgrid/worker.env; systemctl start cstgrid-worker@1"
    eventually "a wrong password in $variable is not retried" 'failed 2 0' unit_state
  done
  on_node 'cp -p right.env /etc/cstgrid/worker.env'

  query "INSERT INTO \"__EFMigrationsHistory\" VALUES ('29990101000000_Future', '99')"
  on_node 'systemctl start cstgrid-worker@1'
  eventually "a newer schema is not retried" 'failed 1 0' unit_state
  query "DELETE FROM \"__EFMigrationsHistory\" WHERE \"ProductVersion\" = '99'"
}
