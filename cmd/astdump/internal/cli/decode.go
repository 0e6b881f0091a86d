package cli

import (
	"bufio"
	"io"
	"slices"

	"github.com/ionql/ionql/cmd/astdump/internal/diag"
	"github.com/ionql/ionql/cmd/astdump/internal/textenc"
)

// decode finds out what src holds, and readies the input for reading it.
func (a *app) decode(in *input, src io.Reader, fallback textenc.Encoding) *input {
	size, prompt := bufferSize, a.showResults
	if in.regular != nil {
		// A small file gets small buffers, which hold it all even as UTF-8.
		const growth, least = 3, 512
		size, prompt = int(min(growth*min(in.regular.Size(), bufferSize)+least, bufferSize)), nil
		if a.streams.OutTerminal { // someone is watching
			prompt = a.flushInTurn
		}
	}
	raw := bufio.NewReaderSize(&promptReader{src: src, prompt: prompt}, size)
	if in.gzipped = hasPrefix(raw, 0, gzipMarker); in.gzipped {
		raw, size = bufio.NewReaderSize(&gzipReader{src: raw}, bufferSize), bufferSize
	}
	if a.from != "sql" && hasPrefix(raw, 0, ionBinaryMarker) {
		in.reader, in.stored = raw, true
		return in
	}
	in.encoding = textenc.Detect(raw, fallback)
	in.recent = diag.NewRecorder(in.encoding.NewReader(raw))
	in.reader = bufio.NewReaderSize(in.recent, size)
	in.stored = a.from == "ion" || a.from != "sql" && (hasIonExtension(in.name) || startsAsStoredTree(in.reader) || a.startsAsPIG(in.reader))
	return in
}

// promptReader shows the results so far before it waits for more input.
type promptReader struct {
	src    io.Reader
	prompt func() error // may be nil
	err    error        // it lasts: a terminal would wait again after its end of file
}

func (r *promptReader) Read(p []byte) (n int, err error) {
	if r.err == nil && r.prompt != nil {
		r.err = r.prompt()
	}
	if r.err == nil {
		n, r.err = r.src.Read(p)
	}
	return n, r.err
}

func hasIonExtension(path string) bool {
	return slices.Contains([]string{".ion", ".10n", ".sexp"}, extension(path))
}

// hasPrefix looks at r from an offset, and no further than the first difference.
func hasPrefix(r *bufio.Reader, offset int, prefix string) bool {
	for i := range len(prefix) {
		if head, err := r.Peek(offset + i + 1); err != nil || head[offset+i] != prefix[i] {
			return false
		}
	}
	return true
}

// startsAsStoredTree looks for "(ast (version", with any space between its parts.
func startsAsStoredTree(r *bufio.Reader) bool {
	offset := 0
	accept := func(token string) bool {
		for slices.ContainsFunc([]string{" ", "\t", "\r", "\n"}, func(space string) bool { return hasPrefix(r, offset, space) }) {
			offset++
		}
		if !hasPrefix(r, offset, token) {
			return false
		}
		offset += len(token)
		return true
	}
	accept("$ion_1_0")
	return accept("(") && accept("ast") && accept("(") && accept("version")
}
