package sexp_test

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/internal/codec"
	"github.com/ionql/ionql/sexp"
)

func formatPage(t *testing.T) string {
	page, err := os.ReadFile("../docs/format.md")
	require.NoError(t, err)
	return strings.NewReplacer(`\|`, "|", "\r\n", "\n").Replace(string(page))
}

func TestFormatPageListsEveryTagAndHint(t *testing.T) {
	page := formatPage(t)
	for _, tag := range codec.Tags() {
		mention := regexp.MustCompile(`(?m)^.*\(` + regexp.QuoteMeta(tag) + `[ )].*$`)
		lines := strings.Join(mention.FindAllString(page, -1), "\n")
		assert.NotEmpty(t, lines, "the tag %s is not on the page", tag)
		assert.True(t, codec.IsClassic(tag) || strings.Contains(lines, "†"), "the tag %s is not marked as new", tag)
	}
	for _, hint := range codec.Hints() {
		assert.True(t, strings.Contains(page, "`"+hint+"`"), "the hint %s is not on the page", hint)
	}
}

func TestFormatPageShowsRealOutput(t *testing.T) {
	text, err := sexp.MarshalIndent(parse(t, "SELECT a FROM t WHERE a > 1"), noMetas)
	require.NoError(t, err)
	assert.True(t, strings.Contains(formatPage(t), string(text)+"\n```"), "%s", text)
}
