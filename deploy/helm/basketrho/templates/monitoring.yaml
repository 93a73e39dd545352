{{- if .Values.monitoring.enabled -}}
{{- $name := include "basketrho.name" . -}}

{{- /* The rules in files/ cover all deployments. Here each metric in them is narrowed to this deployment. */ -}}
{{- $metric := "\\b(up|flink_\\w+|basketrho_(?:analysis|serve)_\\w+)" -}}
{{- $own := printf "basketrho_deployment=%q" $name -}}
{{- $lateAfter := include "basketrho.seconds" .Values.window | mul 2 | add 3600 | toString -}}
{{- $reportsAnalysis := and .Values.analysis.enabled .Values.pushgateway -}}
{{- $rules := list -}}
{{- range (first (.Files.Get "files/rules.yml" | fromYaml).groups).rules -}}
{{- $expr := .expr | replace "3 * 3600" $lateAfter -}}
{{- $expr = regexReplaceAll (print $metric "\\{") $expr (print "${1}{" $own ", ") -}}
{{- $expr = regexReplaceAll (print $metric "([^\\w{]|$)") $expr (print "${1}{" $own "}${2}") -}}
{{- if or $reportsAnalysis (not (contains "basketrho_analysis_" $expr)) -}}
{{- $rules = set . "expr" $expr | append $rules -}}
{{- end -}}
{{- end -}}

{{- $dashboard := .Files.Get "files/dashboard.json" | fromJson -}}
{{- $_ := set $dashboard "uid" (sha256sum $name | trunc 16 | print "basketrho-") -}}
{{- $_ = set $dashboard "title" (print "basketrho: " $name) -}}
{{- $fixed := dict "name" "deployment" "type" "constant" "hide" 2 "query" $name -}}
{{- $_ = set $dashboard.templating "list" (list (first $dashboard.templating.list) $fixed) -}}

apiVersion: monitoring.coreos.com/v1
kind: PodMonitor
metadata:
  {{- include "basketrho.metadata" (list . "") | nindent 2 }}
    {{- with .Values.monitoring.labels }}
    {{- toYaml . | nindent 4 }}
    {{- end }}
spec:
  selector:
    matchLabels:
      {{- include "basketrho.labels" . | nindent 6 }}
  podMetricsEndpoints:
    {{- range list "metrics" "http" }}
    - port: {{ . }}
      path: /metrics
      relabelings:
        - {action: replace, targetLabel: basketrho_deployment, replacement: {{ quote $name }}}
    {{- end }}
---
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  {{- include "basketrho.metadata" (list . "") | nindent 2 }}
    {{- with .Values.monitoring.labels }}
    {{- toYaml . | nindent 4 }}
    {{- end }}
spec:
  groups:
    - name: {{ print "basketrho " $name | quote }}
      rules:
        {{- toYaml $rules | nindent 8 }}
---
apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "basketrho.metadata" (list . "-dashboard") | nindent 2 }}
    {{- with .Values.monitoring.dashboardLabels }}
    {{- toYaml . | nindent 4 }}
    {{- end }}
data:
  {{- /* Grafana's sidecar copies every dashboard into one folder, so the file's name must be the deployment's own. */}}
  basketrho-{{ $name }}.json: |
    {{- toPrettyJson $dashboard | nindent 4 }}
{{- end }}
