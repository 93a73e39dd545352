# The options that the streaming job, the analysis and the HTTP API of compose.yaml share. Each takes those that apply to it.
# The containers see this folder as /etc/basketrho.

# Put your catalog into this folder, and uncomment the next line. Without it the HTTP API has no names or categories.
# catalog: /etc/basketrho/catalog.csv

# These two shape the counts, so choose them before the first start.
timezone: UTC
horizon: none

# The same name as in prometheus/prometheus.yml.
deployment: basketrho
