package build

import (
	"slices"
	"strings"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/internal/syntax"
)

// Col refers to a column or a variable, or to a field of one: Col("o", "total") is
// o.total. Each string is one name, whatever it holds, and gets quotes if it needs
// them. So it matches in case as that text would: in PartiQL, only in quotes.
func Col(name string, fields ...string) Term { return path(name, fields, false) }

// Table refers to a table, as [Col] does to a column: Table("sales", "orders") is sales.orders.
func Table(name string, more ...string) Term { return path(name, more, false) }

// Quoted is like [Col] and [Table], with each name in quotes.
func Quoted(name string, more ...string) Term { return path(name, more, true) }

func path(name string, fields []string, quoted bool) Term {
	fields = slices.Clone(fields)
	return Term{func(b *builder) ast.Node {
		steps := make([]ast.PathStep, len(fields))
		for i, field := range fields {
			steps[i] = b.step(field, quoted)
		}
		return along(b.id(name, quoted), steps...)
	}}
}

// Star is the item *, or with names such as "t" the item t.*.
func Star(of ...string) Term {
	if len(of) == 0 {
		return Term{func(*builder) ast.Node { return ast.NewStar() }}
	}
	value := Col(of[0], of[1:]...)
	return Term{func(b *builder) ast.Node { return ast.NewAllFields(b.expr(value)) }}
}

func (b *builder) id(name string, quoted bool) *ast.ID {
	// Without quotes, CURRENT_USER and its like would be calls.
	quoted, exact := b.rules.Spell(name, quoted || b.rules.Catalog.IsBareWord(name))
	return ast.NewID(b.nonempty(name)).WithCaseSensitive(exact).WithQuoted(quoted)
}

func (b *builder) step(name string, quoted bool) *ast.FieldStep {
	quoted, exact := b.rules.Spell(name, quoted)
	return ast.NewFieldStep(b.nonempty(name)).WithCaseSensitive(exact).WithQuoted(quoted)
}

func (b *builder) name(text string) *ast.Name {
	quoted, _ := b.rules.Spell(text, false)
	return ast.NewName(b.nonempty(text)).WithQuoted(quoted)
}

// names returns nil for none.
func (b *builder) names(texts []string) *ast.Names {
	if len(texts) == 0 {
		return nil
	}
	names := make([]*ast.Name, len(texts))
	for i, text := range texts {
		names[i] = b.name(text)
	}
	return ast.NewNames(names...)
}

func (b *builder) nonempty(name string) string {
	if name == "" {
		b.fail("a name is empty")
	}
	return name
}

// named is like node, for the places where a string is a name.
func (b *builder) named(operand Operand) ast.Node {
	if name, ok := operand.(string); ok {
		return b.id(name, false)
	}
	return b.node(operand)
}

// along returns a value with steps after it. They join the steps of a path,
// unless that has a wildcard, after which they would apply to each element.
func along(root ast.Expr, steps ...ast.PathStep) ast.Expr {
	if len(steps) == 0 {
		return root
	}
	if path, ok := root.(*ast.Path); ok {
		if own := path.Steps().Slice(); !slices.ContainsFunc(own, scope.Spreads) {
			return ast.NewPath(path.Root(), append(own, steps...)...)
		}
	}
	return ast.NewPath(root, steps...)
}

// Call calls a function, whose name may have a namespace before a dot. It is the
// node that the parser makes for that name: Call("sum", x) is an [ast.Aggregate],
// and Call("current_user") has no parentheses where the dialect has none.
//
// The arguments of a special form come in the order of its text, and a date part
// is a string: Call("extract", "year", d), Call("date_trunc", d, "month"). Write a
// call with a side of TRIM as a template.
func Call(name string, args ...Operand) Term {
	args = slices.Clone(args)
	return Term{func(b *builder) ast.Node {
		parts := strings.Split(name, ".")
		namespace, own := b.names(parts[:len(parts)-1]), b.nonempty(parts[len(parts)-1])
		lower := strings.ToLower(own)
		exprs := make([]ast.Expr, len(args))
		for i, arg := range args {
			n := b.node(arg)
			if scope.Is[*ast.Star](n) && len(args) == 1 && namespace == nil {
				return ast.NewStarCall(lower)
			}
			exprs[i] = b.asExpr(n)
		}
		if len(args) == 1 && namespace == nil {
			if aggregate := ast.NewAggregate(lower, exprs[0]); ast.Validate(aggregate) == nil {
				return aggregate
			}
		}
		if own != strings.ToUpper(own) && b.rules.FoldsFunctionName(own, !b.rules.ReadsAsName(own) && !syntax.Lookup(own).IsKeyword()) {
			own = lower
		}
		call := ast.NewCall(own, exprs...).WithNamespace(namespace)
		// Where a column could hide the bare word, parentheses are safer.
		_, takesParens := b.rules.Catalog.Called(call)
		if len(args) == 0 && b.rules.Catalog.IsBareWord(name) && (!takesParens || !b.rules.ColumnsHideBareWords) {
			_, exact := b.rules.Spell(name, false)
			return ast.NewID(name).WithCaseSensitive(exact)
		}
		return b.withWords(call)
	}}
}

// withWords makes bare words of the Go strings that stand for them, as for DAY in DATE_TRUNC(d, DAY).
func (b *builder) withWords(call *ast.Call) *ast.Call {
	if syntax.Lookup(call.Name()) == syntax.EXTRACT { // the parser makes a string of its part
		return call
	}
	for i, arg := range call.Args().All() {
		if text, isString := scope.StringOf(arg); isString && b.data[arg] && b.takesWord(call, i) && b.rules.IsBareName(text) {
			args := call.Args().Slice()
			args[i] = b.id(text, false)
			if changed := call.WithArgs(args...); b.rules.Catalog.IsWord(changed, i) {
				call = changed
			}
		}
	}
	return call
}

func (b *builder) takesWord(call *ast.Call, index int) bool {
	function, ok := b.rules.Catalog.Called(call)
	return ok && len(b.rules.Catalog.Words(function.Param(index, call.Args().Len()).Words)) > 0
}

// Count is COUNT(*) or, with an argument, COUNT of that.
func Count(arg ...Operand) Term {
	if len(arg) == 0 {
		return Call("count", Star())
	}
	return Call("count", arg...)
}
