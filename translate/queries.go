package translate

import (
	"math"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/ion"
)

// nameDerivedTable gives an alias to a query in FROM, where the target needs one.
func nameDerivedTable(t *translator, _ *site, n *ast.Scan) ast.Node {
	if n.As() == nil && ast.IsQuery(n.Value()) && (t.to.Catalog.Engines != nil || t.to.VariablesFirst) && !t.from.StarKeepsNames {
		return n.WithAs(t.freshName("q"))
	}
	return n
}

func warnOfSource(t *translator, s *site, n *ast.Scan) ast.Node {
	old := s.old.(*ast.Scan)
	ref := t.refAt(&site{old: old.Value()})
	isTable := ref != nil && (ref.Kind == scope.TableRef || ref.Variable != nil && ref.Variable.Kind == scope.With)
	if isTable && len(ref.Rows) > 0 && t.from.VariablesFirst != t.to.VariablesFirst && t.isColumnName(ref.ID.Name()) {
		t.warn(s, NameDiffers, "a column named %q hides this table in only one of SOURCE and TARGET", ref.ID.Name())
	}
	if n.At() != nil && (isTable || ast.IsQuery(old.Value()) || scope.Is[*ast.Bag](old.Value())) {
		t.warn(s, OrderDiffers, "TARGET may give no positions, or others, to the rows of a table or a query")
	}
	if ast.IsQuery(old.Value()) && !old.Unnest() && selectList(old.Value()) == nil && !t.to.TablesAreValues {
		t.warn(s, SubqueryDiffers, "the rows of a query in FROM have columns in TARGET")
	}
	if ref != nil && !isTable && !old.Unnest() && ref.Expr == ref.ID && t.to.Has(syntax.ScanUnnest) {
		return n.WithUnnest(true)
	}
	return n
}

// markVariableInFrom keeps a source that starts at the rows of a table from
// starting at the table itself, where the target looks for tables first.
func markVariableInFrom(t *translator, s *site, n ast.Expr) ast.Node {
	ref := t.refAt(s)
	if ref == nil || !scope.Is[*ast.Scan](s.parentNode()) || !t.to.TablesFirst || t.from.TablesFirst || !t.to.Has(syntax.LocalNames) {
		return n
	}
	id, steps := scope.Split(n)
	isVariable := ref.Variable != nil && ref.Variable.Kind == scope.Element || ref.Kind == scope.ColumnRef
	if id == nil || len(steps) == 0 || !isVariable || !t.tables[scope.Fold(id.Name())] {
		return n
	}
	return n.(*ast.Path).WithRoot(id.WithLocal(true))
}

// usingAsOn spells out the condition of a join of two named sources, if no part
// of the statement can mean the merged column.
func usingAsOn(t *translator, s *site, n *ast.Join) ast.Node {
	if n.Using() == nil || t.to.Has(syntax.UsingJoins) || s.block == nil || !t.listsColumns(s.block) {
		return n
	}
	left, right := t.rowName(n.Left()), t.rowName(n.Right())
	if left == nil || right == nil || s.clause != s.old {
		return n
	}
	var condition ast.Expr
	for name := range n.Using().Items().Values() {
		if t.free[scope.Fold(name.Text())] {
			return n
		}
		field := ast.NewFieldStep(name.Text()).WithCaseSensitive(name.Quoted() && t.from.Has(syntax.CaseSensitiveQuotes))
		equal := ast.NewBinary(ast.Eq, ast.NewPath(repeated(left), field), ast.NewPath(repeated(right), field))
		if condition != nil {
			equal = ast.NewBinary(ast.And, condition, equal)
		}
		condition = equal
	}
	return n.WithUsing(nil).WithOn(condition)
}

// rowName returns a reference to the rows of a source, or nil if it is a join or has no name.
func (t *translator) rowName(source ast.FromSource) ast.Expr {
	if scan, ok := source.(*ast.Scan); ok {
		if part, ok := t.spellingOf(scan.As(), scan.Value()); ok {
			return ast.NewID(part.Text).WithCaseSensitive(part.Exact && t.from.Has(syntax.CaseSensitiveQuotes))
		}
	}
	return nil
}

// commaAsCrossJoin keeps a comma in the left operand of a JOIN there. Some engines bind it more loosely.
func commaAsCrossJoin(t *translator, s *site, n *ast.Join) ast.Node {
	if t.to.Catalog.Engines != nil && n.Style() == ast.CommaJoin && s.inKeywordJoin {
		return n.WithStyle(ast.KeywordJoin)
	}
	return n
}

func warnOfIntersect(t *translator, s *site, n *ast.SetOp) ast.Node {
	if right, ok := n.Right().(*ast.SetOp); ok && t.to.Catalog.Engines != nil && right.Op() == ast.Intersect && n.Op() != ast.Intersect {
		t.warn(s, UnknownConstruct, "some engines of TARGET do not apply the INTERSECT on the right first")
	}
	return n
}

// limitFor returns the LIMIT to write before an OFFSET, which may be nil.
func (t *translator) limitFor(limit, offset ast.Expr) ast.Expr {
	skipped, isKnown := integerOf(offset)
	if limit != nil || !isKnown || skipped < 0 || t.to.Has(syntax.OffsetAlone) && t.to.Catalog.Engines == nil {
		return limit
	}
	return ast.NewLit(ion.Int(math.MaxInt64 - skipped))
}

func limitBlock(t *translator, _ *site, n *ast.Select) ast.Node {
	return n.WithLimit(t.limitFor(n.Limit(), n.Offset()))
}

func limitOrdered(t *translator, _ *site, n *ast.Ordered) ast.Node {
	return n.WithLimit(t.limitFor(n.Limit(), n.Offset()))
}
