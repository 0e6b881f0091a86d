package main

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/parser"
)

// untidyScript returns a few statements with comments, space and semicolons wherever they may stand.
func untidyScript(random *rand.Rand) string {
	statements := []string{
		"", "( ( 1 ) )", "'a\n\nb'", "select a , b from t where ( c = 1 or d in ( 1 , 2 ) )", "update t set a = 1",
		"( select a from t ) union ( select f ( ) from u ) order by a",
	}
	gaps := []string{" ", " ", " ", " ", " ", "\n", "\n\n\n", "\t", " -- c#\n", " /* c# */ ", "\n-- c#\n", "\n\n/* c#\n more */\n"}
	var script strings.Builder
	gap := func() {
		script.WriteString(strings.Replace(gaps[random.IntN(len(gaps))], "#", fmt.Sprint(script.Len()), 1))
	}
	for i := range 1 + random.IntN(4) {
		if i > 0 {
			script.WriteString(";")
		}
		for token := range strings.SplitSeq(statements[random.IntN(len(statements))], " ") {
			gap()
			script.WriteString(token)
		}
		gap()
		gap()
	}
	return strings.ReplaceAll(script.String(), "\n", []string{"\n", "\r\n", "\r"}[random.IntN(3)])
}

func commentsOf(text string) (comments []string) {
	for token := range parser.Tokens(text) {
		if token.Class == parser.CommentToken {
			comments = append(comments, strings.Join(strings.Fields(token.Text), " "))
		}
	}
	slices.Sort(comments)
	return comments
}

func TestUntidyScripts(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		script := untidyScript(random)
		output := func(input string, args ...string) string {
			got := run(piped(input), args...)
			require.Equal(t, result{out: got.out}, got, "%q", script)
			return got.out
		}
		width := fmt.Sprint("--width=", 10+random.IntN(80))
		formatted := output(script, "fmt", width)
		require.Equal(t, output(script, "--metas=none"), output(formatted, "--metas=none"), "%q", script)
		require.Equal(t, commentsOf(script), commentsOf(formatted), "%q", script)
		require.Equal(t, formatted, output(formatted, "fmt", width), "%q", script)

		require.Equal(t, script, output(script, "rewrite", "--rename-table", "absent=other"))
		require.Empty(t, commentsOf(output(script, "rewrite", "--redact")), "%q", script)
	}
}
