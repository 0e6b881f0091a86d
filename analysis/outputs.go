package analysis

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/internal/scratch"
	"github.com/ionql/ionql/internal/shape"
)

// Output is a column of a query's result, or one that a statement writes.
type Output struct {
	// Name is "" for a column that has none, or that is written by its position.
	// It is "*" for any number of columns whose names are not known.
	Name  string
	Table []string // the table that it is written to, or nil
	Node  ast.Node // the item, the star or the assignment that makes it
	// Sources are the columns of tables that its values are computed from, each
	// once. The Node of each is where its table is named.
	Sources []Column
	// Unresolved says that a source is only [Column.Possible], that there may be
	// others, or that the output is "*". A schema resolves most such outputs.
	Unresolved bool
}

// String returns a text such as "total <- orders.price, orders.qty". A ? follows a possible source.
func (o Output) String() string {
	var text strings.Builder
	for _, part := range o.Table {
		text.WriteString(part + ".")
	}
	text.WriteString(cmp.Or(o.Name, "(unnamed)"))
	separator := " <- "
	for _, source := range o.Sources {
		if text.WriteString(separator + source.String()); source.Possible {
			text.WriteString("?")
		}
		separator = ", "
	}
	if o.Unresolved {
		text.WriteString(" (unresolved)")
	}
	return text.String()
}

// Outputs returns the columns of a query's result, or those that an INSERT, an
// UPDATE, a MERGE or a CREATE … AS writes, in order. It follows each back to the
// columns of tables, through WITH, subqueries, set operators, stars, UNNEST, paths
// and pipes. In
//
//	WITH o AS (SELECT * FROM orders) SELECT SUM(i.qty) AS n FROM o, UNNEST(o.items) AS i
//
// n comes from items[*].qty of orders. Every part of an output's expression is a
// source, the conditions of CASE and the keys of a window too. What only chooses
// or orders rows is none: WHERE, ON, GROUP BY, ORDER BY, EXISTS and the right
// side of EXCEPT. [Columns] lists those.
//
// Time is linear. A statement with over 500,000 names, or whose stars multiply to about
// a million columns, gives one unresolved "*". It fails as [Resolve] does.
func Outputs(root ast.Node, options ...Option) ([]Output, error) {
	c := newConfig(options)
	memory := shape.Borrow()
	defer memory.Release()
	model, err := c.model(root, memory)
	if err != nil {
		return nil, err
	}
	if model.GaveUp {
		return []Output{{Name: "*", Node: root, Unresolved: true}}, nil
	}
	// Engines differ on which table FROM ONLY t reads.
	rules := c.rules()
	hasOnly := slices.ContainsFunc(model.Names.Sources, func(s *scope.Source) bool { return s.AfterOnly(rules) != nil })
	p := tracer{}
	outputs := slices.Grow([]Output(nil), len(model.Outputs))
	for _, column := range model.Outputs {
		origins, isExact := model.Origins(column.Field)
		output := Output{
			Name: column.Name.Text, Table: column.Table.Texts(), Node: column.Node,
			Sources: p.sources(origins), Unresolved: !isExact || column.IsRest || hasOnly,
		}
		if column.IsRest {
			output.Name = "*"
		}
		outputs = append(outputs, output)
	}
	return outputs, nil
}

// tracer turns the places of a model, which differ for each read of a table, into shared ones.
type tracer struct {
	placeSet
	marked  []*place // by the mark of a model's place, from 1
	columns scratch.Slab[Column]
}

func (t *tracer) sources(origins []shape.Origin) []Column {
	sources := t.columns.Grow(nil, len(origins))
	for _, origin := range origins {
		at := t.place(origin.Place)
		if at.column == 0 {
			sources = append(sources, Column{Table: at.table.texts, Node: origin.Node, Possible: true, place: at})
			at.column = int32(len(sources))
		}
		source := &sources[at.column-1]
		source.Possible = source.Possible && origin.Possible
	}
	for _, source := range sources {
		source.place.column = 0
	}
	return slices.Clip(sources)
}

func (t *tracer) place(p *shape.Place) *place {
	var at *place
	switch {
	case p.Mark > 0:
		return t.marked[p.Mark-1]
	case p.Parent == nil:
		at = t.rowOf(p.Table)
	case p.IsField:
		at = t.field(t.place(p.Parent), p.Step)
	default:
		at = t.below(t.place(p.Parent), p.Step.Text)
	}
	t.marked = append(t.marked, at)
	p.Mark = len(t.marked)
	return at
}
