{{/* The release's name, with which the name of each of its resources starts. */}}
{{- define "basketrho.release" -}}
{{- if not (regexMatch "^[a-z]([a-z0-9-]{0,38}[a-z0-9])?$" .Release.Name) -}}
{{- fail "The release's name becomes Flink's cluster id. Start it with a letter, and use at most 40 letters, digits and hyphens." -}}
{{- end -}}
{{- if regexMatch "-(serve|rest)$" .Release.Name -}}
{{- fail "The release's name must not end in -serve or -rest, because another release's resources could have that name." -}}
{{- end -}}
{{- .Release.Name -}}
{{- end -}}

{{/* The deployment's name outside Kubernetes. Neither part can hold a dot, so no two releases get the same name. */}}
{{- define "basketrho.name" -}}
{{- .Values.name | default (printf "%s.%s" .Release.Namespace .Release.Name) -}}
{{- end -}}

{{- define "basketrho.folder" -}}
{{- $storage := required "Set storage to a folder that every pod can reach, such as s3://BUCKET/basketrho." .Values.storage | toString -}}
{{- /* Flink refuses a checkpoint folder that has no scheme. */ -}}
{{- if hasPrefix "/" $storage }}file://{{ end }}{{ regexReplaceAll "/+$" $storage "" }}/{{ include "basketrho.name" . -}}
{{- end -}}

{{- define "basketrho.kafka" -}}
kafka://{{ required "Set kafka.brokers to HOST:PORT." .Values.kafka.brokers }}
{{- end -}}

{{/* The address of the output topics. Their transactional ids start with the same prefix. */}}
{{- define "basketrho.sink" -}}
{{ include "basketrho.kafka" . }}/{{ include "basketrho.name" . }}
{{- end -}}

{{- define "basketrho.image" -}}
{{ .Values.image.repository }}:{{ .Values.image.tag | default .Chart.AppVersion }}
{{- end -}}

{{/* A duration such as 15m, in seconds. */}}
{{- define "basketrho.seconds" -}}
{{- mul (regexFind "\\d+" . | atoi) (get (dict "s" 1 "m" 60 "h" 3600 "d" 86400) (regexFind "\\D" .)) -}}
{{- end -}}

{{- define "basketrho.labels" -}}
app.kubernetes.io/name: basketrho
app.kubernetes.io/instance: {{ include "basketrho.release" . | quote }}
{{- end -}}

{{/* A resource's name and labels. Takes the root context and the name's suffix. */}}
{{- define "basketrho.metadata" -}}
{{- $root := first . -}}
name: {{ print (include "basketrho.release" $root) (last .) | quote }}
labels:
  {{- include "basketrho.labels" $root | nindent 2 }}
{{- end -}}

{{/* Takes the root context and the name's suffix. */}}
{{- define "basketrho.serviceAccount" -}}
apiVersion: v1
kind: ServiceAccount
metadata:
  {{- include "basketrho.metadata" . | nindent 2 }}
  {{- with (first .).Values.pods.serviceAccountAnnotations }}
  annotations:
    {{- toYaml . | nindent 4 }}
  {{- end }}
{{- end -}}

{{/* Gives a service account the role of the same name. Takes the root context and the name's suffix. */}}
{{- define "basketrho.roleBinding" -}}
{{- $name := print (first .).Release.Name (last .) -}}
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  {{- include "basketrho.metadata" . | nindent 2 }}
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: Role, name: {{ quote $name }}}
subjects: [{kind: ServiceAccount, name: {{ quote $name }}}]
{{- end -}}

{{/* What every pod has. Takes the root context and the pod's own volumes. */}}
{{- define "basketrho.pod" -}}
{{- $values := (first .).Values -}}
securityContext:
  runAsNonRoot: true
  runAsUser: 9999
  runAsGroup: 9999
  fsGroup: 9999
  seccompProfile: {type: RuntimeDefault}
{{- with $values.image.pullSecrets }}
imagePullSecrets:
  {{- range . }}
  - name: {{ quote . }}
  {{- end }}
{{- end }}
{{- with $values.pods.nodeSelector }}
nodeSelector:
  {{- toYaml . | nindent 2 }}
{{- end }}
{{- with $values.pods.tolerations }}
tolerations:
  {{- toYaml . | nindent 2 }}
{{- end }}
{{- $volumes := concat (rest .) $values.pods.volumes }}
{{- with $values.kafka.secret }}
{{- $volumes = append $volumes (dict "name" "kafka" "secret" (dict "secretName" .)) }}
{{- end }}
{{- with $volumes }}
volumes:
  {{- toYaml . | nindent 2 }}
{{- end }}
{{- end -}}

{{- define "basketrho.confined" -}}
securityContext:
  allowPrivilegeEscalation: false
  capabilities: {drop: [ALL]}
{{- end -}}

{{/* What every container of basketrho's image has. Takes a dict of `root`, and optionally of its own `env` and `mounts`. */}}
{{- define "basketrho.container" -}}
{{- $values := .root.Values -}}
{{ include "basketrho.confined" . }}
{{- $env := concat (.env | default list) $values.pods.env }}
{{- with $secret := $values.s3.secret }}
{{- range list "AWS_ACCESS_KEY_ID" "AWS_SECRET_ACCESS_KEY" }}
{{- $env = append $env (dict "name" . "valueFrom" (dict "secretKeyRef" (dict "name" $secret "key" .))) }}
{{- end }}
{{- end }}
{{- with $env }}
env:
  {{- toYaml . | nindent 2 }}
{{- end }}
{{- $mounts := concat (.mounts | default list) $values.pods.volumeMounts }}
{{- if $values.kafka.secret }}
{{- $mounts = append $mounts (dict "name" "kafka" "mountPath" "/etc/basketrho/kafka" "readOnly" true) }}
{{- end }}
{{- with $mounts }}
volumeMounts:
  {{- toYaml . | nindent 2 }}
{{- end }}
{{- end -}}
