package parser_test

import (
	"errors"
	"io"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/parser"
)

func segmentTexts(r io.Reader, opts ...parser.Option) (texts []string) {
	for segment := range parser.Segments(r, opts...) {
		texts = append(texts, segment.Text)
	}
	return texts
}

func TestSegmentsDoNotDependOnReads(t *testing.T) {
	for _, want := range [][]string{
		nil,
		{"a;", " b"},
		{"-- head\na; -- about a\r\n", "\r\n;;b;;\r", "c; /* d */"},
		{"a;", " /* about b */ b;\n", "-- the end\n"},
		{"';' || \";\" || `\";`\"` /* ; */ -- ;\n;\n", "größe;\u00a0\n", "'unclosed; b"},
		{"'" + strings.Repeat(";", 200_000) + "';", "b"},
	} {
		script := strings.Join(want, "")
		assert.Equal(t, want, segmentTexts(strings.NewReader(script)))
		assert.Equal(t, want, segmentTexts(iotest.OneByteReader(strings.NewReader(script))))
		assert.Equal(t, want, segmentTexts(iotest.DataErrReader(strings.NewReader(script))))
	}
}

func TestStatementsAreLocatedInTheScript(t *testing.T) {
	script := "'é'; a + ?\r\n;\r\n\r\n  b +;\rc || ?"
	var got []string
	for statement, err := range parser.Statements(strings.NewReader(script)) {
		if err != nil {
			got = append(got, err.Error())
			continue
		}
		checkTree(t, script, statement)
		got = append(got, statement.Span().Text(script))
		if binary, ok := statement.(*ast.Binary); ok {
			assert.Equal(t, 1, binary.Right().(*ast.Parameter).Index(), "parameters count within a statement")
		}
	}
	assert.Equal(t, []string{"'é'", "a + ?", "4:6: expected an expression, found the end of the statement", "c || ?"}, got)
}

func TestStatementComesAsSoonAsItsLineIsRead(t *testing.T) {
	broken := errors.New("the line went dead")
	var got []error
	for _, err := range parser.Statements(io.MultiReader(strings.NewReader("a;\nb"), iotest.ErrReader(broken))) {
		got = append(got, err)
	}
	assert.Equal(t, []error{nil, broken}, got)
}

// endless yields its text for ever.
type endless string

func (e endless) Read(p []byte) (int, error) {
	n := 0
	for len(p)-n >= len(e) {
		n += copy(p[n:], e)
	}
	return n, nil
}

func TestStreamTakesConstantMemory(t *testing.T) {
	before, count := liveBytes(), 0
	for _, err := range parser.Statements(endless("SELECT a FROM t WHERE b = 'some text';\n")) {
		require.NoError(t, err)
		if count++; count == 200_000 {
			assert.Less(t, liveBytes()-before, int64(1<<20))
			break
		}
	}
}

func TestEndlessStatementIsRefused(t *testing.T) {
	var codes []parser.Code
	for _, err := range parser.Statements(endless("a + "), parser.WithMaxBytes(100_000)) {
		fault, _ := errors.AsType[*parser.Error](err)
		codes = append(codes, fault.Code)
	}
	assert.Equal(t, []parser.Code{parser.TooLarge}, codes)
}

func TestParseScript(t *testing.T) {
	statements, err := parser.ParseScript("a; b;\n-- the end")
	require.NoError(t, err)
	require.Len(t, statements, 2)
	assert.Equal(t, []ast.Comment{{Text: "-- the end", Trailing: true, OwnLine: true}}, ast.Comments(statements[1]))

	statements, err = parser.ParseScript("a; b +; c; )")
	assert.Len(t, statements, 1)
	assert.IsType(t, &parser.Error{}, err)

	statements, err = parser.ParseScript("a; b +; c; )", parser.WithRecovery())
	assert.Len(t, statements, 4)
	assert.Len(t, err, 2)
}

func TestPiecesParseInOtherGoroutines(t *testing.T) {
	const script = "SELECT a\nFROM t; -- why\n1 +; 'b;';\n-- the end"
	pieces := slices.Collect(parser.Split(strings.NewReader(script)))
	require.Len(t, pieces, 4)
	segments := make([]parser.Segment, len(pieces))
	var all sync.WaitGroup
	for i, piece := range pieces {
		all.Go(func() { segments[i] = piece.Parse() })
	}
	all.Wait()
	assert.Equal(t, "1:1-2:7", segments[0].Statement.Span().String())
	require.ErrorContains(t, segments[1].Err, "3:4: ")
	assert.Equal(t, "3:6-3:10", segments[2].Statement.Span().String())
	assert.Equal(t, parser.Segment{Text: "-- the end", Start: ast.Position{Offset: 35, Line: 4, Column: 1}}, segments[3])
}
