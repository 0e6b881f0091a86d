package checks

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/internal/testkit/probe"
	"github.com/ionql/ionql/internal/tree"
	"github.com/ionql/ionql/internal/tree/bridge"
	"github.com/ionql/ionql/parser"
)

func TestAFaultIsFoundInEverySlot(t *testing.T) {
	fault := ast.NewCall("planted_fault")
	isFault := func(f Finding) bool { return f.Code == UnknownFunction && f.Node == ast.Node(fault) }
	for _, c := range probe.Plant(t, fault) {
		result, err := Run(c.Root, c.Dialect, nil)
		require.NoError(t, err)
		require.True(t, slices.ContainsFunc(result.Findings, isFault), "%s: the fault in %s was missed: %s", c.Dialect, c.Slot, c.Root)
	}
}

func holdsNodes(field tree.FieldSpec) bool {
	return field.Class == tree.ChildField || field.Class == tree.ListField
}

func TestSlotsAgreeWithTheNodes(t *testing.T) {
	exists := map[string]bool{}
	for kind := tree.Kind(1); int(kind) < tree.KindCount; kind++ {
		for _, field := range kind.Spec().Fields {
			exists[kind.String()+"."+field.Name] = holdsNodes(field)
			if s := slots["Select"][field.Name]; kind == tree.Select && holdsNodes(field) {
				assert.True(t, s != nil && s.clause != nil, "Select.%s needs a line in slots, with its clause", field.Name)
			}
		}
		if slots[kind.String()] != nil {
			assert.True(t, kind != tree.Call && slotsOf(bridge.Wrap(tree.New(kind))) != nil, "the walk passes over the slots of %s", kind)
		}
	}
	for parent, fields := range slots {
		for name := range fields {
			assert.True(t, exists[parent+"."+name], "%s.%s holds no nodes", parent, name)
		}
	}
}

func TestAnUnknownClauseIsReportedAndStillSearched(t *testing.T) {
	known := slots["Select"]["Where"]
	delete(slots["Select"], "Where")
	t.Cleanup(func() { slots["Select"]["Where"] = known })

	statement, err := parser.Parse("SELECT a FROM t WHERE rank() OVER () < sum(upper())")
	require.NoError(t, err)
	result, err := Run(statement, dialect.PartiQL, nil)
	require.NoError(t, err)
	var got []string
	for _, f := range result.Findings {
		got = append(got, fmt.Sprint(f.Code, " ", f.Warning))
	}
	assert.ElementsMatch(t, []string{"not-checked true", "type-mismatch false", "argument-count false"}, got)
}
