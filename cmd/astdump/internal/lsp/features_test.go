package lsp_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/cmd/astdump/internal/cli"
)

type workspaceEdit struct{ Changes map[string][]edit }

type hover struct {
	Contents struct{ Value string }
	Range    span
}

func TestPositions(t *testing.T) {
	c := start(t)
	c.save(".astdump.toml", `schema = "shop.json"`)
	c.save("shop.json", "\uFEFF"+`{"orders": ["id", "total", "order"]}`)
	for i, end := range []string{"\n", "\r\n", "\r"} {
		text := withLineEnd("\uFEFFSELECT a, FROM t;\n\n/* 😀 */ SELECT 1; SELECT '😀é', upepr(o.id)\nFROM /* 😀 */ orders AS o;\n", end)
		document, found := c.open(fmt.Sprintf("q+%d@é.sql", i), text)
		assert.Equal(t, document, found.URI)
		require.Len(t, found.Diagnostics, 2)
		assert.Equal(t, "0:11-0:15 1 unexpected-token", fmt.Sprint(found.Diagnostics[0].Range, found.Diagnostics[0].Severity, " ", found.Diagnostics[0].Code))
		assert.Equal(t, "2:33-2:44 2 unknown-function", fmt.Sprint(found.Diagnostics[1].Range, found.Diagnostics[1].Severity, " ", found.Diagnostics[1].Code))

		about := result[hover](c, "hover", at(document, 2, 39))
		assert.Equal(t, "2:39-2:40 o: a row of table orders", fmt.Sprint(about.Range, " ", about.Contents.Value))
		assert.Equal(t, "3:24-3:25", result[struct{ Range span }](c, "definition", at(document, 2, 40)).Range.String())
		assert.Equal(t, "3:24-3:25", result[struct{ Range span }](c, "prepareRename", at(document, 3, 24)).Range.String())

		renamed := result[workspaceEdit](c, "rename", at(document, 2, 39))
		assert.Equal(t, strings.NewReplacer("(o.", "(renamed.", "AS o", "AS renamed").Replace(text), applied(text, renamed.Changes[document]))

		actions := result[[]struct{ Edit workspaceEdit }](c, "codeAction", at(document, 2, 34))
		require.Len(t, actions, 1)
		assert.Equal(t, strings.Replace(text, "upepr", "upper", 1), applied(text, actions[0].Edit.Changes[document]))

		items := result[struct{ Items []struct{ TextEdit edit } }](c, "completion", at(document, 2, 43)).Items
		require.Len(t, items, 1)
		assert.Equal(t, "{2:41-2:43 id}", fmt.Sprint(items[0].TextEdit))
	}
}

type completions struct {
	Items []struct {
		FilterText string
		TextEdit   edit
	}
}

func TestCompletionInQuotes(t *testing.T) {
	c := start(t)
	const source = ` FROM (SELECT 1 AS "order") x`
	for _, typed := range []string{`"or"`, `"orther"`} {
		text := "SELECT " + typed + source
		document, _ := c.open("q.sql", text)
		items := result[completions](c, "completion", at(document, 0, 10)).Items
		require.Len(t, items, 1)
		assert.Equal(t, `"order`, items[0].FilterText)
		assert.Equal(t, `SELECT "order"`+source, applied(text, []edit{items[0].TextEdit}))
	}
	document, _ := c.open("q.sql", `SELECT "up"`)
	assert.Empty(t, result[completions](c, "completion", at(document, 0, 10)).Items)
}

func TestDotOffersOnlyNames(t *testing.T) {
	c := start(t)
	document, _ := c.open("q.sql", "SELECT 1., x. FROM (SELECT 1 AS a) x")
	for character, count := range map[int]int{9: 0, 13: 1} {
		params := at(document, 0, character)
		params["context"] = object{"triggerKind": 2, "triggerCharacter": "."}
		assert.Len(t, result[completions](c, "completion", params).Items, count)
	}
}

func TestFormattingIsThatOfFmt(t *testing.T) {
	c := start(t)
	c.save(".astdump.toml", "dialect = 'googlesql'\nwidth = 30")
	t.Chdir(c.folder)
	for _, script := range []string{
		"SELECT 1;\n-- 😀\nselect `a b`,   c from some_table where c>1\n;SELECT 2;\n", "select 1", "SELECT 1;\n", "", "\n\n", "SELECT 1;\n\n\n\nSELECT 1;\n",
	} {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			text := withLineEnd(script, end)
			var want strings.Builder
			require.Zero(t, cli.Run([]string{"fmt"}, cli.Streams{In: strings.NewReader(text), Out: &want}))
			for _, mark := range []string{"", "\uFEFF"} {
				document, _ := c.open("q.sql", mark+text)
				edits := result[[]edit](c, "formatting", at(document, 0, 0))
				assert.Equal(t, mark+want.String(), applied(mark+text, edits))
				assert.Equal(t, want.String() == text, len(edits) == 0)
			}
		}
	}
	document, _ := c.open("q.sql", "select 1;\nselect from;")
	assert.Contains(t, c.call("textDocument/formatting", at(document, 0, 0)).Error.Message, "cannot format: 2:8")
}

func TestSemanticTokens(t *testing.T) {
	c := connect(t)
	legend := decoded[struct {
		Capabilities struct {
			SemanticTokensProvider struct{ Legend struct{ TokenTypes []string } }
		}
	}](t, c.call("initialize", object{}).Result).Capabilities.SemanticTokensProvider.Legend.TokenTypes
	document, _ := c.open("q.sql", "SELECT '😀', f(t.a) /* x\r\n\r\n😀 */ + 1")
	data := result[struct{ Data []int }](c, "semanticTokens/full", at(document, 0, 0)).Data
	var got []string
	for ; len(data) > 0; data = data[5:] {
		got = append(got, fmt.Sprint(data[0], data[1], data[2], " ", legend[data[3]]))
	}
	assert.Equal(t, []string{
		"0 0 6 keyword", "0 7 4 string", "0 6 1 function", "0 2 1 variable", "0 2 1 property", "0 3 4 comment", "2 0 5 comment", "0 6 1 operator", "0 2 1 number",
	}, got)
}

func TestHoverAndRefusedRename(t *testing.T) {
	c := start(t)
	c.save(".astdump.toml", "[files.'*.ddb']\ndialect = 'dynamodb'\nschema = 'tables.json'")
	c.save("tables.json", `{"TableName": "Orders", "KeySchema": [{"AttributeName": "id", "KeyType": "HASH"}],
		"AttributeDefinitions": [{"AttributeName": "id", "AttributeType": "N"}]}`)
	document, _ := c.open("q.ddb", "SELECT * FROM Orders WHERE id = 1")
	assert.Equal(t, `access: get of "Orders"`, result[hover](c, "hover", at(document, 0, 2)).Contents.Value)

	document, _ = c.open("q.sql", "SELECT upper(renamed) FROM t x")
	assert.Contains(t, result[hover](c, "hover", at(document, 0, 8)).Contents.Value, "UPPER(")
	assert.Nil(t, result[*hover](c, "hover", at(document, 0, 2)))
	assert.Contains(t, c.call("textDocument/rename", at(document, 0, 29)).Error.Message, "would capture the column renamed")
	assert.NotNil(t, c.call("textDocument/prepareRename", at(document, 0, 15)).Error)

	document, _ = c.open("q.sql", "SELECT x FROM t x")
	assert.Contains(t, c.call("textDocument/prepareRename", at(document, 0, 7)).Error.Message, "also names the column")
}

func TestSettingsFollowTheDisk(t *testing.T) {
	c := start(t)
	document, found := c.open("q.sql", "SELECT mine(`a b`) FROM t")
	require.NotEmpty(t, found.Diagnostics)
	after := func(name, text string) (messages string) {
		c.save(name, text)
		c.notify("workspace/didChangeWatchedFiles", object{"changes": []object{}})
		for _, d := range c.published().Diagnostics {
			messages += d.Message
		}
		return messages
	}
	assert.Contains(t, after(".astdump.toml", "\ndialekt = 1"), ".astdump.toml:2:1: unknown key dialekt")
	assert.NotNil(t, c.call("textDocument/formatting", at(document, 0, 0)).Error)
	assert.Contains(t, after(".astdump.toml", "dialect = 'googlesql'\nfunctions = ['mine']\nschema = 's.json'"), "the schema cannot be read")
	assert.Contains(t, after("s.json", "{"), "s.json")
	assert.Empty(t, after("s.json", `{"t": ["a b"]}`))

	schema := filepath.Join(c.folder, "s.json")
	before, err := os.Stat(schema)
	require.NoError(t, err)
	c.save("s.json", `{"t": ["x y"]}`)
	require.NoError(t, os.Chtimes(schema, before.ModTime(), before.ModTime()))
	assert.Contains(t, after("other.json", ""), "no column a b")
	require.NoError(t, os.Remove(schema))
	assert.Contains(t, after("other.json", ""), "the schema cannot be read")

	flagged := start(t, "--stdio", "--dialect", "sql")
	flagged.folder = c.folder
	_, found = flagged.open("q.sql", "SELECT `a b`")
	assert.NotEmpty(t, found.Diagnostics)
}

func TestChanges(t *testing.T) {
	c := start(t)
	document, _ := c.open("q.sql", "SELECT '😀' FROM\r\nt")
	replace := func(from, to object, text string) object {
		return object{"range": object{"start": from, "end": to}, "text": text}
	}
	c.change(document, 2, replace(place(0, 11), place(0, 11), ","), replace(place(1, 99), place(7, 7), " WHERE"))
	found := c.published()
	require.Len(t, found.Diagnostics, 2)
	assert.Equal(t, "2 0:13-0:17 1:7-1:7", fmt.Sprint(found.Version, found.Diagnostics[0].Range, found.Diagnostics[1].Range))

	c.change(document, 3, replace(place(9, 0), place(0, 11), "")) // backwards
	assert.Empty(t, c.published().Diagnostics)
	c.change(document, 4, object{"text": "("})
	assert.Len(t, c.published().Diagnostics, 1)
	c.notify("textDocument/didClose", at(document, 0, 0))
	assert.Contains(t, string(await(t, c.diagnostics).Params), `"diagnostics":[]`)
}
