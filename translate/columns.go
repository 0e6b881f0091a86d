package translate

import (
	"slices"
	"strconv"
	"strings"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
)

// leadingBlock returns the block that names the columns of a query, or nil.
func leadingBlock(query ast.Expr) *ast.Select {
	for {
		switch n := query.(type) {
		case *ast.Select:
			return n
		case *ast.Ordered:
			query = n.Query()
		case *ast.With:
			query = n.Query()
		case *ast.SetOp:
			query = n.Left()
		default:
			return nil
		}
	}
}

// selectList returns nil for anything but a query with a SELECT list.
func selectList(query ast.Expr) *ast.SelectList {
	if block := leadingBlock(query); block != nil {
		list, _ := block.Projection().(*ast.SelectList)
		return list
	}
	return nil
}

// plainColumns returns the items of a query's SELECT list, or nil if there is none or it has a star.
func plainColumns(query ast.Expr) []*ast.Column {
	list := selectList(query)
	if list == nil {
		return nil
	}
	columns := make([]*ast.Column, list.Items().Len())
	for i, item := range list.Items().All() {
		var ok bool
		if columns[i], ok = item.(*ast.Column); !ok {
			return nil
		}
	}
	return columns
}

// columnName returns "" for a column without a name.
func (d side) columnName(column *ast.Column) string {
	if column.As() != nil {
		return column.As().Text()
	}
	name, _, _ := d.DerivedName(column.Value())
	return name
}

// columnNamed returns the one column of a query that has a name, in any case, or nil.
func (t *translator) columnNamed(query ast.Expr, name string) *ast.Column {
	byName, ok := t.columns[query]
	if !ok {
		byName = map[string]*ast.Column{}
		t.columns[query] = byName
		for column := range columnsIn(selectList(query)) {
			folded := scope.Fold(t.from.columnName(column))
			if _, isRepeated := byName[folded]; isRepeated {
				column = nil
			}
			byName[folded] = column
		}
	}
	return byName[scope.Fold(name)]
}

// columnsIn yields the items of a list, which may be nil, that are no stars.
func columnsIn(list *ast.SelectList) func(func(*ast.Column) bool) {
	return func(yield func(*ast.Column) bool) {
		if list == nil {
			return
		}
		for item := range list.Items().Values() {
			if column, ok := item.(*ast.Column); ok && !yield(column) {
				return
			}
		}
	}
}

// queryOf returns the query that a source reads, in place or by a name of WITH, or nil.
func queryOf(source *scope.Source) ast.Expr {
	if root := source.Root; root != nil && root.Variable != nil && root.Expr == root.ID {
		if binding, ok := root.Variable.Owner.(*ast.Binding); ok && binding.Columns() == nil && ast.IsQuery(binding.Value()) {
			return binding.Value()
		}
	}
	if scan := source.Scan(); scan != nil && !scan.Unnest() && ast.IsQuery(scan.Value()) {
		return scan.Value()
	}
	return nil
}

// columnOf returns the column of a source that has a name, if the statement declares it.
func (t *translator) columnOf(source *scope.Source, name string) *ast.Column {
	if query := queryOf(source); query != nil {
		return t.columnNamed(query, name)
	}
	return nil
}

// mayHaveColumn reports whether the text leaves it open that a source has a column.
func (t *translator) mayHaveColumn(source *scope.Source, name string) bool {
	if source.Block.Sources[0].Correlated || source.Scan() == nil { // then an outer query may have it
		return true
	}
	switch value := source.Scan().Value().(type) {
	case *ast.List:
		return value.Items().Len() == 0 || hasKey(value.Items().At(0), name)
	case *ast.Bag:
		return value.Items().Len() == 0 || hasKey(value.Items().At(0), name)
	default:
	}
	query := queryOf(source)
	return query == nil || t.columnNamed(query, name) != nil || !t.listsColumns(query) && !t.from.StarKeepsNames
}

// hasKey reports whether an expression builds a struct that has a field.
func hasKey(expr ast.Expr, name string) bool {
	row, ok := expr.(*ast.Struct)
	return ok && slices.ContainsFunc(row.Fields().Slice(), func(field *ast.Field) bool {
		key, _ := scope.StringOf(field.Key())
		return strings.EqualFold(key, name)
	})
}

// listed is [plainColumns], in constant time from the second call on.
func (t *translator) listed(query ast.Expr) []*ast.Column {
	columns, ok := t.listing[query]
	if !ok {
		columns = plainColumns(query)
		t.listing[query] = columns
	}
	return columns
}

// listsColumns reports whether a query has a SELECT list without a star.
func (t *translator) listsColumns(query ast.Expr) bool { return t.listed(query) != nil }

// keepColumnName gives an alias to a column that would lose its name.
func keepColumnName(t *translator, s *site, n *ast.Column) ast.Node {
	old := s.old.(*ast.Column)
	part, isNamed := t.spellingOf(nil, old.Value())
	if n.As() != nil || !isNamed || !scope.Is[*ast.SelectList](s.parentNode()) {
		return n
	}
	if name := t.to.columnName(n); scope.Fold(name) == scope.Fold(part.Text) && (name == part.Text || s.isResult) {
		return n
	}
	return n.WithAs(ast.NewName(part.Text).WithQuoted(part.Exact && t.to.FoldsBareNames))
}

// numberColumns names the columns without a name as the source does, where the target would number them otherwise.
func numberColumns(t *translator, s *site, n *ast.SelectList) ast.Node {
	if !t.to.NumbersRunOn || t.from.NumbersRunOn || s.parent.place != asRows {
		return n
	}
	items, count := n.Items().Slice(), 0
	for i, item := range items {
		if column, ok := item.(*ast.Column); ok && t.to.columnName(column) == "" {
			count++
			items[i] = column.WithAs(ast.NewName(t.from.Unnamed + strconv.Itoa(count)))
		}
	}
	if count == 0 {
		return n
	}
	return n.WithItems(items...)
}

func warnOfRepeatedColumns(t *translator, s *site, n *ast.SelectList) ast.Node {
	if t.from.SQLQueries && t.to.SQLQueries && s.isResult || s.parent.place == asExistence {
		return n
	}
	for column := range columnsIn(s.old.(*ast.SelectList)) {
		if name := t.from.columnName(column); name != "" && t.columnNamed(s.block, name) == nil {
			t.warn(s.parent, ColumnsDiffer, "TARGET may not take two columns named %q as SOURCE does", name)
			break
		}
	}
	return n
}

// alignColumns looks after a set operation, which matches columns by position
// in some dialects and by name in the others.
func alignColumns(t *translator, s *site, n *ast.SetOp) ast.Node {
	left, right := t.listed(t.firstOperand(s.old.(*ast.SetOp))), plainColumns(n.Right())
	isValues := selectList(t.firstOperand(s.old.(*ast.SetOp))) == nil && selectList(n.Right()) == nil
	if t.from.SQLQueries == t.to.SQLQueries && (t.from.SQLQueries || left != nil && right != nil) || isValues {
		return n
	}
	block, isBlock := n.Right().(*ast.Select)
	isAligned := left != nil && len(left) == len(right)
	items, unnamed := make([]ast.SelectItem, len(right)), 0
	for i := 0; isAligned && i < len(left); i++ {
		name := t.from.columnName(left[i])
		if items[i] = right[i]; name == "" {
			unnamed++
			name, isAligned = t.from.Unnamed+strconv.Itoa(unnamed), t.from.SQLQueries
		}
		if t.from.columnName(right[i]) != name {
			items[i] = right[i].WithAs(ast.NewName(name))
			// The block's own clauses may use the old name, or a column with the new one.
			isAligned = isAligned && t.from.SQLQueries && isBlock && block.OrderBy() == nil &&
				(block.GroupBy() == nil && block.Having() == nil || !t.free[scope.Fold(name)])
		}
	}
	switch {
	case !isAligned:
		t.warn(s, ColumnsDiffer, "a set operation matches columns by position in only one of SOURCE and TARGET")
	case isBlock:
		return n.WithRight(block.WithProjection(block.Projection().(*ast.SelectList).WithItems(items...)))
	}
	return n
}

// firstOperand returns the operand that starts a chain of set operations.
func (t *translator) firstOperand(n *ast.SetOp) ast.Expr {
	first, ok := t.firstOperands[n]
	if !ok {
		first = n.Left()
		if left, isChain := first.(*ast.SetOp); isChain {
			first = t.firstOperand(left)
		}
		t.firstOperands[n] = first
	}
	return first
}
