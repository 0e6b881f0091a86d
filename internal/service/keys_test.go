package service_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/internal/service"
	"github.com/ionql/ionql/internal/testkit/suites"
)

var withTables = service.Options{Tables: tables}

func TestKeyConditions(t *testing.T) {
	expect(t, dialect.DynamoDB, withTables, "SELECT * FROM Songs WHERE %s", `
band IN [?, ?] AND title IN [?, 'a']
band = 'a' AND (title < 'm' OR title >= 'm')
band = 'a' AND (begins_with(title, 'ab') OR begins_with(title, 'ac') OR title = 'a')
band = 'a' AND ('m' > title OR title = 'm')
band = 'a' AND (x = 1 OR y = 2) AND m[band] = 1
band IN ['a', 'b', 'a'] ⇒ overlapping-keys«'a'»
band = ? AND (title = ? OR x = 1) ⇒ overlapping-keys«x = 1»
band = 'a' AND (title BETWEEN 'a' AND 'c' OR 'c' <= title) ⇒ overlapping-keys«'c'»
band = 'a' AND (begins_with(title, 'a') OR title > 'az') ⇒ overlapping-keys«'az'»
band IN ['a', 'a'] OR x = 1 ⇒ full-scan?«x = 1»
band IN [`+series(25, "'%d'", ",")+`] AND title IN ['a', 'b']
band IN [`+series(17, "?", ",")+`] AND title IN ['a', 'b', 'c'] ⇒ over-limit«…»
band = 1 OR x = 1 ⇒ invalid-key«1»
band IN [1, NULL] AND title IN ['a', 'b'] ⇒ invalid-key«1» invalid-key«NULL»
band = 1 AND title <> 'a' ⇒ full-scan?«title <> 'a'»
band = 'a' AND title > x ⇒ invalid-key«title > x»
band = x ⇒ full-scan?«band = x»
title[0] = 1 ⇒ invalid-key«title[0]»
band = '`+strings.Repeat("é", 1024)+`' AND title = '`+strings.Repeat("x", 1024)+`'
band = 'x`+strings.Repeat("é", 1024)+`' ⇒ invalid-key«…»
band = '' ⇒ invalid-key?«''»
band = 'a' ORDER BY title DESC
band IN ['a'] AND title <> 'x' ORDER BY title ⇒ full-scan?«title <> 'x'»
band IN [?, ?] ORDER BY title, band
band IN [?, ?] ORDER BY title ⇒ invalid-order«ORDER BY title»
band = ? AND title = 'a' OR band = ? AND title = 'b' ORDER BY title ⇒ invalid-order?«ORDER BY title»
band = 'a' ORDER BY Title ⇒ invalid-order«Title»
band >= 'a' ORDER BY band ⇒ invalid-order«ORDER BY band»`)
}

func TestTablesAndWrites(t *testing.T) {
	expect(t, dialect.DynamoDB, withTables, "%s", `
SELECT * FROM songs WHERE x = 1 ⇒ unknown-table?«songs»
SELECT * FROM Songs."thin" WHERE genre = 'a' ⇒ unknown-index«."thin"»
SELECT * FROM Songs.Fat WHERE genre = 'a' ⇒ unknown-index«.Fat»
SELECT * FROM Songs.thin WHERE genre = 'a' ⇒ unknown-index?«.thin»
DELETE FROM Fans WHERE Fans.id = 1 ⇒ unverified?«Fans.id» missing-key?«Fans.id = 1»
DELETE FROM Fans WHERE Fans.x = 1 ⇒ unverified?«Fans.x» missing-key«Fans.x = 1»
DELETE FROM Fans WHERE id = CAST(? AS INT) ⇒ missing-key?«id = CAST(? AS INT)» unverified?«CAST(? AS INT)»
SELECT Songs.band FROM Songs.Thin WHERE genre = ? ⇒ unverified?«Songs.band» unprojected-attribute?«Songs.band»
SELECT Fans[0] FROM Fans WHERE id = 1
SELECT * FROM Songs.Wide ⇒ invalid-source«.Wide»
SELECT band, price.net FROM Songs.ByLabel WHERE label = 'a' AND title > 'a'
SELECT x FROM Songs.ByLabel WHERE label = 'a' AND y = 1 ⇒ unprojected-attribute«x» unprojected-attribute«y»
SELECT * FROM Songs.ByLabel WHERE y = 1 ⇒ full-scan?«y = 1»
SELECT x FROM Songs.ByYear WHERE band = 'a' ORDER BY year
SELECT * FROM Songs.ByYear WHERE band = 'a' AND x = 1 ⇒ unprojected-attribute«x»
SELECT * FROM Fans WHERE id IN [10, 1e1] ⇒ overlapping-keys«1e1»
SELECT * FROM Covers WHERE hash = 'a' ⇒ invalid-key«'a'»
SELECT * FROM Other WHERE a > 1 ORDER BY a ⇒ unknown-table?«Other» invalid-order«ORDER BY a»
INSERT INTO Songs VALUE {'band': ?, 'title': 'a', 'plays': 3}
INSERT INTO Songs VALUE {'Band': 'a', 'title': 1} ⇒ missing-key«{'Band': 'a', 'title': 1}» invalid-key«1»
INSERT INTO Songs VALUE {'band': '', 'title': ?, 'genre': NULL} ⇒ invalid-key«''» invalid-key«NULL»
UPDATE Songs SET x = band WHERE ? = title AND (band = 'a' AND (x = 1 OR y = 2)) AND band = 'a' AND title > 'a'
UPDATE Songs SET plays = 'many' REMOVE title WHERE band = ? AND title = ? ⇒ invalid-key«'many'» key-changed«title»
DELETE FROM Songs WHERE band = 'a' AND title IN ['b'] ⇒ missing-key«band = 'a' AND title IN ['b']»
SELECT title.x FROM Songs WHERE band = 'a' ⇒ invalid-key«title.x»
UPDATE Fans SET x = id[0] WHERE id = 1 ⇒ invalid-key«id[0]»
EXISTS(SELECT * FROM Fans WHERE id = 1 AND attribute_exists(id)) ⇒ unverified?«attribute_exists(id)»
DELETE FROM Fans WHERE id = 1 OR id = 2 ⇒ missing-key«id = 1 OR id = 2»
DELETE FROM Fans WHERE id = 1 AND id = 2 ⇒ invalid-key«id = 2»
DELETE FROM Fans WHERE id = '1' AND id.x = 1 ⇒ invalid-key«'1'» invalid-key«id.x»`)
}

func TestAccess(t *testing.T) {
	for _, c := range []struct{ from, want, withoutTables, hint string }{
		{"Fans WHERE id = ? AND x > 1", "get", "", ""},
		{"Songs WHERE title = 'a' AND band IN ['b']", "get", "", ""},
		{"Songs WHERE band = 'a' AND band = 'a'", "query", "", ""},
		{"Fans WHERE id IN [1, 2]", "query", "", ""},
		{"Songs.ByGenre WHERE genre = 'a' AND plays = 1", "query", "", ""},
		{"Songs", "scan", "scan", "test band with = or IN"},
		{"Songs WHERE NOT band = 'a'", "scan", "scan", "test band with = or IN"},
		{"Songs WHERE band = 'a' OR x = 1", "scan", "scan", "on each side"},
		{"Songs WHERE band = 'a' AND title > 'a' AND title < 'b'", "scan?", "", "BETWEEN"},
		{"Songs WHERE genre = 'a'", "scan", "", `"Songs"."ByGenre", whose partition key is genre; it has only the items that have plays`},
		{"Songs WHERE label = 'a' AND price > 1", "scan", "", `"Songs"."ByLabel", whose partition key is label; * gives only`},
		{"Songs WHERE label = 'a' AND x > 1", "scan", "", "test band"},
		{"Songs.ByGenre WHERE band = 'a'", "scan", "", `read FROM "Songs",`},
		{"Fans WHERE id IN <<1, 2>>", "query", "", ""},
		{"Fans WHERE (id = 1) = TRUE", "get", "", ""},
		{"Fans WHERE (x = 1) = TRUE", "scan", "", "test id"},
		{"Fans WHERE Fans.id = 1", "scan?", "scan?", "write id"},
		{"Fans WHERE Fans.x = 1", "scan", "scan?", "write x"},
		{"Fans WHERE id IN (SELECT x FROM Songs)", "scan?", "scan?", "test id"},
		{"Fans WHERE CASE WHEN id = 1 THEN TRUE END", "scan?", "scan?", "compute it"},
		{`Songs WHERE band = "Can"`, "scan", "scan", "a string takes single quotes"},
		{"Songs WHERE band = $1", "scan", "scan", "a parameter is written ?"},
		{"Songs WHERE band = @band2", "scan", "scan", "a parameter is written ?"},
		{"Songs WHERE 'band' = ?", "scan", "scan", "'band' is a string"},
		{"Songs WHERE BAND = ?", "scan", "", "write band in place of BAND"},
		{"Songs WHERE band = 'a' LIMIT 1", "", "", "Limit"},
	} {
		root := parse(t, dialect.DynamoDB, "SELECT * FROM "+c.from)
		access := func(options service.Options) service.Access {
			a, _ := service.NewRequest(dialect.DynamoDB, options).Access(root)
			if a.Uncertain {
				a.Kind += "?"
			}
			return a
		}
		got := access(withTables)
		if source := strings.TrimSuffix(got.Table+"."+got.Index, "."); got.Kind != c.want || c.want != "" && source != strings.Fields(c.from)[0] {
			t.Errorf("%s: got %+v, want %q", c.from, got, c.want)
		}
		if got := access(service.Options{}); got.Kind != c.withoutTables {
			t.Errorf("%s without keys: got %q, want %q", c.from, got.Kind, c.withoutTables)
		}
		findings, _ := service.Check(root, dialect.DynamoDB, withTables)
		if (c.hint == "") != (len(findings) == 0) || c.hint != "" && !strings.Contains(findings[0].Hint, c.hint) {
			t.Errorf("%s: got %+v, want the hint %q", c.from, findings, c.hint)
		}
	}
}

func TestHintsForSlips(t *testing.T) {
	for text, want := range map[string]string{
		`DELETE FROM Fans WHERE id = "7"`:                  "a string takes single quotes",
		`DELETE FROM Fans WHERE ID = 7`:                    "write id in place of ID",
		`UPDATE Fans SET a = 1 AND b = 2 WHERE id = 7`:     "a comma parts two assignments",
		`UPDATE Fans SET a = b = 1 AND c = 2 WHERE id = 7`: "test it in WHERE",
		`SELECT nick-name FROM Fans WHERE id = 7`:          "a name with a dash",
		`SELECT a FROM Fans WHERE fan-id = 7`:              "a name with a dash",
		`SELECT a FROM Fans WHERE a - b = 7`:               "compute the value",
		`SELECT a FROM "Songs.Thin" WHERE genre = ?`:       `"Songs"."Thin"`,
		`SELECT a FROM Tours WHERE id = 7`:                 `which has "Songs", "Fans", "Covers"`,
	} {
		findings, _ := service.Check(parse(t, dialect.DynamoDB, text), dialect.DynamoDB, withTables)
		if len(findings) != 1 || !strings.Contains(findings[0].Hint, want) {
			t.Errorf("%s: got %+v, want the hint %q", text, findings, want)
		}
	}
}

// The condition has 2^70 branches.
func TestSpreadingIsBounded(t *testing.T) {
	expect(t, dialect.DynamoDB, withTables, "SELECT * FROM Fans WHERE %s", `
`+series(70, "(id = 1 OR id = 1)", " AND ")+` ⇒ over-limit«…»
`+series(70, "(id = 1 OR x = 1)", " AND ")+` ⇒ full-scan?«x = 1»
id IN [`+series(100, "%d", ",")+`] OR id IN [`+series(100, "10%d", ",")+`] OR x = 1 ⇒ full-scan?«x = 1»`)
}

// A statement that is refused, or scans, whatever its keys are, is so with any keys.
func TestWithoutKeysIsCertain(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pick := func(words ...string) string { return words[random.IntN(len(words))] }
	var condition func(depth int) string
	condition = func(depth int) string {
		if depth > 0 && random.IntN(4) > 0 {
			return "(" + condition(depth-1) + pick(" AND ", " AND ", " OR ") + condition(depth-1) + ")"
		}
		return pick("", "", "", "NOT ") + pick("band", "title", "x") + pick(" = 'a'", " = ?", " = 'b'", " > 'a'", " IN ['a']", " IN ['a', 'b']", " = y")
	}
	var scans, refusals int
	for range suites.Rounds(2000) {
		text := fmt.Sprintf(pick("SELECT * FROM Songs WHERE %s", "SELECT * FROM Songs WHERE %s ORDER BY title",
			"DELETE FROM Songs WHERE %s", "EXISTS(SELECT * FROM Songs WHERE %s)"), condition(2))
		root, api := parse(t, dialect.DynamoDB, text), service.API(pick("statement", "transaction"))
		verdict := func(tables []service.Table) (refused bool, access service.Access) {
			options := service.Options{API: api, Tables: tables}
			findings, _ := service.Check(root, dialect.DynamoDB, options)
			for _, f := range findings {
				refused = refused || !f.Warning
			}
			access, _ = service.NewRequest(dialect.DynamoDB, options).Access(root)
			return refused, access
		}
		refused, access := verdict(nil)
		refusedWithKeys, accessWithKeys := verdict(tables)
		if refused && !refusedWithKeys || access.Kind != "" && !refusedWithKeys && access != accessWithKeys {
			t.Fatalf("%s in a %s: refused %t and %+v, but with keys %t and %+v", text, api, refused, access, refusedWithKeys, accessWithKeys)
		}
		if refused {
			refusals++
		} else if access.Kind != "" {
			scans++
		}
	}
	if scans == 0 || refusals == 0 {
		t.Errorf("%d scans and %d refusals", scans, refusals)
	}
}

func TestRequests(t *testing.T) {
	const read, write, test = "SELECT * FROM Fans WHERE id = ", "DELETE FROM Fans WHERE id = ", "EXISTS(SELECT * FROM Fans WHERE id = "
	for _, c := range []struct {
		api              service.API
		statements, want string
		needsKeys        bool
	}{
		{service.Statement, read + "1;" + write + "1", "", false},
		{service.Statement, test + "1 AND x = 1)", "invalid-request«…»", false},
		{service.Batch, test + "1 AND x = 1)", "invalid-request«…»", false},
		{service.Batch, series(25, read+"%d", ";"), "", false},
		{service.Batch, series(27, write+"?", ";"), "over-limit«…»", false},
		{service.Batch, write + "1 RETURNING ALL OLD *", "", false},
		{service.Batch, read + "1;" + write + "2", "invalid-request«…»", false},
		{service.Batch, read + "1;" + read + "1.0", "invalid-request«…»", false},
		{service.Batch, read + "1 AND x > 1", "invalid-request«x > 1»", false},
		{service.Batch, read + "1 AND x = 1", "invalid-request«x = 1»", true},
		{service.Batch, "SELECT * FROM Songs WHERE band = ?", "missing-key«band = ?»", true},
		{service.Batch, "SELECT * FROM Fans", "missing-key«Fans»", false},
		{service.Batch, "SELECT * FROM Songs.Thin WHERE genre = ?", "invalid-request«.Thin»", false},
		{service.Transaction, series(100, write+"%d", ";"), "", false},
		{service.Transaction, series(101, write+"%d", ";"), "over-limit«…»", false},
		{service.Transaction, write + "1;" + test + "2 AND x = 1)", "", false},
		{service.Transaction, read + "1;" + test + "2 AND x = 1)", "invalid-request«…»", false},
		{service.Transaction, test + "1)", "invalid-request«id = 1»", false},
		{service.Transaction, write + "1 RETURNING ALL OLD *", "invalid-request«RETURNING ALL OLD *»", false},
		{service.Transaction, "INSERT INTO Fans VALUE {'id': 1, 'x': 2};" + write + "1", "invalid-request«…»", true},
	} {
		for _, known := range [][]service.Table{tables, nil} {
			request := service.NewRequest(dialect.DynamoDB, service.Options{API: c.api, Tables: known})
			var got, want string
			for text := range strings.SplitSeq(c.statements, ";") {
				findings, _ := request.Check(parse(t, dialect.DynamoDB, text))
				got += describe(t, text, findings)
			}
			if known != nil || !c.needsKeys {
				want = c.want
			}
			if got != want {
				t.Errorf("%s of %.90s, with %d tables: got %q, want %q", c.api, c.statements, len(known), got, want)
			}
		}
	}
}
