package translate

import (
	"cmp"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/catalog"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/ion"
)

// typeOf returns the types that an expression of the source may have, as far as
// its text tells. A column may have any.
func (t *translator) typeOf(expr ast.Expr) catalog.TypeSet {
	switch n := expr.(type) {
	case *ast.Lit:
		return typeOfValue(n.Value())
	case *ast.ID:
		if ref := t.refs[n]; ref != nil && ref.Variable != nil && ref.Variable.Kind == scope.Position {
			return catalog.Integer
		} else if ref != nil && ref.Variable != nil && t.isRowOfTable(ref.Variable) {
			return catalog.Struct
		}
		return catalog.AnyType
	case *ast.In, *ast.Like, *ast.Between, *ast.Is, *ast.IsTruth, *ast.Quantified:
		return catalog.Boolean
	case *ast.List:
		return catalog.List
	case *ast.Bag:
		return catalog.Bag
	case *ast.Struct, *ast.Row:
		return catalog.Struct
	case *ast.Cast:
		return typeNamed(n.Type())
	case *ast.TypedLit:
		return typeNamed(n.Type())
	default:
	}
	types, ok := t.types[expr]
	if !ok {
		types = t.typeOfOperation(expr)
		t.types[expr] = types
	}
	return types
}

// isRowOfTable holds only where tables are no values, and so cannot hold scalars.
func (t *translator) isRowOfTable(v *scope.Variable) bool {
	return !t.from.TablesAreValues && v.Kind == scope.Element && v.Value != nil && v.Value.Kind == scope.TableRef
}

func (t *translator) typeOfOperation(expr ast.Expr) catalog.TypeSet {
	switch n := expr.(type) {
	case *ast.Unary:
		if n.Op() == ast.Not {
			return catalog.Boolean
		}
		return t.typeOf(n.Operand())
	case *ast.Binary:
		return t.typeOfBinary(n)
	case *ast.Case:
		var types catalog.TypeSet
		for when := range n.Whens().Values() {
			types |= t.typeOf(when.Result())
		}
		if n.Else() != nil {
			types |= t.typeOf(n.Else())
		}
		return types
	case *ast.Over:
		return t.typeOf(n.Func())
	case *ast.StarCall:
		return t.typeOfCall(n.Name(), nil)
	case *ast.Aggregate:
		return t.typeOfCall(n.Name(), []ast.Expr{n.Arg()})
	case *ast.Call:
		return t.typeOfCall(catalog.Name(n), n.Args().Slice())
	default:
		return catalog.AnyType
	}
}

func (t *translator) typeOfBinary(n *ast.Binary) catalog.TypeSet {
	if isConnective(n) || isComparison(n) || n.Op() == ast.NotDistinct {
		return catalog.Boolean
	}
	left, right := t.typeOf(n.Left()), t.typeOf(n.Right())
	switch {
	case n.Op() == ast.Concat && (left == catalog.Text || right == catalog.Text):
		return catalog.Text
	case !isArithmetic(n) || n.Op() == ast.Power:
		return catalog.AnyType
	case n.Op() == ast.IntegerDivide:
		return catalog.Number
	case left == catalog.Fraction || right == catalog.Fraction || n.Op() == ast.Divide && t.from.IntegersDivideToFloat:
		return catalog.Fraction
	}
	return left | right
}

func (t *translator) typeOfCall(name string, args []ast.Expr) catalog.TypeSet {
	f, ok := t.from.Catalog.Function(name)
	if !ok {
		return catalog.AnyType
	}
	switch meaning, _ := f.Meaning(args); meaning {
	case "avg":
		return catalog.Fraction
	case "abs", "sum", "min", "max", "coalesce", "mod":
		var types catalog.TypeSet
		for _, arg := range args {
			types |= t.typeOf(arg)
		}
		return cmp.Or(types, catalog.AnyType)
	}
	return f.Result()
}

func typeOfValue(v ion.Value) catalog.TypeSet {
	switch v.Type() {
	case ion.BoolType:
		return catalog.Boolean
	case ion.IntType:
		return catalog.Integer
	case ion.DecimalType, ion.FloatType:
		return catalog.Fraction
	case ion.StringType:
		return catalog.Text
	default:
		return catalog.AnyType
	}
}

// plainTypes are the types that every dialect converts to alike, from some others.
var plainTypes = map[string]struct{ is, from catalog.TypeSet }{
	"boolean":           {catalog.Boolean, catalog.Boolean},
	"integer":           {catalog.Integer, catalog.Integer},
	"bigint":            {catalog.Integer, catalog.Integer},
	"double_precision":  {catalog.Fraction, catalog.AnyType},
	"float":             {catalog.Fraction, catalog.Integer},
	"numeric":           {catalog.Fraction, catalog.Integer},
	"decimal":           {catalog.Fraction, catalog.Integer},
	"string":            {catalog.Text, catalog.Text | catalog.Integer},
	"character_varying": {catalog.Text, catalog.Text | catalog.Integer},
	"date":              {catalog.Moment, 0},
}

func typeName(typ ast.Type) string {
	if named, ok := typ.(*ast.NamedType); ok && len(named.Params()) == 0 {
		return named.Name()
	}
	return ""
}

func typeNamed(typ ast.Type) catalog.TypeSet {
	return cmp.Or(plainTypes[typeName(typ)].is, catalog.AnyType)
}

func warnOfCast(t *translator, s *site, n *ast.Cast) ast.Node {
	from := t.typeOf(s.old.(*ast.Cast).Value())
	if from&^plainTypes[typeName(n.Type())].from != 0 || from == catalog.Boolean && typeNamed(n.Type()) != from {
		t.warn(s, TypesDiffer, "TARGET may round, format or refuse this conversion in another way than SOURCE")
	}
	return n
}

func warnOfTypeTest(t *translator, s *site, n *ast.Is) ast.Node {
	if name := typeName(n.Type()); name != "null" && name != "missing" {
		t.warn(s, TypesDiffer, "TARGET has other types than SOURCE to test for")
	}
	return n
}

func warnOfTypedLiteral(t *translator, s *site, n *ast.TypedLit) ast.Node {
	if typeName(n.Type()) != "date" || len(n.Text()) != len("2031-03-09") {
		t.warn(s, TypesDiffer, "TARGET may read this literal in another way than SOURCE")
	}
	return n
}

// warnOfMixedTypes looks at operators, which the dialects agree on only for
// scalars of the types that the operator is meant for.
func warnOfMixedTypes(t *translator, s *site, n ast.Expr) ast.Node {
	const scalars = ^catalog.Container
	var agree bool
	switch old := s.old.(type) {
	case *ast.Binary:
		switch {
		case isConnective(old):
			return n
		case isComparison(old) || old.Op() == ast.NotDistinct:
			agree = t.shareType(scalars, old.Left(), old.Right())
		case old.Op() == ast.Concat:
			agree = t.shareType(catalog.Text, old.Left(), old.Right())
		case isArithmetic(old):
			agree = t.shareType(catalog.Number, old.Left(), old.Right())
		default:
			agree = t.typeOf(old.Left())&t.typeOf(old.Right())&catalog.Integer != 0
		}
	case *ast.Between:
		agree = t.shareType(scalars, old.Value(), old.Low(), old.High())
	case *ast.Like:
		agree = t.shareType(catalog.Text, old.Value(), old.Pattern())
	case *ast.IsTruth:
		agree = t.shareType(catalog.Boolean, old.Value())
		if t.from.TruthTestsTakeAll && !t.to.TruthTestsTakeAll && old.Truth() != ast.Unknown {
			agree = t.typeOf(old.Value()) == catalog.Boolean
		}
	case *ast.In:
		operands := []ast.Expr{old.Value()}
		if list, ok := old.Collection().(*ast.List); ok {
			operands = append(operands, list.Items().Slice()...)
		}
		agree = t.shareType(scalars, operands...)
	default:
		return n
	}
	if !agree {
		t.warn(s, TypesDiffer, "TARGET does not treat operands of these types as SOURCE does")
	}
	return n
}

// shareType reports whether all operands may have one of some types. All numbers count as one type.
func (t *translator) shareType(types catalog.TypeSet, operands ...ast.Expr) bool {
	for _, operand := range operands {
		own := t.typeOf(operand)
		if own&catalog.Number != 0 {
			own |= catalog.Number
		}
		types &= own
	}
	return types != 0
}

// isNeverNull reports whether the text of an expression shows that it has a value.
func isNeverNull(expr ast.Expr) bool {
	switch n := expr.(type) {
	case *ast.Lit:
		return !n.Value().IsNull()
	case *ast.Is, *ast.IsTruth, *ast.StarCall:
		return true
	case *ast.Aggregate:
		return n.Name() == "count"
	case *ast.Binary:
		return n.Op() == ast.NotDistinct
	default:
		return false
	}
}
