package rewrite

import (
	"slices"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/tree"
)

// ExplicitAliases writes out the name that each SELECT item, FROM source and
// GROUP BY key has anyway: SELECT t.a, 1 FROM t becomes
//
//	SELECT t.a AS a, 1 AS _1 FROM t AS t
//
// It leaves an item alone where the dialect has no syntax for an alias, or
// does not fix the name: only PartiQL does for an item such as 1.
func ExplicitAliases[N ast.Node](root N, options ...Option) (N, error) {
	return transform(root, func(root *tree.Node) (*tree.Node, error) {
		rules, err := newConfig(options).rules()
		if err != nil {
			return nil, err
		}
		return mapTree(root, func(_, n *tree.Node) *tree.Node {
			switch kind := n.Kind(); {
			case kind == tree.SelectList, kind == tree.GroupBy && rules.Has(syntax.GroupAliases):
				return nameItems(rules, n)
			case kind == tree.Select && rules.NamesRows(), kind == tree.DML:
				return nameSources(rules, n, new(int))
			}
			return n
		}), nil
	})
}

// Scan, Column and GroupKey all hold a value and then an alias.
const (
	itemValue = tree.ScanValue
	itemAlias = tree.ScanAs
)

func lacksAlias(n *tree.Node) bool {
	kind := n.Kind()
	return (kind == tree.Scan || kind == tree.Column || kind == tree.GroupKey) && n.Child(itemAlias) == nil
}

func nameItems(rules scope.Rules, list *tree.Node) *tree.Node {
	position := 0
	return mapChildren(list, func(item *tree.Node) *tree.Node {
		// SELECT counts only the items that need a number.
		if list.Kind() != tree.SelectList || needsNumber(rules, item) {
			position++
		}
		return nameItem(rules, item, position)
	})
}

func needsNumber(rules scope.Rules, item *tree.Node) bool {
	if !lacksAlias(item) {
		return false
	}
	_, _, isNamed := rules.DerivedName(item.Child(itemValue))
	return !isNamed
}

// nameSources names the scans among a node's children, and within its joins.
func nameSources(rules scope.Rules, n *tree.Node, count *int) *tree.Node {
	return mapChildren(n, func(child *tree.Node) *tree.Node {
		switch child.Kind() {
		case tree.Join:
			return nameSources(rules, child, count)
		case tree.Scan:
			*count++
			return nameItem(rules, child, *count)
		}
		return child
	})
}

func nameItem(rules scope.Rules, item *tree.Node, position int) *tree.Node {
	if !lacksAlias(item) {
		return item
	}
	if _, from, ok := rules.DerivedName(item.Child(itemValue)); ok {
		return withAlias(item, spellingOf(rules, from))
	}
	if name := rules.ImplicitName(item.Child(itemValue), position); name != "" {
		return withAlias(item, spell(rules, name, false))
	}
	return item
}

func withAlias(item *tree.Node, name spelled) *tree.Node {
	return item.WithChild(itemAlias, name.alias()).Sealed()
}

// keepNames gives an edited Scan, GroupKey or SELECT list the aliases that it
// needs to go on having the names that it had.
func keepNames(rules scope.Rules, old, n *tree.Node) *tree.Node {
	switch {
	case old == n:
	case n.Kind() == tree.SelectList:
		items := slices.Clone(n.List())
		for i, item := range items {
			items[i] = keepName(rules, old.List()[i], item)
		}
		return n.WithList(items).Sealed()
	case n.Kind() != tree.Column: // one in a Row has no implicit name
		return keepName(rules, old, n)
	}
	return n
}

func keepName(rules scope.Rules, old, item *tree.Node) *tree.Node {
	if !lacksAlias(item) {
		return item
	}
	before, from, named := rules.DerivedName(old.Child(itemValue))
	after, _, stillNamed := rules.DerivedName(item.Child(itemValue))
	if !named || stillNamed && after == before {
		return item
	}
	return withAlias(item, spellingOf(rules, from))
}
