apiVersion: v2
name: basketrho
description: Learns from receipts which products are related. It runs a Flink job, a nightly analysis and an HTTP API.
type: application
version: 0.3.0
appVersion: 0.3.0
kubeVersion: ">=1.27.0-0"
