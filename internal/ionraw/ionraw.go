// Package ionraw lets this module's codec handle the bytes of Ion binary
// itself, for a fixed pattern that it meets on every node. Nothing here checks
// its input, which is why it is not part of package ion's API.
package ionraw

// Reader is the raw side of an ion.Reader.
type Reader interface {
	// Sexp returns the encoded content of the current value, if it is a binary
	// s-expression with no annotation, and otherwise nil.
	Sexp() []byte
	// Word returns the vocabulary's word for a symbol ID, or -1.
	Word(id byte) int
	// StepInto steps into the current s-expression as if its content were only
	// Sexp()[from:to].
	StepInto(from, to int)
	// StepOutOver ends a StepInto, given how many bytes of content come after to.
	StepOutOver(rest int)
}

// Writer is the raw side of an ion.Writer of binary.
type Writer interface {
	// WordID returns the symbol ID of a word, or 0 if it has none yet. It holds
	// until the top-level value ends.
	WordID(word int) uint64
	// SymbolID returns the ID of a symbol of valid text, and defines it if need be.
	SymbolID(text string) uint64
	// Append adds encoded values to the open s-expression.
	Append(encoded []byte)
}

// Package ion sets these, since this package cannot import it.
var (
	// OfReader returns the raw side of an *ion.Reader.
	OfReader func(r interface{ StepIn() }) Reader
	// OfWriter returns the raw side of an *ion.Writer.
	OfWriter func(w interface{ BeginSexp() }) Writer
)
