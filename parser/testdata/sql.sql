SELECT DISTINCT t."A", count(*), f(DISTINCT a, b), * FROM s.t JOIN (SELECT 1.5) u ON EXISTS (SELECT 1) WHERE a || b + c IN (1, -2)
