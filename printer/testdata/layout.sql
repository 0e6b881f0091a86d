-- Revenue by customer.
WITH recent AS (
  SELECT o.id, o.customer_id, o.total
  FROM orders AS o
  WHERE o.placed_at > DATE '2031-01-01' AND o.status NOT IN ('void', 'draft')
),
big AS (SELECT * FROM recent WHERE total > 100)
SELECT
  c.name, -- display name
  sum(r.total) AS revenue,
  CASE
    WHEN sum(r.total) > 10000 THEN 'gold'
    WHEN sum(r.total) > 1000 AND count(*) > 5 THEN 'silver'
    ELSE 'bronze'
  END tier,
  row_number() OVER (
    PARTITION BY c.region, c.country
    ORDER BY sum(r.total) DESC, c.name
    ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW
  ) AS pos
FROM customers c
LEFT JOIN recent r
  ON r.customer_id = c.id AND r.total > 0 AND r.currency = c.preferred_currency
JOIN (SELECT id FROM vip) v ON v.id = c.id,
  c.tags AS t AT i
-- only live ones
WHERE c.active
  AND (
    c.region = 'north of the wall'
    OR c.region = 'south of the river'
    OR c.region IS NULL
  )
  -- legacy ids
  AND c.id NOT IN (
    1001, 1002, 1003, 1004, 1005, 1006, 1007, 1008, 1009, 1010, 1011, 1012,
    1013, 1014, 1015, 1016, 1017, 1018, 1019
  )
  AND EXISTS (
    SELECT 1 FROM payments p WHERE p.customer_id = c.id AND p.state = 'settled'
  )
GROUP BY c.name
HAVING count(*) > 1
ORDER BY revenue DESC
LIMIT 10; -- top ten
INSERT INTO t (a, b)
VALUES
  (1, 'a value that is long enough to break'),
  (2, 'and another one that is as long')
ON CONFLICT (a) DO UPDATE SET b = excluded.b WHERE a > 1;
INSERT INTO Ferries VALUE {
  'hull': 'h8',
  'engine': {'make': 'Tern', 'kw': 410.5},
  'stops': [2, 'Mull'],
  'fares': <<6, 9.5>>
};
UPDATE Ferries
SET flags = set_add(flags, <<'green'>>), a = 1
REMOVE stops[1]
SET fares = SET_DELETE(fares, <<6>>)
WHERE hull = 'h8'
RETURNING ALL OLD *;
CREATE TABLE t (
  id INT NOT NULL PRIMARY KEY,
  name VARCHAR(20) DEFAULT 'x',
  CONSTRAINT pos CHECK (id > 0)
);
SELECT a FROM t
UNION ALL
SELECT a_column_with_a_rather_long_name FROM a_table_with_a_name_that_is_longer
ORDER BY 1;
SELECT a.name
FROM g MATCH ANY SHORTEST p = (a:Port WHERE a.open)
  -[r:Route WHERE r.miles < 50]->{1,3}(b:Port|Island)
  <-[:Owns]-(c);
SELECT VALUE {
  'name': e.name,
  'projects': (
    SELECT VALUE p.name
    FROM e.projects AS p
    WHERE p.name LIKE '%security%' AND p.x > 1
  )
}
FROM employees e,
  (
    SELECT first_order_date_of_the_year, last_order_date_of_the_year
    FROM order_statistics
  ) x
WHERE (
    e.hired_on < x.first_order_date_of_the_year
    OR e.retired_on > x.last_order_date_of_the_year
  )
  AND c;
