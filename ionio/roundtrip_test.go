package ionio_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/bridge"
	"github.com/ionql/ionql/internal/randtree"
	"github.com/ionql/ionql/internal/tree"
)

func TestRandomTreesSurvive(t *testing.T) {
	var seen [tree.KindCount]bool
	var note func(*tree.Node)
	note = func(n *tree.Node) {
		if n != nil {
			seen[n.Kind()] = true
			for _, child := range n.Children() {
				note(child)
			}
		}
	}
	for seed := range uint64(1200) {
		g := randtree.New(seed)
		g.Decorate = seed%4 != 0
		root := g.Statement(1 + int(seed%3))
		note(root)
		requireSurvives(t, bridge.As[ast.Statement](root))
	}
	for kind := tree.Invalid + 1; int(kind) < tree.KindCount; kind++ {
		require.True(t, seen[kind], "no tree had a %v", kind)
	}
}
