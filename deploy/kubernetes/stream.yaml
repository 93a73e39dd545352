# This file is the Helm chart's output. Change the chart, and run deploy/helm/render. See docs/kubernetes.md.
---
apiVersion: v1
kind: ServiceAccount
metadata:
  name: "basketrho-stream"
  labels:
    app.kubernetes.io/name: basketrho
    app.kubernetes.io/instance: "basketrho"
---
# The JobManager starts the TaskManagers' pods, and keeps the state of its high availability in ConfigMaps.
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: "basketrho-stream"
  labels:
    app.kubernetes.io/name: basketrho
    app.kubernetes.io/instance: "basketrho"
rules:
  - apiGroups: [""]
    resources: [configmaps, pods]
    verbs: [create, delete, get, list, patch, update, watch]
  - apiGroups: [apps]
    resources: [deployments, deployments/finalizers]
    resourceNames: ["basketrho"]
    verbs: [delete, get, patch, update]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: "basketrho-stream"
  labels:
    app.kubernetes.io/name: basketrho
    app.kubernetes.io/instance: "basketrho"
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: Role, name: "basketrho-stream"}
subjects: [{kind: ServiceAccount, name: "basketrho-stream"}]
---
apiVersion: flink.apache.org/v1beta1
kind: FlinkDeployment
metadata:
  name: "basketrho"
  labels:
    app.kubernetes.io/name: basketrho
    app.kubernetes.io/instance: "basketrho"
spec:
  image: "basketrho:0.3.0"
  imagePullPolicy: IfNotPresent
  flinkVersion: v2_2
  serviceAccount: basketrho-stream
  flinkConfiguration:
    "execution.checkpointing.dir": "s3://basketrho/basketrho/checkpoints"
    "execution.checkpointing.incremental": "true"
    "execution.checkpointing.interval": "30s"
    "execution.checkpointing.savepoint-dir": "s3://basketrho/basketrho/savepoints"
    "high-availability.storageDir": "s3://basketrho/basketrho/ha"
    "high-availability.type": "kubernetes"
    "kubernetes.operator.savepoint.format.type": "CANONICAL"
    "metrics.reporter.prom.factory.class": "org.apache.flink.metrics.prometheus.PrometheusReporterFactory"
    "metrics.reporter.prom.port": "9249"
    "state.backend.type": "rocksdb"
    "taskmanager.memory.managed.fraction": "0.2"
    "taskmanager.numberOfTaskSlots": "2"
  podTemplate:
    metadata:
      labels:
        app.kubernetes.io/name: basketrho
        app.kubernetes.io/instance: "basketrho"
      annotations: {prometheus.io/scrape: "true", prometheus.io/port: "9249"}
    spec:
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
      containers:
        - name: flink-main-container
          ports: [{name: metrics, containerPort: 9249}]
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
            - mountPath: /etc/basketrho/kafka
              name: kafka
              readOnly: true
  jobManager:
    replicas: 2
    resource: {cpu: 1, memory: 2g}
  taskManager:
    resource: {cpu: 2, memory: 8g}
  job:
    jarURI: local:///opt/flink/usrlib/basketrho-job.jar
    entryClass: dev.basketrho.cli.JobMain
    parallelism: 2
    upgradeMode: savepoint
    state: running
    args:
      - stream
      - "kafka://kafka:9092/receipts"
      - "--sink=kafka://kafka:9092/basketrho"
      - "--out=s3://basketrho/basketrho/stream"
      - "--window=1h"
      - "--deployment=basketrho"
      - "--alertmanager=http://alertmanager:9093"
      - "--catalog=s3://basketrho/catalog.csv"
      - "--timezone=UTC"
      - "--horizon=none"
      - "--kafka-properties=/etc/basketrho/kafka/client.properties"
      - "--kafka-property=group.id=basketrho"
