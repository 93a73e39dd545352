# For the Compose stack.
global:
  scrape_interval: 15s
  evaluation_interval: 30s

rule_files: [rules.yml]

alerting:
  alertmanagers:
    - static_configs: [{targets: ["alertmanager:9093"]}]

scrape_configs:
  - job_name: flink
    dns_sd_configs: [{names: [jobmanager, taskmanager], type: A, port: 9249}]
  - job_name: serve
    dns_sd_configs: [{names: [serve], type: A, port: 8080}]
  - job_name: pushgateway
    honor_labels: true
    static_configs: [{targets: ["pushgateway:9091"]}]
