package checks

import (
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/internal/syntax"
)

// rules is how the dialects differ in what they refuse.
type rules struct {
	// typedOperators: an operand or a condition of the wrong type is an error,
	// not something that the engine converts or answers with NULL.
	typedOperators bool
	// textAsDates: a string literal that is subtracted from a date is read as one.
	textAsDates bool
	// concatenates holds the types that || takes.
	concatenates typeSet
	// signatures gives the argument types of functions.
	signatures map[string]signature
	// words gives the date parts that functions take first.
	words map[string][]string
	// keywordTrim: TRIM takes its characters before FROM, not after a comma.
	keywordTrim bool
	// collectionAggregates: outside a group, SUM(x) sums the collection x.
	collectionAggregates bool
	// dottedStars: only dotted names may stand before the .* of a select list.
	dottedStars bool
	// ownTypes: a type's parameters follow rules that are not checked here.
	ownTypes bool
}

var rulesOf = map[dialect.Dialect]rules{
	dialect.PartiQL: {
		typedOperators: true, concatenates: text, signatures: partiQLSignatures, words: partiQLWords,
		keywordTrim: true, dottedStars: true,
	},
	dialect.SQLPP:     {collectionAggregates: true},
	dialect.GoogleSQL: {typedOperators: true, textAsDates: true, concatenates: text | binary | list, signatures: googleSQLSignatures},
	dialect.Genji:     {ownTypes: true},
	dialect.SQL:       {typedOperators: true, textAsDates: true, concatenates: anyType, signatures: sqlSignatures},
}

var partiQLWords = map[string][]string{
	"extract": syntax.DateParts, "date_add": syntax.IntervalUnits, "date_diff": syntax.IntervalUnits,
}

// signature holds the types of a function's arguments. Further ones may have any type.
type signature struct {
	params []typeSet
	result typeSet
}

func takes(result typeSet, params ...typeSet) signature { return signature{params, result} }

var partiQLSignatures = map[string]signature{
	"upper":            takes(text, text),
	"lower":            takes(text, text),
	"char_length":      takes(integer, text),
	"character_length": takes(integer, text),
	"octet_length":     takes(integer, text|binary),
	"bit_length":       takes(integer, text|binary),
	"substring":        takes(text, text, integer, integer),
	"position":         takes(integer, text, text),
	"overlay":          takes(text, text, text, integer, integer),
	"trim":             takes(text, text, text, text),
	"text_replace":     takes(text, text, text, text),
	"abs":              takes(number|interval, number|interval),
	"mod":              takes(number, number, number),
	"ceil":             takes(number, number),
	"ceiling":          takes(number, number),
	"floor":            takes(number, number),
	"sqrt":             takes(number, number),
	"size":             takes(integer, container),
	"cardinality":      takes(integer, container),
	"exists":           takes(boolean, container),
	"extract":          takes(number, text, moment|interval),
	"date_add":         takes(moment, text, integer, moment),
	"date_diff":        takes(integer, text, moment, moment),
	"to_string":        takes(text, moment, text),
	"to_timestamp":     takes(moment, text, text),
	"sum":              takes(anyType, number|interval),
	"avg":              takes(anyType, number|interval),
	"count":            takes(integer),
	"any":              takes(boolean, boolean),
	"some":             takes(boolean, boolean),
	"every":            takes(boolean, boolean),
	"coll_count":       takes(integer, container),
	"coll_sum":         takes(anyType, container),
	"coll_avg":         takes(anyType, container),
	"coll_min":         takes(anyType, container),
	"coll_max":         takes(anyType, container),
	"coll_any":         takes(boolean, container),
	"coll_some":        takes(boolean, container),
	"coll_every":       takes(boolean, container),
}

var googleSQLSignatures = map[string]signature{
	"upper":        takes(text|binary, text|binary),
	"lower":        takes(text|binary, text|binary),
	"length":       takes(integer, text|binary),
	"char_length":  takes(integer, text),
	"substr":       takes(text|binary, text|binary, integer, integer),
	"abs":          takes(number, number),
	"mod":          takes(number, number, number),
	"sqrt":         takes(number, number),
	"array_length": takes(integer, list),
	"if":           takes(anyType, boolean),
	"extract":      takes(anyType, text, moment|interval|text), // A string literal is read as a date.
	"sum":          takes(anyType, number|interval),
	"avg":          takes(anyType, number|interval),
	"count":        takes(integer),
}

var sqlSignatures = map[string]signature{
	"upper":            takes(text, text),
	"lower":            takes(text, text),
	"char_length":      takes(integer, text),
	"character_length": takes(integer, text),
	"abs":              takes(number, number),
	"sum":              takes(anyType, number),
	"avg":              takes(anyType, number),
	"count":            takes(integer),
}
