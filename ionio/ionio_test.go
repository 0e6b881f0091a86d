package ionio_test

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/ion"
	"github.com/ionql/ionql/ionio"
	"github.com/ionql/ionql/parser"
)

func readAll(r io.Reader) (statements []ast.Statement, last error) {
	for statement, err := range ionio.Statements(r) {
		if last = err; err == nil {
			statements = append(statements, statement)
		}
	}
	return statements, last
}

func TestStreamIsCompleteAfterEachStatement(t *testing.T) {
	want := fixtureStatements(t, firstRelease)[:8]
	for version, format := range encodings() {
		var stream bytes.Buffer
		e := ionio.NewEncoder(&stream, format, version)
		for i, statement := range want {
			require.NoError(t, e.Encode(statement))
			got, err := readAll(iotest.OneByteReader(bytes.NewReader(stream.Bytes())))
			require.NoError(t, err)
			require.Len(t, got, i+1)
			require.True(t, statement.Equal(got[i]))
		}
	}
}

func TestJoinedStreamsOfBothVersions(t *testing.T) {
	for _, format := range []ionio.Format{ionio.Text, ionio.Binary} {
		var joined []byte
		queries := []string{"a + 1", "SELECT b FROM c", "[d]", "e.f"}
		for i, query := range queries {
			joined = append(joined, marshal(t, parse(t, query), format, ionio.WithVersion(ionio.Version(i%2)))...)
		}
		got, err := readAll(bytes.NewReader(joined))
		require.NoError(t, err)
		require.Len(t, got, len(queries))
		for i, query := range queries {
			require.True(t, parse(t, query).Equal(got[i]), query)
		}
	}
}

func TestRefusedStatementLeavesTheStreamSound(t *testing.T) {
	for version, format := range encodings() {
		var stream bytes.Buffer
		e := ionio.NewEncoder(&stream, format, version, ionio.WithClassic())
		require.Error(t, e.Encode(parse(t, "SELECT a FROM t ORDER BY a")))
		require.Zero(t, stream.Len())
		require.NoError(t, e.Encode(parse(t, "SELECT b FROM t")))
		read, err := ionio.Unmarshal(stream.Bytes())
		require.NoError(t, err)
		require.True(t, parse(t, "SELECT b FROM t").Equal(read))
	}
}

func TestEveryCutIsRefused(t *testing.T) {
	statement := parse(t, "SELECT a.b, 'text', 1.5 FROM t AS x WHERE a NOT IN (1, 2)")
	for version, format := range encodings() {
		data := bytes.TrimSuffix(marshal(t, statement, format, version), []byte("\n"))
		for cut := range data {
			_, err := ionio.Unmarshal(data[:cut])
			var fault *ion.Error
			require.ErrorAs(t, err, &fault, "format %d, cut at %d", format, cut)
			require.LessOrEqual(t, fault.Position.Offset, cut)
		}
	}
}

// asBinary re-encodes Ion text with package ion alone.
func asBinary(t *testing.T, text []byte) []byte {
	var data bytes.Buffer
	r, w := ion.NewBytesReader(text), ion.NewWriter(&data, ion.Binary)
	for r.Next() {
		value, err := r.Value()
		require.NoError(t, err)
		w.WriteValue(value)
		require.NoError(t, w.Flush())
	}
	require.NoError(t, r.Err())
	return data.Bytes()
}

func TestBinaryErrorsHaveOffsets(t *testing.T) {
	data := asBinary(t, []byte(`(list (lit 1) (frob))`))
	_, err := ionio.Unmarshal(data)
	require.EqualError(t, err, "offset "+ion.Int(int64(len(data)-2)).String()+": unknown tag frob: expected an expression")
}

// Binary takes a shortcut around located terms, which must change nothing.
func TestBinaryIsTheSameAsText(t *testing.T) {
	var script strings.Builder
	for _, lines := range []int{0, 300, 70_000} {
		for _, columns := range []int{0, 300, 70_000} {
			script.WriteString(strings.Repeat("\n", lines) + strings.Repeat(" ", columns))
			script.WriteString(`SELECT "A".b, COUNT(*), '` + strings.Repeat("x", 85+lines%7) + `', '', @c FROM t, u WHERE d NOT LIKE 'e';`)
		}
	}
	script.WriteString(inList(2000) + ";")
	for i := range 300 { // IDs of two bytes
		script.WriteString("f(name" + ion.Int(int64(i)).String() + ");")
	}
	statements, err := parser.ParseScript(script.String())
	require.NoError(t, err)

	var text, binary, again bytes.Buffer
	textEncoder, binaryEncoder := ionio.NewEncoder(&text, ionio.Text), ionio.NewEncoder(&binary, ionio.Binary)
	for _, statement := range statements {
		require.NoError(t, errors.Join(textEncoder.Encode(statement), binaryEncoder.Encode(statement)))
	}
	require.Equal(t, asBinary(t, text.Bytes()), binary.Bytes())

	read, err := readAll(&binary)
	require.NoError(t, err)
	e := ionio.NewEncoder(&again, ionio.Text)
	for _, statement := range read {
		require.NoError(t, e.Encode(statement))
	}
	require.Equal(t, text.String(), again.String())
}

func TestLookalikesOfALocatedTermInBinary(t *testing.T) {
	const location = `(meta ($source_location ({line_num:3,char_offset:4})))`
	for _, text := range []string{
		`(term (exp (term (exp (id a)) ` + location + `)) (meta ($source_location ({line_num:9,char_offset:9}))))`,
		`(term (exp (meta (id a) {x:1})) ` + location + `)`,
		`(list (term (exp (id a)) ` + location + `) (term (exp (id a)) (meta (other ({line_num:3,char_offset:4})))))`,
		`(term (exp (id a)) (meta ($source_location ({char_offset:4,line_num:3}))))`,
		`(term (exp (id a)) (meta ($source_location ({line_num:0,char_offset:4}))))`,
		`(select (term (exp (project (*))) ` + location + `))`,
		`(term (exp (id a case_sensitive extra)) ` + location + `)`,
		`(term (exp (id a) (id b)) ` + location + `)`,
		`(term (exp ()) ` + location + `)`,
		`(term (exp x::(id a)) ` + location + `)`,
		`(list (exp (id a)) ` + location + `)`,
	} {
		want, wantErr := ionio.Unmarshal([]byte(text))
		got, err := ionio.Unmarshal(asBinary(t, []byte(text)))
		if wantErr == nil {
			require.NoError(t, err, text)
			assert.Equal(t, marshal(t, want, ionio.Text), marshal(t, got, ionio.Text), text)
		} else {
			_, message, _ := strings.Cut(wantErr.Error(), ": ")
			assert.ErrorContains(t, err, message, text)
		}
	}
}

func TestLiteralWithImportedSymbolsSurvives(t *testing.T) {
	statement, err := ionio.Unmarshal([]byte(`$ion_symbol_table::{imports: [{name: "absent", version: 1, max_id: 2}]}
		(meta (list (meta (id a) {line: 1, column: 2}) (meta (lit $10::[$11]) {line: 1, column: 5, note: $11})) {line: 1, column: 1})`))
	require.NoError(t, err)
	requireSurvives(t, statement)
}

type failingWriter struct{ err error }

func (w failingWriter) Write([]byte) (int, error) { return 0, w.err }

func TestErrorsOfTheStreamArePassedOn(t *testing.T) {
	broken := errors.New("broken")
	for _, format := range encodings() {
		assert.ErrorIs(t, ionio.NewEncoder(failingWriter{broken}, format).Encode(parse(t, "a")), broken)
		data := marshal(t, parse(t, "[a, b]"), format)
		_, err := readAll(io.MultiReader(bytes.NewReader(data[:len(data)-9]), iotest.ErrReader(broken)))
		assert.ErrorIs(t, err, broken)
	}
	_, err := ionio.Marshal(parse(t, "a"), ionio.Format(9))
	assert.ErrorContains(t, err, "unknown Ion format")
}

func TestDecoderRepeatsItsLastError(t *testing.T) {
	for text, want := range map[string]string{"(missing)": "EOF", "(missing) (frob) (missing)": "1:12: unknown tag frob"} {
		d := ionio.NewDecoder(strings.NewReader(text))
		_, err := d.Decode()
		require.NoError(t, err)
		for range 2 {
			statement, err := d.Decode()
			require.ErrorContains(t, err, want)
			require.Nil(t, statement)
		}
	}
}

func TestFiles(t *testing.T) {
	name := filepath.Join(t.TempDir(), "trees.10n")
	_, err := ionio.ReadFile(name)
	require.ErrorIs(t, err, fs.ErrNotExist)

	want := []ast.Statement{parse(t, "a"), parse(t, "DROP TABLE t")}
	require.NoError(t, ionio.WriteFile(name, want, ionio.Binary))
	require.Error(t, ionio.WriteFile(name, want, ionio.Text, ionio.WithClassic()))
	got, err := ionio.ReadFile(name)
	require.NoError(t, err)
	require.Len(t, got, 2, "a refused write changed the file")
	require.True(t, want[1].Equal(got[1]))

	require.NoError(t, os.WriteFile(name, []byte("(frob)"), 0o600))
	_, err = ionio.ReadFile(name)
	require.ErrorContains(t, err, "trees.10n: 1:2: unknown tag frob")
}
