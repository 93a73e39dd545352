{{- /* The backfill and a retraction are hooks, so Helm changes nothing else until they have succeeded. */ -}}

{{- define "basketrho.backfillArgs" -}}
- stream
{{- include "basketrho.words" .Values.backfill.inputs }}
- --window=all
{{- include "basketrho.option" (list "--out" (print (include "basketrho.folder" .) "/backfill")) }}
- --overwrite
{{- include "basketrho.countingArgs" . }}
{{- include "basketrho.words" .Values.backfill.args }}
{{- end -}}

{{- /* It has no --overwrite, because the streaming job may have started from an earlier retraction with the same id. */ -}}
{{- define "basketrho.retractionArgs" -}}
{{- $retraction := .Values.retraction -}}
{{- $id := required "Set retraction.id to a name that no earlier retraction has had." $retraction.id -}}
- stream
{{- include "basketrho.words" $retraction.inputs }}
- --retract
{{- include "basketrho.option" (list "--from-savepoint" (required "Set retraction.savepoint to the savepoint that the job stopped with." $retraction.savepoint)) }}
{{- include "basketrho.option" (list "--window" .Values.window) }}
{{- include "basketrho.option" (list "--out" (printf "%s/retractions/%s" (include "basketrho.folder" .) $id)) }}
{{- include "basketrho.countingArgs" . }}
{{- include "basketrho.words" $retraction.args }}
{{- end -}}

{{- range $task, $hook := dict "backfill" "pre-install" "retraction" "pre-upgrade" }}
{{- if (get $.Values $task).inputs }}
---
apiVersion: v1
kind: ServiceAccount
metadata:
  {{- include "basketrho.metadata" (list $ (print "-" $task)) | nindent 2 }}
  annotations:
    helm.sh/hook: {{ $hook }}
    helm.sh/hook-weight: "-1"
    helm.sh/hook-delete-policy: before-hook-creation,hook-succeeded
    {{- with $.Values.pods.serviceAccountAnnotations }}
    {{- toYaml . | nindent 4 }}
    {{- end }}
---
apiVersion: batch/v1
kind: Job
metadata:
  {{- include "basketrho.metadata" (list $ (print "-" $task)) | nindent 2 }}
  annotations:
    helm.sh/hook: {{ $hook }}
    helm.sh/hook-delete-policy: before-hook-creation
spec:
  backoffLimit: 2
  # Helm does not delete the Job, so that its log can be read. Kubernetes does after a week.
  ttlSecondsAfterFinished: 604800
  podFailurePolicy:
    rules:
      # Status 2 means that the command or its input is wrong, so another attempt would fail too.
      - action: FailJob
        onExitCodes: {operator: In, values: [2]}
  template:
    metadata:
      labels:
        {{- include "basketrho.labels" $ | nindent 8 }}
    spec:
      restartPolicy: Never
      serviceAccountName: {{ $.Release.Name }}-{{ $task }}
      automountServiceAccountToken: false
      {{- include "basketrho.pod" (list $) | nindent 6 }}
      containers:
        - name: {{ $task }}
          {{- include "basketrho.command" (list $ (include (printf "basketrho.%sArgs" $task) $)) | nindent 10 }}
          resources:
            {{- toYaml $.Values.backfill.resources | nindent 12 }}
          {{- include "basketrho.container" (dict "root" $) | nindent 10 }}
{{- end }}
{{- end }}
