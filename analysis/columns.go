package analysis

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
)

// Column is a path into the rows of a table that a statement uses.
type Column struct {
	Table   []string // the table's name, or nil when several sources could hold the column
	Written bool     // it is the target of a SET, a REMOVE or an INSERT
	Node    ast.Node // its first mention
	// Possible says that each mention could as well mean something else.
	Possible bool

	place *place
}

// Path returns the way from a row to the column, such as total, address.city
// or items[*].sku. It is * for the whole row, and a subscript that is not a
// constant shows as [*]. A field that is no plain word stands in double quotes.
func (c Column) Path() string {
	var steps []string
	for p := c.place; p != nil && p.parent != nil; p = p.parent {
		steps = append(steps, p.String())
	}
	if len(steps) == 0 {
		return "*"
	}
	slices.Reverse(steps)
	return strings.TrimPrefix(strings.Join(steps, ""), ".")
}

// Mentions returns each node that means the column or may, in the order of the
// source. For a source of an [Output], it is just Node.
func (c Column) Mentions() []ast.Node {
	if c.place != nil && c.place.table.mentions[c.place] != nil {
		return slices.Clone(c.place.table.mentions[c.place])
	}
	if c.Node == nil {
		return nil
	}
	return []ast.Node{c.Node}
}

// String returns the path, after the table's name if that is known.
func (c Column) String() string {
	path := c.Path()
	if len(c.Table) > 0 && path[0] != '[' {
		path = "." + path
	}
	return strings.Join(c.Table, ".") + path
}

// Columns returns the column paths that a statement uses, each once, in the
// order of the source. It follows variables back to their tables: in
//
//	SELECT i.sku FROM orders AS o, o.items AS i
//
// i.sku is items[*].sku of orders. The columns of a subquery's result are not
// listed, as those that it reads are. A path stands for all that lies below it.
//
// It may say too much, but not too little: what a name could mean besides its
// likeliest meaning is listed as [Column.Possible]. It fails as [Tables] does.
func Columns(root ast.Node, options ...Option) ([]Column, error) {
	c := newConfig(options)
	result, err := c.resolve(root, nil)
	if err != nil {
		return nil, err
	}
	list := columnList{places: placesIn(root, result, c), isRead: map[*place]bool{}}
	whole, err := tablesWithoutRefs(root, result, list.rules, nil)
	if err != nil {
		return nil, err
	}
	for _, table := range whole {
		list.add(list.rowOf(table.name), Column{Node: table.at, Possible: true})
	}
	list.addNames(result)
	list.addRows(result)
	return list.finished(), nil
}

// columnList gathers the result of [Columns].
type columnList struct {
	*places
	columns  []Column
	isRead   map[*place]bool           // of those that are written, whether they are surely read too
	groups   map[*scope.Block]ast.Node // the first use of each GROUP AS that holds whole rows
	unplaced bool                      // some mention has no position
}

// add notes one mention of a place, which may be nil.
func (l *columnList) add(at *place, mention Column) {
	if at == nil {
		return
	}
	isNew := at.column == 0
	if isNew {
		l.columns = append(l.columns, Column{Table: at.table.texts, Possible: true, place: at})
		at.column = int32(len(l.columns))
	}
	c := &l.columns[at.column-1]
	if !isNew {
		at.mention(c.Node, mention.Node)
	}
	if mention.Written && !c.Written {
		l.isRead[at] = !c.Possible
	} else if c.Written && !mention.Written && !mention.Possible {
		l.isRead[at] = true
	}
	c.Written = c.Written || mention.Written
	if mention.Possible && !c.Possible {
		return
	}
	anchor := mention.Node.Anchor()
	l.unplaced = l.unplaced || !anchor.IsValid()
	line, char := int32(anchor.Line), int32(anchor.Column)
	if isNew || c.Possible && !mention.Possible || cmp.Or(cmp.Compare(line, at.line), cmp.Compare(char, at.char)) < 0 {
		c.Node, c.Possible, at.line, at.char = mention.Node, mention.Possible, line, char
	}
}

// addNames adds what each name stands for, or may.
func (l *columnList) addNames(result *scope.Result) {
	l.groups = map[*scope.Block]ast.Node{}
	for i, ref := range result.Refs {
		result.Refs[i] = nil // of millions, each makes room for its column
		if at, isRead := l.trace(ref); isRead {
			l.add(at, Column{Node: ref.Expr, Written: isTarget(ref)})
		}
		for _, at := range l.alternatives(ref) {
			l.add(at, Column{Node: ref.Expr, Written: isTarget(ref), Possible: true})
		}
		for _, v := range []*scope.Variable{ref.Variable, ref.OtherVariable()} {
			if v != nil && v.Kind == scope.Group && v.Block.ShowsNames && l.groups[v.Block] == nil {
				l.groups[v.Block] = ref.Expr
			}
		}
	}
	for _, name := range result.Using {
		l.add(l.field(l.unowned, scope.PartOfName(name)), Column{Node: name})
	}
}

// addRows adds what is used of each source without being named in an expression.
func (l *columnList) addRows(result *scope.Result) {
	stars := map[*scope.Block]ast.Node{}
	for _, source := range result.Sources {
		block, row := source.Block, l.row(source)
		if source.Index == 0 {
			stars[block] = cmp.Or(block.Whole, starOf(block.Node), l.groups[block])
		}
		if star := stars[block]; star != nil {
			l.add(row, Column{Node: star})
		} else if block.Natural != nil {
			l.add(row, Column{Node: block.Natural, Possible: true})
		}
		l.addInserted(source, row)
	}
}

// finished returns the columns in order, without each possible read of what
// lies within something that is surely read.
func (l *columnList) finished() []Column {
	isRead := func(at *place) bool {
		return at.column > 0 && !l.columns[at.column-1].Possible && (!l.columns[at.column-1].Written || l.isRead[at])
	}
	for i, c := range l.columns {
		for at := c.place.parent; at != nil && c.Possible && !c.Written; at = at.parent {
			if isRead(at) {
				l.columns[i].Node = nil
				break
			}
		}
	}
	columns := slices.DeleteFunc(l.columns, func(c Column) bool { return c.Node == nil })
	if !l.unplaced {
		for _, c := range columns {
			slices.SortStableFunc(c.place.table.mentions[c.place], func(a, b ast.Node) int {
				p, q := a.Anchor(), b.Anchor()
				return cmp.Or(cmp.Compare(p.Line, q.Line), cmp.Compare(p.Column, q.Column))
			})
		}
		slices.SortFunc(columns, func(a, b Column) int {
			p, q := a.place, b.place
			return cmp.Or(cmp.Compare(p.line, q.line), cmp.Compare(p.char, q.char), cmp.Compare(p.column, q.column))
		})
	}
	return columns
}

// alternatives returns the places that a reference may stand for, besides its likeliest.
func (p *places) alternatives(ref *scope.Ref) (places []*place) {
	if ref.Use == scope.AsExclusion || ref.Use == scope.AsWord {
		return nil
	}
	add := func(at *place, _ bool) { places = append(places, at) }
	if p.mayBeTable(ref) {
		add(p.asTable(ref, ref.Steps))
	}
	if v := ref.OtherVariable(); v != nil {
		add(p.along(p.variable(v), ref.Steps))
		if v.Hides() {
			add(p.along(p.unowned, ref.Steps))
		}
	}
	if ref.Kind == scope.ColumnRef || p.mayBeColumn(ref) {
		for _, c := range p.candidates(ref) {
			row := p.unowned
			if c.source != nil {
				row = p.row(c.source)
			}
			add(p.along(p.field(row, scope.PartOf(ref.ID)), ref.Steps))
		}
	}
	return places
}

// starOf returns the * with which a block returns its whole rows, or nil.
func starOf(block ast.Node) ast.Node {
	var list ast.Node
	switch block := block.(type) {
	case *ast.DML:
		list = block.Returning()
	default:
	}
	for item := range ast.Children(list) {
		if returned, ok := item.(*ast.Returned); ok && returned.Value() == nil || scope.Is[*ast.Star](item) {
			return item
		}
	}
	return nil
}
