// Package diff says how two syntax trees differ, as a list of edits.
//
// It compares what [ast.Equal] does, so layout, comments, parentheses and
// spelling make no edit, and there are no edits exactly when the trees are equal.
// Spelling includes the quotes of an alias, and a comma in place of CROSS JOIN.
// The operands of a chain, such as a AND b AND c, a run of joins or a run of set
// operations, count as the items of one list.
//
// Time and memory are close to linear in the size of the trees. For that, the
// edits are few but not always the fewest, and a later release may choose others.
package diff

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/visitor"
)

// Kind is what an [Edit] does.
type Kind uint8

// The kinds of edit.
const (
	Inserted Kind = iota // only the new tree has the node, with all below it
	Deleted              // only the old tree has it
	Changed              // it has another type, or differs in a field that holds no node
	Moved                // both have it, but in another order or under another parent
)

var kindNames = [...]string{"inserted", "deleted", "changed", "moved"}

// String returns "inserted", "deleted", "changed" or "moved".
func (k Kind) String() string {
	if int(k) >= len(kindNames) {
		return fmt.Sprintf("Kind(%d)", uint8(k))
	}
	return kindNames[k]
}

// Edit is one difference between two trees. A moved or changed node may have
// more edits within it: those between the children that stand for each other.
type Edit struct {
	Kind Kind
	// Old is nil for an inserted node, and New for a deleted one.
	Old, New ast.Node
	// OldSpan and NewSpan are the spans of the nodes. The side that has no node has
	// an empty span: at the end of the sibling before it, or else where its list or
	// its parent starts. Neither is valid in a tree without spans.
	OldSpan, NewSpan ast.Span
	// Slot is where New stands in its parent, or Old if it is deleted.
	Slot visitor.Slot
	// Fields names those that differ, such as "Op", in a changed node that keeps its type.
	Fields []string
}

// String returns a line such as "1:12-1:13 1:12-1:14: changed Lit (Value)".
func (e Edit) String() string {
	what := ast.TypeName(e.New)
	switch old := ast.TypeName(e.Old); {
	case what == "":
		what = old
	case len(e.Fields) > 0:
		what += " (" + strings.Join(e.Fields, ", ") + ")"
	case e.Kind == Changed:
		what = old + " to " + what
	}
	return fmt.Sprintf("%s %s: %s %s", e.OldSpan, e.NewSpan, e.Kind, what)
}

// Trees returns the edits that lead from one tree to another, in the order of
// their nodes. It fails only for a tree that [ast.Validate] refuses.
func Trees(before, after ast.Node) ([]Edit, error) {
	return between([]ast.Node{before}, []ast.Node{after})
}

// Scripts is like [Trees] for two lists of statements, of which whole ones may
// be inserted, deleted or moved.
func Scripts(before, after []ast.Statement) ([]Edit, error) { return between(before, after) }

func between[N ast.Node](before, after []N) ([]Edit, error) {
	for _, root := range slices.Concat(before, after) {
		if err := ast.Validate(root); err != nil {
			return nil, err
		}
	}
	if slices.EqualFunc(before, after, func(a, b N) bool { return ast.Equal(a, b) }) {
		return nil, nil
	}
	var d differ
	olds, news := items(index(before)), items(index(after))
	d.lists(olds, news, startOf(olds, point{}), startOf(news, point{}))
	return d.finished(), nil
}
