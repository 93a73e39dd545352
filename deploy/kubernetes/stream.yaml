# For the Flink Kubernetes operator 1.15. Change the bucket, the brokers and the sizes. The secret basketrho-kafka has
# one key, client.properties, and the service account flink comes with the operator.
apiVersion: flink.apache.org/v1beta1
kind: FlinkDeployment
metadata:
  name: basketrho
spec:
  image: basketrho:0.3.0
  flinkVersion: v2_2
  serviceAccount: flink
  flinkConfiguration:
    taskmanager.numberOfTaskSlots: "2"
    taskmanager.memory.managed.fraction: "0.2"
    state.backend.type: rocksdb
    execution.checkpointing.incremental: "true"
    execution.checkpointing.interval: 30s
    execution.checkpointing.dir: s3://basketrho/checkpoints
    execution.checkpointing.savepoint-dir: s3://basketrho/savepoints
    high-availability.type: kubernetes
    high-availability.storageDir: s3://basketrho/ha
    metrics.reporter.prom.factory.class: org.apache.flink.metrics.prometheus.PrometheusReporterFactory
    metrics.reporter.prom.port: "9249"
    kubernetes.operator.savepoint.format.type: CANONICAL
  podTemplate:
    metadata:
      annotations: {prometheus.io/scrape: "true", prometheus.io/port: "9249"}
    spec:
      securityContext:
        runAsNonRoot: true
        runAsUser: 9999
        runAsGroup: 9999
        fsGroup: 9999
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: flink-main-container
          ports: [{name: metrics, containerPort: 9249}]
          securityContext:
            allowPrivilegeEscalation: false
            capabilities: {drop: [ALL]}
          volumeMounts: [{name: kafka, mountPath: /etc/basketrho, readOnly: true}]
      volumes:
        - name: kafka
          secret: {secretName: basketrho-kafka}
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
    # initialSavepointPath: s3://basketrho/backfill/savepoint
    args:
      - stream
      - kafka://kafka:9092/receipts
      - --sink=kafka://kafka:9092/basketrho
      - --kafka-properties=/etc/basketrho/client.properties
      - --out=s3://basketrho/stream
      - --window=1h
