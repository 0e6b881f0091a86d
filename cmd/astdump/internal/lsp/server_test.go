package lsp_test

import (
	"fmt"
	"io"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/cmd/astdump/internal/cli"
)

var features = []string{"completion", "hover", "definition", "prepareRename", "rename", "codeAction", "formatting", "semanticTokens/full"}

const (
	parseError, invalidRequest, methodNotFound, invalidParams, internalError = -32700, -32600, -32601, -32602, -32603
	notInitialized, cancelled                                                = -32002, -32800
)

func TestLifecycle(t *testing.T) {
	c := connect(t)
	assert.Equal(t, notInitialized, c.call("shutdown", nil).Error.Code)
	watches := object{"workspace": object{"didChangeWatchedFiles": object{"dynamicRegistration": true}}}
	assert.Nil(t, c.call("initialize", object{"capabilities": watches}).Error)
	c.notify("initialized", object{})
	assert.Equal(t, "client/registerCapability", await(t, c.others).Method)
	c.write(encoded(object{"id": "watch", "result": nil}))
	assert.Equal(t, invalidRequest, c.call("initialize", object{}).Error.Code)
	assert.Equal(t, "null", string(c.call("shutdown", nil).Result))
	assert.Equal(t, invalidRequest, c.call("textDocument/hover", nil).Error.Code)
	c.notify("exit", nil)
	assert.Equal(t, 0, await(t, c.exit))

	c = start(t)
	c.notify("exit", nil)
	assert.Equal(t, 1, await(t, c.exit))

	c = start(t)
	c.write("Content-Length: 2000000000\r\n\r\n{")
	require.NoError(t, c.in.Close())
	assert.Equal(t, 0, await(t, c.exit))
}

func TestMalformedMessages(t *testing.T) {
	c := start(t)
	document, _ := c.open("q.sql", "SELECT x.a FROM t x")
	isAlive := func() {
		t.Helper()
		assert.Equal(t, "x: a row of table t", result[hover](c, "hover", at(document, 0, 7)).Contents.Value)
	}
	for body, want := range map[string]string{
		"": fmt.Sprint("null ", parseError), `{"jsonrpc":"2.0","id":`: fmt.Sprint("null ", parseError),
		strings.Repeat("[", 100000): fmt.Sprint("null ", parseError), "[]": fmt.Sprint("null ", invalidRequest),
		`{"id":"a","method":"shutdown"}`: fmt.Sprint(`"a" `, invalidRequest), `{"jsonrpc":"2.0","id":-1,"method":7}`: fmt.Sprint("-1 ", invalidRequest),
	} {
		c.write(frame(body))
		answer := await(t, c.others)
		assert.Equal(t, want, fmt.Sprint(string(answer.ID), " ", answer.Error.Code))
		isAlive()
	}
	for _, junk := range []string{"hello\r\n\r\n", "Content-Length: x\r\n\r\n{}", "Content-Length: -4\r\n\r\n", "Content-Length: 2\r\n\r\n{\"a\":1}"} {
		c.write(junk)
		isAlive()
	}
	assert.Equal(t, methodNotFound, c.call("textDocument/unheardOf", nil).Error.Code)
	for _, params := range []any{nil, 7, []int{1}, object{"textDocument": "q"}, at("file:///not/open", 0, 0), at("%%", 0, 0)} {
		for _, method := range features {
			if answer := c.call("textDocument/"+method, params); assert.NotNil(t, answer.Error, "%s %v", method, params) {
				assert.Equal(t, invalidParams, answer.Error.Code, "%s %v", method, params)
			}
		}
		for _, method := range []string{"textDocument/didChange", "textDocument/didClose", "$/cancelRequest", "$/unheardOf"} {
			c.notify(method, params)
		}
	}
	c.notify("textDocument/didOpen", object{"textDocument": object{"uri": document, "text": 7}})
	assert.Equal(t, invalidParams, c.call("textDocument/hover", at(document, -1, 0)).Error.Code)
	isAlive()
}

func TestBrokenTextAtAnyPosition(t *testing.T) {
	c := start(t)
	for _, text := range []string{
		"", "\uFEFF", "\x00S\x00E", "SELECT '😀\r\n", "/* \r", "SELECT \"a\nb", "SELECT x.😀 form (t x;;)\r\nWITH", strings.Repeat("(", 1100),
	} {
		document, _ := c.open("q.sql", text)
		for _, method := range features {
			for _, line := range []int{0, 1, 1<<32 - 1} {
				for _, character := range []int{0, 1, 8, 9, 10, 15, 1<<32 - 1} {
					if fault := c.call("textDocument/"+method, at(document, line, character)).Error; fault != nil {
						assert.NotEqual(t, internalError, fault.Code, "%s in %q: %s", method, text, fault.Message)
					}
				}
			}
		}
	}
	assert.Empty(t, c.others, "nothing is logged")
}

// heldWriter takes nothing until it is let go.
type heldWriter struct {
	strings.Builder
	free chan struct{}
}

func (w *heldWriter) Write(p []byte) (int, error) {
	<-w.free
	return w.Builder.Write(p)
}

// endSignal closes a channel when it is read.
type endSignal chan struct{}

func (s endSignal) Read([]byte) (int, error) {
	close(s)
	return 0, io.EOF
}

func TestConcurrentCancelWhileWaiting(t *testing.T) {
	out := &heldWriter{free: make(chan struct{})}
	in := strings.NewReader(encoded(object{"id": 1, "method": "initialize", "params": object{}}) +
		encoded(object{"id": "two", "method": "textDocument/hover"}) +
		encoded(object{"method": "$/cancelRequest", "params": object{"id": "two"}}) +
		encoded(object{"method": "$/cancelRequest", "params": object{"id": 3}}) +
		encoded(object{"id": 3, "method": "shutdown"}))
	assert.Zero(t, cli.Run([]string{"lsp"}, cli.Streams{In: io.MultiReader(in, endSignal(out.free)), Out: out}))
	assert.Contains(t, out.String(), fmt.Sprintf(`"id":"two","error":{"code":%d`, cancelled))
	assert.Contains(t, out.String(), `"id":3,"result":null`)
}

func TestConcurrentTypingIsCheckedOnce(t *testing.T) {
	const document = "untitled:q"
	messages := encoded(object{"id": 0, "method": "initialize", "params": object{}}) +
		encoded(object{"method": "textDocument/didOpen", "params": object{"textDocument": object{"uri": document, "version": 0, "text": ""}}})
	for i := 1; i <= 9; i++ {
		messages += encoded(object{"method": "textDocument/didChange", "params": object{
			"textDocument": object{"uri": document, "version": i}, "contentChanges": []object{{"text": "SELECT 123456789"[:7+i]}},
		}}) + encoded(object{"id": i, "method": "textDocument/completion", "params": at(document, 0, 7+i)}) +
			encoded(object{"method": "$/cancelRequest", "params": object{"id": i}})
	}
	out := &heldWriter{free: make(chan struct{})}
	assert.Zero(t, cli.Run([]string{"lsp"}, cli.Streams{In: io.MultiReader(strings.NewReader(messages), endSignal(out.free)), Out: out}))
	assert.Equal(t, 9, strings.Count(out.String(), fmt.Sprint(cancelled)))
	assert.Equal(t, 1, strings.Count(out.String(), "publishDiagnostics"))
	assert.Contains(t, out.String(), `"version":9`)
}

func TestConcurrentRequestsAndEdits(t *testing.T) {
	const writers, versions = 4, 30
	c := start(t)
	var group sync.WaitGroup
	documents := make([]string, writers)
	for i := range documents {
		documents[i], _ = c.open(fmt.Sprint(i, ".sql"), "")
	}
	for _, document := range documents {
		group.Go(func() {
			for version := 2; version <= versions; version++ {
				c.change(document, version, object{"text": fmt.Sprintf("SELECT x.a FROM t%d x", version)})
				id, other := c.ask("textDocument/"+features[version%len(features)], at(document, 0, 7))
				c.notify("$/cancelRequest", object{"id": id})
				// A request sees the edits before it, and none after it.
				_, about := c.ask("textDocument/hover", at(document, 0, 7))
				c.change(document, version, object{"text": "("})
				assert.Contains(t, string(await(t, about).Result), fmt.Sprintf(`table t%d"`, version))
				if fault := await(t, other).Error; fault != nil {
					assert.Equal(t, cancelled, fault.Code)
				}
			}
		})
	}
	group.Wait()
	require.Nil(t, c.call("shutdown", nil).Error)
	latest := map[string]published{}
	for len(c.diagnostics) > 0 {
		p := c.published()
		assert.GreaterOrEqual(t, p.Version, latest[p.URI].Version)
		latest[p.URI] = p
	}
	for _, document := range documents {
		assert.Equal(t, versions, latest[document].Version)
		assert.Len(t, latest[document].Diagnostics, 1)
	}
}
