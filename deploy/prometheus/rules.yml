# docs/monitoring.md says what to do about each alert. Flink exports counters as gauges, and a restart starts new series
# from the restored values, so these rules use delta and not rate.
groups:
  - name: basketrho
    rules:
      - alert: BasketrhoDown
        expr: absent(flink_taskmanager_job_task_operator_basketrho_baskets)
        for: 5m
        labels: {severity: critical, audience: engineers}
        annotations: {summary: The streaming job is not running.}

      - alert: BasketrhoRestarting
        expr: sum(delta(flink_jobmanager_job_numRestarts{job_name="basketrho_stream"}[30m])) > 3
        labels: {severity: critical, audience: engineers}
        annotations: {summary: The streaming job keeps restarting.}

      - alert: BasketrhoNoCheckpoint
        expr: sum(changes(flink_jobmanager_job_numberOfCompletedCheckpoints{job_name="basketrho_stream"}[5m])) == 0
        for: 5m
        labels: {severity: critical, audience: engineers}
        annotations: {summary: No checkpoint has completed for ten minutes.}

      # The three hours suit hourly windows. For longer ones, raise them to the length of two windows plus one hour.
      - alert: BasketrhoWindowsBehind
        expr: >
          max(flink_taskmanager_job_task_operator_basketrho_last_window_age_seconds) > 3 * 3600
          and sum(delta(flink_taskmanager_job_task_operator_basketrho_lines_read[15m])) > 0
        for: 75m
        labels: {severity: warning, audience: engineers}
        annotations: {summary: Receipts arrive and the last window is over three hours old.}

      - alert: BasketrhoNoReceipts
        expr: sum(delta(flink_taskmanager_job_task_operator_basketrho_lines_read[1h])) == 0
        for: 47h
        labels: {severity: warning, audience: engineers}
        annotations: {summary: No receipt has arrived for two days.}

      - alert: BasketrhoRejectsLines
        expr: >
          sum(delta(flink_taskmanager_job_task_operator_basketrho_rejected[15m]))
          > 10 + 0.05 * sum(delta(flink_taskmanager_job_task_operator_basketrho_lines_read[15m]))
        for: 10m
        labels: {severity: warning, audience: engineers}
        annotations: {summary: Over 5% of the lines are rejected.}

      # A loss is often found as a task starts, before its first scrape, so a new series counts with its whole value.
      - alert: BasketrhoLostInput
        expr: >
          sum by (reason) (
            flink_taskmanager_job_task_operator_basketrho_rejected_by_reason_lines{reason=~"bad_file|deleted_unread"}
            - flink_taskmanager_job_task_operator_basketrho_rejected_by_reason_lines{reason=~"bad_file|deleted_unread"} offset 1h
            or flink_taskmanager_job_task_operator_basketrho_rejected_by_reason_lines{reason=~"bad_file|deleted_unread"}) > 0
        labels: {severity: warning, audience: engineers}
        annotations: {summary: A whole file or a run of messages was not counted.}

      - alert: BasketrhoLostOutput
        expr: >
          sum(flink_taskmanager_job_task_operator_basketrho_commits_lost
            - flink_taskmanager_job_task_operator_basketrho_commits_lost offset 1h
            or flink_taskmanager_job_task_operator_basketrho_commits_lost) > 0
        labels: {severity: critical, audience: engineers}
        annotations: {summary: Kafka dropped a transaction before the job could commit it.}

      # The tasks are scraped at different moments, so the sum may be off just after a checkpoint.
      - alert: BasketrhoBooksOff
        expr: sum by (input) (flink_taskmanager_job_task_operator_basketrho_books_input_balance) != 0
        for: 15m
        labels: {severity: critical, audience: engineers}
        annotations: {summary: The lines taken from an input are not all accounted for.}

      - alert: BasketrhoBasketsInDoubt
        expr: >
          sum(delta(flink_taskmanager_job_task_operator_basketrho_baskets_differing[1h]))
          + sum(delta(flink_taskmanager_job_task_operator_basketrho_baskets_unverified[1h])) > 0
        for: 5m
        labels: {severity: warning, audience: engineers}
        annotations: {summary: "Baskets came again with other contents, or for days that the ledger does not know."}

      - alert: BasketrhoLateBaskets
        expr: >
          sum(delta(flink_taskmanager_job_task_operator_basketrho_baskets_late[3h]))
          > 10 + 0.2 * sum(delta(flink_taskmanager_job_task_operator_basketrho_baskets[3h]))
        for: 1h
        labels: {severity: warning, audience: engineers}
        annotations: {summary: Over 20% of the baskets count in a later window than their own.}

      - alert: BasketrhoHeapFull
        expr: >
          min_over_time(flink_taskmanager_Status_JVM_Memory_Heap_Used[1h]) / flink_taskmanager_Status_JVM_Memory_Heap_Max > 0.85
        for: 15m
        labels: {severity: warning, audience: engineers}
        annotations: {summary: A TaskManager's heap has been over 85% full for an hour.}

      - alert: BasketrhoOutgrown
        expr: max(flink_taskmanager_job_task_operator_basketrho_tiles_over_limit) > 0
        labels: {severity: critical, audience: engineers}
        annotations: {summary: The assortment has outgrown the memory. The job counts on and sends no lists.}

      - alert: BasketrhoNewAlerts
        expr: sum(delta(flink_taskmanager_job_task_operator_basketrho_alerts[1h])) > 0
        labels: {severity: info, audience: category-managers}
        annotations: {summary: Relations between products have changed. The alerts output says which.}

      - alert: BasketrhoAlertsUndelivered
        expr: sum(delta(flink_taskmanager_job_task_operator_basketrho_alerts_undelivered[1h])) > 0
        labels: {severity: warning, audience: engineers}
        annotations: {summary: Some alerts are overdue at Alertmanager. The job keeps trying.}

      - alert: BasketrhoAnalysisStale
        expr: time() - max(basketrho_analysis_last_success_timestamp_seconds) > 2 * 86400
        labels: {severity: warning, audience: engineers}
        annotations: {summary: No analysis has succeeded for two days.}

      - alert: BasketrhoServesOldLists
        expr: max(basketrho_serve_source_age_seconds) > 600
        labels: {severity: warning, audience: engineers}
        annotations: {summary: The HTTP API has not reached its source for ten minutes. It answers from the lists of before.}
