# Each night: a savepoint of the running job, then `analyze` on it. The last savepoint stays until the next night.
apiVersion: v1
kind: ConfigMap
metadata:
  name: basketrho-snapshot
data:
  snapshot.yaml: |
    apiVersion: flink.apache.org/v1beta1
    kind: FlinkStateSnapshot
    metadata:
      generateName: basketrho-nightly-
      labels: {basketrho: nightly}
    spec:
      backoffLimit: 3
      jobReference: {kind: FlinkDeployment, name: basketrho}
      # Deleting the resource deletes its savepoint. Set this to false to keep them all.
      savepoint: {formatType: CANONICAL, disposeOnDelete: true}
  take.sh: |
    set -eu
    earlier=$(kubectl get flinkstatesnapshot -l basketrho=nightly -o name)
    taken=$(kubectl create -f /snapshot/snapshot.yaml -o name)
    kubectl wait "$taken" --for=jsonpath='{.status.state}'=COMPLETED --timeout=1h
    kubectl get "$taken" -o jsonpath='savepoint: "{.status.path}"' >/work/analyze.yaml
    [ -z "$earlier" ] || kubectl delete --wait=false $earlier
---
apiVersion: v1
kind: ServiceAccount
metadata:
  name: basketrho-analysis
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: basketrho-analysis
rules:
  - apiGroups: [flink.apache.org]
    resources: [flinkstatesnapshots]
    verbs: [create, get, list, watch, delete]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: basketrho-analysis
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: Role, name: basketrho-analysis}
subjects: [{kind: ServiceAccount, name: basketrho-analysis}]
---
apiVersion: batch/v1
kind: CronJob
metadata:
  name: basketrho-analysis
spec:
  schedule: "0 3 * * *"
  concurrencyPolicy: Forbid
  jobTemplate:
    spec:
      backoffLimit: 1
      template:
        spec:
          serviceAccountName: basketrho-analysis
          restartPolicy: Never
          securityContext:
            runAsNonRoot: true
            runAsUser: 9999
            runAsGroup: 9999
            fsGroup: 9999
            seccompProfile: {type: RuntimeDefault}
          initContainers:
            - name: savepoint
              image: alpine/k8s:1.33.1
              command: [sh, /snapshot/take.sh]
              env: [{name: HOME, value: /work}]
              securityContext: &confined
                allowPrivilegeEscalation: false
                capabilities: {drop: [ALL]}
              volumeMounts:
                - {name: snapshot, mountPath: /snapshot}
                - {name: work, mountPath: /work}
          containers:
            - name: analyze
              image: basketrho:0.3.0
              command: [java, "-XX:MaxRAMPercentage=70", -jar, /opt/basketrho/basketrho.jar]
              args:
                - analyze
                - --config=/work/analyze.yaml
                - --out=s3://basketrho/report
                - --overwrite
                - --pushgateway=pushgateway:9091
              resources:
                requests: {cpu: "2", memory: 8Gi}
                limits: {memory: 8Gi}
              securityContext: *confined
              volumeMounts: [{name: work, mountPath: /work}]
          volumes:
            - {name: snapshot, configMap: {name: basketrho-snapshot}}
            - {name: work, emptyDir: {}}
