package eval

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/eval/internal/interp"
	"github.com/ionql/ionql/ion"
)

// Mode says what PartiQL does with an operand of the wrong type. The other
// dialects have one behaviour each, and ignore it.
type Mode uint8

// The modes.
const (
	Permissive Mode = iota // the operation gives MISSING
	Strict                 // the query fails
)

// String returns "permissive" or "strict".
func (m Mode) String() string {
	switch m {
	case Permissive:
		return "permissive"
	case Strict:
		return "strict"
	}
	return fmt.Sprintf("Mode(%d)", uint8(m))
}

// The defaults of the options.
const (
	DefaultMaxBytes = 256 << 20
	DefaultMaxSteps = 250_000_000
)

// Function is a function that a caller adds with [WithFunction]. It sees every
// argument, NULL and MISSING too. An error ends the query in both modes.
type Function func(ctx context.Context, args []ion.Value) (ion.Value, error)

// Option configures an evaluation.
type Option func(*config)

type config struct{ interp.Config }

func newConfig(options []Option) interp.Config {
	c := &config{interp.Config{Named: map[string]ion.Value{}, Functions: map[string]interp.Function{}}}
	for _, option := range options {
		if option != nil {
			option(c)
		}
	}
	if c.MaxBytes < 1 {
		c.MaxBytes = DefaultMaxBytes
	}
	if c.MaxSteps < 1 {
		c.MaxSteps = DefaultMaxSteps
	}
	if c.Time.IsZero() {
		c.Time = time.Now()
	}
	return c.Config
}

// WithDialect selects whose rules for values apply. The default is PartiQL.
func WithDialect(d dialect.Dialect) Option { return func(c *config) { c.Dialect = d } }

// WithMode selects PartiQL's mode. The default is [Permissive].
func WithMode(mode Mode) Option { return func(c *config) { c.Strict = mode == Strict } }

// WithEnvironment supplies the tables and other global names, as the fields of
// a struct.
func WithEnvironment(environment ion.Value) Option {
	return func(c *config) { c.Environment = environment }
}

// WithParameters supplies the values of the ? placeholders, in order.
func WithParameters(values ...ion.Value) Option {
	values = slices.Clone(values)
	return func(c *config) { c.Positional = values }
}

// WithNamedParameter supplies the value of @name in GoogleSQL or $name in Genji.
func WithNamedParameter(name string, value ion.Value) Option {
	return func(c *config) { c.Named[name] = value }
}

// WithFunction adds a scalar function, or replaces a built-in one. The name
// includes any namespace, as in "geo.distance", and matches in any case.
func WithFunction(name string, function Function) Option {
	return func(c *config) { c.Functions[strings.ToLower(name)] = function }
}

// WithMaxBytes bounds the size of the result and of what is held on the way to
// it: strings, collections, and the rows of joins, groups and sorts. A value
// counts as 64 bytes plus its text or digits. The default is
// [DefaultMaxBytes], which n < 1 also selects.
func WithMaxBytes(n int) Option { return func(c *config) { c.MaxBytes = n } }

// WithMaxSteps bounds the work of a query that holds little, such as the count
// of a huge cross join. A step is about one operation on one small value. The
// default is [DefaultMaxSteps], which n < 1 also selects.
func WithMaxSteps(n int64) Option { return func(c *config) { c.MaxSteps = n } }

// WithNow fixes the time that CURRENT_DATE, UTCNOW() and the like see. The
// default is the time at which the evaluation starts.
func WithNow(now time.Time) Option { return func(c *config) { c.Time = now } }
