package shape

import (
	"slices"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
)

// The clauses after a SELECT list may name its columns. Package scope knows those
// that are written out; this file adds those that x.* stands for.

// laterClauses walks HAVING, QUALIFY and ORDER BY.
func (w *walker) laterClauses(n *ast.Select) {
	if n.Having() == nil && n.Qualify() == nil && n.OrderBy() == nil {
		return
	}
	starred := w.starred(n.Projection())
	if starred == nil || w.Rules.AliasesFirst {
		w.rows.starred = starred
		w.read(n.Having(), n.Qualify(), n.OrderBy())
		return
	}
	w.read(n.Having(), n.Qualify())
	for child := range ast.Children(n.OrderBy()) {
		if key, ok := child.(*ast.SortKey); ok && scope.Is[*ast.ID](key.Value()) {
			w.show(key, w.keyValue(key.Value(), starred))
		} else {
			w.read(child)
		}
	}
}

// keyValue walks a key. If that is a lone name, it is first looked for among some columns, which may be nil.
func (w *walker) keyValue(key ast.Expr, starred *columns) *Value {
	if scope.Is[*ast.ID](key) {
		w.rows.starred = starred
	}
	value := w.value(key)
	w.rows.starred = nil
	return value
}

// starred returns the columns that each x.* of a projection stands for, or nil if there
// is none. Each item that is written out is among them as a name without a value.
func (w *walker) starred(projection ast.Projection) *columns {
	list := scope.ListIn(projection)
	if w.Rules.TablesAreValues || list == nil || !scope.HasStar(list) {
		return nil
	}
	var fields []Field
	hasAny := false
	for item := range list.Items().Values() {
		star := item
		if modified, ok := item.(*ast.ModifiedStar); ok {
			star = modified.Star()
		}
		switch n := star.(type) {
		case *ast.AllFields:
			fields, hasAny = append(fields, w.fieldsOfStar(item, n)...), true
		case *ast.Column:
			name, _, _ := w.Rules.DerivedName(n.Value())
			if n.As() != nil {
				name = n.As().Text()
			}
			fields = append(fields, Field{Name: exact(name)})
		default:
		}
	}
	if !hasAny {
		return nil
	}
	return &columns{list: fields}
}

// fieldsOfStar returns the columns of an x.*, which an item is or modifies, as far as the walk knows them yet.
func (w *walker) fieldsOfStar(item ast.SelectItem, star *ast.AllFields) []Field {
	var source *scope.Source
	if id := scope.RootOf(star.Value()); id != nil {
		if ref := w.Meaning(id).Ref; ref.Variable != nil && len(ref.Steps) == ref.Qualifier && ref.Variable.Kind == scope.Element {
			source = ref.Variable.Source
		}
	}
	fields, isWalked := w.Stars[item]
	if row := w.memory.rowsOf.Get(source); !isWalked && row != nil && item == ast.SelectItem(star) {
		fields = row.fields()
	} else if !isWalked {
		return []Field{{Value: opaque, IsRest: true}}
	}
	fields = w.madeBy(item, fields)
	for i := range fields {
		fields[i].Source = source
	}
	return fields
}

// starsFirst returns what a name may be, given what it may be among the columns of FROM.
func (w *walker) starsFirst(starred *columns, name scope.Part, inFrom found) found {
	inStars := w.find(starred, name)
	switch {
	case slices.ContainsFunc(inStars.named, func(f Field) bool { return f.Value == nil }):
		return inFrom
	case len(inStars.named) > 0:
		return inStars
	}
	// A column of FROM that has the name rules out the rests there, but not those of a star.
	fields := slices.Clip(w.all(inFrom))
	isKnown := make(map[*Value]bool, len(fields))
	for _, f := range fields {
		isKnown[f.Value] = true
	}
	count := len(fields)
	for _, rest := range inStars.rests {
		if !isKnown[rest.Value] {
			fields = append(fields, rest)
		}
	}
	if len(fields) == count {
		return inFrom
	}
	return found{rests: fields}
}

// withItem returns the readings of a name that is a column, or else an item of a SELECT list.
func (w *walker) withItem(columns search, name scope.Part, output *scope.Variable) (s search, others []*Value) {
	// What is computed from one computed column shares its value, so only a name can be that column.
	item, isName := w.variable(output), scope.RootOf(output.Owner.(*ast.Column).Value()) != nil
	if isName && len(columns.fields) == 1 && w.valueAs(columns.fields[0], name) == item.value {
		return columns, nil
	}
	if item.rows != w.rows && w.Rules.AliasesFirst { // the item hides the columns of its own query, not those of a subquery
		columns = w.search(name, item.rows, false, false)
	}
	if item.rows != w.rows && columns.isSettled {
		return columns, nil
	}
	return columns, w.only(item.value)
}
