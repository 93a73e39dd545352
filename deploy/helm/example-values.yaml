# A starting point for your own values. `deploy/helm/render` makes the plain manifests in deploy/kubernetes from this file.
name: basketrho
kafka:
  brokers: kafka:9092
  secret: basketrho-kafka
storage: s3://basketrho
s3:
  secret: basketrho-s3
catalog: s3://basketrho/catalog.csv
timezone: UTC
horizon: none
alertmanager: http://alertmanager:9093
pushgateway: http://pushgateway:9091
serve:
  apiKeySecret: basketrho-api
