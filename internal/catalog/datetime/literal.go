package datetime

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/ionql/ionql/ast"
)

// Zoning is what a type says about the offset of its values.
type Zoning uint8

// The rules for an offset.
const (
	MayBeZoned Zoning = iota
	AlwaysZoned
	NeverZoned
)

// Type is a type of moments.
type Type struct {
	Kind   Kind
	Zoning Zoning
	loose  bool // it is read as GoogleSQL does
}

var types = map[string]Type{
	"date":                        {Kind: Date, Zoning: NeverZoned},
	"time":                        {Kind: Time},
	"time_with_time_zone":         {Kind: Time, Zoning: AlwaysZoned},
	"time_without_time_zone":      {Kind: Time, Zoning: NeverZoned},
	"timestamp":                   {Kind: Timestamp},
	"timestamp_with_time_zone":    {Kind: Timestamp, Zoning: AlwaysZoned},
	"timestamp_without_time_zone": {Kind: Timestamp, Zoning: NeverZoned},
	"datetime":                    {Kind: Timestamp, Zoning: NeverZoned},
}

// looseTypes are those of [Style.Instants]: fields need no leading zeros, a timestamp needs
// no time of day, and its zone may be a name or left out.
var looseTypes = map[string]Type{
	"date":      {Date, NeverZoned, true},
	"time":      {Time, NeverZoned, true},
	"datetime":  {Timestamp, NeverZoned, true},
	"timestamp": {Timestamp, AlwaysZoned, true},
}

// Loose returns the type that reads text as GoogleSQL does.
func Loose(kind Kind, zoned bool) Type {
	if zoned && kind == Timestamp {
		return looseTypes["timestamp"]
	}
	return Type{kind, NeverZoned, true}
}

// TypeNamed returns the type of moments that an [ast.NamedType] names, if any.
func (s Style) TypeNamed(name string) (Type, bool) {
	if t, ok := looseTypes[name]; ok && s.Instants {
		return t, true
	}
	t, ok := types[name]
	return t, ok
}

const (
	exactDate = `(?P<Y>\d{4})-(?P<M>\d\d)-(?P<D>\d\d)`
	exactTime = `(?P<h>\d\d):(?P<m>\d\d):(?P<s>\d\d)(?:\.(?P<f>\d+))?(?P<z>[Zz]|[+-]\d\d:\d\d)?`
	looseDate = `(?P<Y>\d{4})-(?P<M>\d\d?)-(?P<D>\d\d?)`
	looseTime = `(?P<h>\d\d?):(?P<m>\d\d?):(?P<s>\d\d?)(?:\.(?P<f>\d{1,9}))?`
	looseZone = ` *(?P<z>[+-][\d:]+|[A-Za-z][\w/+-]*)?`
)

var (
	exactForms = [...]lazyPattern{whole(exactDate), whole(exactTime), whole(exactDate + `[ Tt]` + exactTime)}
	looseForms = [...]lazyPattern{whole(looseDate), whole(looseTime), whole(looseDate + `(?:[ Tt]` + looseTime + `)?` + looseZone)}
	formNames  = [...]string{"YYYY-MM-DD", "HH:MM:SS[.fraction][+HH:MM]", "YYYY-MM-DD HH:MM:SS[.fraction][+HH:MM]"}
	offsetForm = whole(`(?:UTC)?([+-])(\d\d?)(?::?([0-5]\d))?`)
)

// lazyPattern compiles on first use, so that a program that only parses starts no slower.
type lazyPattern func() *regexp.Regexp

func whole(pattern string) lazyPattern {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^` + pattern + `$`) })
}

// Parse reads the text of a literal. Digits past nanoseconds are dropped.
func (t Type) Parse(text string) (Moment, error) {
	m, err := t.parse(text)
	if err != nil {
		return Moment{}, fmt.Errorf("invalid %s %.60q: %w", t.Kind, text, err)
	}
	return m, nil
}

func (t Type) parse(text string) (Moment, error) {
	forms := &exactForms
	if t.loose {
		forms = &looseForms
	}
	form := forms[t.Kind]()
	match := form.FindStringSubmatch(text)
	if match == nil {
		return Moment{}, errors.New("expected " + formNames[t.Kind])
	}
	group := func(name string) string {
		if i := form.SubexpIndex(name); i >= 0 {
			return match[i]
		}
		return ""
	}
	number := func(name string) int { return digits(group(name)) }
	fields := Fields{
		Year: number("Y"), Month: number("M"), Day: number("D"),
		Hour: number("h"), Minute: number("m"), Second: number("s"), Nanos: nanos(group("f")),
	}
	leaps := t.loose && fields.Second == 60 // a leap second is the start of the next minute
	if leaps {
		fields.Second = 59
	}
	if leaps && t.Zoning == NeverZoned {
		fields.Nanos = 0
	}
	m, err := New(t.Kind, fields)
	if err == nil && leaps {
		m, err = m.Add(DayTime(1, 0))
	}
	if err != nil {
		return Moment{}, err
	}
	return t.place(m, group("z"))
}

// place gives a moment without an offset the zone that was written after it.
func (t Type) place(m Moment, zoneName string) (Moment, error) {
	switch {
	case zoneName != "" && t.Zoning == NeverZoned:
		return Moment{}, errors.New("the type has no time zone")
	case zoneName == "" && t.Zoning == AlwaysZoned && !t.loose:
		return Moment{}, errors.New("the type needs an offset, such as +01:00")
	case zoneName == "":
		m.Zoned = t.Zoning == AlwaysZoned
		return m, nil
	}
	location, err := Location(zoneName)
	if err != nil {
		return Moment{}, err
	}
	m.At = Reading(m.At, location)
	if t.loose {
		location = time.UTC // the value is an instant, and does not remember its zone
	}
	return m.In(location), nil
}

// Reading returns the instant at which the clocks of a location show what a
// time in UTC does. Where they skip or repeat it, the earlier offset holds.
func Reading(clock time.Time, location *time.Location) time.Time {
	offsetAt := func(t time.Time) time.Duration {
		_, seconds := t.In(location).Zone()
		return time.Duration(seconds) * time.Second
	}
	before, after := offsetAt(clock.Add(-24*time.Hour)), offsetAt(clock.Add(24*time.Hour))
	if offsetAt(clock.Add(-before)) != before && offsetAt(clock.Add(-after)) == after {
		return clock.Add(-after).In(location)
	}
	return clock.Add(-before).In(location)
}

// Location returns the zone of an offset, such as -08:00, or of a name in the
// system's time zone database.
func Location(name string) (*time.Location, error) {
	if strings.EqualFold(name, "Z") || strings.EqualFold(name, "UTC") {
		return time.UTC, nil
	}
	if match := offsetForm().FindStringSubmatch(name); match != nil {
		minutes := digits(match[2])*60 + digits(match[3])
		if minutes > 18*60 {
			return nil, errors.New("the offset must be from -18:00 to +18:00")
		}
		if match[1] == "-" {
			minutes = -minutes
		}
		return zone(minutes), nil
	}
	if location, err := time.LoadLocation(name); err == nil && name != "" && name != "Local" {
		return location, nil
	}
	return nil, fmt.Errorf("unknown time zone %.60q", name)
}

// digits returns the number that a pattern has matched: 0 for no digits, and
// the largest int for too many.
func digits(text string) int {
	if text == "" { // Atoi would allocate an error
		return 0
	}
	n, _ := strconv.Atoi(text)
	return n
}

// nanos returns the nanoseconds that the digits after a point stand for.
func nanos(fraction string) int { return digits((fraction + "000000000")[:9]) }

// Literal returns the value of a literal of this type.
func (t Type) Literal(lit *ast.TypedLit) (Moment, error) {
	m, err := t.Parse(lit.Text())
	if params := lit.Type().Params(); err == nil && len(params) > 0 {
		if len(params) > 1 || t.Kind == Date || params[0] < 0 || params[0] > 9 {
			return Moment{}, errors.New("a time or timestamp takes one precision, from 0 to 9")
		}
		m = m.Round(params[0])
	}
	return m, err
}

// CheckLiteral reports a date, time or timestamp literal that has no value.
// Literals of other types pass.
func (s Style) CheckLiteral(lit *ast.TypedLit) error {
	t, ok := s.TypeNamed(lit.Type().Name())
	if !ok {
		return nil
	}
	_, err := t.Literal(lit)
	return err
}

// CheckInterval reports an interval whose units are impossible, or whose
// amount is a string that does not fit them.
func (s Style) CheckInterval(interval *ast.Interval) error {
	q, err := s.Qualifier(interval.Units())
	if errors.Is(err, ErrMixedUnits) && s.MixedIntervals {
		return nil
	}
	if lit, ok := interval.Value().(*ast.Lit); ok && err == nil {
		if text, ok := lit.Value().Text(); ok {
			_, err = q.Parse(text)
		}
	}
	return err
}
