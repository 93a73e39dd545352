apiVersion: 1
providers:
  - {name: basketrho, type: file, options: {path: /etc/basketrho}}
