package ast_test

import (
	"fmt"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/ion"
)

func Example() {
	condition := ast.NewBinary(ast.Greater, ast.NewID("total"), ast.NewLit(ion.Int(100)))
	changed := condition.WithOp(ast.LessOrEq)
	fmt.Println(condition)
	fmt.Println(changed)
	// Output:
	// Binary{Op: Greater, Left: ID{Name: "total"}, Right: Lit{Value: 100}}
	// Binary{Op: LessOrEq, Left: ID{Name: "total"}, Right: Lit{Value: 100}}
}

func ExampleKey() {
	cost := ast.IntKey("com.example.cost")
	plain := ast.NewID("orders")
	costed := ast.WithMeta(plain, cost.Meta(40))
	fmt.Println(cost.Get(costed))
	fmt.Println(cost.Get(plain))
	fmt.Println(plain.Equal(costed))
	// Output:
	// 40 true
	// 0 false
	// true
}

func ExampleValidate() {
	fmt.Println(ast.Validate(ast.NewBetween(ast.NewID("a"), nil, nil)))
	// Output: invalid tree: Between.Low is missing
}
