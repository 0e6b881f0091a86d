package lsp_test

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"
	"unicode/utf16"

	"github.com/stretchr/testify/require"
	"go.lsp.dev/uri"

	"github.com/ionql/ionql/cmd/astdump/internal/cli"
)

type object = map[string]any

type message struct {
	ID     json.RawMessage
	Method string
	Params json.RawMessage
	Result json.RawMessage
	Error  *struct {
		Code    int
		Message string
	}
}

type position struct{ Line, Character int }

type span struct{ Start, End position }

func (s span) String() string {
	return fmt.Sprintf("%d:%d-%d:%d", s.Start.Line, s.Start.Character, s.End.Line, s.End.Character)
}

type edit struct {
	Range   span
	NewText string
}

type published struct {
	URI         string
	Version     int
	Diagnostics []struct {
		Range              span
		Severity           int
		Code, Message      string
		RelatedInformation []struct{ Message string }
	}
}

// client runs astdump lsp in this process. It shares no code with the server.
type client struct {
	tb     testing.TB
	folder string
	in     *io.PipeWriter
	exit   chan int

	mutex   sync.Mutex
	lastID  int
	waiting map[string]chan message
	// What the server sends unasked, and its answers to no known request.
	diagnostics, others chan message
}

func connect(tb testing.TB, flags ...string) *client {
	tb.Helper()
	serverIn, in := io.Pipe()
	out, serverOut := io.Pipe()
	c := &client{
		tb: tb, folder: tb.TempDir(), in: in, exit: make(chan int, 1), waiting: map[string]chan message{},
		diagnostics: make(chan message, 10000), others: make(chan message, 10000),
	}
	go func() {
		c.exit <- cli.Run(append([]string{"lsp"}, flags...), cli.Streams{In: serverIn, Out: serverOut, Err: io.Discard})
		_, _ = serverOut.Close(), serverIn.Close()
	}()
	go c.listen(bufio.NewReader(out))
	tb.Cleanup(func() { _ = in.Close() })
	return c
}

func start(tb testing.TB, flags ...string) *client {
	tb.Helper()
	c := connect(tb, flags...)
	c.initialize(`{"capabilities": {}}`)
	return c
}

// initialize returns the server's capabilities.
func (c *client) initialize(params string) map[string]json.RawMessage {
	c.tb.Helper()
	answer := c.call("initialize", json.RawMessage(params))
	require.Nil(c.tb, answer.Error)
	c.notify("initialized", object{})
	return decoded[struct{ Capabilities map[string]json.RawMessage }](c.tb, answer.Result).Capabilities
}

func (c *client) listen(r *bufio.Reader) {
	for {
		var length int
		if _, err := fmt.Fscanf(r, "Content-Length: %d\r\n\r\n", &length); err != nil {
			return
		}
		body := make([]byte, length)
		var m message
		if _, err := io.ReadFull(r, body); err != nil || json.Unmarshal(body, &m) != nil {
			return
		}
		c.mutex.Lock()
		to, isAwaited := c.waiting[string(m.ID)]
		c.mutex.Unlock()
		if m.Method == "textDocument/publishDiagnostics" {
			to = c.diagnostics
		} else if !isAwaited {
			to = c.others
		}
		to <- m
	}
}

func frame(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }

func (c *client) write(text string) { _, _ = io.WriteString(c.in, text) } // a dead server shows in the next wait

func encoded(m object) string {
	m["jsonrpc"] = "2.0"
	body, _ := json.Marshal(m)
	return frame(string(body))
}

func (c *client) notify(method string, params any) {
	c.write(encoded(object{"method": method, "params": params}))
}

func (c *client) ask(method string, params any) (id int, answer chan message) {
	c.mutex.Lock()
	c.lastID++
	id, answer = c.lastID, make(chan message, 1)
	c.waiting[fmt.Sprint(id)] = answer
	c.mutex.Unlock()
	c.write(encoded(object{"id": id, "method": method, "params": params}))
	return id, answer
}

func await[T any](tb testing.TB, from chan T) (value T) {
	tb.Helper()
	select {
	case value = <-from:
	case <-time.After(time.Minute):
		tb.Error("the server is silent")
	}
	return value
}

func (c *client) call(method string, params any) message {
	c.tb.Helper()
	_, answer := c.ask(method, params)
	return await(c.tb, answer)
}

func decoded[T any](tb testing.TB, data json.RawMessage) (value T) {
	tb.Helper()
	require.NoError(tb, json.Unmarshal(data, &value))
	return value
}

func result[T any](c *client, method string, params any) T {
	c.tb.Helper()
	answer := c.call("textDocument/"+method, params)
	require.Nil(c.tb, answer.Error)
	return decoded[T](c.tb, answer.Result)
}

func (c *client) save(name, text string) {
	require.NoError(c.tb, os.WriteFile(filepath.Join(c.folder, name), []byte(text), 0o644))
}

func (c *client) uri(name string) string {
	return uri.File(c.folder).String() + "/" + name
}

// open returns the document's URI and its first diagnostics.
func (c *client) open(name, text string) (string, published) {
	c.tb.Helper()
	return c.uri(name), c.openURI(c.uri(name), text)
}

func (c *client) openURI(document, text string) published {
	c.tb.Helper()
	c.notify("textDocument/didOpen", object{"textDocument": object{"uri": document, "languageId": "sql", "version": 1, "text": text}})
	return c.published()
}

func (c *client) change(document string, version int, changes ...object) {
	c.notify("textDocument/didChange", object{"textDocument": object{"uri": document, "version": version}, "contentChanges": changes})
}

func (c *client) published() published {
	c.tb.Helper()
	return decoded[published](c.tb, await(c.tb, c.diagnostics).Params)
}

func place(line, character int) object { return object{"line": line, "character": character} }

// at has the parameters of any request.
func at(document string, line, character int) object {
	p := place(line, character)
	return object{
		"textDocument": object{"uri": document}, "position": p, "range": object{"start": p, "end": p}, "newName": "renamed",
		"context": object{"diagnostics": []object{}, "triggerKind": 1}, "options": object{"tabSize": 8, "insertSpaces": true},
	}
}

// applied makes edits as an editor does, in UTF-16.
func applied(text string, edits []edit) string {
	units, starts := utf16.Encode([]rune(text)), []int{0}
	for i, u := range units {
		if u == '\n' || u == '\r' && (i+1 == len(units) || units[i+1] != '\n') {
			starts = append(starts, i+1)
		}
	}
	for _, e := range slices.Backward(edits) {
		from, to := e.Range.Start, e.Range.End
		units = slices.Replace(units, starts[from.Line]+from.Character, starts[to.Line]+to.Character, utf16.Encode([]rune(e.NewText))...)
	}
	return string(utf16.Decode(units))
}

func withLineEnd(text, end string) string { return strings.ReplaceAll(text, "\n", end) }
