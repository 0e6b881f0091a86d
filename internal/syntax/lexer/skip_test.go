package lexer_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/syntax/lexer"
	"github.com/ionql/ionql/internal/testkit/suites"
)

// randomTexts calls try with texts of some parts, in each dialect.
func randomTexts(parts []string, between string, try func(text string, tables *syntax.Tables)) {
	random := rand.New(rand.NewPCG(1, 2))
	for range suites.Rounds(3000) {
		chosen := make([]string, 12)
		for i := range chosen {
			chosen[i] = parts[random.IntN(len(parts))]
		}
		for _, d := range dialect.All() {
			try(strings.Join(chosen, between), syntax.For(d))
		}
	}
}

func TestSkipStopsBetweenTokensBeforeAnySemicolon(t *testing.T) {
	parts := append(strings.Fields("; ' \" ` / /* */ # - -- -> < ( ) , . 1 1e+ r b E é $ a \\ { }"), " ", "\n", "\r", "\u00a0")
	skipped := 0
	randomTexts(parts, "", func(text string, tables *syntax.Tables) {
		slow, quick := lexer.New(text, 0, tables), lexer.New(text, 0, tables)
		for {
			offset, _ := quick.Skip()
			want := slow.Next()
			for ; int(want.Start) < offset; want = slow.Next() {
				require.NotEqual(t, syntax.Semicolon, want.Kind, "%q", text)
				skipped++
			}
			if got := quick.Next(); got != want {
				t.Fatalf("%q: got %v, not %v", text, got, want)
			}
			if want.Kind == syntax.EOF {
				return
			}
		}
	})
	require.Greater(t, skipped, 1000)
}

func TestSettledStatementOpensNoBlock(t *testing.T) {
	parts := strings.Fields("a : ( ) SELECT CREATE TEMP PROCEDURE FUNCTION AS $$ BEGIN LOOP IF THEN WHILE DO CASE WHEN ELSE END END")
	randomTexts(parts, " ", func(text string, tables *syntax.Tables) {
		var script lexer.Script
		tokens, settled := lexer.New(text, 0, tables), false
		for token := script.Next(&tokens); token.Kind != syntax.EOF; token = script.Next(&tokens) {
			script.Add(&tokens, token)
			if settled && (script.InBlock() || strings.Contains(text[token.Start:token.End], " ")) {
				t.Fatalf("%q goes on at %d", text, token.Start)
			}
			settled = settled || script.IsSettled(&tokens)
		}
	})
}
