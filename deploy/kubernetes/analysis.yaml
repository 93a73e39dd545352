# This file is the Helm chart's output. Change the chart, and run deploy/helm/render. See docs/kubernetes.md.
---
apiVersion: v1
kind: ServiceAccount
metadata:
  name: "basketrho-analysis"
  labels:
    app.kubernetes.io/name: basketrho
    app.kubernetes.io/instance: "basketrho"
---
apiVersion: v1
kind: ConfigMap
metadata:
  name: "basketrho-snapshot"
  labels:
    app.kubernetes.io/name: basketrho
    app.kubernetes.io/instance: "basketrho"
data:
  snapshot.yaml: |
    apiVersion: flink.apache.org/v1beta1
    kind: FlinkStateSnapshot
    metadata:
      generateName: basketrho-nightly-
      labels:
        app.kubernetes.io/name: basketrho
        app.kubernetes.io/instance: "basketrho"
        app.kubernetes.io/component: analysis
    spec:
      backoffLimit: 3
      jobReference: {kind: FlinkDeployment, name: "basketrho"}
      # The operator deletes the savepoint's files when this resource is deleted.
      savepoint: {formatType: CANONICAL, disposeOnDelete: true}
  take-savepoint.sh: |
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
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: "basketrho-analysis"
  labels:
    app.kubernetes.io/name: basketrho
    app.kubernetes.io/instance: "basketrho"
rules:
  - apiGroups: [flink.apache.org]
    resources: [flinkstatesnapshots]
    verbs: [create, delete, get, list]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: "basketrho-analysis"
  labels:
    app.kubernetes.io/name: basketrho
    app.kubernetes.io/instance: "basketrho"
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: Role, name: "basketrho-analysis"}
subjects: [{kind: ServiceAccount, name: "basketrho-analysis"}]
---
apiVersion: batch/v1
kind: CronJob
metadata:
  name: "basketrho-analysis"
  labels:
    app.kubernetes.io/name: basketrho
    app.kubernetes.io/instance: "basketrho"
spec:
  schedule: "0 3 * * *"
  timeZone: "UTC"
  suspend: false
  concurrencyPolicy: Forbid
  jobTemplate:
    spec:
      backoffLimit: 1
      activeDeadlineSeconds: 43200
      template:
        metadata:
          labels:
            app.kubernetes.io/name: basketrho
            app.kubernetes.io/instance: "basketrho"
        spec:
          restartPolicy: Never
          serviceAccountName: basketrho-analysis
          securityContext:
            runAsNonRoot: true
            runAsUser: 9999
            runAsGroup: 9999
            fsGroup: 9999
            seccompProfile: {type: RuntimeDefault}
          volumes:
            - configMap:
                name: basketrho-snapshot
              name: snapshot
            - emptyDir: {}
              name: work
            - name: kafka
              secret:
                secretName: basketrho-kafka
          initContainers:
            - name: savepoint
              image: "alpine/k8s:1.33.1"
              command: [sh, /snapshot/take-savepoint.sh]
              args:
                - /snapshot/snapshot.yaml
                - app.kubernetes.io/name=basketrho,app.kubernetes.io/instance=basketrho,app.kubernetes.io/component=analysis
                - "7"
                - /work/analyze.yaml
              env: [{name: HOME, value: /work}]
              resources:
                requests: {cpu: 50m, memory: 128Mi}
                limits: {memory: 256Mi}
              securityContext:
                allowPrivilegeEscalation: false
                capabilities: {drop: [ALL]}
              volumeMounts:
                - {name: snapshot, mountPath: /snapshot}
                - {name: work, mountPath: /work}
          containers:
            - name: analyze
              image: "basketrho:0.3.0"
              imagePullPolicy: IfNotPresent
              command: [java, "-XX:MaxRAMPercentage=70", "-XX:+UseParallelGC", -jar, /opt/basketrho/basketrho.jar]
              args:
                - "analyze"
                - "--config=/work/analyze.yaml"
                - "--out=s3://basketrho/basketrho/report"
                - "--overwrite"
                - "--deployment=basketrho"
                - "--pushgateway=http://pushgateway:9091"
                - "--catalog=s3://basketrho/catalog.csv"
              resources:
                limits:
                  memory: 8Gi
                requests:
                  cpu: "2"
                  memory: 8Gi
              securityContext:
                allowPrivilegeEscalation: false
                capabilities: {drop: [ALL]}
              env:
                - name: AWS_ACCESS_KEY_ID
                  valueFrom:
                    secretKeyRef:
                      key: AWS_ACCESS_KEY_ID
                      name: basketrho-s3
                - name: AWS_SECRET_ACCESS_KEY
                  valueFrom:
                    secretKeyRef:
                      key: AWS_SECRET_ACCESS_KEY
                      name: basketrho-s3
              volumeMounts:
                - mountPath: /work
                  name: work
                - mountPath: /etc/basketrho/kafka
                  name: kafka
                  readOnly: true
