package cli

import (
	"errors"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/parser"
	"github.com/ionql/ionql/printer"
	"github.com/ionql/ionql/rewrite"
	"github.com/ionql/ionql/visitor"
)

// step is one rewrite of a statement.
type step func(ast.Statement, ...rewrite.Option) (ast.Statement, error)

// request is a flag that asks for a step. It is read once the dialect is known.
type request struct {
	flag, text string
	read       func(text string) (step, error)
}

func (a *app) rewriteCommand() *cobra.Command {
	var flags editFlags
	var requests []request
	var keepKeys bool
	command := &cobra.Command{
		Use:   "rewrite [-e TEXT | FILE...]",
		Short: "Change queries, keeping the rest of their text",
		Long: `Change queries. Text outside the changed parts stays as it is, comments and layout
included. The rewrites can be repeated, and apply in the order given. A statement
that a rewrite cannot make safe is an error, and is never passed through.`,
		Example: `  astdump rewrite -r '$x = NULL -> $x IS NULL' -w *.sql
  astdump rewrite --rename-table orders=orders_v2 query.sql
  astdump rewrite --filter 'orders: tenant = 7' -e 'SELECT * FROM orders'
  astdump rewrite --rename-column users.nick=handle --schema shop.json query.sql
  astdump rewrite --replace-table 'users: SELECT id, NULL AS ssn FROM users' query.sql
  astdump rewrite --redact < query.log`,
		RunE: func(command *cobra.Command, args []string) error {
			if len(requests) == 0 {
				return usagef("name a rewrite: -r, --rename-table, --rename-column, --replace-table, --filter, --expand-stars, --qualify or --redact")
			}
			steps := map[dialect.Dialect][]step{}
			a.prepare = func() (err error) {
				if steps[a.dialect] == nil {
					steps[a.dialect], err = a.readSteps(requests)
				}
				return err
			}
			given := func(flag string) bool {
				return slices.ContainsFunc(requests, func(r request) bool { return r.flag == flag })
			}
			if keepKeys && !given("redact") {
				return usagef("--keep-keys goes with --redact")
			}
			return a.edit(command, args, flags, func(*input) editor {
				r := rewriter{steps: steps[a.dialect], options: a.rewriteOptions(), redacts: given("redact")}
				if given("qualify") {
					r.variables = new(scriptVariables)
				}
				return r.rewrite
			})
		},
	}
	record := func(flag string, read func(string) (step, error)) func(string) error {
		return func(text string) error {
			requests = append(requests, request{flag, text, read})
			return nil
		}
	}
	command.Flags().FuncP("rule", "r", "apply a `RULE` such as '$x = NULL -> $x IS NULL'", record("rule", a.readRule))
	command.Flags().Func("rename-table", "rename a table, given as `A=B`", record("rename-table", a.readRename))
	command.Flags().Func("filter", "restrict a table's rows by a `FILTER` such as 'orders: tenant = 7'", record("filter", a.readFilter))
	command.Flags().BoolFunc("redact", "hide every literal, and drop the comments", record("redact", func(text string) (step, error) {
		if keepKeys {
			return readSwitch(rewrite.Redact, rewrite.WithKeysKept())(text)
		}
		return readSwitch(rewrite.Redact)(text)
	}))
	command.Flags().BoolVar(&keepKeys, "keep-keys", false, "with --redact, keep the strings that name fields")
	command.Flags().Func("rename-column", "rename a column, given as `TABLE.OLD=NEW`", record("rename-column", a.readRenameColumn))
	command.Flags().Func("replace-table", "read a query in place of a table, given as `'TABLE: QUERY'`", record("replace-table", a.readReplace))
	command.Flags().BoolFunc("expand-stars", "write out the columns of each *", record("expand-stars", readSwitch(rewrite.ExpandStars)))
	command.Flags().BoolFunc("qualify", "put the name of its source before each column", record("qualify", readSwitch(rewrite.Qualify)))
	a.addSchemaFlag(command)
	for _, flag := range []string{"rule", "rename-table", "rename-column", "replace-table", "filter"} {
		suggest(command, flag)
	}
	flags.addWriteFlag(command)
	a.addInputFlags(command)
	return command
}

func (a *app) readSteps(requests []request) ([]step, error) {
	var steps []step
	for _, r := range requests {
		s, err := r.read(r.text)
		if err == nil {
			// A fault that any statement would show is the flag's.
			_, err = s(ast.NewMissing(), rewrite.WithDialect(a.dialect))
		}
		if err != nil {
			return nil, usagef("--%s %s: %v", r.flag, shellQuote(r.text), err)
		}
		steps = append(steps, s)
	}
	return steps, nil
}

func (a *app) readRule(text string) (step, error) {
	rule, err := rewrite.ParsePattern(text, rewrite.WithDialect(a.dialect))
	return func(s ast.Statement, _ ...rewrite.Option) (ast.Statement, error) { return visitor.Rewrite(s, rule) }, err
}

func (a *app) readRename(text string) (step, error) {
	from, to, ok := cutAt(text, a.dialect, "=")
	if !ok {
		return nil, errors.New("write the old and the new name as A=B")
	}
	return func(s ast.Statement, options ...rewrite.Option) (ast.Statement, error) {
		return rewrite.RenameTable(s, from, to, options...)
	}, nil
}

func (a *app) readFilter(text string) (step, error) {
	table, condition, ok := cutAt(text, a.dialect, ":")
	if !ok {
		return nil, errors.New("write the table and its condition as 'TABLE: PREDICATE'")
	}
	predicate, err := parser.ParseExpr(condition, a.parserOptions()...)
	if err != nil {
		return nil, err
	}
	return func(s ast.Statement, options ...rewrite.Option) (ast.Statement, error) {
		return rewrite.FilterTable(s, table, predicate, options...)
	}, nil
}

func (a *app) readRenameColumn(text string) (step, error) {
	column, to, ok := cutAt(text, a.dialect, "=")
	dot := lastDot(column)
	if !ok || dot < 0 {
		return nil, errors.New("write the column and its new name as TABLE.OLD=NEW")
	}
	return func(s ast.Statement, options ...rewrite.Option) (ast.Statement, error) {
		return rewrite.RenameColumn(s, column[:dot], column[dot+1:], to, options...)
	}, nil
}

// lastDot returns the index of the last dot outside quotes, or -1.
func lastDot(name string) int {
	dot, quote := -1, rune(0)
	for i, r := range name {
		switch {
		case r == quote:
			quote = 0
		case quote != 0:
		case r == '"' || r == '`':
			quote = r
		case r == '.':
			dot = i
		}
	}
	return dot
}

func (a *app) readReplace(text string) (step, error) {
	table, source, ok := cutAt(text, a.dialect, ":")
	if !ok {
		return nil, errors.New("write the table and its query as 'TABLE: QUERY'")
	}
	statement, err := parser.Parse(source, a.parserOptions()...)
	if err != nil {
		return nil, err
	}
	query, ok := statement.(ast.Expr)
	if !ok {
		return nil, errors.New("what replaces a table must be a query")
	}
	return func(s ast.Statement, options ...rewrite.Option) (ast.Statement, error) {
		return rewrite.ReplaceTable(s, table, query, options...)
	}, nil
}

// readSwitch returns the reader of a flag that takes no value.
func readSwitch(change step, more ...rewrite.Option) func(string) (step, error) {
	return func(text string) (step, error) {
		if text != "true" {
			return nil, errors.New("it takes no value")
		}
		return func(s ast.Statement, options ...rewrite.Option) (ast.Statement, error) {
			return change(s, slices.Concat(options, more)...)
		}, nil
	}
}

// rewriteOptions returns the options for the input that is being read.
func (a *app) rewriteOptions() []rewrite.Option {
	options := []rewrite.Option{rewrite.WithDialect(a.dialect)}
	if a.schema != nil {
		options = append(options, rewrite.WithSchema(*a.schema))
	}
	return slices.Clip(options)
}

type rewriter struct {
	steps     []step
	options   []rewrite.Option
	redacts   bool
	variables *scriptVariables // nil unless a step needs them
}

// scriptVariables is what the statements of an input have declared so far.
type scriptVariables struct {
	names  []string
	option rewrite.Option // nil while it is out of date
}

// at returns the option for a statement. Call it for each, in turn.
func (v *scriptVariables) at(statement ast.Statement) rewrite.Option {
	if v.option == nil {
		v.option = rewrite.WithVariables(v.names...)
	}
	option := v.option
	if declare, ok := statement.(*ast.Declare); ok {
		for name := range declare.Names().Items().Values() {
			v.names, v.option = append(v.names, name.Text()), nil
		}
	}
	return option
}

func (r rewriter) rewrite(w *app, segment parser.Segment) (_ string, err error) {
	statement := segment.Statement
	if statement == nil {
		if r.redacts && hasComment(segment.Text, w.dialect) { // no tree holds these
			return "", nil
		}
		return segment.Text, nil
	}
	options := r.options
	if r.variables != nil {
		if err := w.awaitTurn(); err != nil {
			return "", err
		}
		options = append(options, r.variables.at(statement))
	}
	for _, step := range r.steps {
		if statement, err = step(statement, options...); err == nil {
			err = w.checkSize(statement)
		}
		if err != nil {
			return "", err
		}
	}
	return printer.Patch(segment.Text, segment.Statement, statement, w.printerOptions(printer.WithOffset(segment.Start.Offset))...)
}

func hasComment(text string, d dialect.Dialect) bool {
	for token := range parser.Tokens(text, parser.WithDialect(d)) {
		if token.Class == parser.CommentToken {
			return true
		}
	}
	return false
}

// cutAt splits text at the first token that is a sign, so not within quotes.
func cutAt(text string, d dialect.Dialect, sign string) (before, after string, found bool) {
	for token := range parser.Tokens(text, parser.WithDialect(d)) {
		if token.Text == sign {
			return strings.TrimSpace(text[:token.Span.Start.Offset]), strings.TrimSpace(text[token.Span.End.Offset:]), true
		}
	}
	return "", "", false
}
