// Package ops holds the operations on values that dialects share: arithmetic,
// casts, text matching and the parts of dates. Unless a function says
// otherwise, its operands are neither NULL nor MISSING.
package ops

import (
	"math"
	"math/big"

	"github.com/cockroachdb/apd/v3"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/eval/internal/fault"
	"github.com/ionql/ionql/eval/internal/value"
	"github.com/ionql/ionql/ion"
)

// The errors that some dialects turn into values.
var (
	ErrOverflow       = fault.Invalid("integer overflow: the result does not fit in 64 bits")
	ErrDivisionByZero = fault.Invalid("division by zero")
)

// The bounds of decimal arithmetic.
const (
	MaxDigits   = 38 // its precision
	MaxExponent = apd.MaxExponent
)

var decimals = apd.Context{
	Precision: MaxDigits, MaxExponent: apd.MaxExponent, MinExponent: apd.MinExponent,
	Traps: apd.DefaultTraps, Rounding: apd.RoundHalfEven,
}

var errDecimalRange = fault.Invalid("decimal out of range: exponents are limited to ±%d", apd.MaxExponent)

var operatorNames = map[ast.BinaryOp]string{
	ast.Or: "OR", ast.And: "AND", ast.Eq: "=", ast.NotEq: "<>", ast.Less: "<", ast.LessOrEq: "<=",
	ast.Greater: ">", ast.GreaterOrEq: ">=", ast.NotDistinct: "IS", ast.Similar: "~=", ast.Overlaps: "OVERLAPS",
	ast.Concat: "||", ast.Add: "+", ast.Subtract: "-", ast.Multiply: "*", ast.Divide: "/",
	ast.IntegerDivide: "IDIV", ast.Modulo: "%", ast.Power: "^", ast.BitAnd: "&", ast.BitOr: "|", ast.BitXor: "^",
	ast.ShiftLeft: "<<", ast.ShiftRight: ">>",
}

// Unsupported returns the error for operands that an operator does not take.
func Unsupported(op ast.BinaryOp, a, b value.Value) error {
	return fault.Mismatch("cannot apply %s to %s and %s", operatorNames[op], a.Kind(), b.Kind())
}

// Binary applies an operator that is neither logic nor a comparison. An absent
// operand makes the result absent, if the other one suits the operator.
func Binary(op ast.BinaryOp, a, b value.Value) (value.Value, error) {
	operands := value.Numbers | value.Moments | value.Intervals
	switch op {
	case ast.Concat:
		operands = value.Texts | value.Lobs
	case ast.Overlaps:
		operands = value.Collections
	default:
	}
	kinds := a.Kind() | b.Kind()
	if kinds&^(operands|value.Absents) != 0 {
		return nil, Unsupported(op, a, b)
	}
	if absent, ok := value.Propagate(a, b); ok {
		return absent, nil
	}
	switch {
	case kinds&^value.Numbers == 0:
		return Arithmetic(op, a, b)
	case kinds&^value.Texts == 0:
		return value.String(value.Text(a) + value.Text(b)), nil
	case kinds&^value.Lobs == 0:
		return value.Blob(value.Text(a) + value.Text(b)), nil
	case op == ast.Overlaps:
		return overlaps(a, b)
	}
	return temporal(op, a, b)
}

// Arithmetic applies an operator to two numbers. The result is a decimal if
// either is, or else a float if either is.
func Arithmetic(op ast.BinaryOp, a, b value.Value) (value.Value, error) {
	if (op == ast.Divide || op == ast.IntegerDivide || op == ast.Modulo) && IsZero(b) {
		return nil, ErrDivisionByZero
	}
	switch kinds := a.Kind() | b.Kind(); {
	case op == ast.Power:
		return power(a, b)
	case kinds == value.IntKind:
		return integers(op, a.(value.Int), b.(value.Int))
	case kinds&value.DecimalKind != 0 && value.IsFinite(a) && value.IsFinite(b):
		return exact(op, a, b)
	}
	return Floats(op, a, b)
}

// IsZero reports whether a number is zero.
func IsZero(number value.Value) bool { return Sign(number) == 0 }

// Sign returns -1, 0 or 1. It is -1 for NaN.
func Sign(number value.Value) int { return value.CompareScalars(number, value.Int(0)) }

func integers(op ast.BinaryOp, a, b value.Int) (value.Value, error) {
	var result value.Int
	var overflow bool
	switch op {
	case ast.Add:
		result = a + b
		overflow = (result > a) != (b > 0)
	case ast.Subtract:
		result = a - b
		overflow = (result < a) != (b > 0)
	case ast.Multiply:
		result = a * b
		overflow = a != 0 && (result/a != b || a == -1 && b == math.MinInt64)
	case ast.Divide, ast.IntegerDivide:
		result, overflow = a/b, a == math.MinInt64 && b == -1
	case ast.Modulo:
		result = a % b
	default:
		return bitwise(op, a, b)
	}
	if overflow {
		return nil, ErrOverflow
	}
	return result, nil
}

func bitwise(op ast.BinaryOp, a, b value.Int) (value.Value, error) {
	switch {
	case op == ast.BitAnd:
		return a & b, nil
	case op == ast.BitOr:
		return a | b, nil
	case op == ast.BitXor:
		return a ^ b, nil
	case op != ast.ShiftLeft && op != ast.ShiftRight:
		return nil, Unsupported(op, a, b)
	case b < 0:
		return nil, fault.Invalid("cannot shift by a negative count")
	case op == ast.ShiftLeft:
		return a << b, nil
	}
	return value.Int(uint64(a) >> b), nil // the sign does not spread
}

// Floats applies an operator to two numbers as IEEE 754 does.
func Floats(op ast.BinaryOp, a, b value.Value) (value.Value, error) {
	switch x, y := value.ToFloat(a), value.ToFloat(b); op {
	case ast.Add:
		return value.Float(x + y), nil
	case ast.Subtract:
		return value.Float(x - y), nil
	case ast.Multiply:
		return value.Float(x * y), nil
	case ast.Divide:
		return value.Float(x / y), nil
	case ast.IntegerDivide:
		return ToInt(value.Float(x/y), apd.RoundDown)
	case ast.Modulo:
		return value.Float(math.Mod(x, y)), nil
	case ast.Power:
		return value.Float(math.Pow(x, y)), nil
	default:
		return nil, Unsupported(op, a, b)
	}
}

// power is exact for an integer to a whole power that is not negative.
func power(a, b value.Value) (value.Value, error) {
	if a.Kind()|b.Kind() != value.IntKind || Sign(b) < 0 {
		return Floats(ast.Power, a, b)
	}
	base, exponent := big.NewInt(int64(a.(value.Int))), int64(b.(value.Int))
	if exponent > 64 {
		exponent = 64 + exponent%2 // it overflows all the same, unless the base is -1, 0 or 1
	}
	if !base.Exp(base, big.NewInt(exponent), nil).IsInt64() {
		return nil, ErrOverflow
	}
	return value.Int(base.Int64()), nil
}

func exact(op ast.BinaryOp, a, b value.Value) (value.Value, error) {
	switch op {
	case ast.Add:
		return calculate(decimals.Add, a, b)
	case ast.Subtract:
		return calculate(decimals.Sub, a, b)
	case ast.Multiply:
		return calculate(decimals.Mul, a, b)
	case ast.Divide:
		return calculate(divide, a, b)
	case ast.IntegerDivide:
		return calculate(decimals.QuoInteger, a, b)
	case ast.Modulo:
		return calculate(decimals.Rem, a, b)
	default:
		return nil, Unsupported(op, a, b)
	}
}

// divide gives an exact quotient no more zeros than its operands call for.
func divide(result, x, y *apd.Decimal) (apd.Condition, error) {
	condition, err := decimals.Quo(result, x, y)
	if err != nil || condition.Inexact() {
		return condition, err
	}
	result.Reduce(result)
	if ideal := x.Exponent - y.Exponent; ideal < result.Exponent && result.NumDigits()+int64(result.Exponent-ideal) <= MaxDigits {
		return decimals.Quantize(result, result, ideal)
	}
	return condition, nil
}

func calculate(f func(result, x, y *apd.Decimal) (apd.Condition, error), a, b value.Value) (value.Value, error) {
	x, err := toAPD(a)
	if err != nil {
		return nil, err
	}
	y, err := toAPD(b)
	if err != nil {
		return nil, err
	}
	var result apd.Decimal
	if _, err := f(&result, x, y); err != nil {
		return nil, errDecimalRange
	}
	return fromAPD(&result), nil
}

// toAPD refuses a number whose exponent would make arithmetic slow.
func toAPD(number value.Value) (*apd.Decimal, error) {
	if !value.IsFinite(number) {
		return nil, fault.Invalid("%v is not a finite number", number)
	}
	d := value.ToDecimal(number)
	if d.Exponent() > apd.MaxExponent || d.Exponent() < apd.MinExponent || value.Size(number) > apd.MaxExponent {
		return nil, errDecimalRange
	}
	return apd.NewWithBigInt(new(apd.BigInt).SetMathBigInt(d.Coefficient()), d.Exponent()), nil
}

func fromAPD(d *apd.Decimal) value.Value {
	coefficient := d.Coeff.MathBigInt()
	if d.Negative {
		coefficient.Neg(coefficient)
	}
	return value.Decimal{Decimal: ion.NewBigDecimal(coefficient, d.Exponent)}
}

// Unary applies a sign or ~ to any value.
func Unary(op ast.UnaryOp, v value.Value) (value.Value, error) {
	switch {
	case value.IsAbsent(v):
		return v, nil
	case op == ast.BitNot && value.Is(v, value.IntKind):
		return ^v.(value.Int), nil
	case op == ast.BitNot:
		return nil, fault.Mismatch("~ takes an integer, not %s", v.Kind())
	case !value.Is(v, value.Numbers|value.Intervals):
		return nil, fault.Mismatch("a sign takes a number or an interval, not %s", v.Kind())
	case op == ast.Plus:
		return v, nil
	}
	switch v := v.(type) {
	case value.Float:
		return -v, nil
	case value.Decimal:
		if v.Sign() != 0 || v.Signbit() {
			v.Decimal = v.Neg()
		}
		return v, nil
	case value.Interval:
		return value.Interval{Interval: v.Neg()}, nil
	}
	return integers(ast.Subtract, 0, v.(value.Int))
}

// Abs returns a number or an interval without its sign.
func Abs(v value.Value) (value.Value, error) {
	switch v := v.(type) {
	case value.Float:
		return value.Float(math.Abs(float64(v))), nil
	case value.Interval:
		return value.Interval{Interval: v.Abs()}, nil
	}
	if value.ToDecimal(v).Signbit() {
		return Unary(ast.Minus, v)
	}
	return v, nil
}
