package parser_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/parser"
)

func TestTokenClasses(t *testing.T) {
	for _, c := range []struct {
		dialect   dialect.Dialect
		src, want string
	}{
		{dialect.PartiQL, "SELECT first FROM t ORDER BY a NULLS FIRST", "keyword name keyword name keyword keyword name keyword keyword"},
		{dialect.PartiQL, "trim(both FROM `1`) || ? -- c", "function punctuation keyword keyword ion punctuation operator parameter comment"},
		{dialect.PartiQL, "a.b IS DOUBLE PRECISION; -1.5", "name punctuation name keyword type type punctuation operator number"},
		{dialect.PartiQL, "SELECT # key + FROM 'open", "keyword invalid name operator keyword invalid"},
		{dialect.GoogleSQL, "net.host(@from, t.select)", "name punctuation function punctuation parameter parameter punctuation name punctuation name punctuation"},
		{dialect.Genji, `{key: "x"}`, "punctuation name punctuation string punctuation"},
		{dialect.PartiQL, "a \xff", "name invalid"},
	} {
		var classes []string
		for token := range parser.Tokens(c.src, parser.WithDialect(c.dialect)) {
			classes = append(classes, token.Class.String())
			assert.Equal(t, token.Text, token.Span.Text(c.src))
		}
		assert.Equal(t, c.want, strings.Join(classes, " "), c.src)
	}
}

func TestExpect(t *testing.T) {
	// The | is the cursor.
	for _, c := range []struct {
		src, prefix    string
		slot           parser.Slot
		offers, denies string
	}{
		{"|", "", parser.ExprSlot, "SELECT", "WHERE"},
		{"SELECT a FR|", "FR", parser.NoSlot, "FROM", "SELECT"},
		{"SELECT | FROM t", "", parser.ExprSlot, "DISTINCT", "FROM"},
		{"SELECT t.na|me FROM t", "na", parser.FieldSlot, "", "AND"},
		{"SELECT t.| FROM t", "", parser.FieldSlot, "", "FROM"},
		{"a; SELECT * FROM |; b", "", parser.TableSlot, "UNPIVOT", "WHERE"},
		{"SELECT a AS |", "", parser.NameSlot, "", "FROM"},
		{"CAST(a AS |)", "", parser.TypeSlot, "INTEGER", "CASE"},
		{"a NOT |", "", parser.NoSlot, "LIKE", "AND"},
		{"SELECT a FROM t ORDER |", "", parser.NoSlot, "BY", "LIMIT"},
		{"SELECT 1 + , b FROM t WHERE c |", "", parser.NoSlot, "AND", "FROM"},
		{"SELECT 'a|b'", "", parser.NoSlot, "", "FROM"},
		{"SELECT a -- note|", "", parser.NoSlot, "", "FROM"},
	} {
		src := strings.Replace(c.src, "|", "", 1)
		got := parser.Expect(src, strings.Index(c.src, "|"))
		assert.Equal(t, c.prefix, got.Prefix.Text(src), c.src)
		assert.Equal(t, c.slot, got.Slot, c.src)
		assert.NotEmpty(t, got.Hint, c.src)
		assert.NotContains(t, got.Keywords, c.denies, c.src)
		if c.offers != "" {
			assert.Contains(t, got.Keywords, c.offers, c.src)
		}
		if c.slot == parser.ExprSlot || c.slot == parser.FieldSlot || c.slot == parser.TableSlot {
			assert.NotNil(t, got.Cursor, c.src)
		}
	}
}

func TestExpectSeesWhatFollowsTheCursor(t *testing.T) {
	got := parser.Expect("SELECT o. FROM orders AS o WHERE", len("SELECT o."))
	assert.IsType(t, &ast.FieldStep{}, got.Cursor)
	assert.Equal(t, "o", got.Statement.(*ast.Select).From().(*ast.Scan).As().Text())
}
