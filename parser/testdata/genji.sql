{a: [1, 2,], "b c": ('\xAF', 9223372036854775808), `d`: (1), e: $name, f: ?}
a IS b AND c IS NOT NULL AND d IS TRUE AND e IS NULL + 1 AND f == g ^ h & i || j
SELECT *, math.FLOOR(CAST(a AS DOUBLE)), NEXT VALUE FOR seq FROM t OFFSET 1
