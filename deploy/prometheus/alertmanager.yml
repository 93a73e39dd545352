# Add your own email_configs, slack_configs or webhook_configs to the two receivers.
route:
  receiver: engineers
  group_by: [alertname]
  routes:
    - matchers: ['audience="category-managers"']
      receiver: category-managers
      group_wait: 5m
      repeat_interval: 4d

inhibit_rules:
  - source_matchers: ['alertname="BasketrhoDown"']
    target_matchers: ['audience="engineers"', 'alertname!="BasketrhoDown"']

receivers:
  - name: engineers
  - name: category-managers
