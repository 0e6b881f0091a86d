package eval_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/eval"
	"github.com/ionql/ionql/eval/internal/value"
	"github.com/ionql/ionql/ion"
	"github.com/ionql/ionql/parser"
)

var noon = time.Date(2031, 3, 9, 12, 0, 0, 0, time.UTC)

// textCase is a line of a file in testdata/DIALECT:
//
//	QUERY => RESULT
//	QUERY => RESULT strict RESULT
//
// A result is Ion or an error's code after "!". The second form is for modes
// that differ. A line "env ION" sets the environment of the lines after it.
type textCase struct {
	place, query string
	dialect      dialect.Dialect
	env          ion.Value
	mode         eval.Mode
	want         string
}

func (c textCase) options() []eval.Option {
	return []eval.Option{eval.WithDialect(c.dialect), eval.WithMode(c.mode), eval.WithEnvironment(c.env), eval.WithNow(noon)}
}

func textCases(tb testing.TB) []textCase {
	tb.Helper()
	paths, err := filepath.Glob("testdata/*/*.txt")
	require.NoError(tb, err)
	require.NotEmpty(tb, paths)
	var cases []textCase
	for _, path := range paths {
		var c textCase
		c.dialect, err = dialect.Parse(filepath.Base(filepath.Dir(path)))
		require.NoError(tb, err)
		data, err := os.ReadFile(path)
		require.NoError(tb, err)
		for i, line := range strings.Split(string(data), "\n") {
			if text, ok := strings.CutPrefix(line, "env "); ok {
				c.env = parseIon(tb, text)
			} else if line != "" && line[0] != '#' {
				c.place = fmt.Sprintf("%s:%d", path, i+1)
				query, results, ok := strings.Cut(line, " => ")
				require.True(tb, ok, c.place)
				permissive, strict, differ := strings.Cut(results, " strict ")
				c.query, c.mode, c.want = query, eval.Permissive, permissive
				cases = append(cases, c)
				if c.mode = eval.Strict; differ {
					c.want = strict
				}
				cases = append(cases, c)
			}
		}
	}
	return cases
}

func parseIon(tb testing.TB, text string) ion.Value {
	tb.Helper()
	v, err := ion.Parse(text)
	require.NoError(tb, err, text)
	return v
}

func parse(tb testing.TB, query string, d dialect.Dialect) ast.Statement {
	tb.Helper()
	statement, err := parser.Parse(query, parser.WithDialect(d))
	require.NoError(tb, err, "%.200s", query)
	return statement
}

func codeOf(err error) eval.Code {
	if failure, ok := errors.AsType[*eval.Error](err); ok {
		return failure.Code
	}
	return ""
}

// identical is like eval.Equal, but tells all types apart.
func identical(a, b ion.Value) bool {
	x, errX := value.FromIon(a)
	y, errY := value.FromIon(b)
	return errX == nil && errY == nil && value.Identical.Equal(x, y)
}

func TestCases(t *testing.T) {
	for _, c := range textCases(t) {
		statement, err := parser.Parse(c.query, parser.WithDialect(c.dialect))
		if err != nil {
			t.Errorf("%s: %s: %v", c.place, c.query, err)
			continue
		}
		got, err := eval.Evaluate(t.Context(), statement, c.options()...)
		code, wantsError := strings.CutPrefix(c.want, "!")
		if wantsError && codeOf(err) != eval.Code(code) || !wantsError && (err != nil || !identical(parseIon(t, c.want), got)) {
			t.Errorf("%s [%s]: %s\nwant %s\n got %s, %v (%s)", c.place, c.mode, c.query, c.want, got, err, codeOf(err))
		}
		if failure, ok := errors.AsType[*eval.Error](err); ok {
			assert.True(t, failure.Position.IsValid(), "%s: %v has no position", c.place, err)
		}
	}
}

func TestFormatReadsBack(t *testing.T) {
	for _, c := range textCases(t) {
		if c.dialect != dialect.PartiQL || c.want[0] == '!' {
			continue
		}
		want := parseIon(t, c.want)
		text := eval.Format(want)
		got, err := eval.Evaluate(t.Context(), parse(t, text, dialect.PartiQL))
		assert.True(t, err == nil && identical(want, got), "%s: %s gives %s, %v", c.place, text, got, err)
	}
}
