# The HTTP API. It keeps no state, so any number of replicas will do. First make its key:
#   kubectl create secret generic basketrho-api --from-literal=key="$(openssl rand -hex 24)"
apiVersion: apps/v1
kind: Deployment
metadata:
  name: basketrho-serve
spec:
  replicas: 2
  selector:
    matchLabels: {app: basketrho-serve}
  template:
    metadata:
      labels: {app: basketrho-serve}
      annotations: {prometheus.io/scrape: "true", prometheus.io/port: "8080"}
    spec:
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 9999
        runAsGroup: 9999
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: serve
          image: basketrho:0.3.0
          command: [java, "-XX:MaxRAMPercentage=70", -jar, /opt/basketrho/basketrho.jar]
          args:
            - serve
            - --from=kafka://kafka:9092/basketrho
            - --host=0.0.0.0
          env:
            - name: BASKETRHO_API_KEY
              valueFrom: {secretKeyRef: {name: basketrho-api, key: key}}
          ports: [{name: http, containerPort: 8080}]
          startupProbe: {httpGet: {path: /healthz, port: http}, periodSeconds: 2, failureThreshold: 60}
          livenessProbe: {httpGet: {path: /healthz, port: http}}
          readinessProbe: {httpGet: {path: /readyz, port: http}, periodSeconds: 2}
          # The Service goes on sending requests for a moment after a pod is told to end.
          lifecycle: {preStop: {exec: {command: [sleep, "5"]}}}
          resources:
            requests: {cpu: 500m, memory: 1Gi}
            limits: {memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            capabilities: {drop: [ALL]}
---
apiVersion: v1
kind: Service
metadata:
  name: basketrho-serve
spec:
  selector: {app: basketrho-serve}
  ports: [{name: http, port: 80, targetPort: http}]
