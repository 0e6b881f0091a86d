package parser_test

import (
	"errors"
	"fmt"
	"strings"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/parser"
)

func ExampleParse() {
	src := "SELECT o.total FROM orders AS o WHERE o.total > 100"
	statement, err := parser.Parse(src)
	if err != nil {
		panic(err)
	}
	where := statement.(*ast.Select).Where()
	fmt.Println(where.Span(), where.Span().Text(src))
	// Output: 1:39-1:52 o.total > 100
}

func ExampleWithDialect() {
	for _, d := range []dialect.Dialect{dialect.SQLPP, dialect.Genji} {
		statement, err := parser.Parse("2 ^ 3", parser.WithDialect(d))
		if err != nil {
			panic(err)
		}
		fmt.Println(d, statement.(*ast.Binary).Op())
	}
	// Output:
	// sqlpp Power
	// genji BitXor
}

func ExampleWithRecovery() {
	_, err := parser.Parse("SELECT a, FROM t WHERE t.order = 1", parser.WithRecovery())
	list, _ := errors.AsType[parser.ErrorList](err)
	for _, fault := range list {
		fmt.Println(fault.Span.Start, fault.Code)
	}
	// Output:
	// 1:11 unexpected-token
	// 1:26 reserved-word
}

func ExampleStatements() {
	script := strings.NewReader("DELETE FROM t;\nSELECT ';' FROM;\nDROP TABLE t")
	for statement, err := range parser.Statements(script) {
		if err != nil {
			fmt.Println(err)
			continue
		}
		fmt.Printf("%v: %T\n", statement.Anchor(), statement)
	}
	// Output:
	// 1:1: *ast.DML
	// 2:16: expected a table, found the end of the statement
	// 3:1: *ast.DropTable
}

func ExampleExpect() {
	src := "SELECT a FROM t ORDER BY a NULLS "
	fmt.Println(parser.Expect(src, len(src)).Keywords)
	// Output: [FIRST LAST]
}
