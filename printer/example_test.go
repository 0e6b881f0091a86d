package printer_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/parser"
	"github.com/ionql/ionql/printer"
	"github.com/ionql/ionql/visitor"
)

func ExamplePrint() {
	stmt, err := parser.Parse("select id, (price * qty) total from orders where (paid) and kind in ['web', 'shop']")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(printer.Print(stmt))
	// Output: SELECT id, price * qty total FROM orders WHERE paid AND kind IN ['web', 'shop'] <nil>
}

func ExampleWithWidth() {
	stmt, err := parser.Parse("select id, total from orders where paid and total > 100 and kind <> 'test' -- real ones")
	if err != nil {
		log.Fatal(err)
	}
	text, err := printer.Print(stmt, printer.WithWidth(30), printer.WithSemicolon())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(text)
	// Output:
	// SELECT id, total
	// FROM orders
	// WHERE paid
	//   AND total > 100
	//   AND kind <> 'test'; -- real ones
}

func ExampleWithDialect() {
	for _, src := range []string{`SELECT {'n': x} FROM [1, 2] AS x AT i`, `SELECT VALUE x FROM t`} {
		stmt, err := parser.Parse(src)
		if err != nil {
			log.Fatal(err)
		}
		if text, err := printer.Print(stmt, printer.WithDialect(dialect.GoogleSQL)); err != nil {
			fmt.Println(err)
		} else {
			fmt.Println(text)
		}
	}
	// Output:
	// SELECT STRUCT(x AS n) FROM UNNEST([1, 2]) AS x WITH OFFSET AS i
	// 1:8: GoogleSQL cannot express SELECT VALUE
}

func ExamplePatch() {
	src := `select *
  from orders   -- all regions
 where rush or late`
	stmt, err := parser.Parse(src)
	if err != nil {
		log.Fatal(err)
	}
	query := stmt.(*ast.Select)
	paidOnly := query.WithWhere(ast.NewBinary(ast.And, query.Where(), ast.NewID("paid")))

	text, err := printer.Patch(src, stmt, paidOnly)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(text)
	// Output:
	// select *
	//   from orders   -- all regions
	//  where (rush or late) AND paid
}

func ExampleWithOffset() {
	script := "select a from t; -- one\nselect b from t; -- two\n"
	upper := visitor.On(func(id *ast.ID) (ast.Expr, error) { return id.WithName(strings.ToUpper(id.Name())), nil })
	for segment := range parser.Segments(strings.NewReader(script)) {
		rewritten, err := visitor.Rewrite(segment.Statement, upper)
		if err != nil {
			log.Fatal(err)
		}
		text, err := printer.Patch(segment.Text, segment.Statement, rewritten, printer.WithOffset(segment.Start.Offset))
		if err != nil {
			log.Fatal(err)
		}
		fmt.Print(text)
	}
	// Output:
	// select A from T; -- one
	// select B from T; -- two
}
