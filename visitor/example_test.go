package visitor_test

import (
	"fmt"
	"log"
	"slices"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/ion"
	"github.com/ionql/ionql/parser"
	"github.com/ionql/ionql/printer"
	"github.com/ionql/ionql/visitor"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func ExampleAll() {
	stmt := must(parser.Parse(`SELECT o.total FROM orders AS o`))
	for id := range visitor.All[*ast.ID](stmt) {
		fmt.Println(id.Name(), id.Span())
	}
	// Output:
	// o 1:8-1:9
	// orders 1:21-1:27
}

func ExampleCursors() {
	stmt := must(parser.Parse(`SELECT round(total, 2) FROM orders LIMIT 10`))
	for lit, at := range visitor.Cursors[*ast.Lit](stmt) {
		_, inCall := visitor.Enclosing[*ast.Call](at)
		fmt.Println(lit.Value(), at.Slot(), inCall)
	}
	// Output:
	// 2 Call.Args[1] true
	// 10 Select.Limit false
}

func ExampleWalk() {
	stmt := must(parser.Parse(`SELECT a, (SELECT b FROM u) FROM t`))
	err := visitor.Walk(stmt, func(at *visitor.Cursor) error {
		switch node := at.Node().(type) {
		case *ast.Select:
			if at.Depth() > 0 {
				at.SkipChildren()
			}
		case *ast.ID:
			fmt.Println(node.Name())
		default:
		}
		return nil
	}, nil)
	fmt.Println(err)
	// Output:
	// a
	// t
	// <nil>
}

func ExampleFold() {
	stmt := must(parser.Parse(`(a + b) * c`))
	height := must(visitor.Fold(stmt, func(_ ast.Node, children []int) (int, error) {
		if len(children) == 0 {
			return 1, nil
		}
		return 1 + slices.Max(children), nil
	}))
	fmt.Println(height)
	// Output: 3
}

func ExampleRewrite() {
	stmt := must(parser.Parse(`SELECT o.total FROM orders AS o WHERE o.card = '4410'`))
	safe := must(visitor.Rewrite(stmt, visitor.On(func(*ast.Lit) (ast.Expr, error) {
		return ast.NewLit(ion.String("***")), nil
	})))
	fmt.Println(must(printer.Print(safe)))
	// Output: SELECT o.total FROM orders AS o WHERE o.card = '***'
}

func ExampleSplice() {
	expandStar := visitor.Splice(func(*ast.Star) ([]*ast.Column, error) {
		return []*ast.Column{ast.NewColumn(ast.NewID("id")), ast.NewColumn(ast.NewID("total"))}, nil
	})
	dropOrder := visitor.Delete(func(*ast.OrderBy) bool { return true })

	stmt := must(parser.Parse(`SELECT * FROM orders ORDER BY id`))
	fmt.Println(must(printer.Print(must(visitor.Rewrite(stmt, expandStar, dropOrder)))))
	// Output: SELECT id, total FROM orders
}

func ExampleTopDown() {
	limitOutermost := visitor.TopDown(visitor.OnCursor(func(query *ast.Select, at *visitor.Cursor) (ast.Expr, error) {
		at.SkipChildren()
		return query.WithLimit(ast.NewLit(ion.Int(100))), nil
	}))
	stmt := must(parser.Parse(`SELECT a FROM (SELECT a FROM t) AS s`))
	fmt.Println(must(printer.Print(must(visitor.Rewrite(stmt, limitOutermost)))))
	// Output: SELECT a FROM (SELECT a FROM t) AS s LIMIT 100
}

func ExampleError() {
	stmt := must(parser.Parse(`SELECT a FROM t WHERE TRUE`))
	_, err := visitor.Rewrite(stmt, visitor.On(func(*ast.Lit) (ast.Node, error) {
		return ast.NewStar(), nil
	}))
	fmt.Println(err)
	// Output: 1:23: cannot put Star in Select.Where, which takes Expr
}
