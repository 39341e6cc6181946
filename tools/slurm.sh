#!/usr/bin/env bash
# Runs the Slurm script of docs/recipes.md under a real Slurm of one node: ./dev slurm, as root.
# One task is killed and the array is submitted again. Every figure must be made exactly once.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)

# In namespaces of its own the cluster has only a loopback, and its daemons end with this script.
if [ $$ != 1 ]; then
  [ "$(id -u)" = 0 ] || { echo "slurm: run this as root" >&2; exit 1; }
  # The namespace has no network, so Deno fetches its packages first.
  deno cache --quiet --no-config "$root/cli/main.ts"
  exec unshare --net --uts --pid --fork --kill-child --mount-proc bash "$0"
fi
hostname localhost
ip link set lo up
# With 127.0.0.1 alone, the C library tells Slurm that there is no IPv4.
ip address add 127.0.0.2/8 dev lo

FIGURES=24 TASKS=2
work=$(mktemp -d)
trap 'status=$?; [ $status = 0 ] || tail -n 15 "$work"/*.log "$work"/*.out >&2; rm -rf "$work"' EXIT
cd "$work"
mkdir bin state spool tmp
export SLURM_CONF=$work/slurm.conf PATH=$work/bin:$PATH TMPDIR=$work/tmp GMTTS_CACHE=off

cat >slurm.conf <<END
ClusterName=gmtts
SlurmctldHost=localhost
SlurmUser=root
AuthInfo=socket=$work/munge.socket
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0
ReturnToService=2
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
NodeName=localhost NodeAddr=127.0.0.1 CPUs=$TASKS
PartitionName=all Nodes=ALL Default=YES State=UP
END

# Waits up to five minutes for a shell condition.
await() {
  for _ in $(seq 1500); do eval "$1" && return; sleep 0.2; done
  echo "slurm: gave up waiting for: $1" >&2
  return 1
}

(umask 077 && head -c 128 /dev/urandom >munge.key)
munged --foreground --force --key-file="$work/munge.key" --socket="$work/munge.socket" \
  --pid-file="$work/munge.pid" --seed-file="$work/munge.seed" 2>munge.log &
await '[ -S munge.socket ]'
slurmctld -D 2>slurmctld.log &
slurmd -D 2>slurmd.log &
await '[ "$(sinfo -h -o %t 2>/dev/null)" = idle ]'

printf '#!/bin/sh\nexec deno run -A --quiet --no-config "%s/cli/main.ts" "$@"\n' "$root" >bin/gmtts
chmod +x bin/gmtts
{ echo name; seq -f 'station%02g' $FIGURES; } >stations.csv
cat >station.yaml <<'END'
output: "maps/{{name}}.png"
steps:
  - coast: { region: g, projection: H10c, land: tan, frame: { title: "{{name}}" } }
END
# The script of the docs, with fewer and smaller tasks.
awk '/^#!\/bin\/bash/ { inside = 1 } /^```/ { inside = 0 } inside' "$root/docs/recipes.md" |
  sed "s/--array=1-20/--array=1-$TASKS/; s/--cpus-per-task=8/--cpus-per-task=1/; s|ID/20|ID/$TASKS|" >job.sh
grep -q '^#SBATCH --array' job.sh

# Each figure that is there, with what would change if it were made again.
made() { find maps -name '[!.]*.png' -printf '%p %i %T@\n' | sort; }
finished='[ -z "$(squeue -h)" ]'

job=$(sbatch --parsable job.sh)
await "grep -qs '\.png' slurm-${job}_1.out"
scancel --signal=KILL --full "${job}_1"
await "$finished"
made >first.txt
echo "With one task killed: $(wc -l <first.txt) of $FIGURES figures"
[ "$(wc -l <first.txt)" -lt $FIGURES ]

job=$(sbatch --parsable job.sh)
await "$finished"
made >second.txt
again=$(cat slurm-"$job"_*.out | grep -c '\.png$')
echo "Submitted again: $again more, $(wc -l <second.txt) in all"
[ "$(wc -l <second.txt)" = $FIGURES ]
[ $((again + $(wc -l <first.txt))) = $FIGURES ]
[ -z "$(comm -23 first.txt second.txt)" ]
[ "$(ls -A maps | wc -l)" = $FIGURES ]
echo "Every figure was made exactly once"
