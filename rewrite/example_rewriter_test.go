package rewrite_test

import (
	"fmt"
	"log"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/parser"
	"github.com/ionql/ionql/printer"
	"github.com/ionql/ionql/visitor"
)

var nvlToCoalesce = visitor.On(func(call *ast.Call) (ast.Expr, error) {
	if call.Name() == "nvl" {
		return call.WithName("coalesce"), nil
	}
	return call, nil
})

func modernize(src string) (string, error) {
	stmt, err := parser.Parse(src)
	if err != nil {
		return "", err
	}
	changed, err := visitor.Rewrite(stmt, nvlToCoalesce)
	if err != nil {
		return "", err
	}
	return printer.Patch(src, stmt, changed)
}

func Example() {
	text, err := modernize("select NVL(nick,  name) -- shown in the header\nfrom members")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(text)
	// Output:
	// select coalesce(nick,  name) -- shown in the header
	// from members
}
