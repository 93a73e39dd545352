{{- define "basketrho.analysisArgs" -}}
- analyze
- --config=/work/analyze.yaml
{{- include "basketrho.option" (list "--out" (print (include "basketrho.folder" .) "/report")) }}
- --overwrite
{{- include "basketrho.option" (list "--deployment" (include "basketrho.name" .)) }}
{{- include "basketrho.option" (list "--pushgateway" .Values.pushgateway) }}
{{- include "basketrho.catalogArgs" . }}
{{- if hasPrefix "kafka://" .Values.catalog }}
{{- include "basketrho.kafkaArgs" . }}
{{- end }}
{{- include "basketrho.words" .Values.analysis.args }}
{{- end -}}

{{- $analysis := .Values.analysis -}}
{{- $name := print .Release.Name "-analysis" -}}
{{- if $analysis.enabled -}}
{{ include "basketrho.serviceAccount" (list . "-analysis") }}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  {{- include "basketrho.metadata" (list . "-analysis") | nindent 2 }}
rules:
  - apiGroups: [flink.apache.org]
    resources: [flinkstatesnapshots]
    verbs: [create, delete, get, list]
---
{{ include "basketrho.roleBinding" (list . "-analysis") }}
---
apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "basketrho.metadata" (list . "-snapshot") | nindent 2 }}
data:
  snapshot.yaml: |
    apiVersion: flink.apache.org/v1beta1
    kind: FlinkStateSnapshot
    metadata:
      generateName: {{ .Release.Name }}-nightly-
      labels:
        {{- include "basketrho.labels" . | nindent 8 }}
        app.kubernetes.io/component: analysis
    spec:
      backoffLimit: 3
      jobReference: {kind: FlinkDeployment, name: {{ quote .Release.Name }}}
      # The operator deletes the savepoint's files when this resource is deleted.
      savepoint: {formatType: CANONICAL, disposeOnDelete: true}
  take-savepoint.sh: |
    {{- .Files.Get "files/take-savepoint.sh" | trim | nindent 4 | replace "\n    \n" "\n\n" }}
---
apiVersion: batch/v1
kind: CronJob
metadata:
  {{- include "basketrho.metadata" (list . "-analysis") | nindent 2 }}
spec:
  schedule: {{ quote $analysis.schedule }}
  {{- /* Kubernetes takes only the names of the time zone database, and basketrho also takes offsets. */}}
  {{- if or (eq .Values.timezone "UTC") (contains "/" .Values.timezone) }}
  timeZone: {{ quote .Values.timezone }}
  {{- end }}
  suspend: {{ .Values.stream.suspended }}
  concurrencyPolicy: Forbid
  jobTemplate:
    spec:
      backoffLimit: 1
      activeDeadlineSeconds: {{ int $analysis.deadlineSeconds }}
      template:
        metadata:
          labels:
            {{- include "basketrho.labels" . | nindent 12 }}
        spec:
          restartPolicy: Never
          serviceAccountName: {{ $name }}
          {{- $snapshot := dict "name" "snapshot" "configMap" (dict "name" (print .Release.Name "-snapshot")) }}
          {{- include "basketrho.pod" (list . $snapshot (dict "name" "work" "emptyDir" dict)) | nindent 10 }}
          initContainers:
            - name: savepoint
              image: {{ quote $analysis.kubectlImage }}
              command: [sh, /snapshot/take-savepoint.sh]
              args:
                - /snapshot/snapshot.yaml
                - app.kubernetes.io/name=basketrho,app.kubernetes.io/instance={{ .Release.Name }},app.kubernetes.io/component=analysis
                - {{ int $analysis.keepSavepoints | quote }}
                - /work/analyze.yaml
              env: [{name: HOME, value: /work}]
              resources:
                requests: {cpu: 50m, memory: 128Mi}
                limits: {memory: 256Mi}
              {{- include "basketrho.confined" . | nindent 14 }}
              volumeMounts:
                - {name: snapshot, mountPath: /snapshot}
                - {name: work, mountPath: /work}
          containers:
            - name: analyze
              {{- include "basketrho.command" (list . (include "basketrho.analysisArgs" .)) | nindent 14 }}
              resources:
                {{- toYaml $analysis.resources | nindent 16 }}
              {{- include "basketrho.container" (dict "root" . "mounts" (list (dict "name" "work" "mountPath" "/work"))) | nindent 14 }}
{{- end }}
