{{/* The parts of basketrho's command lines. Each gives items of a YAML list, quoted so that a value stays one word. */}}

{{- define "basketrho.words" -}}
{{- range . }}
- {{ quote . }}
{{- end }}
{{- end -}}

{{/* Takes an option and its value, and gives nothing if the value is empty. */}}
{{- define "basketrho.option" -}}
{{- if last . }}
- {{ printf "%s=%s" (first .) (last .) | quote }}
{{- end }}
{{- end -}}

{{- define "basketrho.catalogArgs" -}}
{{- include "basketrho.option" (list "--catalog" .Values.catalog) }}
{{- include "basketrho.words" .Values.catalogArgs }}
{{- end -}}

{{- define "basketrho.kafkaArgs" -}}
{{- if .Values.kafka.secret }}
- "--kafka-properties=/etc/basketrho/kafka/client.properties"
{{- end }}
{{- end -}}

{{/* What the streaming job, the backfill and a retraction must agree on. */}}
{{- define "basketrho.countingArgs" -}}
{{- include "basketrho.catalogArgs" . }}
{{- include "basketrho.option" (list "--timezone" .Values.timezone) }}
{{- include "basketrho.option" (list "--horizon" .Values.horizon) }}
{{- range .Values.where }}
{{- include "basketrho.option" (list "--where" .) }}
{{- end }}
{{- include "basketrho.kafkaArgs" . }}
{{- include "basketrho.option" (list "--kafka-property=group.id" (include "basketrho.name" .)) }}
{{- include "basketrho.words" .Values.countingArgs }}
{{- end -}}

{{/* The Flink settings by which every command reaches the store, as a YAML map. */}}
{{- define "basketrho.storeSettings" -}}
{{- $settings := dict -}}
{{- with .Values.s3.endpoint -}}
{{- $settings = dict "s3.endpoint" . "s3.path.style.access" "true" -}}
{{- end -}}
{{- mergeOverwrite $settings .Values.s3.settings | toYaml -}}
{{- end -}}

{{/* A container's image and command, for a command that runs outside the Flink cluster. Takes the root context and the command's words. */}}
{{- define "basketrho.command" -}}
{{- $root := first . -}}
{{- $words := last . | fromYamlArray -}}
{{- range $key, $value := include "basketrho.storeSettings" $root | fromYaml -}}
{{- $words = append $words (printf "-D%s=%s" $key $value) -}}
{{- end -}}
image: {{ include "basketrho.image" $root | quote }}
imagePullPolicy: {{ $root.Values.image.pullPolicy }}
command: [java, "-XX:MaxRAMPercentage=70", {{ if ne (first $words) "serve" }}"-XX:+UseParallelGC", {{ end }}-jar, /opt/basketrho/basketrho.jar]
args:
  {{- /* Kubernetes expands $(NAME) in a container's arguments, and reads $$ as $. */}}
  {{- range $words }}
  - {{ replace "$" "$$" . | quote }}
  {{- end }}
{{- end -}}
