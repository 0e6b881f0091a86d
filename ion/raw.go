package ion

import "github.com/ionql/ionql/internal/ionraw"

func init() {
	ionraw.OfReader = func(r interface{ StepIn() }) ionraw.Reader { return (*rawReader)(r.(*Reader)) }
	ionraw.OfWriter = func(w interface{ BeginSexp() }) ionraw.Writer { return (*rawWriter)(w.(*Writer)) }
}

// rawReader and rawWriter implement the interfaces of package ionraw.
type (
	rawReader Reader
	rawWriter Writer
)

func (r *rawReader) Sexp() []byte {
	if r.encoding != binaryEncoding || r.head != headOf(SexpType) {
		return nil
	}
	return r.buf[r.content:r.pos]
}

func (r *rawReader) Word(id byte) int {
	if uint64(id) >= r.table.direct {
		return int(noWord)
	}
	return int(r.table.symbols[id].word)
}

func (r *rawReader) StepInto(from, to int) {
	if (*Reader)(r).StepIn(); r.err == nil {
		r.pos, r.end = r.pos+from, r.pos+to
	}
}

func (r *rawReader) StepOutOver(rest int) {
	if r.err == nil {
		r.pos = r.end + rest
		(*Reader)(r).pop()
	}
}

func (w *rawWriter) WordID(word int) uint64 { return w.symbols.knownID(Word(word)) }

func (w *rawWriter) SymbolID(text string) uint64 {
	return (*Writer)(w).tokenID(SymbolToken{text: text})
}

func (w *rawWriter) Append(encoded []byte) { w.buf = append(w.buf, encoded...) }
