package shape

import (
	"strconv"
	"strings"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/visitor"
)

// reshape returns the row that an operator makes of its source, which it brings into scope.
func (w *walker) reshape(node ast.FromSource) *Value {
	if n, ok := node.(interface{ Source() ast.FromSource }); ok {
		w.source(n.Source())
	}
	input := w.star(node)
	w.show(node, w.recordOf(input))
	switch n := node.(type) {
	case *ast.PivotTable:
		return w.rowOf(w.pivot(n, input))
	case *ast.UnpivotTable:
		return w.rowOf(w.unpivot(n, input))
	case *ast.MatchRecognize:
		var fields []Field
		for key := range n.PartitionBy().Values() {
			name, _, _ := w.Rules.DerivedName(key)
			fields = append(fields, Field{Name: exact(name), Value: w.value(key), Node: key})
		}
		for symbol := range n.Define().Bindings().Values() {
			w.declare(symbol, scope.Local, w.recordOf(input))
		}
		w.read(n.OrderBy(), n.Pattern(), n.Options(), n.Define())
		return w.rowOf(append(fields, w.items(n.Measures())...))
	default:
		return w.blur(node, w.recordOf(input))
	}
}

func (w *walker) pivot(n *ast.PivotTable, input []Field) []Field {
	aggregates, key := w.items(n.Aggregates()), w.value(n.Key())
	fields := w.withoutRead(w.withoutRead(input, n.Aggregates()), n.Key())
	for value := range n.Values().Values() {
		w.read(value)
		suffix, isNamed := pivotName(value)
		for _, aggregate := range aggregates {
			f := Field{Name: exact(suffix), Value: w.from(n, aggregate.Value, key), Node: value, IsRest: !isNamed}
			if aggregate.Name.Text != "" && isNamed {
				f.Name.Text = aggregate.Name.Text + "_" + suffix
			}
			fields = append(fields, f)
		}
		if !w.spend(len(aggregates)) {
			return nil
		}
	}
	return fields
}

// pivotName returns the name that a value of PIVOT gives its columns, if that is known.
func pivotName(value *ast.Column) (string, bool) {
	if value.As() != nil {
		return value.As().Text(), true
	}
	lit, ok := value.Value().(*ast.Lit)
	if !ok {
		return "", false
	}
	if n, ok := lit.Value().Int64(); ok {
		return strings.Replace("_"+strconv.FormatInt(n, 10), "_-", "minus_", 1), true
	}
	return scope.StringOf(lit)
}

// withoutRead returns the columns in scope that a node does not name.
func (w *walker) withoutRead(fields []Field, node ast.Node) []Field {
	for id := range visitor.All[*ast.ID](node) {
		ref := w.Meaning(id).Ref
		switch name := ref.Name(); {
		case w.Meaning(id).IsNear || ref.Kind == scope.ColumnRef && ref.Block != nil && scope.Is[ast.FromSource](ref.Block.Whole):
			fields = w.edited(fields, name[0], nil)
		case ref.Variable != nil && ref.Variable.Kind == scope.Element && len(name) > 1 && w.variable(ref.Variable).rows == w.rows:
			fields = w.edited(fields, name[1], nil)
		}
	}
	return fields
}

func (w *walker) unpivot(n *ast.UnpivotTable, fields []Field) []Field {
	names := namesIn(n.Values())
	cells := make([][]*Value, len(names))
	for group := range n.Groups().Values() {
		for i, column := range group.Columns().All() {
			if value := w.value(column); i < len(cells) {
				cells[i] = append(cells[i], value)
			}
		}
		w.read(group.Label())
		fields = w.withoutRead(fields, group)
	}
	for i, name := range names {
		fields = append(fields, Field{Name: exact(name.Text()), Value: w.anyOf(cells[i]...), Node: name})
	}
	return append(fields, Field{Name: exact(n.Key().Text()), Value: literal, Node: n.Key()})
}
