package translate

import (
	"slices"
	"strings"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/internal/syntax"
)

// keepBinding keeps what a name refers to.
func keepBinding(t *translator, s *site, n ast.Expr) ast.Node {
	ref := t.refAt(s)
	if ref == nil {
		return n
	}
	name, v := ref.ID.Name(), ref.Variable
	if v != nil && v.Kind == scope.Element && !t.to.NamesRows {
		return t.unqualified(s, ref, n)
	}
	target := t.targetRefs[ref.ID]
	isSame := target != nil && target.Kind == ref.Kind && (v == nil || v.Owner == target.Variable.Owner && v.Kind == target.Variable.Kind)
	if ref.Block == nil && ref.Use != scope.AsSource && isFree(ref) && isFree(target) {
		return n // outside all queries, both take it from the environment
	}
	if isImplicitKey(v) && t.from.AliasesFirst != t.to.AliasesFirst && s.block != nil && s.clause == s.block.Having() && t.hidesColumn(s.block, name) {
		t.warn(s, NameDiffers, "%q is an alias and a key of GROUP BY, and TARGET may take the other", name)
	}
	if column := t.columnAt(s); column.Kind == scope.ColumnRef && (column == ref || column.Expr == column.ID) {
		return t.keepColumn(s, column, n, isSame)
	}
	switch {
	case !isSame, v != nil && v.Kind == scope.Element && !t.from.NamesRows, v != nil && v.Clashes, v != nil && v.IsNumbered && v.Alias == nil:
		t.warn(s, NameDiffers, "%q may refer to something else in TARGET", name)
	case ref.Kind == scope.BuiltinRef && t.to.Has(syntax.CaseSensitiveNames):
		t.warn(s, FunctionDiffers, "TARGET takes %s for a name", strings.ToUpper(name))
	case ref.Kind == scope.BuiltinRef:
		t.checkEngines(s, strings.ToLower(name))
	case v != nil && v.Kind == scope.With && ref.Use != scope.AsSource && len(ref.Rows) > 0 && t.from.VariablesFirst != t.to.VariablesFirst:
		t.warn(s, NameDiffers, "a column named %q hides this name of WITH in only one of SOURCE and TARGET", name)
	case v != nil && v.Kind == scope.Output && !scope.Is[*ast.SortKey](s.parentNode()) && t.namesDeeperField(s.block, name):
		t.warn(s, NameDiffers, "TARGET may not take %q for the item of the SELECT list", name)
	case v != nil && v.Kind == scope.Output && len(ref.Steps) > 0 && !t.from.NamesRows:
		t.warn(s, NameDiffers, "this path may start at a column in SOURCE, and at the alias %q in TARGET", name)
	case t.mayBeHidden(ref):
		t.warn(s, NameDiffers, "if a subquery's rows have a column named %q, TARGET takes it in place of this outer variable", name)
	case v == nil || v.Kind != scope.Element:
	case t.from.AliasesInClauses != t.to.AliasesInClauses && s.seesAliases() && t.columnNamed(s.block, name) != nil:
		t.warn(s, NameDiffers, "%q may be the alias in the SELECT list in only one of SOURCE and TARGET", name)
	case t.from.GroupsKeepRows != t.to.GroupsKeepRows && !ref.StartsWithField() && s.isAfterGrouping() && s.block.GroupBy() != nil:
		t.warn(s, NameDiffers, "after GROUP BY, %q is the list of a group's rows in only one of SOURCE and TARGET", name)
	case s.derivedIn == v.Source.Block.Node && !t.to.TablesAreValues:
		t.warn(s, NameDiffers, "in TARGET, a query in FROM does not see %q beside it", name)
	case t.from.ColumnsHideQualifiers != t.to.ColumnsHideQualifiers && v.Source.Block != ref.Block && t.isColumnName(name):
		t.warn(s, NameDiffers, "a column named %q hides this outer table in only one of SOURCE and TARGET", name)
	case len(ref.Steps) > 1 && !t.to.RowsAreValues && t.to.Catalog.Engines != nil:
		t.warn(s, NameDiffers, "the engines of TARGET take these dots for the name of a table, not for a path into a column")
	}
	return n
}

func isFree(ref *scope.Ref) bool {
	return ref != nil && (ref.Kind == scope.TableRef || ref.Kind == scope.ColumnRef)
}

// keepColumn puts the name of its table before a column, where the target needs it.
func (t *translator) keepColumn(s *site, ref *scope.Ref, n ast.Expr, isSame bool) ast.Expr {
	name := ref.ID.Name()
	t.checkColumn(s, ref)
	target := t.targetRefs[ref.ID]
	if target != nil && target.Kind == scope.BuiltinRef && (t.to.Has(syntax.CaseSensitiveQuotes) || t.to.Has(syntax.CaseSensitiveNames)) {
		isSame = true // its spelling keeps it a name
	}
	if scan, ok := s.parentNode().(*ast.Scan); ok && scan.Unnest() && !t.to.Has(syntax.ScanUnnest) && len(ref.Rows) > 0 {
		isSame = false // without UNNEST, it would be a table
	}
	if isSame && (!t.to.VariablesFirst || len(ref.Rows) == 0) {
		return n
	}
	owner := t.ownerOf(s, ref)
	switch {
	case owner != nil && t.to.NamesRows && (!t.from.TablesAreValues || ref.Use == scope.AsValue):
		id, steps := scope.Split(n)
		field := ast.NewFieldStep(id.Name()).WithCaseSensitive(id.CaseSensitive()).WithQuoted(id.Quoted())
		return ast.NewPath(replacing(id, t.referenceTo(owner.Element)), slices.Insert(steps, 0, ast.PathStep(field))...)
	case !isSame:
		t.warn(s, NameDiffers, "%q may refer to something else in TARGET", name)
	case len(ref.Rows) > 1:
		t.warn(s, NameDiffers, "TARGET needs the name of a source before %q, and the query does not say which", name)
	}
	return n
}

// checkColumn looks for a name that only one of the dialects may take for a column.
func (t *translator) checkColumn(s *site, ref *scope.Ref) {
	name := ref.ID.Name()
	mayHave := func(source *scope.Source) bool { return t.mayHaveColumn(source, name) }
	mayBeTable := ref.Use != scope.AsValue && ref.Use != scope.AsSource ||
		len(ref.Rows) > 0 && !mayBeOf(ref, mayHave)
	switch {
	case mayBeTable && t.from.TablesAreValues != t.to.TablesAreValues && ref.Block != nil:
		t.warn(s, NameDiffers, "%q may be a table in only one of SOURCE and TARGET", name)
	case !t.from.NamesRows && t.to.NamesRows && len(ref.Rows) == 1 && strings.EqualFold(ref.Rows[0].Element.Name, name) &&
		(!mayHave(ref.Rows[0]) || len(ref.Steps) == 0 && ref.Rows[0].Element.Alias != nil):
		t.warn(s, NameDiffers, "if %q is no column, TARGET may take it for the whole row", name)
	case len(ref.Rows) > 1 && mayBeOf(ref, func(source *scope.Source) bool { return source.Element.Clashes }):
		t.warn(s, NameDiffers, "%q may belong to sources that share a name", name)
	case len(ref.Steps) > 0 && !t.from.NamesRows && t.to.Catalog.Engines != nil:
		t.warn(s, NameDiffers, "the engines of TARGET take %q for a table, not for a column", name)
	case scope.Is[*ast.GroupKey](s.parentNode()) && t.namesDeeperField(s.block, name):
		t.warn(s, NameDiffers, "TARGET may not take %q for the item of the SELECT list", name)
	}
}

// mayBeOf reports whether a column may belong to a source of some kind. To take
// linear time, it says so of any column among very many sources.
func mayBeOf(ref *scope.Ref, isOfKind func(*scope.Source) bool) bool {
	const most = 256
	return len(ref.Rows) > most || slices.ContainsFunc(ref.Rows, isOfKind)
}

// namesDeeperField reports whether an item of a block takes a name from a field within a column.
func (t *translator) namesDeeperField(block *ast.Select, name string) bool {
	column := t.columnNamed(block, name)
	if column == nil || t.hidesColumn(block, name) {
		return false
	}
	ref := t.refAt(&site{old: column.Value()})
	return ref != nil && (len(ref.Steps) > 1 || len(ref.Steps) == 1 && ref.Kind == scope.ColumnRef)
}

// keyDepth returns the most steps of a path in GROUP BY that ends in a name, or 0.
func (t *translator) keyDepth(block *ast.Select, name string) int {
	depths, ok := t.keyDepths[block]
	if !ok && block.GroupBy() != nil {
		depths = map[string]int{}
		t.keyDepths[block] = depths
		for key := range block.GroupBy().Keys().Values() {
			if _, steps := scope.Split(key.Value()); len(steps) > 0 {
				field, _ := scope.FieldOf(steps[len(steps)-1])
				depths[scope.Fold(field.Text)] = max(depths[scope.Fold(field.Text)], len(steps))
			}
		}
	}
	return depths[scope.Fold(name)]
}

// ownerOf returns the source that a column is known to belong to, if a name reaches it.
func (t *translator) ownerOf(s *site, ref *scope.Ref) *scope.Source {
	if len(ref.Rows) != 1 || ref.Block.Node != s.block || ref.Rows[0].Scan() == nil {
		return nil
	}
	owner := ref.Rows[0]
	if owner.Element.Name == "" || owner.Element.Clashes || owner.Element.Alias == nil && owner.Element.IsNumbered || owner.Scan().Unpivot() {
		return nil
	}
	if t.columnOf(owner, ref.ID.Name()) == nil && (owner.Correlated || owner.Root == nil && selectList(owner.Scan().Value()) == nil) ||
		!t.mayHaveColumn(owner, ref.ID.Name()) {
		return nil
	}
	// A key of GROUP BY, or an alias, may have taken the name of the source.
	if name := owner.Element.Name; s.block.GroupBy() != nil && (t.isColumnName(name) || t.targetRefs[ref.ID].Kind != scope.ColumnRef) {
		return nil
	}
	return owner
}

// unqualified takes the name of the table from before a column.
func (t *translator) unqualified(s *site, ref *scope.Ref, n ast.Expr) ast.Expr {
	_, steps := scope.Split(n)
	block := ref.Variable.Source.Block
	isOnly := len(block.Sources) == 1 && (block.Node == s.block || s.block == nil && scope.Is[*ast.DML](block.Node))
	if isOnly && len(steps) == 0 && scope.Is[*ast.AllFields](s.parentNode()) {
		return n // see keepStars
	}
	if !isOnly || !ref.StartsWithField() {
		t.warn(s, NameDiffers, "TARGET has no name for the rows of a table, such as %q", ref.ID.Name())
		return n
	}
	field, _ := scope.FieldOf(steps[0])
	if s.block != nil && s.clause != s.block.Projection() && s.clause != s.block.Where() &&
		(t.hidesColumn(s.block, field.Text) || len(steps) == 1 && t.namesDeeperField(s.block, field.Text)) {
		t.warn(s, NameDiffers, "without its table, %q may be the alias in the SELECT list", field.Text)
	}
	if s.isAfterGrouping() && !s.inAggregate && t.keyDepth(s.block, field.Text) > 1 {
		t.warn(s, NameDiffers, "without its table, %q may be the key of GROUP BY that ends in that name", field.Text)
	}
	id := replacing(n, ast.NewID(field.Text).WithCaseSensitive(field.Exact))
	if len(steps) == 1 {
		return id
	}
	return ast.NewPath(id, steps[1:]...)
}

// dropTableAlias goes with [translator.unqualified].
func dropTableAlias(t *translator, _ *site, n *ast.Scan) ast.Node {
	if !t.to.NamesRows && n.As() != nil && !ast.IsQuery(n.Value()) {
		return n.WithAs(nil)
	}
	return n
}
