package checks

import (
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/catalog"
	"github.com/ionql/ionql/ion"
)

// typeOf tells an expression's type from its outermost node, and so in constant time.
func (c *checker) typeOf(e ast.Expr) catalog.TypeSet {
	switch e := e.(type) {
	case *ast.Lit:
		return literalType(e.Value())
	case *ast.TypedLit:
		return c.typeNamed(e.Type())
	case *ast.Interval:
		return catalog.Interval
	case *ast.List, *ast.ArrayQuery:
		return catalog.List
	case *ast.Bag:
		return catalog.Bag
	case *ast.Sexp:
		return catalog.Sexp
	case *ast.Struct:
		return catalog.Struct
	case *ast.In, *ast.Like, *ast.QuantifiedLike, *ast.Between, *ast.Is, *ast.IsTruth, *ast.Quantified:
		return catalog.Boolean
	case *ast.Unary:
		return unaryOperand(e.Op())
	case *ast.Binary:
		_, result := c.binaryTypes(e.Op())
		return result
	case *ast.Cast:
		if e.Mode() == ast.CanCast || e.Mode() == ast.CanLosslessCast {
			return catalog.Boolean
		}
		if t, ok := e.Type().(*ast.NamedType); ok {
			return c.typeNamed(t)
		}
		return catalog.AnyType
	case *ast.Call:
		if f, ok := c.called(e); ok && f.Checked {
			return f.Result()
		}
		return catalog.AnyType
	default:
		return catalog.AnyType
	}
}

var ionTypes = [...]catalog.TypeSet{
	ion.BoolType: catalog.Boolean, ion.IntType: catalog.Integer, ion.FloatType: catalog.Fraction, ion.DecimalType: catalog.Fraction,
	ion.TimestampType: catalog.Moment, ion.SymbolType: catalog.Text, ion.StringType: catalog.Text, ion.ClobType: catalog.Text | catalog.Bytes,
	ion.BlobType: catalog.Bytes, ion.ListType: catalog.List, ion.SexpType: catalog.Sexp, ion.StructType: catalog.Struct,
}

func literalType(v ion.Value) catalog.TypeSet {
	// An annotation can make a list a bag, or a struct a date.
	if v.IsNull() || len(v.Annotations()) > 0 {
		return catalog.AnyType
	}
	return ionTypes[v.Type()]
}

// typeNamed returns what a value of a type may be. A user's type may be anything.
func (c *checker) typeNamed(n *ast.NamedType) catalog.TypeSet {
	t, _ := c.catalog.Type(n.Name())
	return t.Class.Types()
}

// expect reports a value that cannot have any of the types that its role needs.
func (c *checker) expect(value ast.Expr, want catalog.TypeSet, role string) *Finding {
	if got := c.typeOf(value); got&want == 0 {
		return c.report(TypeMismatch, value, "%s must be %s, but is %s", role, want, got)
	}
	return nil
}
