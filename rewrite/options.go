package rewrite

import (
	"github.com/ionql/ionql/analysis"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/internal/shape"
	"github.com/ionql/ionql/ion"
)

// Option configures a transform. One that has no use for an option ignores it.
type Option func(*config)

type config struct {
	dialect   dialect.Dialect
	schema    analysis.Schema
	keepKeys  bool
	values    []ion.Value
	hasValues bool
	prefix    string
	variables map[string]bool // by folded name
}

// WithDialect names the dialect of the statement, and of any text that comes
// with it. The default is PartiQL.
func WithDialect(d dialect.Dialect) Option { return func(c *config) { c.dialect = d } }

// WithSchema says which tables and columns exist, for [ExpandStars], [Qualify] and
// [RenameColumn]. In DynamoDB, every transform refuses to break a rule of its keys.
func WithSchema(schema analysis.Schema) Option { return func(c *config) { c.schema = schema } }

// WithVariables names the variables that the statements before this one have
// declared, as GoogleSQL's DECLARE does. [Qualify] leaves those names alone.
func WithVariables(names ...string) Option {
	folded := make(map[string]bool, len(names))
	for _, name := range names {
		folded[scope.Fold(name)] = true
	}
	return func(c *config) { c.variables = folded }
}

// WithKeysKept makes [Redact] keep the strings that name fields, as in
// {'name': …} and a['name']. Use it where keys never hold data.
func WithKeysKept() Option { return func(c *config) { c.keepKeys = true } }

// WithParameterPrefix makes [Parameterize] write named parameters in place of ?. With "p"
// they are @p1, @p2 and so on, or $p1 as the dialect has it, and the values are theirs in that order.
func WithParameterPrefix(prefix string) Option { return func(c *config) { c.prefix = prefix } }

// WithParameterValues gives [Parameterize] the values of the ? or $1 that a statement already has, in order.
func WithParameterValues(values ...ion.Value) Option {
	return func(c *config) { c.values, c.hasValues = values, true }
}

func newConfig(options []Option) config {
	var c config
	for _, option := range options {
		option(&c)
	}
	return c
}

func (c config) rules() (scope.Rules, error) {
	rules, err := scope.RulesOf(c.dialect)
	if err != nil {
		return rules, &Error{Message: err.Error()}
	}
	return rules, nil
}

// shapes returns how to work out the columns of a statement.
func (c config) shapes() (shape.Config, error) {
	rules, err := c.rules()
	return shape.Config{Rules: rules, Schema: shape.NewSchema(c.schema.Tables)}, err
}
