package scope

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/internal/testkit/randtree"
	"github.com/ionql/ionql/internal/tree"
	"github.com/ionql/ionql/internal/tree/bridge"
	"github.com/ionql/ionql/parser"
	"github.com/ionql/ionql/visitor"
)

func TestEveryNodeAndFieldHasARule(t *testing.T) {
	random := randtree.New(2)
	for kind := tree.Kind(1); int(kind) < tree.KindCount; kind++ {
		for i := range 40 {
			root := bridge.Wrap(random.Holding(kind, 2))
			rules, _ := RulesOf(dialect.All()[i%len(dialect.All())])
			result, err := Resolve(root, Config{Rules: rules})
			if slices.Collect(visitor.All[*ast.Opaque](root)) != nil {
				require.ErrorContains(t, err, "not analysed")
				continue
			}
			require.NoError(t, err, "%s", root)
			names := 0
			for range visitor.All[*ast.ID](root) {
				names++
			}
			require.Len(t, result.Refs, names, "%s", root)
		}
	}
}

func TestARuleThatSkipsAChildFails(t *testing.T) {
	statement, err := parser.Parse("SELECT a FROM t WHERE b")
	require.NoError(t, err)
	n, r := statement.(*ast.Select), &resolver{Config: Config{Memory: new(Memory)}}
	entered := r.enter(n)
	r.reach(n.Projection())
	r.reach(n.From())
	r.leave(entered)
	require.EqualError(t, r.err, "1:23: cannot tell what the names in Select.Where mean")
}
