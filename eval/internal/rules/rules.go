// Package rules holds what the dialects disagree on about values. Each has one
// file, which fills in a [Rules] and lists its functions.
package rules

import (
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/eval/internal/fault"
	"github.com/ionql/ionql/eval/internal/ops"
	"github.com/ionql/ionql/eval/internal/value"
)

// Rules are one dialect's meanings. Its functions take any value, NULL and
// MISSING too.
type Rules struct {
	Dialect dialect.Dialect
	// Permissive makes a type mismatch give MISSING in place of an error.
	Permissive bool

	// Truth reads a condition as TRUE, FALSE or an absent value.
	Truth func(value.Value) (value.Value, error)
	// Unknown is the result of AND, OR or NOT when absent operands, of these
	// kinds, decide it.
	Unknown func(op ast.BinaryOp, kinds value.Kind) value.Value
	Compare func(op ast.BinaryOp, a, b value.Value) (value.Value, error)
	Binary  func(op ast.BinaryOp, a, b value.Value) (value.Value, error)
	Unary   func(op ast.UnaryOp, v value.Value) (value.Value, error)
	In      func(r *Rules, v, collection value.Value) (value.Value, error)
	Is      func(value.Value, *ops.Type) value.Value
	Cast    ops.Caster
	// Miss is what a path step gives when it finds nothing in a value, or nil
	// for a type mismatch.
	Miss func(value.Value) value.Value
	// Result, if set, gives the value of a statement its final form.
	Result func(value.Value) value.Value

	TruthTestsTakeAll bool   // IS TRUE and the like are false of what is no boolean
	LikeTakesAll      bool   // LIKE is NULL of what is no string
	LikeTakesBytes    bool   // LIKE matches a blob against a blob
	LikeIgnoresCase   bool   // LIKE folds case
	LikeEscape        string // LIKE's escape character without an ESCAPE clause
	OnlyLiteralKeys   bool   // only a string literal or a cast selects a field in brackets
	RowsAreStructs    bool   // a row is a struct, not a list
	MathGivesNaN      bool   // SQRT(-1) and the like are NaN or infinite, not errors
	AveragesAreFloats bool   // the average of integers is a float, not a decimal

	Order    value.Order    // of ORDER BY without DESC or NULLS
	Grouping value.Equality // of GROUP BY, DISTINCT and set operators

	SQLQueries       bool        // subqueries become scalars, numbers in keys are ordinals, and set operators go by position
	TablesFirst      bool        // in FROM, a table comes before a variable of its name
	StarShowsNull    bool        // a star makes a column of a variable that is NULL
	StarKeepsNames   bool        // SELECT * has a field for each variable
	GroupsKeepRows   bool        // after GROUP BY, a FROM variable is the list of its values
	ResultsAreLists  bool        // a query gives a list even without ORDER BY
	AbsentIsEmpty    bool        // NULL and MISSING have no elements for FROM to range over
	AbsentSourceWins bool        // a query over NULL or MISSING is that value
	FirstPosition    int         // what AT gives the first element
	Padding          value.Value // what an outer join binds for no row
	Unnamed          string      // the prefix of the number that names a column without a name
	NumbersRunOn     bool        // those numbers count through the whole statement

	Functions  map[string]Function
	Aggregates map[string]Aggregate
}

var dialects = map[dialect.Dialect]*Rules{
	dialect.PartiQL:   &partiQL,
	dialect.SQL:       standardSQL(),
	dialect.SQLPP:     &sqlPP,
	dialect.GoogleSQL: &googleSQL,
	dialect.Genji:     &genji,
}

// For returns the rules of a dialect. Only PartiQL is ever not strict.
func For(d dialect.Dialect, strict bool) (*Rules, error) {
	shared, ok := dialects[d]
	if !ok {
		return nil, fault.New(fault.InvalidQuery, "unknown dialect %v", d)
	}
	r := *shared
	r.Dialect, r.Permissive = d, r.Permissive && !strict
	return &r, nil
}

// booleanTruth is the Truth of a dialect in which only booleans are conditions.
func booleanTruth(v value.Value) (value.Value, error) {
	if !value.Is(v, value.BoolKind|value.Absents) {
		return nil, fault.Mismatch("a condition must be a boolean, not %s", v.Kind())
	}
	return v, nil
}

func unknownIsNull(ast.BinaryOp, value.Kind) value.Value { return value.Null{} }

func isEquality(op ast.BinaryOp) bool { return op == ast.Eq || op == ast.NotEq }

// threeValuedIn is SQL's IN: unknown if no item equals the value but one might.
func threeValuedIn(r *Rules, v, collection value.Value) (value.Value, error) {
	if !value.Is(collection, value.Collections|value.Absents) {
		return nil, fault.Mismatch("IN takes a collection, not %s", collection.Kind())
	}
	if absent, _ := value.Propagate(v, collection); value.IsAbsent(collection) || value.Is(v, value.MissingKind) {
		return absent, nil
	}
	var result value.Value = value.Bool(false)
	for _, item := range value.Items(collection) {
		equal, err := r.Compare(ast.Eq, v, item)
		if err != nil || equal == value.Bool(true) {
			return equal, err
		}
		if value.IsAbsent(equal) {
			result = value.Null{}
		}
	}
	return result, nil
}

// missingIsNull is the Is of a dialect in which MISSING IS NULL.
func missingIsNull(v value.Value, t *ops.Type) value.Value {
	return value.Bool(t.Contains(v) || t.Kinds == value.NullKind && value.IsAbsent(v))
}

// missingColumnIsNull is the Miss of a dialect whose rows would have a schema.
func missingColumnIsNull(v value.Value) value.Value {
	if value.Is(v, value.StructKind|value.Absents) {
		return value.Null{}
	}
	return nil
}

func standardCast(v value.Value, t *ops.Type) (value.Value, error) {
	return ops.Cast(v, t, standardCast)
}
