package ops

import (
	"slices"
	"strings"
	"time"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/eval/internal/fault"
	"github.com/ionql/ionql/eval/internal/value"
	"github.com/ionql/ionql/internal/catalog/datepart"
	"github.com/ionql/ionql/internal/catalog/datetime"
	"github.com/ionql/ionql/ion"
)

// temporal is arithmetic in which an operand is a moment or an interval.
func temporal(op ast.BinaryOp, a, b value.Value) (value.Value, error) {
	x, y := a, b
	if op == ast.Add && value.Is(b, value.Moments) || op == ast.Multiply && value.Is(b, value.Intervals) {
		x, y = b, a
	}
	step, stepping := y.(value.Interval)
	if stepping = stepping && (op == ast.Add || op == ast.Subtract); op == ast.Subtract {
		step.Interval = step.Neg()
	}
	switch x := x.(type) {
	case value.Moment:
		if stepping {
			return shift(x, step.Interval)
		}
		if op == ast.Subtract && value.Comparable(x, y) {
			return value.Interval{Interval: x.Sub(y.(value.Moment).Moment)}, nil
		}
	case value.Interval:
		if stepping && x.YearMonth == step.YearMonth {
			sum, err := x.Add(step.Interval)
			return value.Interval{Interval: sum}, err
		}
		if (op == ast.Multiply || op == ast.Divide) && value.Is(y, value.Numbers) {
			return scale(op, x, y)
		}
	}
	return nil, Unsupported(op, a, b)
}

func scale(op ast.BinaryOp, i value.Interval, number value.Value) (value.Value, error) {
	if i.YearMonth && value.IsFinite(number) { // a float's binary error must not cost a whole month
		number = value.Decimal{Decimal: value.ToDecimal(number)}
	}
	factor, err := ToRat(number)
	if err != nil {
		return nil, err
	}
	if op == ast.Divide {
		if factor.Sign() == 0 {
			return nil, ErrDivisionByZero
		}
		factor.Inv(factor)
	}
	scaled, err := i.Scale(factor)
	return value.Interval{Interval: scaled}, err
}

// shift returns a moment moved by an interval.
func shift(m value.Moment, i datetime.Interval) (value.Value, error) {
	if value.Is(m, value.TimeKind) && i.YearMonth {
		return nil, fault.Mismatch("a time of day cannot move by years or months")
	}
	moved, err := m.Add(i)
	return value.Moment{Moment: moved}, err
}

var unitPrecisions = map[string]ion.Precision{
	"year": ion.YearPrecision, "quarter": ion.MonthPrecision, "month": ion.MonthPrecision,
	"week": ion.DayPrecision, "day": ion.DayPrecision, "hour": ion.MinutePrecision, "minute": ion.MinutePrecision,
}

// AddUnits returns a moment moved by so many of a unit. An Ion timestamp stays
// one, and gains the precision of the unit.
func AddUnits(m value.Moment, count int64, unit string) (value.Value, error) {
	i, err := datetime.Of(count, unit)
	if err != nil {
		return nil, err
	}
	moved, err := shift(m, i)
	if err != nil || m.Ion == nil {
		return moved, err
	}
	precision, ok := unitPrecisions[unit]
	if !ok {
		precision = ion.SecondPrecision
	}
	return IonTimestamp(moved.(value.Moment).Moment, max(precision, m.Ion.Precision()), len(m.Ion.Fraction())), nil
}

// IonTimestamp returns a timestamp that goes out as Ion's own, with at least
// so many fractional digits, if Ion can hold its year.
func IonTimestamp(m datetime.Moment, precision ion.Precision, digits int) value.Value {
	text := m.At.Format([...]string{"2006T", "2006-01T", "2006-01-02", "2006-01-02T15:04", "2006-01-02T15:04:05"}[precision])
	if all := m.At.Format(".000000000"); precision == ion.SecondPrecision {
		text += strings.TrimSuffix(all[:max(1+min(digits, 9), len(strings.TrimRight(all, "0")))], ".")
	}
	if precision >= ion.MinutePrecision && m.Zoned {
		text += m.At.Format("Z07:00")
	} else if precision >= ion.MinutePrecision {
		text += "-00:00"
	}
	t, err := ion.ParseTimestamp(text)
	if err != nil {
		return value.Moment{Moment: m}
	}
	return value.FromTimestamp(t)
}

// Difference returns the number of whole units from one moment to another.
func Difference(unit string, from, to value.Moment) (value.Value, error) {
	one, err := datetime.Of(1, unit)
	switch {
	case err != nil:
		return nil, err
	case !value.Comparable(from, to), one.YearMonth && value.Is(from, value.TimeKind):
		return nil, fault.Mismatch("cannot count %ss from %s to %s", unit, from.Kind(), to.Kind())
	case one.YearMonth:
		return value.Int(to.MonthsSince(from.Moment) / one.Months), nil
	}
	n := to.Sub(from.Moment).Amount()
	if !n.Quo(n, one.Amount()).IsInt64() {
		return nil, ErrOverflow
	}
	return value.Int(n.Int64()), nil
}

// partKinds gives the moments that have each group of parts. A date is at midnight.
var partKinds = map[datepart.Of]value.Kind{
	datepart.Calendar: value.DateKind | value.TimestampKind,
	datepart.Clock:    value.Moments,
	datepart.Zone:     value.TimeKind | value.TimestampKind,
}

// partReaders implements the date parts that are numbers.
var partReaders = map[string]func(time.Time) int{
	"year":            time.Time.Year,
	"quarter":         func(t time.Time) int { return (int(t.Month()) + 2) / 3 },
	"month":           func(t time.Time) int { return int(t.Month()) },
	"week":            weekFrom(time.Sunday),
	"day":             time.Time.Day,
	"dayofweek":       func(t time.Time) int { return int(t.Weekday()) + 1 },
	"dayofyear":       time.Time.YearDay,
	"isoyear":         func(t time.Time) int { year, _ := t.ISOWeek(); return year },
	"isoweek":         func(t time.Time) int { _, week := t.ISOWeek(); return week },
	"hour":            time.Time.Hour,
	"minute":          time.Time.Minute,
	"second":          time.Time.Second,
	"millisecond":     func(t time.Time) int { return t.Nanosecond() / 1e6 },
	"microsecond":     func(t time.Time) int { return t.Nanosecond() / 1e3 },
	"nanosecond":      time.Time.Nanosecond,
	"timezone_hour":   func(t time.Time) int { _, offset := t.Zone(); return offset / 3600 },
	"timezone_minute": func(t time.Time) int { _, offset := t.Zone(); return offset / 60 % 60 },
}

// partReader returns the reader of a part, or nil, and the moments that have the part.
func partReader(name string) (func(time.Time) int, value.Kind) {
	if day := slices.Index(datepart.Weeks, name); day >= 0 {
		return weekFrom(time.Weekday(day)), partKinds[datepart.Calendar]
	}
	part, _ := datepart.Named(name)
	return partReaders[part.Name], partKinds[part.Of]
}

// weekFrom numbers the weeks that start on a day. Those before its first in the year are week 0.
func weekFrom(start time.Weekday) func(time.Time) int {
	return func(t time.Time) int { return (t.YearDay() + 6 - int(t.Weekday()-start+7)%7) / 7 }
}

// Extract returns a part of a moment or an interval. Seconds are a decimal
// with their fraction, and the other parts are integers.
func Extract(part string, v value.Value) (value.Value, error) {
	if i, ok := v.(value.Interval); ok {
		return extractFromInterval(part, i)
	}
	m := v.(value.Moment)
	switch read, kinds := partReader(part); {
	case read == nil:
		return nil, fault.New(fault.InvalidQuery, "%.60q is not a part of a date or time", part)
	case !value.Is(m, kinds):
		return nil, fault.Mismatch("%s has no %s", m.Kind(), part)
	case part == "second":
		return value.Seconds(int64(m.At.Second()), int64(m.At.Nanosecond())), nil
	default:
		return value.Int(read(m.At)), nil
	}
}

func extractFromInterval(part string, i value.Interval) (value.Value, error) {
	fields := map[string]value.Value{"year": value.Int(i.Months / 12), "month": value.Int(i.Months % 12)}
	if !i.YearMonth {
		fields = map[string]value.Value{
			"day": value.Int(i.Seconds / datetime.SecondsPerDay), "hour": value.Int(i.Seconds / 3600 % 24),
			"minute": value.Int(i.Seconds / 60 % 60), "second": value.Seconds(i.Seconds%60, i.Nanos),
			"millisecond": value.Int(i.Nanos / 1e6), "microsecond": value.Int(i.Nanos / 1e3), "nanosecond": value.Int(i.Nanos),
		}
	}
	if field, ok := fields[part]; ok {
		return field, nil
	}
	return nil, fault.Mismatch("%s has no %s", i.Kind(), part)
}

// period is a stretch of time. An end that is not known is absent, and is last.
type period struct{ start, end value.Value }

func newPeriod(v value.Value) (period, error) {
	items := value.Items(v)
	if len(items) != 2 || !value.Is(items[0], value.Moments|value.Absents) {
		return period{}, fault.Mismatch("OVERLAPS takes pairs of a date or time and another, or an interval")
	}
	start, end := items[0], items[1]
	if value.Is(end, value.Intervals) {
		var err error
		if end, err = Binary(ast.Add, start, end); err != nil {
			return period{}, err
		}
	}
	switch {
	case value.IsAbsent(end):
	case value.IsAbsent(start) && value.Is(end, value.Moments):
		return period{end, start}, nil
	case !value.Comparable(start, end):
		return period{}, fault.Mismatch("a period cannot run from %s to %s", start.Kind(), end.Kind())
	case value.CompareScalars(end, start) < 0:
		return period{end, start}, nil
	}
	return period{start, end}, nil
}

func overlaps(a, b value.Value) (value.Value, error) {
	first, err := newPeriod(a)
	if err != nil {
		return nil, err
	}
	second, err := newPeriod(b)
	switch {
	case err != nil:
		return nil, err
	case value.IsAbsent(first.start) || value.IsAbsent(second.start):
		return value.Null{}, nil
	case !value.Comparable(first.start, second.start):
		return nil, Unsupported(ast.Overlaps, first.start, second.start)
	}
	order := value.CompareScalars(first.start, second.start)
	if order > 0 {
		first, second = second, first
	}
	switch {
	case value.IsAbsent(first.end), order == 0 && value.IsAbsent(second.end):
		return value.Null{}, nil
	case order == 0 || value.CompareScalars(second.start, first.end) < 0:
		return value.Bool(true), nil
	case value.IsAbsent(second.end): // it might have been the earlier end
		return value.Null{}, nil
	}
	return value.Bool(false), nil
}
