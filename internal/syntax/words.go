package syntax

import (
	"slices"
	"strings"
)

// DateParts are the words that EXTRACT, DATE_ADD and DATE_DIFF take first, in
// the lower case of an [ast.Word].
var DateParts = []string{
	"year", "month", "day", "hour", "minute", "second", "timezone_hour", "timezone_minute",
	"quarter", "week", "millisecond", "microsecond", "nanosecond",
	"dayofweek", "dayofyear", "isoweek", "isoyear", "date", "time", "datetime",
}

// IntervalUnits are the units of an interval, as an [ast.IntervalUnit] names them.
var IntervalUnits = []string{
	"year", "quarter", "month", "week", "day", "hour", "minute", "second", "millisecond", "microsecond", "nanosecond",
}

// TrimSides are the words that TRIM takes first.
var TrimSides = []string{"both", "leading", "trailing"}

// IsWordArgument reports whether text, as the first of count arguments of a
// function, is an [ast.Word] and not data.
func IsWordArgument(function string, count int, text string) bool {
	switch function {
	case "extract", "date_add", "date_diff":
		return count >= 2 && slices.Contains(DateParts, text)
	case "trim":
		return count >= 2 && slices.Contains(TrimSides, text)
	}
	return false
}

// Find returns the lower-case word that text spells in any case.
func Find(words []string, text string) (string, bool) {
	for _, word := range words {
		if len(word) == len(text) && strings.EqualFold(word, text) {
			return word, true
		}
	}
	return "", false
}
