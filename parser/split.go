package parser

import (
	"io"
	"strings"
	"sync"

	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/syntax/lexer"
)

const readSize = 32 << 10

// splitter cuts a stream into the texts of segments. It uses the lexer, so a
// semicolon in a string, a comment or an Ion literal ends nothing; nor does one in a block.
type splitter struct {
	config
	reader io.Reader
	chunk  *[readSize]byte
	buffer strings.Builder
	err    error // from the reader, io.EOF included

	// Offsets into the buffer.
	start     int // of the piece
	scanned   int // tokens before it are final
	semicolon int // the end of the one that ends the statement, or 0
	nextScan  int // the length that the buffer must have for a new scan

	hasStatement bool
	script       lexer.Script // has seen the tokens before scanned
}

// chunks spares each small script a buffer of its own.
var chunks = sync.Pool{New: func() any { return new([readSize]byte) }}

func (s *splitter) release() {
	if s.chunk != nil {
		chunks.Put(s.chunk)
	}
}

// next returns the next piece, whose text is empty at the end of the stream.
func (s *splitter) next() Piece {
	for {
		if s.buffer.Len() >= s.nextScan || s.err != nil {
			if end := s.scan(); end > 0 {
				return s.cut(end)
			}
		}
		switch {
		case s.err == io.EOF, s.buffer.Len()-s.start > s.maxBytes && s.semicolon == 0: //nolint:errorlint // an error that wraps io.EOF is a failure
			return s.cut(s.buffer.Len())
		case s.semicolon > 0 && (s.err != nil || s.buffer.Len()-s.start > s.maxBytes):
			return s.cut(s.semicolon)
		case s.err != nil:
			rest := s.cut(s.buffer.Len())
			rest.Err = s.err
			return rest
		}
		s.read()
	}
}

// scan returns where the piece ends, or 0 if the buffer does not tell yet.
func (s *splitter) scan() (end int) {
	text := s.buffer.String()
	tokens := lexer.New(text, s.scanned, s.tables)
	for looked := -1; ; {
		if s.semicolon == 0 && s.scanned > looked && s.script.IsSettled(&tokens) {
			s.scanned, looked = tokens.Skip()
		}
		token := s.script.Next(&tokens)
		start := int(token.Start)
		if s.semicolon > 0 {
			if end := lineEndIn(text, s.scanned, start, s.err != nil); end > 0 {
				return end
			}
		}
		// More input could lengthen a token near the end, or complete a character after it.
		if token.Kind == syntax.EOF || s.err == nil && token.Kind != syntax.Semicolon && isNearEnd(text, int(token.End)) {
			s.awaitMore()
			return 0
		}
		switch {
		case token.Kind == syntax.Comment:
		case token.Kind == syntax.Semicolon && !s.script.InBlock():
			if s.hasStatement {
				s.semicolon = int(token.End)
			}
		case s.semicolon > 0:
			return s.semicolon
		default:
			s.hasStatement = true
			s.script.Add(&tokens, token)
		}
		// Most statements end their line, which saves a look at the next one.
		if s.scanned = int(token.End); s.semicolon > 0 && strings.HasPrefix(text[s.scanned:], "\n") {
			return s.scanned + 1
		}
	}
}

func isNearEnd(text string, offset int) bool {
	const longestCharacter = 4
	rest := text[offset:]
	return len(rest) < longestCharacter && !strings.ContainsAny(rest, ";\n")
}

// awaitMore keeps a huge token from being scanned again after every read.
func (s *splitter) awaitMore() {
	s.nextScan = 0
	if pending := s.buffer.Len() - s.scanned; pending > readSize {
		s.nextScan = s.buffer.Len() + pending/2
	}
}

// lineEndIn returns the offset after the first line end in text[from:to], or 0.
func lineEndIn(text string, from, to int, final bool) int {
	i := strings.IndexAny(text[from:to], "\r\n")
	switch end := from + i + 1; {
	case i < 0:
		return 0
	case strings.HasPrefix(text[end-1:], "\r\n"):
		return end + 1
	case text[end-1] == '\r' && end == len(text) && !final:
		return 0 // an LF may follow
	default:
		return end
	}
}

func (s *splitter) cut(end int) Piece {
	cut := Piece{Text: strings.Clone(s.buffer.String()[s.start:end]), hasStatement: s.hasStatement}
	s.start, s.scanned, s.semicolon, s.nextScan, s.hasStatement = end, end, 0, 0, false
	s.script = lexer.Script{}
	return cut
}

func (s *splitter) read() {
	if s.start > 0 {
		rest := s.buffer.String()[s.start:]
		s.buffer.Reset()
		s.buffer.WriteString(rest)
		s.scanned, s.semicolon, s.nextScan = s.scanned-s.start, max(s.semicolon-s.start, 0), max(s.nextScan-s.start, 0)
		s.start = 0
	}
	if s.chunk == nil {
		s.chunk = chunks.Get().(*[readSize]byte)
	}
	// io.ReadAtLeast would drop an error that comes with data, and wait for ever on none.
	const maxEmptyReads = 100
	for range maxEmptyReads {
		var n int
		if n, s.err = s.reader.Read(s.chunk[:]); n > 0 || s.err != nil {
			s.buffer.Write(s.chunk[:n])
			return
		}
	}
	s.err = io.ErrNoProgress
}
