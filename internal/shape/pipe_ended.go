package shape

import (
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/visitor"
)

// EndedByPipes returns the names that the pipes of a tree drop or set. Each ends a variable of that name too.
func EndedByPipes(root ast.Node) (names []*ast.Name) {
	for step := range visitor.All[ast.PipeStep](root) {
		switch n := step.(type) {
		case *ast.PipeDrop:
			for name := range visitor.All[*ast.Name](n) {
				names = append(names, name)
			}
		case *ast.PipeSet:
			for column := range n.Columns().Values() {
				names = append(names, column.Name())
			}
		default:
		}
	}
	return names
}
