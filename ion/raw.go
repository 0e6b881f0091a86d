package ion

import (
	"math"

	"github.com/ionql/ionql/internal/codec/ionraw"
)

// rawReader and rawWriter implement the interfaces of package ionraw.
type (
	rawReader Reader
	rawWriter Writer
)

func (r *rawReader) Word() ionraw.Word {
	if r.head != headOf(SymbolType) {
		return ionraw.NoWord
	}
	return (*Reader)(r).resolve(&r.symbol).word
}

func (r *rawReader) FieldWord() ionraw.Word {
	if !(*Reader)(r).onField() {
		return ionraw.NoWord
	}
	return (*Reader)(r).resolve(&r.field).word
}

func (r *rawReader) WordOf(id byte) ionraw.Word {
	if uint64(id) >= r.table.direct {
		return ionraw.NoWord
	}
	return r.table.symbols[id].word
}

func (r *rawReader) Sexp() []byte {
	if r.encoding != binaryEncoding || r.head != headOf(SexpType) {
		return nil
	}
	return r.buf[r.content:r.pos]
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

func (r *rawReader) Ahead() []byte {
	end := min(len(r.buf), r.limit)
	if r.encoding != textEncoding || r.err != nil || len(r.open)+ionraw.Room > r.maxDepth || r.start > end {
		return nil
	}
	return r.buf[r.start:end]
}

func (r *rawReader) SkipIn(size, levels int) bool {
	r.open = append(r.open, openContainer{parent: r.parent})
	for range levels - 1 {
		r.open = append(r.open, openContainer{parent: SexpType})
	}
	r.parent, r.pos, r.needComma = SexpType, r.start+size, false
	r.leaveValue()
	return (*Reader)(r).nextCommonText()
}

func (r *rawReader) SkipOut(size, levels int) {
	r.open = r.open[:len(r.open)-levels+1]
	r.pos = r.start + size - 1
	(*Reader)(r).closeText()
}

func (w *rawWriter) WriteWord(word ionraw.Word) {
	if id := w.symbols.knownID(word); w.direct && id-1 < math.MaxUint8 {
		w.buf = append(w.buf, symbolCode|1, byte(id))
	} else {
		(*Writer)(w).writeWord(word)
	}
}

func (w *rawWriter) BeginTagged(tag ionraw.Word) {
	spelling := &w.vocabulary.spellings[tag]
	if w.format != Text || w.parent != SexpType || w.err != nil || len(w.annotations) > 0 || spelling.style == quotedStyle {
		(*Writer)(w).BeginSexp()
		w.WriteWord(tag)
		return
	}
	if len(w.buf) > w.open[len(w.open)-1].start {
		w.buf = append(w.buf, ' ')
	}
	(*Writer)(w).push('(', 0)
	w.buf = append(w.buf, spelling.text...)
}

func (w *Writer) writeWord(word ionraw.Word) {
	switch {
	case !w.begin():
	case w.format == Binary:
		id := w.wordID(word)
		w.buf = appendUintValue(w.buf, symbolCode, id)
		w.end()
	default:
		spelling := &w.vocabulary.spellings[word]
		w.appendSymbol(spelling.text, spelling.style, w.parent == SexpType)
	}
}

func (w *rawWriter) FieldWord(name ionraw.Word) {
	switch writer := (*Writer)(w); {
	case !writer.beginField():
	case w.format == Binary:
		id := writer.wordID(name)
		w.buf = appendVarUint(w.buf, id)
	default:
		spelling := &w.vocabulary.spellings[name]
		writer.separate()
		writer.appendSymbol(spelling.text, spelling.style, false)
		writer.appendColon()
	}
}

func (w *rawWriter) WordID(word ionraw.Word) uint64 { return w.symbols.knownID(word) }

func (w *rawWriter) SymbolID(text string) uint64 {
	return (*Writer)(w).tokenID(SymbolToken{text: text})
}

func (w *rawWriter) Append(encoded []byte) { w.buf = append(w.buf, encoded...) }

func (w *rawWriter) AllowCut() {
	const size = 1 << 20
	if w.format != Text || len(w.buf)-w.finished < size {
		return
	}
	(*Writer)(w).flush()
	for i := range w.open {
		w.open[i].start -= len(w.buf)
	}
	w.cut, w.buf = append(w.cut, w.buf), make([]byte, 0, size+size/16)
}
