package scope

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ionql/ionql/internal/tree"
)

// Part is one part of a dotted name.
type Part struct {
	Text  string
	Exact bool // it must match in case
}

// Matches reports whether two parts can name the same thing.
func (p Part) Matches(other Part) bool {
	return p.Text == other.Text || (!p.Exact || !other.Exact) && Fold(p.Text) == Fold(other.Text)
}

// Fold returns a text that is the same for all spellings that differ only in case.
func Fold(text string) string {
	if isASCII(text) {
		return strings.ToLower(text)
	}
	return strings.Map(func(r rune) rune { return unicode.ToLower(unicode.ToUpper(r)) }, text)
}

func isASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// PartOf returns the name of an ID.
func PartOf(id *tree.Node) Part { return Part{id.Text(), id.Flag(tree.IDCaseSensitive)} }

// FieldOf returns the field that a path step selects, if it selects a fixed one.
func FieldOf(step *tree.Node) (Part, bool) {
	if step.Kind() == tree.FieldStep {
		return Part{step.Text(), step.Flag(tree.FieldStepCaseSensitive)}, true
	}
	key, ok := step.ExactKey()
	return Part{key, true}, ok
}

// Name is a dotted name, such as sales.orders.
type Name []Part

// NameOf returns the dotted name that starts an ID or a path from one, and the
// steps that follow it.
func NameOf(target *tree.Node) (name Name, rest []*tree.Node) {
	if target.Kind() == tree.ID {
		return Name{PartOf(target)}, nil
	}
	name = Name{PartOf(target.Child(tree.PathRoot))}
	for rest = target.List(); len(rest) > 0; rest = rest[1:] {
		field, ok := FieldOf(rest[0])
		if !ok {
			break
		}
		name = append(name, field)
	}
	return name, rest
}

// Matches reports whether two names can name the same thing.
func (n Name) Matches(other Name) bool { return slices.EqualFunc(n, other, Part.Matches) }

// HasPrefix reports whether the name starts with parts that match those of prefix.
func (n Name) HasPrefix(prefix Name) bool {
	return len(n) >= len(prefix) && n[:len(prefix)].Matches(prefix)
}

// Texts returns the text of each part.
func (n Name) Texts() []string {
	var texts []string
	for _, part := range n {
		texts = append(texts, part.Text)
	}
	return texts
}

// String returns the parts with dots between them.
func (n Name) String() string { return strings.Join(n.Texts(), ".") }

// isBuiltin reports whether an ID is one of SQL's functions without parentheses.
func isBuiltin(id *tree.Node) bool {
	if id.Flag(tree.IDCaseSensitive) || id.Flag(tree.IDLocal) {
		return false
	}
	return slices.ContainsFunc(builtins, func(name string) bool {
		return len(name) == len(id.Text()) && strings.EqualFold(name, id.Text())
	})
}

var builtins = []string{
	"current_date", "current_datetime", "current_time", "current_timestamp", "localtime", "localtimestamp",
	"current_user", "session_user", "current_role", "current_schema", "current_catalog",
}

// takesCollection reports whether a function's argument is a collection.
func takesCollection(function string) bool {
	return function == "exists" || function == "cardinality" || function == "size" || strings.HasPrefix(function, "coll_")
}
