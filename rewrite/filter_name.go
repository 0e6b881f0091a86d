package rewrite

import (
	"strings"

	"github.com/ionql/ionql/internal/scope"
)

// The filter errs on the side of matching: sales.orders may be the table
// orders, orders may be sales.orders, and so may `sales.orders` in one pair of quotes.

// endIn returns how many parts of a name it takes to reach the table, or 0.
func (t tableName) endIn(name scope.Name) int {
	if t.isWhole {
		return t.startOf(name)
	}
	if t.endsName(name) {
		return len(name)
	}
	for end := 1; end < len(name); end++ {
		if t.endsName(name[:end]) {
			return end
		}
	}
	return 0
}

// endsName reports whether the name and the table's agree, from their ends, as far as both go.
func (t tableName) endsName(name scope.Name) bool {
	own := t.name.Undotted()
	name = name[max(0, len(name)-len(own)):].Undotted()
	common := min(len(own), len(name))
	return name[len(name)-common:].Matches(own[len(own)-common:])
}

// certainParts is like endIn, but takes no qualifier that the table's name
// lacks, as that may be a variable. It counts a name that holds the table too.
func (t tableName) certainParts(name scope.Name) int {
	if t.isWhole {
		return t.startOf(name)
	}
	for end := min(len(name), len(t.name.Undotted())); end > 0; end-- {
		if t.endsName(name[:end]) {
			return end
		}
	}
	if t.isWithin(name) {
		return len(name)
	}
	return 0
}

// isWithin reports whether a name is that of a schema around the table.
func (t tableName) isWithin(name scope.Name) bool {
	for start := range len(t.name) - 1 {
		if t.name[start : len(t.name)-1].HasPrefix(name) {
			return true
		}
	}
	return false
}

// matchesWildcard reports whether a name such as BigQuery's `sales.ord*` covers the table.
func (t tableName) matchesWildcard(name scope.Name) bool {
	prefix, isWildcard := strings.CutSuffix(scope.FoldedEnd(name), "*")
	return isWildcard && strings.HasPrefix(scope.FoldedEnd(t.name), prefix)
}

// isDecoratedIn reports whether a name is that of a partition or a snapshot of
// the table, as BigQuery's `orders$2031` and `orders@-60000` are.
func (t tableName) isDecoratedIn(name scope.Name) bool {
	rest, ok := strings.CutPrefix(scope.FoldedEnd(name), scope.FoldedEnd(t.name))
	return ok && strings.IndexAny(rest, "$@") == 0
}

// isViewedBy reports whether a name starts with an engine's own view of the table, as QLDB's _ql_committed_orders.
func (t tableName) isViewedBy(name scope.Name, rules scope.Rules) bool {
	prefix := rules.Catalog.Rereadings.ViewPrefix
	if prefix == "" {
		return false
	}
	rest, ok := strings.CutPrefix(scope.Fold(name[0].Text), prefix)
	return ok && rest == scope.FoldedEnd(t.name)
}
