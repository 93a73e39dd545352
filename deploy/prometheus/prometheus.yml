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
    # The rules and the dashboard tell deployments apart by this label. Its value is that of the commands' --deployment.
    relabel_configs: &deployment [{target_label: basketrho_deployment, replacement: basketrho}]
  - job_name: serve
    dns_sd_configs: [{names: [serve], type: A, port: 8080}]
    relabel_configs: *deployment
  - job_name: pushgateway
    honor_labels: true
    static_configs: [{targets: ["pushgateway:9091"]}]
