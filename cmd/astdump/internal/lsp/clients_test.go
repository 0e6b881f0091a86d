package lsp_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestCapabilities(t *testing.T) {
	const text = "SELECT x.a FROM t x; SELECT (1]"
	c := connect(t)
	offered := c.initialize(`{"capabilities": []}`)
	assert.Equal(t, "true true", fmt.Sprintf("%s %s", offered["renameProvider"], offered["codeActionProvider"]))
	_, found := c.open("q.sql", text)
	assert.Empty(t, found.Diagnostics[0].RelatedInformation)

	c = connect(t)
	offered = c.initialize(`{"capabilities": {"window": [], "workspace": {"didChangeWatchedFiles": [], "workspaceEdit": {"documentChanges": true}},
		"textDocument": {"rename": {"prepareSupport": true}, "codeAction": {"codeActionLiteralSupport": {}}, "publishDiagnostics": {"relatedInformation": true}}}}`)
	assert.Contains(t, string(offered["renameProvider"]), "prepareProvider")
	assert.Contains(t, string(offered["codeActionProvider"]), "quickfix")
	document, found := c.open("q+.sql", text)
	assert.Len(t, found.Diagnostics[0].RelatedInformation, 1)
	c.change(document, 7, object{"text": text})
	changes := result[struct {
		DocumentChanges []struct {
			TextDocument published
			Edits        []edit
		}
	}](c, "rename", at(document, 0, 7)).DocumentChanges
	require.Len(t, changes, 1)
	assert.Equal(t, published{URI: document, Version: 7}, changes[0].TextDocument)
	assert.Equal(t, strings.ReplaceAll(text, "x", "renamed"), applied(text, changes[0].Edits))
}

func TestURIs(t *testing.T) {
	const onlyGoogleSQL = "SELECT `a b`"
	c := start(t)
	for _, folder := range []string{"a b#é", "\xE9"} {
		if os.Mkdir(filepath.Join(c.folder, folder), 0o755) == nil { // some systems take only UTF-8
			c.save(folder+"/.astdump.toml", "dialect = 'googlesql'")
		}
	}
	inside := c.uri("a%20b%23%c3%A9/q.sql")
	files := []string{
		inside, strings.Replace(inside, "file://", "file://localhost", 1), strings.Replace(inside, "file://", "FILE:", 1), c.uri("a%20b%23é/100%.sql"),
	}
	if _, err := os.Stat(filepath.Join(c.folder, "\xE9")); err == nil {
		files = append(files, c.uri("%E9/q.sql"))
	}
	for _, document := range files {
		assert.Equal(t, document+" []", summary(c.openURI(document, onlyGoogleSQL)))
	}

	t.Chdir(filepath.Join(c.folder, "a b#é"))
	for _, document := range []string{"untitled:Untitled-1", "git:/q.sql?%7B%7D", "file://"} {
		assert.Equal(t, document+" []", summary(c.openURI(document, onlyGoogleSQL)))
	}

	// VS Code and Neovim spell a drive in these two ways.
	c.openURI("file:///c%3A/Users/q.sql", "SELECT x.a FROM t x")
	assert.Equal(t, "file:///c%3A/Users/q.sql", result[struct{ URI string }](c, "definition", at("file:///C:/Users/q.sql", 0, 7)).URI)
}

func summary(p published) string { return fmt.Sprint(p.URI, " ", p.Diagnostics) }

// mendable has work for formatting, rename and a quick fix, all on its first line.
const mendable = "select x.a, upepr(b) from t x"

// requireEdits checks that all three are offered or, given a reason, refused.
func (c *client) requireEdits(document, reason string) {
	c.tb.Helper()
	require.Equal(c.tb, reason == "", len(result[[]struct{}](c, "codeAction", at(document, 0, 7))) > 0)
	for _, method := range []string{"formatting", "rename"} {
		fault := c.call("textDocument/"+method, at(document, 0, 7)).Error
		require.Equal(c.tb, reason == "", fault == nil, "%s: %v", method, fault)
		if fault != nil {
			require.Contains(c.tb, fault.Message, reason)
		}
	}
}

func TestNoEditsAfterALostChange(t *testing.T) {
	c := start(t)
	document, _ := c.open("q.sql", mendable)
	other, _ := c.open("q.sql2", mendable)
	for _, changes := range []string{
		`[{"text": 7}]`, `[{}]`, `[{"text": "cut off`,
		`[{"range": {"start": {"line": 0, "character": -1}, "end": {"line": 0, "character": 1}}, "text": "x"}]`,
	} {
		c.write(frame(fmt.Sprintf(`{"jsonrpc": "2.0", "method": "textDocument/didChange", "params": {"textDocument": {"uri": "%s", "version": 2}, "contentChanges": %s}}`,
			strings.ReplaceAll(document, "/", `\/`), changes)))
		c.requireEdits(document, "could not be read")
		c.requireEdits(other, "")
		c.change(document, 3, object{"range": object{"start": place(0, 0), "end": place(0, 0)}, "text": ""})
		c.requireEdits(document, "could not be read")
		c.notify("textDocument/didChange", object{
			"textDocument": object{"uri": document, "version": nil}, "contentChanges": []object{{"range": nil, "text": mendable}},
		})
		c.requireEdits(document, "")
	}
}

func TestNoEditsWhereNeovimHasAnotherText(t *testing.T) {
	c := connect(t)
	c.initialize(`{"clientInfo": {"name": "Neovim"}}`)
	for end, reason := range map[string]string{"\r-- a\n": "carriage return", "\r\n-- a\n": "", "\r-- a\r": ""} {
		document, _ := c.open("q.sql", mendable+end)
		c.requireEdits(document, reason)
	}
	for _, reason := range []string{"", "without a name"} {
		c.openURI("file://", mendable)
		c.requireEdits("file://", reason)
	}
}

func TestFormattingLosesNoCharacter(t *testing.T) {
	c := start(t)
	document, _ := c.open("q.sql", "")
	for _, character := range []string{"\xE9", `\ud83d`} {
		c.write(frame(fmt.Sprintf(`{"jsonrpc": "2.0", "method": "textDocument/didChange", "params": {"textDocument": {"uri": %q, "version": 2},
			"contentChanges": [{"text": "select '%s'"}]}}`, document, character)))
		if fault := c.call("textDocument/formatting", at(document, 0, 0)).Error; assert.NotNil(t, fault) {
			assert.Contains(t, fault.Message, "not valid Unicode")
		}
	}
}
