package translate

import (
	"math/big"
	"slices"
	"strings"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/internal/catalog"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/internal/service"
	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/ion"
)

// These rules lead to and from the services. The printer refuses what is still
// more than a service takes.

func (d side) reads(store catalog.Store) bool {
	s := d.Catalog.Service()
	return s != nil && s.Store == store
}

// warnOfUnverified passes on the doubts of the target's own check, about a whole translation.
func (t *translator) warnOfUnverified(root ast.Statement, to dialect.Dialect) {
	if !service.WouldBeSent(root, to) {
		return
	}
	findings, _ := service.Check(root, to, service.Options{})
	for _, f := range findings {
		if f.Code == service.Unverified {
			t.warn(&site{old: f.Node, parent: rootSite(root)}, UnknownConstruct, "%s", f.Message)
		}
	}
}

const objectName = "S3Object"

// readObject puts the object of the request in place of a query's only table.
func readObject(t *translator, s *site, n *ast.Scan) ast.Node {
	ref := t.refAt(&site{old: s.old.(*ast.Scan).Value()})
	if !t.to.reads(catalog.OneObject) || ref == nil || ref.Kind != scope.TableRef || len(t.sources[s.block]) != 1 {
		return n
	}
	name, rest := scope.NameOf(ref.Expr)
	if strings.EqualFold(name[0].Text, objectName) || len(rest) > 0 {
		return n
	}
	t.warn(s, NameDiffers, "TARGET reads the object that the request names, in place of %s", name)
	if row := ref.Source.Element; n.As() == nil && row.Uses > 0 {
		n = n.WithAs(ast.NewName(row.Name))
	}
	return n.WithValue(replacing(n.Value(), ast.NewID(objectName)))
}

// warnOfTableParts looks for what is an index, or a path into a file, in only one of the dialects.
func warnOfTableParts(t *translator, s *site, n *ast.Path) ast.Node {
	if ref := t.refAt(s); ref != nil && ref.Kind == scope.TableRef && t.from.TablesHaveOnePart != t.to.TablesHaveOnePart {
		t.warn(s, NameDiffers, "what follows the table's name is an index in only one of SOURCE and TARGET")
	}
	return n
}

func warnOfColumnNumber(t *translator, s *site, n ast.Expr) ast.Node {
	ref := t.refAt(s)
	if ref == nil || t.from.NumbersColumns == t.to.NumbersColumns {
		return n
	}
	name := ref.Name()
	if ref.Kind == scope.VariableRef {
		name = name[1:]
	}
	if len(name) > 0 && t.from.ColumnNumber(name[0].Text)+t.to.ColumnNumber(name[0].Text) > 0 {
		t.warn(s, NameDiffers, "%q is a column's position in only one of SOURCE and TARGET", name[0].Text)
	}
	return n
}

// dropNeedlessAlias takes away an alias that only repeats the column's own name.
func dropNeedlessAlias(t *translator, _ *site, n *ast.Column) ast.Node {
	if t.to.LacksAliases && n.As() != nil && t.to.columnName(n.WithAs(nil)) == n.As().Text() {
		return n.WithAs(nil)
	}
	return n
}

func startWithSelect(t *translator, _ *site, n *ast.Select) ast.Node {
	if t.to.IsService() {
		return n.WithStyle(ast.SelectFirst)
	}
	return n
}

// encloseMembers writes the list of an IN as the service is known to take it.
func encloseMembers(t *translator, _ *site, n *ast.In) ast.Node {
	list, ok := n.Collection().(*ast.List)
	switch {
	case ok && t.to.reads(catalog.KeyedTables):
		return n.WithCollection(list.WithStyle(ast.BracketList))
	case ok && t.to.reads(catalog.OneObject):
		return n.WithCollection(list.WithStyle(ast.ParenList))
	}
	return n
}

// likeAsCall writes a pattern that is plain text, a prefix or a part, where the target has no LIKE.
func likeAsCall(t *translator, _ *site, n *ast.Like) ast.Node {
	pattern, isLiteral := scope.StringOf(n.Pattern())
	prefix, endsOpen := strings.CutSuffix(pattern, "%")
	part, startsOpen := strings.CutPrefix(prefix, "%")
	switch {
	case !t.to.reads(catalog.KeyedTables), !isLiteral, n.Escape() != nil, part == "", strings.ContainsAny(part, "%_"), startsOpen && !endsOpen:
		return n
	case startsOpen:
		return replacing(n, ast.NewCall("contains", n.Value(), replacing(n.Pattern(), text(part))))
	case endsOpen:
		return replacing(n, ast.NewCall("begins_with", n.Value(), replacing(n.Pattern(), text(part))))
	}
	return replacing(n, ast.NewBinary(ast.Eq, n.Value(), n.Pattern()))
}

// warnOfUnknownTruth looks at a test that is unknown of NULL in one dialect, and
// true or false in the other. A filter cannot tell unknown from false.
func warnOfUnknownTruth(t *translator, s *site, n ast.Expr) ast.Node {
	if t.from.MissingIsUnequal == t.to.MissingIsUnequal {
		return n
	}
	var operands []ast.Expr
	holdsOfOne, holdsOfTwo := false, false // whether it may be true where one operand is NULL, and where two are
	switch old := s.old.(type) {
	case *ast.Is:
		if typeName(old.Type()) == "null" {
			t.warn(s, MissingDiffers, "what is not there IS NULL in only one of SOURCE and TARGET")
		}
	case *ast.Binary:
		if isComparison(old) {
			operands, holdsOfOne, holdsOfTwo = []ast.Expr{old.Left(), old.Right()}, old.Op() == ast.NotEq, old.Op() == ast.Eq
		}
	case *ast.In:
		if operands, holdsOfTwo = []ast.Expr{old.Value(), old.Collection()}, true; scope.Is[*ast.List](old.Collection()) {
			operands = append(operands[:1], old.Collection().(*ast.List).Items().Slice()...)
		}
	case *ast.Between:
		operands = []ast.Expr{old.Value(), old.Low(), old.High()}
	case *ast.Like:
		operands = []ast.Expr{old.Value(), old.Pattern()}
	case *ast.Call:
		if name := catalog.Name(old); t.typeOf(old) == catalog.Boolean && name != "exists" && presenceTests[name] == nil {
			operands, holdsOfTwo = old.Args().Slice(), name == "contains"
		}
	default:
	}
	// Parameters are taken to have values, or every statement would draw a warning.
	nulls := len(slices.DeleteFunc(operands, func(e ast.Expr) bool { return isNeverNull(e) || scope.Is[*ast.Parameter](e) }))
	if nulls > 0 && (s.place != asFilter || holdsOfOne) || nulls > 1 && holdsOfTwo {
		t.warn(s, LogicDiffers, "of NULL or of what is not there, this is unknown in only one of SOURCE and TARGET")
	}
	return n
}

// presenceTests says the functions that test for an attribute with IS MISSING.
var presenceTests = map[string]func(isMissing ast.Expr) ast.Expr{
	"attribute_exists":     func(isMissing ast.Expr) ast.Expr { return ast.NewUnary(ast.Not, isMissing).WithInfix(true) },
	"attribute_not_exists": func(isMissing ast.Expr) ast.Expr { return isMissing },
}

func bridgePresence(t *translator, _ *site, meaning string, args arguments) ast.Expr {
	if t.to.MissingIsUnequal || !t.to.hasMissing() {
		return nil
	}
	return presenceTests[meaning](ast.NewIs(args["path"], ast.NewNamedType("missing")))
}

func bridgeSize(t *translator, s *site, _ string, _ arguments) ast.Expr {
	if t.from.reads(catalog.KeyedTables) {
		t.warn(s, FunctionDiffers, "SIZE of a string or of binary has a value only in SOURCE")
	}
	return nil
}

// keepExactNumber writes out the zeros of a decimal, where an exponent would make it a float.
func keepExactNumber(t *translator, s *site, n *ast.Lit) ast.Node {
	const maxZeros = 38
	if whole, ok := n.Value().BigInt(); ok && !whole.IsInt64() && t.from.NumbersAreDecimals {
		t.warn(s, PrecisionDiffers, "this integer is exact in SOURCE, and too large for one of TARGET")
	}
	d, ok := n.Value().Decimal()
	if !ok || !t.from.Has(syntax.ExponentsAreExact) || t.to.Has(syntax.FractionsAreFloats) || d.Exponent() <= 0 || d.Exponent() > maxZeros {
		return n
	}
	scale := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(d.Exponent())), nil)
	return replacing(n, ast.NewLit(ion.DecimalValue(ion.NewBigDecimal(scale.Mul(scale, d.Coefficient()), 0))))
}
