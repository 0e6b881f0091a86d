package printer_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/internal/syntax/layout"
	"github.com/ionql/ionql/internal/testkit/corpus"
	"github.com/ionql/ionql/internal/testkit/suites"
	"github.com/ionql/ionql/internal/tree"
	"github.com/ionql/ionql/internal/tree/bridge"
	"github.com/ionql/ionql/parser"
	"github.com/ionql/ionql/printer"
)

// sameToken reports whether formatting may turn one token into another.
func sameToken(before, after parser.Token, keywords printer.KeywordCase) bool {
	switch before.Class {
	case parser.CommentToken:
		return slices.Equal(strings.Fields(before.Text), strings.Fields(after.Text))
	case parser.KeywordToken, parser.TypeToken:
		return before.Text == after.Text || keywords != printer.PreserveCase && strings.EqualFold(before.Text, after.Text)
	default:
		// WITH OFFSET is a keyword, and the name that it declares.
		return before.Text == after.Text || strings.EqualFold(before.Text, "offset") && strings.EqualFold(after.Text, "offset")
	}
}

// checkFormat checks that formatting keeps the tokens and the trees, adds at most the last semicolon, and is stable.
func checkFormat(d dialect.Dialect, src string, keywords printer.KeywordCase, opts ...printer.Option) error {
	opts = append(opts, printer.WithDialect(d), printer.WithKeywordCase(keywords), printer.WithoutServiceCheck())
	text, err := printer.Format(src, opts...)
	if err != nil {
		return err
	}
	before, added := slices.Collect(parser.Tokens(src, parser.WithDialect(d))), false
	for token := range parser.Tokens(text, parser.WithDialect(d)) {
		switch {
		case len(before) > 0 && sameToken(before[0], token, keywords):
			before = before[1:]
		case token.Text == ";" && !added && !slices.ContainsFunc(before, func(t parser.Token) bool { return t.Class != parser.CommentToken }):
			added = true
		default:
			return fmt.Errorf("%q at %v is new in\n%s", token.Text, token.Span.Start, text)
		}
	}
	if len(before) > 0 {
		return fmt.Errorf("%q is missing from\n%s", before[0].Text, text)
	}
	was, _ := parser.ParseScript(src, parser.WithDialect(d)) // Format has read it
	if is, err := parser.ParseScript(text, parser.WithDialect(d)); err != nil || !slices.EqualFunc(was, is, func(a, b ast.Statement) bool { return a.Equal(b) }) {
		return fmt.Errorf("other trees are read from\n%s", text)
	}
	if end := layout.FirstLineEnd(src); layout.FirstLineEnd(text) != end {
		opts = append(opts, printer.WithLineEnd(end)) // the documented case of kept text with another kind
	}
	if second, err := printer.Format(text, opts...); err != nil || second != text {
		return fmt.Errorf("formatted first as\n%s\nand then as\n%s", text, second)
	}
	return nil
}

var disturbances = []string{
	"\n", "\n", "\n\n", "  ", "\n\n\t", " /* c */ ", "/* c */", " /* c */\n", "\n/* c */ ", " -- c\n", "\n-- c\n", "\n\n  -- c\n\n",
	"\n    /* c\n     * d\n\n   */\n", " /* c\n d */ ", " /* c */ /* d */ -- e\n /* f */ ",
}

// disturbed puts comments and line breaks before one in so many tokens.
func (g *generator) disturbed(src string, oneIn int) string {
	var out strings.Builder
	from := 0
	for _, token := range tokensOf(g.dialect, src) {
		out.WriteString(src[from:token.Start])
		if from = int(token.Start); g.oneIn(oneIn) {
			out.WriteString(pick(g, disturbances))
		}
	}
	return out.String() + src[from:] + pick(g, append([]string{"", "\n;", "\n;;"}, disturbances...))
}

func parses(d dialect.Dialect, src string) bool {
	_, err := parser.ParseScript(src, parser.WithDialect(d))
	return err == nil
}

// checkFormats formats a text as it is, and disturbed with other options. It passes over invalid text.
func checkFormats(found *faults, d dialect.Dialect, src string, seed, rounds int) (checked bool) {
	if !parses(d, src) {
		return false
	}
	found.add(src, checkFormat(d, src, printer.UpperCase))
	g := newGenerator(d, uint64(seed))
	for round := range rounds {
		text := g.disturbed(src, 2+g.IntN(12))
		if g.oneIn(3) {
			text = strings.ReplaceAll(text, "\n", "\r\n")
		}
		if parses(d, text) {
			keywords := printer.KeywordCase((seed + round) % 3)
			found.add(text, checkFormat(d, text, keywords, printer.WithWidth(10+g.IntN(100)), printer.WithIndent(1+g.IntN(4))))
		}
	}
	return true
}

func TestFormatKeepsTheTokensOfTheSamples(t *testing.T) {
	var found faults
	for _, d := range dialect.All() {
		data, err := os.ReadFile(filepath.Join("..", "parser", "testdata", d.String()+".sql"))
		require.NoError(t, err)
		checked := 0
		for i, line := range strings.Split(string(data), "\n") {
			if checkFormats(&found, d, line, i, suites.Rounds(6)) {
				checked++
			}
		}
		require.Greater(t, checked, 1, d)
	}
	found.report(t)
}

func TestFormatKeepsTheTokensOfEveryKind(t *testing.T) {
	var found faults
	checked := 0
	for _, d := range dialect.All() {
		g := newGenerator(d, 7)
		for i := range suites.Rounds(1) * (tree.KindCount - 1) {
			n := g.holding(tree.Kind(1 + i%(tree.KindCount-1)))
			if n == nil {
				continue
			}
			text, err := printer.Print(bridge.Wrap(n), printer.WithDialect(d), printer.WithoutServiceCheck())
			if err == nil && checkFormats(&found, d, text, i, 1) {
				checked++
			}
		}
	}
	require.Greater(t, checked, tree.KindCount)
	found.report(t)
}

func TestFormatKeepsTheTokensOfTheCorpora(t *testing.T) {
	all := corpus.All(t)
	for name, d := range map[string]dialect.Dialect{
		"real-googlesql.jsonl": dialect.GoogleSQL, "real-sqlpp.jsonl": dialect.SQLPP, "real-genji.jsonl": dialect.Genji,
		"dynamodb.jsonl": dialect.DynamoDB, "s3select.jsonl": dialect.S3Select, "pig-asts.jsonl": dialect.PartiQL,
	} {
		for _, text := range suites.Statements(t, name) {
			all = append(all, corpus.Statement{Source: name, Dialect: d, Text: text})
		}
	}
	var found faults
	checked := 0
	for _, s := range all {
		if checkFormats(&found, s.Dialect, s.Text, len(s.Text), suites.Rounds(1)) {
			checked++
		}
	}
	t.Logf("%d of %d statements parse", checked, len(all))
	require.Greater(t, checked, len(all)/2)
	found.report(t)
}
