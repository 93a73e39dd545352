-- The related/ folder of a run with --format jsonl. The table declares only the fields that the query needs.
CREATE TABLE related (
  window_end TIMESTAMP_LTZ(3),
  product_id STRING,
  complements ARRAY<ROW<product_id STRING, score DOUBLE>>,
  run INT
) WITH (
  'connector' = 'filesystem',
  'path' = 'demo/related',
  'format' = 'json',
  'json.timestamp-format.standard' = 'ISO-8601'
);

-- One row for each product and complement. Only the latest record of a product counts, because it replaces the earlier records.
SELECT latest.product_id, complement.id AS complement_id, complement.score
FROM (
  SELECT *, ROW_NUMBER() OVER (PARTITION BY product_id ORDER BY run DESC, window_end DESC) AS age FROM related
) AS latest
CROSS JOIN UNNEST(latest.complements) AS complement (id, score)
WHERE latest.age = 1;
