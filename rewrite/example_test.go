package rewrite_test

import (
	"errors"
	"fmt"
	"log"

	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/eval"
	"github.com/ionql/ionql/ion"
	"github.com/ionql/ionql/parser"
	"github.com/ionql/ionql/printer"
	"github.com/ionql/ionql/rewrite"
	"github.com/ionql/ionql/visitor"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func ExampleFilterTable() {
	tenant := must(parser.ParseExpr(`tenant = 7`))
	for _, src := range []string{
		`DELETE FROM orders WHERE paid OR void`,
		`SELECT * FROM users AS u LEFT JOIN orders AS o ON o.buyer = u.id`,
		`UPSERT INTO orders <<{'id': 1}>>`,
	} {
		stmt, err := rewrite.FilterTable(must(parser.Parse(src)), "orders", tenant)
		if errors.Is(err, rewrite.ErrUnsafe) {
			fmt.Println(err)
			continue
		}
		fmt.Println(must(printer.Print(must(stmt, err))))
	}
	// Output:
	// DELETE FROM orders WHERE tenant = 7 AND (paid OR void)
	// SELECT * FROM users AS u LEFT JOIN orders AS o ON o.tenant = 7 AND o.buyer = u.id
	// 1:1: cannot filter orders: UPSERT and REPLACE may overwrite a row that the filter hides; use INSERT with ON CONFLICT
}

func ExampleRenameTable() {
	stmt := must(parser.Parse(`SELECT orders.id FROM orders`))
	fmt.Println(must(printer.Print(must(rewrite.RenameTable(stmt, "orders", "archive")))))
	// Output: SELECT orders.id FROM archive AS orders
}

func ExampleRedact() {
	stmt := must(parser.Parse(`INSERT INTO members VALUE {'nick': 'wren', 'pin': 4410} -- for Wren`))
	fmt.Println(must(printer.Print(must(rewrite.Redact(stmt, rewrite.WithKeysKept())))))
	// Output: INSERT INTO members VALUE {'nick': '***', 'pin': '***'}
}

func ExampleBind() {
	stmt := must(parser.Parse(`SELECT * FROM members WHERE nick = ?`))
	bound := must(rewrite.Bind(stmt, rewrite.Arguments{Positional: []ion.Value{ion.String("o'hara")}}))
	fmt.Println(must(printer.Print(bound)))
	// Output: SELECT * FROM members WHERE nick = 'o''hara'
}

func ExampleParsePattern() {
	isNull := must(rewrite.ParsePattern(`$x = NULL -> $x IS NULL`))
	twice := must(rewrite.ParsePattern(`twice($x) -> 2 * $x`))

	stmt := must(parser.Parse(`SELECT twice(a + 1) FROM t WHERE t.b = NULL`))
	fmt.Println(must(printer.Print(must(visitor.Rewrite(stmt, isNull, twice)))))
	// Output: SELECT 2 * (a + 1) FROM t WHERE t.b IS NULL
}

func ExampleExplicitAliases() {
	stmt := must(parser.Parse(`SELECT t.a, 1 FROM t`))
	fmt.Println(must(printer.Print(must(rewrite.ExplicitAliases(stmt)))))
	// Output: SELECT t.a AS a, 1 AS _1 FROM t AS t
}

func ExampleFoldConstants() {
	stmt := must(parser.Parse(`SELECT * FROM jobs WHERE age > 24 * 60 * 60`))
	fmt.Println(must(printer.Print(must(rewrite.FoldConstants(stmt, eval.Constants())))))
	// Output: SELECT * FROM jobs WHERE age > 86400
}

func ExampleParameterize() {
	const src = `UPDATE "Orders" SET tags = <<'new'>>, lines[0].qty = 2 WHERE pk = 'o-17' AND sk = ?`
	stmt := must(parser.Parse(src, parser.WithDialect(dialect.DynamoDB)))
	changed, values, err := rewrite.Parameterize(stmt, rewrite.WithDialect(dialect.DynamoDB), rewrite.WithParameterValues(ion.Int(3)))
	fmt.Println(must(printer.Patch(src, stmt, must(changed, err), printer.WithDialect(dialect.DynamoDB))))
	fmt.Println(values)
	// Output:
	// UPDATE "Orders" SET tags = ?, lines[0].qty = ? WHERE pk = ? AND sk = ?
	// [$bag::["new"] 2 "o-17" 3]
}

func ExampleReplaceTable() {
	const src = `select name, ssn from users where id = 7`
	masked := must(parser.ParseExpr(`SELECT id, name, '***' AS ssn FROM users`))
	stmt := must(parser.Parse(src))
	fmt.Println(must(printer.Patch(src, stmt, must(rewrite.ReplaceTable(stmt, "users", masked)))))
	// Output: select name, ssn from (SELECT id, name, '***' AS ssn FROM users) AS users where id = 7
}

func ExampleRenameColumn() {
	const src = `select u.nick, p.nick as pen from users u join posts p on p.author = u.nick`
	stmt := must(parser.Parse(src))
	fmt.Println(must(printer.Patch(src, stmt, must(rewrite.RenameColumn(stmt, "users", "nick", "handle")))))
	// Output: select u.handle AS nick, p.nick as pen from users u join posts p on p.author = u.handle
}
