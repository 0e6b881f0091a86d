package value

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/ionql/ionql/ion"
)

// Order is a total order of all values. Those of unlike types go by their kind.
type Order struct {
	AbsentFirst  bool // NULL and MISSING come before the rest, at any depth
	MissingApart bool // MISSING comes before NULL, and does not equal it
}

// Compare returns -1, 0 or 1.
func (o Order) Compare(a, b Value) int {
	if byRank := cmp.Compare(o.rank(a), o.rank(b)); byRank != 0 {
		return byRank
	}
	switch a := a.(type) {
	case *Collection:
		return slices.CompareFunc(o.items(a), o.items(b), o.Compare)
	case *Struct:
		return slices.CompareFunc(o.fields(a), o.fields(b), o.compareFields)
	}
	return CompareScalars(a, b)
}

func (o Order) rank(v Value) Kind {
	kind := v.Kind()
	if kind&Moments == 0 && (kind&Absents == 0 || !o.MissingApart) {
		kind = kind.Family()
	}
	if kind&Absents != 0 && !o.AbsentFirst {
		return Anything + kind
	}
	return kind
}

func (o Order) items(v Value) []Value {
	if Is(v, BagKind) {
		return slices.SortedFunc(slices.Values(Items(v)), o.Compare)
	}
	return Items(v)
}

func (o Order) fields(v Value) []Field {
	return slices.SortedFunc(slices.Values(Fields(v)), o.compareFields)
}

func (o Order) compareFields(a, b Field) int {
	if a.Name != b.Name {
		return strings.Compare(a.Name, b.Name)
	}
	return o.Compare(a.Value, b.Value)
}

// Comparable reports whether two values are scalars that have an order.
func Comparable(a, b Value) bool {
	return Is(b, a.Kind().Family()) && !Is(a, Absents|Containers)
}

// CompareScalars orders two [Comparable] values. NaN is the least number.
func CompareScalars(a, b Value) int {
	switch a := a.(type) {
	case Bool:
		if other := b.(Bool); a == other {
			return 0
		} else if other {
			return -1
		}
		return 1
	case Int, Float, Decimal:
		return compareNumbers(a, b)
	case Moment:
		return a.At.Compare(b.(Moment).At)
	case Interval:
		return a.Compare(b.(Interval).Interval)
	}
	return strings.Compare(Text(a), Text(b))
}

func compareNumbers(a, b Value) int {
	switch kinds := a.Kind() | b.Kind(); {
	case kinds == IntKind:
		return cmp.Compare(a.(Int), b.(Int))
	case kinds == FloatKind:
		return cmp.Compare(a.(Float), b.(Float))
	case !IsFinite(a):
		return cmp.Compare(a.(Float), 0)
	case !IsFinite(b):
		return cmp.Compare(0, b.(Float))
	}
	return ToDecimal(a).Compare(ToDecimal(b))
}

// IsFinite reports whether a value is anything but NaN or an infinity.
func IsFinite(v Value) bool {
	f, ok := v.(Float)
	return !ok || !math.IsNaN(float64(f)) && !math.IsInf(float64(f), 0)
}

// ToDecimal returns a finite number as a decimal. A float that is no 64-bit
// integer becomes its shortest spelling, so that 0.1e0 is 0.1.
func ToDecimal(number Value) ion.Decimal {
	switch n := number.(type) {
	case Int:
		return ion.NewDecimal(int64(n), 0)
	case Float:
		f := float64(n)
		if f == math.Trunc(f) && f >= math.MinInt64 && f < math.MaxInt64 {
			return ion.NewDecimal(int64(f), 0)
		}
		d, _ := ion.ParseDecimal(strconv.FormatFloat(f, 'e', -1, 64)) // always a decimal's spelling
		return d
	}
	return number.(Decimal).Decimal
}

// ToFloat returns the float nearest to a number.
func ToFloat(number Value) float64 {
	switch n := number.(type) {
	case Int:
		return float64(n)
	case Float:
		return float64(n)
	}
	return number.(Decimal).Float64()
}
