package visitor_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/parser"
	"github.com/ionql/ionql/visitor"
)

func parse(tb testing.TB, src string) ast.Statement {
	tb.Helper()
	stmt, err := parser.Parse(src)
	require.NoError(tb, err)
	return stmt
}

func requireTree(tb testing.TB, want string, got ast.Node) {
	tb.Helper()
	require.Equal(tb, parse(tb, want).String(), got.String())
}

// label names a node briefly: an ID by its name, any other by its type.
func label(node ast.Node) string {
	if id, ok := node.(*ast.ID); ok {
		return id.Name()
	}
	return strings.TrimPrefix(fmt.Sprintf("%T", node), "*ast.")
}

func first[N ast.Node](root ast.Node) (node N) {
	for node = range visitor.All[N](root) {
		break
	}
	return node
}

// replaceID returns a rule that puts a node in place of each ID of a name.
func replaceID(name string, replacement ast.Node) visitor.Rule {
	return visitor.On(func(id *ast.ID) (ast.Node, error) {
		if id.Name() == name {
			return replacement, nil
		}
		return id, nil
	})
}

var keepAll = visitor.On(func(n ast.Node) (ast.Node, error) { return n, nil })
