#!/bin/sh
# Has the Flink operator take a savepoint, writes its path into a --config file for `analyze`, and deletes the oldest savepoints.
# Usage: take-savepoint.sh SNAPSHOT_MANIFEST LABEL_SELECTOR NUMBER_TO_KEEP CONFIG_FILE
set -eu
manifest=$1 selector=$2 keep=$3 config=$4

taken=$(kubectl create -f "$manifest" -o name)
status() { kubectl get "$taken" -o jsonpath="{.status.$1}"; }

# The Job's deadline ends this wait if the operator never answers.
while :; do
  state=$(status state)
  case $state in
    COMPLETED) break ;;
    FAILED | ABANDONED)
      echo "error: the savepoint was not taken ($state): $(status error)" >&2
      kubectl delete --wait=false "$taken"
      exit 1
      ;;
  esac
  sleep 2
done

path=$(status path)
printf 'savepoint: |-\n  %s\n' "$path" >"$config"
echo "The savepoint is $path"

# Only complete savepoints count towards the number kept, so a run of failures never displaces a good one.
snapshots=$(kubectl get flinkstatesnapshot -l "$selector" --sort-by=.metadata.creationTimestamp \
  -o jsonpath='{range .items[*]}{.metadata.name} {.status.state}{"\n"}{end}')
surplus=$(echo "$snapshots" | awk -v keep="$keep" '
  $2 == "COMPLETED" { complete[++count] = $1 }
  $2 == "FAILED" || $2 == "ABANDONED" { print $1 }
  END { for (i = 1; i <= count - keep; i++) print complete[i] }')
for name in $surplus; do
  kubectl delete --wait=false flinkstatesnapshot "$name"
done
