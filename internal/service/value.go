package service

import (
	"math"
	"strconv"
	"strings"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/ion"
)

// DynamoDB's limits on a value.
const (
	maxDigits                = 38
	minExponent, maxExponent = -130, 125 // of the first digit
	maxNesting               = 31
)

// value is what the text tells of an operand.
type value struct {
	code   string      // of its type, as in attribute_type, or "set"; "" if it is not known
	text   string      // of an S
	number ion.Decimal // of an N
}

var typeNouns = map[string]string{
	"S": "a string", "N": "a number", "B": "binary", "BOOL": "a Boolean", "NULL": "NULL", "L": "a list", "M": "a map", "set": "a set",
}

func valueOf(e ast.Expr) value {
	switch n := e.(type) {
	case *ast.Lit:
		return literalValue(n.Value())
	case *ast.Unary:
		if n.Op() != ast.Plus && n.Op() != ast.Minus {
			break
		}
		if v := valueOf(n.Operand()); v.code == "N" {
			if n.Op() == ast.Minus {
				v.number = v.number.Neg()
			}
			return v
		}
	case *ast.List:
		return value{code: "L"}
	case *ast.Struct:
		return value{code: "M"}
	case *ast.Bag:
		return value{code: "set"}
	default:
	}
	return value{}
}

func literalValue(v ion.Value) value {
	if v.Type() == ion.NullType {
		return value{code: "NULL"}
	}
	if _, ok := v.Bool(); ok {
		return value{code: "BOOL"}
	}
	if text, ok := v.Text(); ok && v.Type() == ion.StringType {
		return value{code: "S", text: text}
	}
	if n, ok := v.BigInt(); ok {
		return value{code: "N", number: ion.NewBigDecimal(n, 0)}
	}
	if d, ok := v.Decimal(); ok {
		return value{code: "N", number: d}
	}
	if f, ok := v.Float(); ok && !math.IsInf(f, 0) && !math.IsNaN(f) {
		if d, err := ion.ParseDecimal(strconv.FormatFloat(f, 'e', -1, 64)); err == nil {
			return value{code: "N", number: d}
		}
	}
	return value{}
}

func (v value) isScalar() bool { return v.code == "S" || v.code == "N" }

// compare orders two strings by their bytes, or two numbers. It is not ok for other values.
func (v value) compare(w value) (order int, ok bool) {
	switch {
	case v.code != w.code || !v.isScalar():
		return 0, false
	case v.code == "S":
		return strings.Compare(v.text, w.text), true
	}
	return v.number.Compare(w.number), true
}

// digits returns the significant digits of a number, and the exponent of the first.
func (v value) digits() (digits string, exponent int) {
	all := strings.TrimPrefix(v.number.Coefficient().String(), "-")
	if v.number.Sign() == 0 {
		return "", 0
	}
	return strings.TrimRight(all, "0"), int(v.number.Exponent()) + len(all) - 1
}

// identity is the same for equal scalars, and for no others.
func (v value) identity() string {
	if v.code != "N" {
		return strconv.Quote(v.text)
	}
	digits, exponent := v.digits()
	return strconv.Itoa(v.number.Sign()) + "*" + digits + "e" + strconv.Itoa(exponent)
}

func stringOf(e ast.Expr) (string, bool) {
	v := valueOf(e)
	return v.text, v.code == "S"
}

func isParameter(e ast.Expr) bool {
	_, ok := e.(*ast.Parameter)
	return ok
}

// isValue reports whether an operand is the same for every item.
func isValue(e ast.Expr) bool { return isParameter(e) || valueOf(e).code != "" }

// plainOperand checks a path, a parameter or a constant, and reports whether it was one.
func (c *checker) plainOperand(e ast.Expr, paths *[]path) bool {
	switch e.(type) {
	case *ast.ID, *ast.Path:
		c.path(e, paths)
	case *ast.Parameter:
	case *ast.Lit:
		c.constant(e, 0)
	default:
		if valueOf(e).code == "" {
			return false
		}
		c.constant(e, 0)
	}
	return true
}

// otherValue judges what stands where a value belongs, and is none that the service has.
func (c *checker) otherValue(e ast.Expr) {
	if _, ok := e.(*ast.Missing); ok {
		c.refuseWhole(InvalidValue, e, "%s takes MISSING only after IS", c.name).instead("test with a IS MISSING, or take an attribute out with REMOVE")
	} else if !c.undocumented(e) {
		c.lacks(e)
	}
}

// constant checks a value that is written out, within so many lists and maps.
func (c *checker) constant(e ast.Expr, depth int) {
	if depth > maxNesting {
		c.refuseWhole(OverLimit, e, "the value is nested more than %d levels deep", maxNesting).instead("flatten it, or store part of it as a string")
		return
	}
	switch n := e.(type) {
	case *ast.Lit:
		c.literal(n, false)
	case *ast.List:
		for item := range n.Items().Values() {
			c.constant(item, depth+1)
		}
	case *ast.Struct:
		for field := range n.Fields().Values() {
			c.mapKey(field.Key())
			c.constant(field.Value(), depth+1)
		}
	case *ast.Bag:
		c.set(n)
	case *ast.Parameter:
		c.refuseWhole(MisplacedParameter, n, "%s takes no parameter inside a list, a map or a set", c.name).instead("pass the whole of it as one ?")
	case *ast.ID, *ast.Path:
		c.refuseWhole(InvalidValue, n, "a name stands where a constant belongs").instead("a string takes single quotes")
	case *ast.Unary, *ast.Binary, *ast.Call, *ast.In, *ast.Is, *ast.Between:
		if valueOf(n).code == "N" {
			c.signed(n, false)
		} else {
			c.refuseWhole(InvalidValue, n, "%s computes nothing inside an item, a list, a map or a set", c.name).instead("compute the value in the application")
		}
	default:
		c.otherValue(e)
	}
}

// signed checks a number after any signs.
func (c *checker) signed(e ast.Expr, afterMinus bool) {
	switch n := e.(type) {
	case *ast.Unary:
		c.signed(n.Operand(), afterMinus || n.Op() == ast.Minus)
	case *ast.Lit:
		c.literal(n, afterMinus)
	default:
	}
}

func (c *checker) literal(n *ast.Lit, afterMinus bool) {
	v := literalValue(n.Value())
	if v.code == "" || c.AsWritten && n.Backticked() {
		c.refuse(InvalidValue, n, "%s has no Ion literals", c.name).
			instead("write a string, a number, TRUE, FALSE, NULL, […], {…} or <<…>>; pass binary as ?")
		return
	}
	if v.code != "N" {
		return
	}
	switch digits, exponent := v.digits(); {
	case len(digits) > maxDigits:
		c.refuse(InvalidValue, n, "the number has %d significant digits, and %s keeps %d", len(digits), c.name, maxDigits).instead("round it, or store it as a string")
	case exponent < minExponent || exponent > maxExponent:
		c.refuse(InvalidValue, n, "the size of a number is from 1e%d to just under 1e%d", minExponent, maxExponent+1).instead("scale it, or store it as a string")
	case digits == "" && n.Value().Type() != ion.IntType && (afterMinus || v.number.Signbit()):
		c.refuse(InvalidValue, n, "%s takes no minus before a zero decimal", c.name).instead("write 0, with no sign")
	}
}

func (c *checker) mapKey(e ast.Expr) string {
	key, ok := stringOf(e)
	switch {
	case !ok:
		c.refuseWhole(InvalidValue, e, "the key of a map is a string").instead("write it in single quotes")
	case key == "":
		c.refuse(InvalidName, e, "%s takes no empty name", c.name).instead("write the attribute's name between the quotes")
	default:
		c.constant(e, 0)
	}
	return key
}

func (c *checker) set(n *ast.Bag) {
	if n.Items().Len() == 0 {
		c.refuse(InvalidValue, n, "%s has no empty set", c.name).instead("leave the attribute out, or REMOVE it")
	}
	var code string
	seen := map[string]bool{}
	for item := range n.Items().Values() {
		v := valueOf(item)
		switch {
		case v.code == "":
			c.constant(item, 0)
		case !v.isScalar() || code != "" && v.code != code:
			c.refuseWhole(InvalidValue, item, "a set holds only strings, or only numbers").instead("use a list: […]")
		case seen[v.identity()]:
			c.refuse(InvalidValue, item, "the set has this member twice").instead("leave the repeat out")
		default:
			code, seen[v.identity()] = v.code, true
			c.constant(item, 0)
		}
	}
}
