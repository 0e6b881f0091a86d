package analysis

import (
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/internal/shape"
)

// Option configures an analysis.
type Option func(*config)

type config struct {
	dialect   dialect.Dialect
	schema    shape.Schema
	functions []string
	api       API
}

// WithDialect says whose rules apply. The default is PartiQL's.
func WithDialect(d dialect.Dialect) Option { return func(c *config) { c.dialect = d } }

// WithSchema says which tables and columns exist. Without it, an analysis
// knows only what the statement shows.
func WithSchema(schema Schema) Option {
	tables := shape.NewSchema(schema.Tables)
	return func(c *config) { c.schema = tables }
}

func newConfig(options []Option) config {
	if len(options) == 0 {
		return config{} // c would be allocated
	}
	var c config
	for _, option := range options {
		option(&c)
	}
	return c
}

// rules returns those of a dialect that [config.resolve] has accepted.
func (c config) rules() scope.Rules {
	rules, _ := scope.RulesOf(c.dialect)
	return rules
}

// resolve checks a tree and resolves its names, with an eye on the node watch if that is not nil.
func (c config) resolve(root ast.Node, watch ast.Node) (*scope.Result, error) {
	if err := ast.Validate(root); err != nil {
		return nil, err
	}
	rules, err := scope.RulesOf(c.dialect)
	if err != nil {
		return nil, err
	}
	resolver := scope.Config{Rules: rules, Watch: watch}
	if len(c.schema.Tables) > 0 {
		resolver.Table = c.schema.Parts
	}
	return scope.Resolve(root, resolver)
}

// model checks a tree, and works out its columns.
func (c config) model(root ast.Node, memory *shape.Memory) (*shape.Model, error) {
	if err := ast.Validate(root); err != nil {
		return nil, err
	}
	rules, err := scope.RulesOf(c.dialect)
	if err != nil {
		return nil, err
	}
	return shape.Analyze(root, shape.Config{Rules: rules, Schema: c.schema, Memory: memory})
}
