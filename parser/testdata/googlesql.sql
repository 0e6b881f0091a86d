[r'\d', b'\xFF\001', """a"b""", '\u00e9', -0x1F, 1., `a\`b`, @from, ?, NUMERIC '1.5', INTERVAL n + 1 DAY]
~a << 1 & b ^ c | d || e
[a[OFFSET(1)], b[SAFE_ORDINAL(2)], c.select.1, d['Key'], SAFE.NET.HOST(e), IF(f, 1, 2)]
[ARRAY<STRUCT<x INT64, STRING>>[(1, 'a')], STRUCT(1 AS id), STRUCT(1, 2 AS b), STRUCT<>(), ARRAY(SELECT 1)]
[SAFE_CAST(a AS my.Proto), EXTRACT(HOUR FROM b AT TIME ZONE 'UTC'), c IN UNNEST(d), e IN UNNEST((SELECT f))]
SELECT *, (a).*, LAST_VALUE(b IGNORE NULLS) OVER w, FROM UNNEST(xs) x WITH OFFSET LEFT JOIN UNNEST([1]) JOIN t USING (k)
((SELECT 1) UNION DISTINCT SELECT 2) LIMIT 1 OFFSET 2
