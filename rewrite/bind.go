package rewrite

import (
	"slices"
	"strings"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/internal/catalog"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/internal/subst"
	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/ion"
)

// Arguments are the values of a statement's parameters.
type Arguments struct {
	Positional []ion.Value          // for each ?, in order; $1 is the first too
	Named      map[string]ion.Value // for @name and $name, by the name without its sigil
}

// Bind replaces each parameter with its value. A value is always data, whatever
// it holds. Lists, structs and $bag::[…] become constructors, $missing::null is
// MISSING, and timestamps, $date, $time, intervals and decimals become the
// literals of the dialect that [WithDialect] names. $parameter::2, which
// [Parameterize] gives for a ? that was there before, leaves a ? with that number.
//
// It fails if a parameter has no value, if the dialect cannot write a value, if
// two ? have one number, or if positional values are left over. A name matches
// in any case where the dialect allows that. Where a literal would be more than
// its value, as an integer key of ORDER BY means a column, it fails with [ErrUnsafe].
func Bind[N ast.Node](root N, arguments Arguments, options ...Option) (N, error) {
	return transform(root, options, func(root ast.Node) (ast.Node, error) {
		config := newConfig(options)
		rules, err := config.rules()
		if err != nil {
			return nil, err
		}
		b := binder{Arguments: arguments, dialect: config.dialect, exactNames: rules.Has(syntax.CaseSensitiveNames), seen: map[int]bool{}}
		result, err := editTree(root, b.bind)
		switch {
		case err != nil:
			return nil, err
		case b.err != nil:
			return nil, b.err
		case b.highest < len(b.Positional):
			return nil, errorf("too many positional values: got %d, and the statement takes %d", len(b.Positional), b.highest)
		}
		return result, nil
	})
}

type binder struct {
	Arguments
	dialect    dialect.Dialect
	exactNames bool
	seen       map[int]bool
	highest    int
	err        *Error // the first
}

func (b *binder) bind(old, node ast.Node) ast.Node {
	if b.err != nil {
		return node
	}
	switch n := node.(type) {
	case *ast.Opaque:
		b.err = unsafeAt(n, "this kind of statement is kept as text, so its parameters are not known")
	case *ast.Parameter:
		switch b.highest = max(b.highest, n.Index()); {
		case b.seen[n.Index()] && !n.Numbered():
			b.err = errorAt(n, "two parameters have the number %d: bind each tree before you join them", n.Index())
		case n.Index() > len(b.Positional):
			b.err = errorAt(n, "no value for parameter %d: got %d", n.Index(), len(b.Positional))
		default:
			b.seen[n.Index()] = b.seen[n.Index()] || !n.Numbered() // $1 may be repeated
			if index, ok := openIndex(b.Positional[n.Index()-1]); ok {
				return n.WithIndex(index)
			}
			return b.literal(n, b.Positional[n.Index()-1])
		}
	case *ast.NamedParameter:
		if value, ok := b.named(n.Name()); ok {
			return b.literal(n, value)
		}
		b.err = errorAt(n, "no value for parameter %q", n.Name())
	default:
		if old != node {
			b.checkPlaces(old, node)
		}
	}
	return node
}

func (b *binder) literal(parameter ast.Node, value ion.Value) ast.Node {
	expr, err := subst.Literal(value, b.dialect)
	if err != nil {
		b.err = errorAt(parameter, "cannot bind this value: %v", err)
		return parameter
	}
	return expr
}

// checkPlaces refuses the literals among a node's children that are more than their values.
func (b *binder) checkPlaces(old, node ast.Node) {
	if changesName(old, node) {
		b.err = unsafeAt(node, "cannot bind a string in this subscript: it would give the item a name; write an alias")
		return
	}
	bound := slices.Collect(ast.Children(node))
	for child := range ast.Children(old) {
		if scope.Is[*ast.Parameter](child) || scope.Is[*ast.NamedParameter](child) {
			if meaning := (subst.Place{Parent: old, Child: child}).OtherMeaning(bound[0], catalog.For(b.dialect)); meaning != "" {
				b.err = unsafeAt(child, "cannot bind %s", meaning)
				return
			}
		}
		bound = bound[1:]
	}
}

// named returns the value of a name, or else that of the one name that differs only in case.
func (b *binder) named(name string) (value ion.Value, ok bool) {
	if value, ok = b.Named[name]; ok || b.exactNames {
		return value, ok
	}
	count := 0
	for other, candidate := range b.Named {
		if strings.EqualFold(other, name) {
			value = candidate
			count++
		}
	}
	return value, count == 1
}
