package scope

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/ion"
)

// Part is one part of a dotted name.
type Part struct {
	Text  string
	Exact bool // it must match in case
}

// Matches reports whether two parts can name the same thing.
func (p Part) Matches(other Part) bool {
	return p.Text == other.Text || (!p.Exact || !other.Exact) && EqualFolded(p.Text, other.Text)
}

// Fold returns a text that is the same for all spellings that differ only in case.
func Fold(text string) string {
	for i := range len(text) {
		if c := text[i]; c < utf8.RuneSelf && (c < 'A' || c > 'Z') {
			continue
		}
		if isASCII(text[i:]) {
			return strings.ToLower(text)
		}
		return strings.Map(foldRune, text)
	}
	return text
}

// EqualFolded reports whether [Fold] gives the same for two texts.
func EqualFolded(a, b string) bool {
	for i := range min(len(a), len(b)) {
		x, y := a[i], b[i]
		if x|y >= utf8.RuneSelf {
			return equalFoldedRunes(a[i:], b[i:])
		}
		if lower := x | 0x20; x != y && (lower != y|0x20 || lower < 'a' || lower > 'z') {
			return false
		}
	}
	return len(a) == len(b)
}

func equalFoldedRunes(a, b string) bool {
	for a != "" && b != "" {
		x, xSize := utf8.DecodeRuneInString(a)
		y, ySize := utf8.DecodeRuneInString(b)
		if foldRune(x) != foldRune(y) {
			return false
		}
		a, b = a[xSize:], b[ySize:]
	}
	return a == b
}

func foldRune(r rune) rune { return unicode.ToLower(unicode.ToUpper(r)) }

func isASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// PartOf returns the name of an ID.
func PartOf(id *ast.ID) Part { return Part{id.Name(), id.CaseSensitive()} }

// PartOfName returns a column's name in a list of them, where quotes make it exact.
func PartOfName(name *ast.Name) Part { return Part{name.Text(), name.Quoted()} }

// FieldOf returns the field that a path step selects, if it selects a fixed one.
func FieldOf(step ast.PathStep) (Part, bool) {
	switch step := step.(type) {
	case *ast.FieldStep:
		return Part{step.Name(), step.CaseSensitive()}, true
	case *ast.IndexStep:
		if !step.Ordinal() && !step.Safe() {
			key, ok := StringOf(step.Index())
			return Part{key, true}, ok
		}
	default:
	}
	return Part{}, false
}

// StringOf returns the text of a Word, or of a literal that is a plain string.
func StringOf(node ast.Node) (string, bool) {
	switch node := node.(type) {
	case *ast.Word:
		return node.Text(), true
	case *ast.Lit:
		if value := node.Value(); value.Type() == ion.StringType && len(value.AnnotationTokens()) == 0 {
			return value.Text()
		}
	default:
	}
	return "", false
}

// Spreads reports whether a step reaches every element or field, so that the
// steps after it apply to each.
func Spreads(step ast.PathStep) bool {
	switch step.(type) {
	case *ast.WildcardStep, *ast.UnpivotStep:
		return true
	default:
		return false
	}
}

// RootOf returns the ID that an expression is or starts with, or nil.
func RootOf(node ast.Node) *ast.ID {
	if path, ok := node.(*ast.Path); ok {
		node = path.Root()
	}
	id, _ := node.(*ast.ID)
	return id
}

// Split returns the ID that an expression is or starts with, and the steps that
// follow it. The ID is nil for anything but a name or a path from one.
func Split(node ast.Node) (*ast.ID, []ast.PathStep) {
	switch node := node.(type) {
	case *ast.ID:
		return node, nil
	case *ast.Path:
		if id, ok := node.Root().(*ast.ID); ok {
			return id, node.Steps().Slice()
		}
	default:
	}
	return nil, nil
}

// Name is a dotted name, such as sales.orders.
type Name []Part

// NameOf returns the dotted name that starts an ID or a path from one, and the
// steps that follow it.
func NameOf(target ast.Expr) (name Name, rest []ast.PathStep) {
	return nameAlong(Split(target))
}

func nameAlong(id *ast.ID, steps []ast.PathStep) (name Name, rest []ast.PathStep) {
	name = append(make(Name, 0, 1+min(len(steps), maxNameParts)), PartOf(id))
	for rest = steps; len(rest) > 0; rest = rest[1:] {
		field, ok := FieldOf(rest[0])
		if !ok {
			break
		}
		name = append(name, field)
	}
	return slices.Clip(name), rest
}

// Matches reports whether two names can name the same thing.
func (n Name) Matches(other Name) bool { return slices.EqualFunc(n, other, Part.Matches) }

// HasPrefix reports whether the name starts with parts that match those of prefix.
func (n Name) HasPrefix(prefix Name) bool {
	return len(n) >= len(prefix) && n[:len(prefix)].Matches(prefix)
}

// Undotted splits the parts at the dots within them. If there are none, it returns n itself.
func (n Name) Undotted() Name {
	dots := 0
	for _, part := range n {
		dots += strings.Count(part.Text, ".")
	}
	if dots == 0 {
		return slices.Clip(n)
	}
	split := make(Name, 0, len(n)+dots)
	for _, part := range n {
		for text := range strings.SplitSeq(part.Text, ".") {
			split = append(split, Part{Text: text, Exact: part.Exact})
		}
	}
	return split
}

// Texts returns the text of each part.
func (n Name) Texts() []string {
	texts := slices.Grow([]string(nil), len(n))
	for _, part := range n {
		texts = append(texts, part.Text)
	}
	return texts
}

// String returns the parts with dots between them.
func (n Name) String() string { return strings.Join(n.Texts(), ".") }

// FoldedEnd returns the folded last part of a name that may hold dots.
func FoldedEnd(name Name) string {
	last := name[len(name)-1].Text
	return Fold(last[strings.LastIndexByte(last, '.')+1:])
}
