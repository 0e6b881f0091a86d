package rewrite

import (
	"slices"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/internal/subst"
	"github.com/ionql/ionql/ion"
	"github.com/ionql/ionql/visitor"
)

// Parameterize puts a ? in place of each literal that is only a value, and
// returns a value for each ? of the result, in order. [Bind] undoes it.
//
// The values of the ? that the statement already had come from [WithParameterValues].
// Without it, the value of the first is $parameter::1, and so on: replace those
// before you run the statement. Among parameters such as $1, the new ones take the
// next numbers. Among named ones, which few engines mix with ?, give [WithParameterPrefix].
//
// It leaves NULL and MISSING, keys, subscripts, positions of columns, date parts, collations,
// the bounds of a window, definitions, and the literals by which an expression
// repeats a key of GROUP BY. So its result can hold data: to log a statement, use
// [Redact]. It also leaves what the dialect (see [WithDialect]) cannot bind:
//
//   - everything in SQL and S3 Select, and without a prefix in a statement with a named parameter;
//   - in DynamoDB, the parts of a list, a map or a set, which is bound as a whole,
//     and what stands before IS or after a sign;
//   - in GoogleSQL, a float outside a comparison, which may stand for a NUMERIC;
//   - a typed literal that Bind would write otherwise, and an interval in quotes.
func Parameterize[N ast.Node](root N, options ...Option) (N, []ion.Value, error) {
	var values []ion.Value
	result, err := transform(root, options, func(root ast.Node) (ast.Node, error) {
		p, err := newParameterizer(root, newConfig(options))
		if err != nil {
			return nil, err
		}
		if p.canAdd(root) {
			if root, err = visitor.Rewrite(root, visitor.TopDown(visitor.OnCursor(p.enter))); err != nil {
				return nil, err
			}
		}
		root, values = p.finish(root)
		return root, nil
	})
	if err != nil {
		return result, nil, err
	}
	return result, values, nil
}

type parameterizer struct {
	parameterList
	keys   map[ast.Node]map[string]bool // for each query, see [literalsOfKeys]
	within []groupedClause              // the open clauses whose queries have such literals
}

func newParameterizer(root ast.Node, c config) (*parameterizer, error) {
	list, err := newParameterList(root, c)
	return &parameterizer{parameterList: list, keys: map[ast.Node]map[string]bool{}}, err
}

// groupedClause is a child of a query that may repeat the query's keys.
type groupedClause struct {
	depth    int
	literals map[string]bool
}

// enter replaces a node that is a value, and skips one that must stay as it is.
func (p *parameterizer) enter(n ast.Node, at *visitor.Cursor) (ast.Node, error) {
	if slot := at.Slot(); at.Depth() > 0 && (!slices.Contains(valueFields[slot.Parent], slot.Field) || p.isSyntax(n, at)) {
		at.SkipChildren()
		return n, nil
	}
	p.trackClauses(at)
	if value, ok := p.valueAt(n, at); ok {
		return replacing(p.add(value), n, nil), nil
	}
	if p.isWhole(n, at) {
		at.SkipChildren()
	}
	return n, nil
}

func (p *parameterizer) trackClauses(at *visitor.Cursor) {
	for len(p.within) > 0 && p.within[len(p.within)-1].depth >= at.Depth() {
		p.within = p.within[:len(p.within)-1]
	}
	query, ok := at.Parent().(*ast.Select)
	if !ok || !slices.Contains(groupedFields, at.Slot().Field) {
		return
	}
	literals, known := p.keys[query]
	if !known {
		literals = literalsOfKeys(query)
		p.keys[query] = literals
	}
	if len(literals) > 0 {
		p.within = append(p.within, groupedClause{at.Depth(), literals})
	}
}

func (p *parameterizer) mayBeInKey(literal ast.Node) bool {
	if len(p.within) == 0 {
		return false
	}
	text := literal.String()
	return slices.ContainsFunc(p.within, func(clause groupedClause) bool { return clause.literals[text] })
}

// valueAt returns the value of a node that a parameter can stand for.
func (p *parameterizer) valueAt(n ast.Node, at *visitor.Cursor) (ion.Value, bool) {
	if lit, ok := n.(*ast.Lit); ok && lit.Value().IsNull() || isCollection(n) && !p.isWhole(n, at) {
		return ion.Value{}, false
	}
	value, ok := p.valueOf(n)
	if !ok || p.mayBeInKey(n) || !p.takesParameter(value, at) {
		return value, false
	}
	bound, err := subst.Literal(value, p.dialect)
	if err != nil || !scope.Is[*ast.Lit](n) && !ast.Equal(bound, n) {
		return value, false
	}
	return value, subst.Place{Parent: at.Parent(), Child: n}.OtherMeaning(bound, p.rules.Catalog) == ""
}

// valueOf returns the value that a literal, or a collection of literals, may have.
func (p *parameterizer) valueOf(node ast.Node) (value ion.Value, ok bool) {
	switch n := node.(type) {
	case *ast.Lit:
		_, isOpen := openIndex(n.Value())
		return n.Value(), !isOpen
	case *ast.TypedLit:
		if t, ok := p.rules.Catalog.Temporal.TypeNamed(n.Type().Name()); ok {
			return ion.String(n.Text()).WithAnnotations("$" + t.Kind.String()), true
		}
		number, err := ion.ParseDecimal(n.Text())
		return ion.DecimalValue(number), err == nil
	case *ast.List:
		items, ok := p.valuesOf(n.Items())
		return ion.List(items...), ok
	case *ast.Bag:
		items, ok := p.valuesOf(n.Items())
		return ion.List(items...).WithAnnotations("$bag"), ok
	case *ast.Struct:
		fields := make([]ion.Field, n.Fields().Len())
		for i, field := range n.Fields().All() {
			fields[i].Name, _ = scope.StringOf(field.Key())
			if fields[i].Value, ok = p.valueOf(field.Value()); !ok {
				return value, false
			}
		}
		return ion.Struct(fields...), true
	default:
		return value, false
	}
}

func (p *parameterizer) valuesOf(items ast.Nodes[ast.Expr]) (values []ion.Value, ok bool) {
	values = make([]ion.Value, items.Len())
	for i, item := range items.All() {
		if values[i], ok = p.valueOf(item); !ok {
			return nil, false
		}
	}
	return values, true
}
