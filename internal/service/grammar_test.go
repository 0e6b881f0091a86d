package service_test

import (
	"strings"
	"testing"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/internal/service"
	"github.com/ionql/ionql/ion"
	"github.com/ionql/ionql/printer"
	"github.com/ionql/ionql/visitor"
)

func TestStatements(t *testing.T) {
	expect(t, dialect.DynamoDB, service.Options{}, "%s", `
SELECT a, m.k, l[0], m['j'] FROM Songs WHERE k = 1 ORDER BY s DESC NULLS LAST
SELECT * FROM "my-songs"."by.year" WHERE k = ?
SELECT * FROM Songs WHERE k = 1 LIMIT 3 OFFSET 4 ⇒ unsupported-clause«3» unsupported-clause«4»
SELECT DISTINCT a FROM Songs ⇒ unsupported-clause«…»
SELECT a FROM Songs GROUP BY a HAVING a > 1 ⇒ unsupported-clause«GROUP BY a» unsupported-clause«a > 1»
SELECT a AS b FROM Songs s AT i ⇒ unsupported-alias«b» unsupported-alias«s» unsupported-alias«i»
SELECT * FROM Songs, Fans ⇒ unsupported-clause«Songs, Fans»
SELECT VALUE a FROM Songs ⇒ unsupported-clause«VALUE a»
SELECT COUNT(*), size(a), 2, m.* FROM Songs ⇒ unsupported-function«COUNT(*)» invalid-projection«size(a)» invalid-projection«2» invalid-projection«m.*»
SELECT a + 1, CAST(b AS INT) FROM Songs WHERE k = 1 ⇒ unverified?«a + 1» unverified?«CAST(b AS INT)»
SELECT a % 2, -b, -(1), c & 1 FROM Songs WHERE k = 1 ⇒ unverified?«a % 2» unverified?«-b» invalid-projection«-(1)» invalid-projection«c & 1»
SELECT a, * FROM Songs ⇒ invalid-projection«*»
SELECT * FROM Songs s (a) ⇒ unsupported-alias«s» unsupported-alias«(a)»
INSERT INTO Songs VALUE {'a': 1, 'A': 2, 'a': 3} ⇒ overlapping-paths?«'a'»
SELECT m, m.k, x.j, y.j FROM Songs WHERE k = 1 ⇒ overlapping-paths?«m.k» overlapping-paths?«y.j»
SELECT a FROM Songs WHERE TRUE ⇒ invalid-condition«TRUE»
SELECT a ⇒ invalid-source«…»
SELECT * FROM (SELECT * FROM Songs) ⇒ invalid-source«SELECT * FROM Songs»
SELECT * FROM Songs.a.b ⇒ invalid-source«Songs.a.b»
SELECT * FROM my-songs ⇒ invalid-source«my-songs»
SELECT * FROM "arn:aws:x".ix ⇒ invalid-name«"arn:aws:x"» invalid-name«.ix»
SELECT * FROM Songs ORDER BY a ⇒ invalid-order«ORDER BY a»
SELECT * FROM Songs WHERE k = 1 ORDER BY a.b, 1 ⇒ invalid-order«a.b» invalid-order«1»
TABLE Songs ⇒ unsupported-statement«…»
WITH x AS (SELECT * FROM Songs) SELECT * FROM x ⇒ unsupported-clause«…»
size(a) ⇒ unsupported-statement«…»
DROP TABLE Songs ⇒ unsupported-statement«…»
REPLACE INTO Songs {'a': 1} ⇒ unsupported-statement«…»
INSERT INTO Songs (a) VALUES (1) ⇒ unsupported-statement«…»
SET a = 1 ⇒ unsupported-statement«…»
INSERT INTO Songs VALUE {'a': ?, 'b': (1, 2), 'c': -(3)}
INSERT INTO Songs VALUE ? ⇒ invalid-value«?»
INSERT INTO Songs VALUE {'a': 1} AT 0 ⇒ unsupported-clause«0»
INSERT INTO Songs VALUE {a: "b", '': 1 + 1} ⇒ invalid-value«a» invalid-value«"b"» invalid-name«''» invalid-value«1 + 1»
INSERT INTO Songs VALUE {'a': 1} RETURNING ALL OLD * ⇒ unverified?«RETURNING ALL OLD *»
INSERT INTO Songs VALUE {'a': 1} ON CONFLICT WHERE a = 1 DO NOTHING ⇒ unverified?«ON CONFLICT WHERE a = 1 DO NOTHING»
INSERT INTO Songs.Thin VALUE {'a': 1} ⇒ invalid-source«.Thin»
FROM Songs WHERE k = 1 REMOVE a SET b = 1 RETURNING MODIFIED OLD *
UPDATE Songs SET a = 1 WHERE k = 1 RETURNING ALL NEW a ⇒ unsupported-clause«RETURNING ALL NEW a»
UPDATE Songs SET a = 1 WHERE k > 1 ⇒ missing-key«k > 1»
DELETE FROM Songs WHERE k = 1 RETURNING MODIFIED OLD * ⇒ unsupported-clause«RETURNING MODIFIED OLD *»
DELETE FROM Songs ⇒ missing-key«Songs»`)
}

func TestConditions(t *testing.T) {
	expect(t, dialect.DynamoDB, service.Options{}, "SELECT * FROM Songs WHERE k = 1 AND (%s)", `
a != b OR NOT c BETWEEN 1 AND 1.0 OR size(?) NOT IN (1, ?, d)
(a = 1) = TRUE AND Begins_With(a, ?) AND contains(l, {'k': [1]}) AND attribute_type(a, 'NULL')
'a' IS STRING AND (m.k).j IS NOT NUMERIC AND m[k]["j"][0] = -(-1) AND $x = @y AND "size" = m['size']
a ⇒ invalid-condition«a»
NOT size(a) ⇒ invalid-condition«size(a)»
TRUE ⇒ unverified?«TRUE»
a IN <<1, 1, 'x', b, ?>>
a IN <<>> ⇒ invalid-condition«<<>>»
contains(a, a) OR begins_with(m.k, m[k]) ⇒ invalid-condition?«a» invalid-condition?«m[k]»
'a' IS NOT MISSING ⇒ unverified?«'a'»
a - 1 = +b ⇒ unsupported-operator«a - 1» unsupported-operator«+b»
a NOT LIKE 'x' ⇒ unsupported-operator«a NOT LIKE 'x'»
a & 1 = 1 ⇒ unsupported-operator«a & 1»
a = NOT b ⇒ invalid-condition«b»
a = LIST(1) OR a = bag(1) ⇒ unsupported-function«LIST(1)» unsupported-function«bag(1)»
if_not_exists(a, 0) = 1 ⇒ unverified?«if_not_exists(a, 0)»
a IS NUMERIC(3) ⇒ unverified?«NUMERIC(3)»
l[´0´] = m[´"k"´] ⇒ invalid-value«´0´» invalid-value«´"k"´»
a IS TRUE ⇒ unsupported-operator«a IS TRUE»
a <> MISSING ⇒ invalid-value«MISSING»
m.k = m['k'] ⇒ invalid-condition«m['k']»
a BETWEEN 1 AND a ⇒ invalid-condition«a»
a < a ⇒ invalid-condition?«a»
a >= NULL OR [1] < a ⇒ invalid-condition«NULL» invalid-condition«[1]»
a BETWEEN 10 AND 9.5 ⇒ invalid-condition«a BETWEEN 10 AND 9.5»
a BETWEEN '10' AND '9'
a BETWEEN 1 AND 'z' ⇒ unverified?«a BETWEEN 1 AND 'z'»
a IN [] OR a IN ? ⇒ invalid-condition«[]» invalid-condition«?»
a IN (SELECT b FROM Fans) ⇒ unverified?«SELECT b FROM Fans»
a IS VARCHAR(3) OR a IS TEXT ⇒ unsupported-type«VARCHAR(3)» unsupported-type«TEXT»
? IS NULL OR size(a) IS NULL ⇒ misplaced-parameter«?» invalid-condition«size(a)»
begins_with(a, 1) ⇒ invalid-argument«1»
attribute_type(a, 's') OR attribute_type(a, b) ⇒ invalid-argument«'s'» invalid-argument«b»
attribute_not_exists(?) ⇒ invalid-argument«?»
size(a, b) = 1 ⇒ argument-count«size(a, b)»
lower(a) = 'x' OR x.size(a) = 1 ⇒ unsupported-function«lower(a)» unsupported-function«x.size(a)»
list_append(a, b) = c ⇒ unsupported-function«list_append(a, b)»
m[?] = l[-1] ⇒ misplaced-parameter«?» invalid-path«[-1]»
l[*] = 'a'.b ⇒ invalid-path«[*]» invalid-path«'a'»
"" = m."" ⇒ invalid-name«""» invalid-name«.""»
Level = m.zone ⇒ reserved-word«Level» reserved-word«.zone»
größe = "größe".x ⇒ invalid-name«größe»
a IN [`+series(100, "%d", ",")+`]
a IN [`+series(101, "%d", ",")+`] ⇒ over-limit«…»
NOT `+series(149, "a%d = 1", " OR ")+`
`+series(150, "a%d = 1", " OR ")+` ⇒ over-limit«…»`)
}

func TestValues(t *testing.T) {
	nested := func(depth int) string { return strings.Repeat("[", depth) + "7" + strings.Repeat("]", depth) }
	digits := strings.Repeat("9", 38)
	expect(t, dialect.DynamoDB, service.Options{}, "UPDATE Songs SET a = %s WHERE k = 1", `
[NULL, TRUE, '', {'k': <<1, 2>>}, <<'a', 'A'>>, -0, +0.0, 0e999, 1e-130, 9.9e125]
`+digits+`000
0.`+digits+`
`+digits+`9 ⇒ invalid-value«`+digits+`9»
[10e125, 0.9e-130] ⇒ invalid-value«10e125» invalid-value«0.9e-130»
[-0.0, -(0e1), -+-.0, + 0.0, + +0.0, +   0.0, - -1] ⇒ invalid-value«-0.0» invalid-value«0e1» invalid-value«+-.0»
´1´ ⇒ invalid-value«´1´»
DATE '2031-01-01' ⇒ invalid-value«DATE '2031-01-01'»
<<>> ⇒ invalid-value«<<>>»
<<10, 1e1, 'a', TRUE, ?>> ⇒ invalid-value«1e1» invalid-value«'a'» invalid-value«TRUE» misplaced-parameter«?»
{'k': ?} ⇒ misplaced-parameter«?»
`+nested(31)+`
`+nested(32)+` ⇒ over-limit«7»
? - b
list_append(list_append(?, a), [1])
list_append(a, <<1>>) ⇒ invalid-argument?«<<1>>»
a + 'x' ⇒ invalid-argument?«'x'»
set_delete(a, ?)
set_add(b, [1]) ⇒ invalid-argument«b» invalid-argument«[1]»
list_append(set_add(a, ?), b) ⇒ unsupported-function«set_add(a, ?)»
a + 1 + 2 ⇒ unverified?«a + 1»
if_not_exists(a, 0) + 1 ⇒ unverified?«if_not_exists(a, 0)»
-? ⇒ unsupported-operator«-?»
a || 'x' ⇒ unsupported-operator«a || 'x'»
b = 1 ⇒ unsupported-operator«b = 1»
size(b) ⇒ unsupported-function«size(b)»
1, m.k = 1, m[k] = 2 ⇒ overlapping-paths«m[k]»
1 REMOVE a.b ⇒ overlapping-paths?«a.b»
1, l[0] = 1, l['0'] = 1, A = 1`)
}

func TestS3Select(t *testing.T) {
	expect(t, dialect.S3Select, service.Options{}, "%s", `
SELECT r.a AS b, r.l[0], r."size", -_1 % 2, r.m.* FROM s3object[*].x['y z'][2].*[*] r WHERE r.a NOT LIKE 'x' LIMIT 3
SELECT MIN(CAST(a AS DECIMAL)), COUNT(*), 1 FROM S3Object WHERE a IS NOT MISSING AND b IN (1, 2)
SELECT DATE_DIFF(hour, a, UTCNOW()), EXTRACT(TIMEZONE_MINUTE FROM ´2031T´), TRIM(LEADING FROM a) FROM S3Object
UPDATE S3Object SET a = 1 ⇒ unsupported-statement«…»
SELECT * FROM S3Object LIMIT -1 ⇒ invalid-argument«-1»
SELECT * FROM S3Object LIMIT '3' ⇒ unverified?«'3'»
SELECT * FROM S3Object WHERE a LIKE 'x' ESCAPE 'é' OR a LIKE 'x' ESCAPE 'ab' OR a LIKE 'x' ESCAPE 1 ⇒ unverified?«'ab'» unverified?«1»
SELECT *, a FROM S3Object ⇒ invalid-projection«*»
SELECT CAST(a AS TEXT), a & 1 FROM S3Object ⇒ unsupported-type«TEXT» unsupported-operator«a & 1»
SELECT SUM(1 + MAX(a)) FROM S3Object WHERE COUNT(*) > 1 ⇒ misplaced-aggregate«MAX(a)» misplaced-aggregate«COUNT(*)»
SELECT 7 ⇒ invalid-source«…»
SELECT * FROM logs ⇒ invalid-source«logs»
SELECT * FROM S3Object[0] ⇒ invalid-source«[0]»
SELECT * FROM S3Object[*][a] ⇒ invalid-path«[a]»
SELECT * FROM S3Object r AT i ORDER BY a ⇒ unsupported-alias«i» unsupported-clause«ORDER BY a»
SELECT (SELECT 1 FROM S3Object) FROM S3Object ⇒ unsupported-syntax«SELECT 1 FROM S3Object»
SELECT r.l[*], r['a'].* FROM S3Object r ⇒ invalid-projection«r.l[*]» invalid-projection«r['a'].*»
SELECT r.hour AS size FROM S3Object r ⇒ reserved-word«.hour» reserved-word«size»
SELECT CAST(a AS BIGINT), CAN_CAST(a AS INT) FROM S3Object ⇒ unsupported-type«BIGINT» unsupported-syntax«CAN_CAST(a AS INT)»
SELECT DATE_ADD(week, 1, a), DATE_DIFF(timezone_hour, a, b) FROM S3Object ⇒ invalid-argument«week» invalid-argument«timezone_hour»
SELECT EVERY(a), AVG(*), UPPER() FROM S3Object ⇒ unsupported-function«EVERY(a)» invalid-argument«AVG(*)» argument-count«UPPER()»
SELECT DISTINCT a || ? FROM S3Object ⇒ unverified?«…» unverified?«a || ?» unverified?«?»
SELECT a, COUNT(*) FROM S3Object ⇒ unverified?«a»
SELECT a /* why */ FROM S3Object ⇒ unverified?«a»`)
}

func TestText(t *testing.T) {
	const item = "INSERT INTO Songs%sVALUE {'a': '"
	filled := func(space string, count int, filler string) string {
		return strings.Replace(item, "%s", space, 1) + strings.Repeat(filler, count-len(item)-1) + "'}"
	}
	for _, c := range []struct {
		d          dialect.Dialect
		text, want string
	}{
		{dialect.DynamoDB, filled(" ", 8192, "x"), ""},
		{dialect.DynamoDB, filled(" ", 8193, "x"), "over-limit«…»"},
		{dialect.DynamoDB, filled(" ", 8192, "é"), "over-limit?«…»"},
		{dialect.DynamoDB, filled("\n", 8192, "é"), "over-limit?«…»"},
		{dialect.DynamoDB, filled("\n", 8193, "é"), "over-limit«…»"},
		{dialect.S3Select, "SELECT a\rFROM S3Object", "line-break«…»"},
		{dialect.S3Select, "SELECT '" + strings.Repeat("é", 128<<10) + "' FROM S3Object", "over-limit«…»"},
		{dialect.PartiQL, filled("\n", 9000, "x"), ""},
	} {
		root := parse(t, c.d, c.text)
		written, _ := service.Check(root, c.d, service.Options{AsWritten: true})
		for _, findings := range [][]service.Finding{written, service.CheckText(root, c.d, c.text)} {
			if got := describe(t, c.text, findings); got != c.want {
				t.Errorf("%.40q of %d bytes: got %q, want %q", c.text, len(c.text), got, c.want)
			}
		}
		if findings, _ := service.Check(root, c.d, service.Options{}); findings != nil {
			t.Errorf("%.40q: the text counts for a tree that is yet to be printed: %s", c.text, findings[0].Message)
		}
	}
}

func TestTreeOfAnotherSource(t *testing.T) {
	const text = "SELECT title FROM Songs WHERE band = 1"
	renamed, err := visitor.Rewrite(parse(t, dialect.DynamoDB, text), visitor.On(func(id *ast.ID) (ast.Expr, error) {
		if id.Name() == "title" {
			return id.WithName("size"), nil
		}
		return id, nil
	}))
	if err != nil {
		t.Fatal(err)
	}
	if findings, _ := service.Check(renamed, dialect.DynamoDB, service.Options{AsWritten: true}); findings != nil {
		t.Errorf("a name that the printer will quote: %s", findings[0].Message)
	}
	if _, err := service.Check(ast.NewBinary(ast.Eq, ast.NewLit(ion.Int(1)), nil), dialect.DynamoDB, service.Options{}); err == nil {
		t.Error("an invalid tree passes")
	}
}

// Syntax that only other dialects have stands for any that is added later.
func TestFailsClosed(t *testing.T) {
	for _, c := range []struct {
		from dialect.Dialect
		text string
	}{
		{dialect.GoogleSQL, "SELECT a FROM S3Object WHERE k = 1 QUALIFY a = 1"},
		{dialect.GoogleSQL, "SELECT a FROM S3Object WHERE k = 1 AND l[SAFE_OFFSET(0)] = 1"},
		{dialect.GoogleSQL, "SELECT a FROM S3Object WHERE k = 1 AND a = ARRAY<INT64>[1]"},
		{dialect.GoogleSQL, "SELECT a FROM S3Object WHERE k = 1 AND a = ~b"},
		{dialect.GoogleSQL, "SELECT a FROM S3Object WHERE k = 1 AND a & 1 = 1"},
		{dialect.GoogleSQL, "SELECT a FROM S3Object WHERE k = @k"},
		{dialect.SQLPP, "SELECT a FROM S3Object WHERE k = 1 AND SOME x IN l SATISFIES x = 1"},
	} {
		for _, d := range []dialect.Dialect{dialect.DynamoDB, dialect.S3Select} {
			findings, _ := service.Check(parse(t, c.from, c.text), d, service.Options{})
			if len(findings) != 1 || findings[0].Warning {
				t.Errorf("%s in %s: got %q, want one error", c.text, d, describe(t, c.text, findings))
			}
		}
	}
}

func TestWording(t *testing.T) {
	for _, c := range []struct {
		d          dialect.Dialect
		text, want string
	}{
		{dialect.DynamoDB, "SELECT * FROM Songs WHERE a & 1 = 1", "DynamoDB has no & in a condition"},
		{dialect.DynamoDB, "SELECT * FROM Songs WHERE a IS DISTINCT FROM 1", "write = or <>"},
		{dialect.DynamoDB, "UPDATE Songs SET a = current_date WHERE k = 1", "pass it as ?"},
		{dialect.DynamoDB, "EXPLAIN SELECT * FROM Songs", "leave EXPLAIN out"},
		{dialect.S3Select, "SELECT CURRENT_TIMESTAMP FROM S3Object", "write UTCNOW()"},
	} {
		findings, _ := service.Check(parse(t, c.d, c.text), c.d, service.Options{AsWritten: true})
		if f := service.FirstError(findings); f == nil || !strings.Contains(f.Explanation(), c.want) {
			t.Errorf("%s: got %+v, want %q", c.text, f, c.want)
		}
	}
}

// A tree may come with the spellings of another dialect, which the services lack.
func TestPrintsOwnSpellings(t *testing.T) {
	for _, c := range []struct {
		from, to   dialect.Dialect
		text, want string
	}{
		{dialect.GoogleSQL, dialect.DynamoDB, "UPDATE Songs SET a = ARRAY[1] WHERE k = 1", "a = [1]"},
		{dialect.PartiQL, dialect.DynamoDB, "UPDATE Songs SET a = LIST(1) WHERE k = 1", "a = [1]"},
		{dialect.PartiQL, dialect.S3Select, "SELECT a::INT FROM S3Object", "CAST(a AS INT)"},
	} {
		if got, err := printer.Print(parse(t, c.from, c.text), printer.WithDialect(c.to)); err != nil || !strings.Contains(got, c.want) {
			t.Errorf("%s: got %q, %v; want %q in it", c.text, got, err, c.want)
		}
	}
}

func TestS3SelectPrecedence(t *testing.T) {
	for text, grouped := range map[string]string{
		"a = b <= c":              "a = (b <= c)",
		"a < b <> c > d":          "(a < b) <> (c > d)",
		"a < b LIKE c":            "a < (b LIKE c)",
		"a = b BETWEEN 1 AND 2":   "a = (b BETWEEN 1 AND 2)",
		"a != b + 1 NOT IN (1)":   "a != ((b + 1) NOT IN (1))",
		"NOT a < b IS NULL AND c": "(NOT ((a < b) IS NULL)) AND c",
	} {
		if !ast.Equal(parse(t, dialect.S3Select, text), parse(t, dialect.PartiQL, grouped)) {
			t.Errorf("%s is not %s", text, grouped)
		}
	}
	got, err := printer.Print(parse(t, dialect.PartiQL, "a = b < c"), printer.WithDialect(dialect.S3Select))
	if want := "(a = b) < c"; got != want {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}
