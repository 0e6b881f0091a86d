['a\tb', "c\"d", `a name`, 1.5, 1.5f, .5F, 42, {{1, {"k": MISSING}}}, xs[?],]
-2 ^ 3 idiv 4 ~= ns.getFoo(LENGTH(a)) // a comment
NOT EXISTS a = b AND c IS NOT UNKNOWN AND d IN (e) # a comment
EVERY x IN a, y IN b SATISFIES x < y END AND CASE WHEN c THEN SOME z IN d SATISFIES z END
WITH a AS 1 LET b = 2 FROM t x AT i LEFT OUTER UNNEST x.ys y WITH c AS 3 WHERE d GROUP BY e f GROUP AS g(x AS h) LET j = 4 HAVING k SELECT ELEMENT j LIMIT 1
SELECT FROM t /* a /* nested */ comment */
