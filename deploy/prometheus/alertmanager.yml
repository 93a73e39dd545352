# Add your own email_configs, slack_configs or webhook_configs to the two receivers.
route:
  receiver: engineers
  group_by: [alertname, basketrho_deployment]
  routes:
    - matchers: ['audience="category-managers"']
      receiver: category-managers
      group_wait: 5m
      repeat_interval: 4d

inhibit_rules:
  - source_matchers: ['alertname="BasketrhoDown"']
    target_matchers: ['audience="engineers"', 'alertname!="BasketrhoDown"']
    equal: [basketrho_deployment]

receivers:
  - name: engineers
  - name: category-managers
