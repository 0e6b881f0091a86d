package ops

import (
	"math/big"

	"github.com/cockroachdb/apd/v3"

	"github.com/ionql/ionql/eval/internal/fault"
	"github.com/ionql/ionql/eval/internal/value"
)

// Rounding is a way to drop digits.
type Rounding = apd.Rounder

// The roundings.
const (
	HalfEven   = apd.RoundHalfEven
	HalfUp     = apd.RoundHalfUp // away from zero
	TowardZero = apd.RoundDown
	Ceiling    = apd.RoundCeiling
	Floor      = apd.RoundFloor
)

// rescale returns a number with exactly so many digits after the point.
func rescale(number value.Value, scale int32, rounding Rounding) (*apd.Decimal, error) {
	d, err := toAPD(number)
	if err != nil {
		return nil, err
	}
	shift := int64(d.Exponent) + int64(scale)
	unit := new(apd.BigInt).Exp(apd.NewBigInt(10), apd.NewBigInt(max(shift, -shift)), nil)
	if d.Exponent = -scale; shift >= 0 {
		d.Coeff.Mul(&d.Coeff, unit)
		return d, nil
	}
	var rest apd.BigInt
	d.Coeff.QuoRem(&d.Coeff, unit, &rest)
	if rest.Sign() != 0 && rounding.ShouldAddOne(&d.Coeff, d.Negative, rest.Lsh(&rest, 1).Cmp(unit)) {
		d.Coeff.Add(&d.Coeff, apd.NewBigInt(1))
	}
	return d, nil
}

// Round returns a number of the same type, with at most so many digits after
// the point. A negative count rounds to tens, hundreds and so on.
func Round(number value.Value, digits int64, rounding Rounding) (value.Value, error) {
	if !value.IsFinite(number) || digits >= -int64(value.ToDecimal(number).Exponent()) {
		return number, nil
	}
	d, err := rescale(number, int32(max(digits, apd.MinExponent)), rounding)
	if err != nil {
		return nil, err
	}
	switch rounded := fromAPD(d); number.Kind() {
	case value.IntKind:
		return ToInt(rounded, rounding)
	case value.FloatKind:
		return value.Float(value.ToFloat(rounded)), nil
	default:
		return rounded, nil
	}
}

// ToInt returns a number as an integer.
func ToInt(number value.Value, rounding Rounding) (value.Value, error) {
	if value.Is(number, value.IntKind) {
		return number, nil
	}
	d, err := rescale(number, 0, rounding)
	if err != nil {
		return nil, err
	}
	n, ok := value.ToDecimal(fromAPD(d)).Int64Coefficient()
	if !ok {
		return nil, ErrOverflow
	}
	return value.Int(n), nil
}

// ToScale returns a number as a DECIMAL(precision, scale).
func ToScale(number value.Value, precision, scale int, rounding Rounding) (value.Value, error) {
	d, err := rescale(number, int32(scale), rounding)
	if err != nil {
		return nil, err
	}
	if d.NumDigits() > int64(precision) {
		return nil, fault.Invalid("the number does not fit in DECIMAL(%d, %d)", precision, scale)
	}
	return fromAPD(d), nil
}

// ToPrecision returns a number as a decimal of at most [MaxDigits] digits.
func ToPrecision(number value.Value) (value.Value, error) {
	if d, ok := number.(value.Decimal); ok {
		if _, short := d.Int64Coefficient(); short {
			return d, nil
		}
	}
	return calculate(func(result, x, _ *apd.Decimal) (apd.Condition, error) { return decimals.Round(result, x) }, number, value.Int(0))
}

// ToRat returns the exact value of a number.
func ToRat(number value.Value) (*big.Rat, error) {
	d, err := toAPD(number)
	if err != nil {
		return nil, err
	}
	if f, ok := number.(value.Float); ok {
		return new(big.Rat).SetFloat64(float64(f)), nil
	}
	r, ok := new(big.Rat).SetString(d.Text('e'))
	if !ok {
		return nil, errDecimalRange
	}
	return r, nil
}
