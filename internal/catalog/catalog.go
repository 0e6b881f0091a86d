// Package catalog holds what each dialect knows: its functions, types and date
// parts, and its rules for values. Each dialect has one file, and its engines'
// extensions have others. The catalog has no implementations, so that checks and
// scopes can read it without the evaluator.
//
// # Notation
//
// A list of functions has one line for each form of a function:
//
//	[kind] name[|synonym…][,name…][(parameter, …)] result [trait…] [= meaning]
//
//	strpos(whole:text, part:text) integer = position
//	aggregate string_agg(text, separator:text?) text
//	current_user text volatile
//
// The kind is aggregate, window or table; without one a function is scalar. A
// line without parentheses is a bare word. Lines of one list that have the same
// name are forms of one function, and a later list replaces that function.
// A list of extensions adds its forms to it instead. Names that commas set apart
// are different functions that are called alike.
//
// A parameter is [name:]type[|type…], then ? if it may be left out or ... if it
// stands for any number of arguments. The types are the keys of typeWords. These
// also give a role:
//
//	collection, container  a collection (or also a struct); a query there gives its rows
//	part, unit             a date part or a unit of time, written as a bare word
//	part|text, unit|text   the same, but a name that the grammar did not take for one is a value
//	period, normal_form…   a bare word of another set; see [Words]
//	word                   any bare word, such as the name of a type
//	side                   BOTH, LEADING or TRAILING
//	lambda                 a function
//
// The traits are:
//
//	checked   the engine refuses other types, so checks may rely on them
//	volatile  the result depends on more than the arguments
//	distinct  a scalar function takes DISTINCT
//	star      it takes * for its arguments
//
// Forms with the same meaning give equal values for the arguments that they all
// take; their types, roles and errors may differ. Their parameters correspond by
// name, or by position if they have none. A lone = makes the first name the
// meaning. A line that starts with # is a comment.
package catalog

import (
	"iter"
	"slices"
	"strings"
	"sync"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/internal/catalog/datetime"
)

// Catalog is what one dialect knows. It is shared, and must not be changed.
type Catalog struct {
	Naming     Naming
	Values     Values
	Typing     Typing
	Calls      Calls
	Temporal   datetime.Style
	DateParts  []string // those that EXTRACT takes, in lower case
	Engines    *Engines // nil where one engine defines the dialect
	Rereadings Rereadings

	borrowed   []string // lists of another dialect's functions, whose types are not checked here
	lists      []string // lists of functions
	extensions []string // lists of functions and forms that only some engines have

	once  sync.Once
	table functionTable // read from the lists on first use
}

// Rereadings is how some engine of a dialect reads text otherwise than the parser does.
type Rereadings struct {
	// NestsComments: /* within a comment needs a */ of its own.
	NestsComments bool
	// OnlyIsKeyword: FROM ONLY t reads the table t.
	OnlyIsKeyword bool
	// CommaBindsLoosely: a, b RIGHT JOIN c joins b and c first.
	CommaBindsLoosely bool
	// BooleansAreNames: a column or an alias named true hides TRUE.
	BooleansAreNames bool
	// ViewPrefix, before the name of a table, names a view of all its rows.
	ViewPrefix string
}

// Calls is how the name of a call leads to a function.
type Calls struct {
	// AnyNamespace: ns.f is the built-in f, unless ns defines an f of its own.
	AnyNamespace bool
	// TableByName is the function, if any, that reads the table which its arguments spell.
	TableByName string
	// Collates is the function, if any, whose last argument names a collation and must be a literal.
	Collates string
	// DashIsUnderscore: string-length is string_length.
	DashIsUnderscore bool
	// SafePrefix, before a name, makes the function give NULL in place of an error.
	SafePrefix string
}

var all = [...]*Catalog{
	dialect.PartiQL:   &partiQL,
	dialect.SQLPP:     &sqlPP,
	dialect.GoogleSQL: &googleSQL,
	dialect.Genji:     &genji,
	dialect.SQL:       &standardSQL,
	dialect.DynamoDB:  &dynamoDB,
	dialect.S3Select:  &s3Select,
}

// For returns the catalog of a dialect, or nil for a value that is none.
func For(d dialect.Dialect) *Catalog {
	if int(d) >= len(all) {
		return nil
	}
	return all[d]
}

func (c *Catalog) functions() *functionTable {
	c.once.Do(func() {
		// The lists are constants, and a test reads them all.
		if err := c.table.read(c.borrowed, c.lists, c.extensions); err != nil {
			panic(err)
		}
	})
	return &c.table
}

// Function returns the function or bare word that a name, in any case and
// after any namespace, stands for.
func (c *Catalog) Function(name string) (*Function, bool) {
	if f, ok := c.callable(strings.ToLower(name)); ok {
		return f, true
	}
	return c.BareWord(name)
}

// Called returns the built-in function that a call names.
func (c *Catalog) Called(call *ast.Call) (*Function, bool) { return c.callable(Name(call)) }

func (c *Catalog) callable(name string) (*Function, bool) {
	name = strings.TrimPrefix(name, c.Calls.SafePrefix)
	if c.Calls.AnyNamespace {
		name = name[strings.LastIndexByte(name, '.')+1:]
	}
	if c.Calls.DashIsUnderscore {
		name = strings.ReplaceAll(name, "-", "_")
	}
	f, ok := c.functions().callable[name]
	return f, ok
}

// IsSafe reports whether a call asks for NULL in place of an error.
func (c *Catalog) IsSafe(call *ast.Call) bool {
	return c.Calls.SafePrefix != "" && strings.HasPrefix(Name(call), c.Calls.SafePrefix)
}

// BareWord returns the function that a name, in any case, calls without parentheses.
func (c *Catalog) BareWord(name string) (*Function, bool) {
	for _, f := range c.functions().bare {
		if len(f.Name) == len(name) && strings.EqualFold(f.Name, name) {
			return f, true
		}
	}
	return nil, false
}

// IsBareWord reports whether a name, in any case, calls a function without
// parentheses, as CURRENT_USER does.
func (c *Catalog) IsBareWord(name string) bool {
	_, ok := c.BareWord(name)
	return ok
}

// Functions yields what [Catalog.Function] returns for each name, sorted by name.
func (c *Catalog) Functions() iter.Seq[*Function] { return slices.Values(c.functions().sorted) }

// Name returns the name of a call in lower case, after any namespace.
func Name(call *ast.Call) string {
	if call.Namespace() == nil {
		return strings.ToLower(call.Name())
	}
	var name strings.Builder
	for part := range call.Namespace().Items().Values() {
		name.WriteString(part.Text() + ".")
	}
	return strings.ToLower(name.String() + call.Name())
}
