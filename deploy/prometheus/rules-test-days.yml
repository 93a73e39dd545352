# promtool test rules rules-test-days.yml
# These cases span days, so they evaluate the rules less often than those of rules-test.yml.
rule_files: [rules.yml]
evaluation_interval: 15m

tests:
  - name: two days with no receipts and no analysis
    interval: 15m
    input_series:
      - {series: flink_taskmanager_job_task_operator_basketrho_baskets, values: 5x200}
      - {series: flink_taskmanager_job_task_operator_basketrho_lines_read, values: 9x200}
      - {series: basketrho_analysis_last_success_timestamp_seconds, values: 0x200}
    promql_expr_test:
      - {expr: &firing "count by (alertname) (ALERTS{alertstate='firing'})", eval_time: 46h, exp_samples: []}
      - expr: *firing
        eval_time: 49h
        exp_samples:
          - {labels: '{alertname="BasketrhoNoReceipts"}', value: 1}
          - {labels: '{alertname="BasketrhoAnalysisStale"}', value: 1}

  - name: one job of three dies with its targets, and another never starts
    interval: 15m
    input_series:
      - {series: 'flink_taskmanager_job_task_operator_basketrho_baskets{basketrho_deployment="web"}', values: 1x5 stale}
      - {series: 'flink_taskmanager_job_task_operator_basketrho_baskets{basketrho_deployment="stores"}', values: 1x200}
      - {series: 'up{basketrho_deployment="kiosks"}', values: 0x200}
      - {series: 'up{job="another program"}', values: 1x200}
    promql_expr_test:
      - expr: &each "count by (alertname, basketrho_deployment) (ALERTS{alertstate='firing'})"
        eval_time: 23h
        exp_samples:
          - {labels: '{alertname="BasketrhoDown", basketrho_deployment="web"}', value: 1}
          - {labels: '{alertname="BasketrhoDown", basketrho_deployment="kiosks"}', value: 1}
      # A deployment of which Prometheus has seen nothing for a day is taken to be retired.
      - {expr: *each, eval_time: 26h, exp_samples: [{labels: '{alertname="BasketrhoDown", basketrho_deployment="kiosks"}', value: 1}]}

  - name: no analysis has ever succeeded
    interval: 15m
    input_series:
      - {series: flink_taskmanager_job_task_operator_basketrho_baskets, values: 5x200}
    promql_expr_test:
      - {expr: *firing, eval_time: 47h, exp_samples: []}
      - {expr: *firing, eval_time: 49h, exp_samples: [{labels: '{alertname="BasketrhoAnalysisStale"}', value: 1}]}

  - name: one deployment's analysis does not stand in for an old or a missing one
    interval: 15m
    input_series:
      - {series: 'flink_taskmanager_job_task_operator_basketrho_baskets{basketrho_deployment="stores"}', values: 5x200}
      - {series: 'flink_taskmanager_job_task_operator_basketrho_baskets{basketrho_deployment="web"}', values: 5x200}
      - {series: 'flink_taskmanager_job_task_operator_basketrho_baskets{basketrho_deployment="kiosks"}', values: 5x200}
      - {series: 'basketrho_analysis_last_success_timestamp_seconds{basketrho_deployment="stores"}', values: 0+900x200}
      - {series: 'basketrho_analysis_last_success_timestamp_seconds{basketrho_deployment="web"}', values: 0x200}
    promql_expr_test:
      - expr: *each
        eval_time: 49h
        exp_samples:
          - {labels: '{alertname="BasketrhoAnalysisStale", basketrho_deployment="web"}', value: 1}
          - {labels: '{alertname="BasketrhoAnalysisStale", basketrho_deployment="kiosks"}', value: 1}
