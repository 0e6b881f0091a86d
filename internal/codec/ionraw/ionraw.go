// Package ionraw gives this module's codec a faster way into package ion: it
// reads and writes the symbols that it knows in advance by number, and handles
// the bytes of a fixed pattern itself. Little here checks its input, which is
// why it is not part of package ion's API.
package ionraw

// Word is the position of a symbol in a [Vocabulary], from 0.
type Word int

// NoWord stands for a symbol that is not in the vocabulary. It is untyped, or
// the linter would take Word for an enum of this one value.
const NoWord = -1

// Vocabulary numbers some symbols. It has no effect on the encoded data, and is
// safe to share between goroutines.
type Vocabulary interface {
	// Reader gives the vocabulary to a new *ion.Reader, and returns its raw side.
	Reader(r interface{ StepIn() }) Reader
	// Writer gives the vocabulary to a new *ion.Writer, and returns its raw side.
	Writer(w interface{ BeginSexp() }) Writer
}

// NewVocabulary returns the vocabulary in which Word(i) stands for texts[i].
// The texts must differ. One that is not UTF-8 is never read, and must not be
// written. Package ion sets this, since this package cannot import it.
var NewVocabulary func(texts ...string) Vocabulary

// Reader is the raw side of an ion.Reader.
type Reader interface {
	// Word returns the current value, if it is a word with no annotation.
	Word() Word
	// FieldWord returns the name of the current value, if it is a word.
	FieldWord() Word
	// WordOf returns the word that a symbol ID stands for.
	WordOf(id byte) Word
	// Sexp returns the encoded content of the current value, if it is a binary
	// s-expression with no annotation, and otherwise nil.
	Sexp() []byte
	// StepInto steps into the current s-expression as if its content were only
	// Sexp()[from:to].
	StepInto(from, to int)
	// StepOutOver ends a StepInto, given how many bytes of content come after to.
	StepOutOver(rest int)

	// Ahead returns the text from the current value, or from the bracket that ends
	// its container, as far as it has arrived and is within the size limit. It is
	// nil in binary, after an error, and where containers may not nest [Room] deeper.
	Ahead() []byte
	// SkipIn passes Ahead()[:size], which must leave so many more s-expressions open.
	// Then it is Next.
	SkipIn(size, levels int) bool
	// SkipOut passes Ahead()[:size], which must leave so many fewer open, and end
	// with a closing bracket.
	SkipOut(size, levels int)

	// NewBookmark returns a Bookmark of this Reader, which is not yet set.
	NewBookmark() Bookmark
}

// Room is how much deeper than the Reader the text that it skips may nest.
const Room = 3

// Bookmark lets a top-level s-expression be read a second time. Each Set needs
// one Return or Drop, before the next top-level value.
type Bookmark interface {
	// Set notes the place after the current value, a symbol directly inside the s-expression.
	Set()
	// Return goes back to that place. The Reader must have no error.
	Return()
	// Drop forgets the place.
	Drop()
}

// Writer is the raw side of an ion.Writer.
type Writer interface {
	// WriteWord writes a symbol within a container.
	WriteWord(word Word)
	// BeginTagged starts an s-expression with a word.
	BeginTagged(tag Word)
	// FieldWord names the next value, which must be in a struct.
	FieldWord(name Word)

	// WordID returns the binary symbol ID of a word, or 0 if it has none yet. It
	// holds until the top-level value ends.
	WordID(word Word) uint64
	// SymbolID returns the binary ID of a symbol of valid text, and defines it if need be.
	SymbolID(text string) uint64
	// Append adds encoded values to the open s-expression, in text each after a space.
	Append(encoded []byte)

	// AllowCut lets a Writer of one-line text end a buffer here, so that a huge
	// value is not copied as it grows. The output gets each buffer in a write of
	// its own, once the top-level value ends.
	AllowCut()
}
