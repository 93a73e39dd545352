# This file is the Helm chart's output. Change the chart, and run deploy/helm/render. See docs/kubernetes.md.
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: "basketrho-serve"
  labels:
    app.kubernetes.io/name: basketrho
    app.kubernetes.io/instance: "basketrho"
spec:
  maxUnavailable: 1
  # A replica that is not ready answers nobody, so it must not hold up the draining of its node.
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app: basketrho-serve}
---
apiVersion: v1
kind: ServiceAccount
metadata:
  name: "basketrho-serve"
  labels:
    app.kubernetes.io/name: basketrho
    app.kubernetes.io/instance: "basketrho"
---
apiVersion: v1
kind: Service
metadata:
  name: "basketrho-serve"
  labels:
    app.kubernetes.io/name: basketrho
    app.kubernetes.io/instance: "basketrho"
spec:
  selector: {app: basketrho-serve}
  ports: [{name: http, port: 80, targetPort: http}]
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: "basketrho-serve"
  labels:
    app.kubernetes.io/name: basketrho
    app.kubernetes.io/instance: "basketrho"
spec:
  replicas: 2
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
  selector:
    matchLabels: {app: basketrho-serve}
  template:
    metadata:
      labels:
        app: basketrho-serve
        app.kubernetes.io/name: basketrho
        app.kubernetes.io/instance: "basketrho"
      annotations: {prometheus.io/scrape: "true", prometheus.io/port: "8080"}
    spec:
      serviceAccountName: basketrho-serve
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 9999
        runAsGroup: 9999
        fsGroup: 9999
        seccompProfile: {type: RuntimeDefault}
      volumes:
        - name: kafka
          secret:
            secretName: basketrho-kafka
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app: basketrho-serve}
      containers:
        - name: serve
          image: "basketrho:0.3.0"
          imagePullPolicy: IfNotPresent
          command: [java, "-XX:MaxRAMPercentage=70", -jar, /opt/basketrho/basketrho.jar]
          args:
            - "serve"
            - "--from=kafka://kafka:9092/basketrho"
            - "--host=0.0.0.0"
            - "--port=8080"
            - "--catalog=s3://basketrho/catalog.csv"
            - "--kafka-properties=/etc/basketrho/kafka/client.properties"
          ports: [{name: http, containerPort: 8080}]
          startupProbe: {httpGet: {path: /healthz, port: http}, periodSeconds: 2, failureThreshold: 60}
          livenessProbe: {httpGet: {path: /healthz, port: http}, timeoutSeconds: 5}
          readinessProbe: {httpGet: {path: /readyz, port: http}, periodSeconds: 2}
          # The Service goes on sending requests for a moment after a pod is told to end.
          lifecycle: {preStop: {exec: {command: [sleep, "5"]}}}
          resources:
            limits:
              memory: 1Gi
            requests:
              cpu: 500m
              memory: 1Gi
          securityContext:
            allowPrivilegeEscalation: false
            capabilities: {drop: [ALL]}
          env:
            - name: BASKETRHO_API_KEY
              valueFrom:
                secretKeyRef:
                  key: key
                  name: basketrho-api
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
            - mountPath: /etc/basketrho/kafka
              name: kafka
              readOnly: true
