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

-- A product's latest record replaces its earlier ones.
SELECT latest.product_id, complement.id AS complement_id, complement.score
FROM (
  SELECT *, ROW_NUMBER() OVER (PARTITION BY product_id ORDER BY run DESC, window_end DESC) AS age FROM related
) AS latest
CROSS JOIN UNNEST(latest.complements) AS complement (id, score)
WHERE latest.age = 1;
