{{- define "basketrho.serveArgs" -}}
- serve
{{- include "basketrho.option" (list "--from" (include "basketrho.sink" .)) }}
- --host=0.0.0.0
- --port=8080
{{- include "basketrho.catalogArgs" . }}
{{- include "basketrho.kafkaArgs" . }}
{{- include "basketrho.words" .Values.serve.args }}
{{- end -}}

{{- $serve := .Values.serve -}}
{{- $name := print .Release.Name "-serve" -}}
{{- $keySecret := $serve.apiKeySecret | default (print .Release.Name "-api") -}}
{{- if $serve.enabled -}}
{{ include "basketrho.serviceAccount" (list . "-serve") }}
{{- if not $serve.apiKeySecret }}
---
apiVersion: v1
kind: Secret
metadata:
  {{- include "basketrho.metadata" (list . "-api") | nindent 2 }}
data:
  {{- /* An upgrade keeps the key that the clients have. */}}
  key: {{ lookup "v1" "Secret" .Release.Namespace $keySecret | dig "data" "key" (randAlphaNum 48 | b64enc) | quote }}
{{- end }}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  {{- include "basketrho.metadata" (list . "-serve") | nindent 2 }}
spec:
  replicas: {{ int $serve.replicas }}
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
  selector:
    matchLabels: {app: {{ $name }}}
  template:
    metadata:
      labels:
        app: {{ $name }}
        {{- include "basketrho.labels" . | nindent 8 }}
      {{- if not .Values.monitoring.enabled }}
      annotations: {prometheus.io/scrape: "true", prometheus.io/port: "8080"}
      {{- end }}
    spec:
      serviceAccountName: {{ $name }}
      automountServiceAccountToken: false
      {{- include "basketrho.pod" (list .) | nindent 6 }}
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app: {{ $name }}}
      containers:
        - name: serve
          {{- include "basketrho.command" (list . (include "basketrho.serveArgs" .)) | nindent 10 }}
          ports: [{name: http, containerPort: 8080}]
          startupProbe: {httpGet: {path: /healthz, port: http}, periodSeconds: 2, failureThreshold: 60}
          livenessProbe: {httpGet: {path: /healthz, port: http}, timeoutSeconds: 5}
          readinessProbe: {httpGet: {path: /readyz, port: http}, periodSeconds: 2}
          # The Service goes on sending requests for a moment after a pod is told to end.
          lifecycle: {preStop: {exec: {command: [sleep, "5"]}}}
          resources:
            {{- toYaml $serve.resources | nindent 12 }}
          {{- $key := dict "name" "BASKETRHO_API_KEY" "valueFrom" (dict "secretKeyRef" (dict "name" $keySecret "key" "key")) }}
          {{- include "basketrho.container" (dict "root" . "env" (list $key)) | nindent 10 }}
---
apiVersion: v1
kind: Service
metadata:
  {{- include "basketrho.metadata" (list . "-serve") | nindent 2 }}
spec:
  selector: {app: {{ $name }}}
  ports: [{name: http, port: 80, targetPort: http}]
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  {{- include "basketrho.metadata" (list . "-serve") | nindent 2 }}
spec:
  maxUnavailable: {{ int $serve.maxUnavailable }}
  # A replica that is not ready answers nobody, so it must not hold up the draining of its node.
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app: {{ $name }}}
{{- end }}
