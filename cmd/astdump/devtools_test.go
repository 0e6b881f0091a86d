package main

import (
	"bufio"
	"encoding/json"
	"os"
	"os/exec"
	"runtime"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// browser is one tab of a headless Chromium, driven over the DevTools pipe.
type browser struct {
	t        *testing.T
	commands *os.File
	pipe     *os.File
	replies  *bufio.Reader
	lastID   int
	session  string
	// events holds the parameters of each event so far, by its method.
	events map[string][]string
}

type params map[string]any

func findBrowser(t *testing.T) string {
	t.Helper()
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome", "chrome"} {
		// Windows cannot hand the pipe to a child.
		if path, err := exec.LookPath(name); err == nil && runtime.GOOS != "windows" {
			return path
		}
	}
	if os.Getenv("IONQL_REQUIRE_BROWSER") != "" {
		t.Fatal("IONQL_REQUIRE_BROWSER is set, but there is no Chromium on PATH")
	}
	t.Skip("there is no Chromium on PATH")
	return ""
}

func startBrowser(t *testing.T) *browser {
	t.Helper()
	path := findBrowser(t)
	// Chromium's helpers may still write here as it ends, which t.TempDir takes for a failure.
	profile, err := os.MkdirTemp("", "astdump-browser") //nolint:usetesting // see above
	require.NoError(t, err)
	t.Cleanup(func() { _ = os.RemoveAll(profile) })

	process := exec.Command(path,
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND",
		"--remote-debugging-pipe", "--user-data-dir="+profile, "about:blank")
	if os.Geteuid() == 0 {
		process.Args = append(process.Args, "--no-sandbox") // root cannot start it otherwise
	}
	theirInput, commands, err := os.Pipe()
	require.NoError(t, err)
	replies, theirOutput, err := os.Pipe()
	require.NoError(t, err)
	process.ExtraFiles = []*os.File{theirInput, theirOutput}
	require.NoError(t, process.Start())
	require.NoError(t, theirInput.Close())
	require.NoError(t, theirOutput.Close())
	t.Cleanup(func() {
		_ = commands.Close() // this ends the browser
		defer time.AfterFunc(10*time.Second, func() { _ = process.Process.Kill() }).Stop()
		_ = process.Wait()
		_ = replies.Close()
	})

	b := &browser{t: t, commands: commands, pipe: replies, replies: bufio.NewReader(replies), events: map[string][]string{}}
	target := call[struct{ TargetID string }](b, "Target.createTarget", params{"url": "about:blank"})
	b.session = call[struct{ SessionID string }](b, "Target.attachToTarget", params{"targetId": target.TargetID, "flatten": true}).SessionID
	for _, domain := range []string{"Page", "Runtime", "Log", "Network"} {
		b.do(domain+".enable", params{})
	}
	return b
}

type message struct {
	ID                    int
	Method                string
	Params, Result, Error json.RawMessage
}

func (b *browser) receive() message {
	require.NoError(b.t, b.pipe.SetReadDeadline(time.Now().Add(2*time.Minute)))
	data, err := b.replies.ReadBytes(0)
	require.NoError(b.t, err)
	var m message
	require.NoError(b.t, json.Unmarshal(data[:len(data)-1], &m))
	if m.Method != "" {
		b.events[m.Method] = append(b.events[m.Method], string(m.Params))
	}
	return m
}

func call[Result any](b *browser, method string, arguments params) (result Result) {
	b.t.Helper()
	b.lastID++
	request := params{"id": b.lastID, "method": method, "params": arguments}
	if b.session != "" {
		request["sessionId"] = b.session
	}
	data, err := json.Marshal(request)
	require.NoError(b.t, err)
	_, err = b.commands.Write(append(data, 0))
	require.NoError(b.t, err)
	for {
		if m := b.receive(); m.ID == b.lastID {
			require.Empty(b.t, string(m.Error), method)
			require.NoError(b.t, json.Unmarshal(m.Result, &result))
			return result
		}
	}
}

func (b *browser) do(method string, arguments params) {
	b.t.Helper()
	call[struct{}](b, method, arguments)
}

// evaluate returns the value of a script, once the page has drawn a frame.
func evaluate[Value any](b *browser, script string) Value {
	b.t.Helper()
	reply := call[struct {
		Result           struct{ Value Value }
		ExceptionDetails json.RawMessage
	}](b, "Runtime.evaluate", params{
		"expression": "new Promise(requestAnimationFrame).then(() => " + script + ")", "awaitPromise": true, "returnByValue": true,
	})
	require.Empty(b.t, string(reply.ExceptionDetails), script)
	return reply.Result.Value
}

func (b *browser) load(path string) {
	clear(b.events)
	b.do("Page.navigate", params{"url": "file://" + path})
	for len(b.events["Page.loadEventFired"]) == 0 || !evaluate[bool](b, `location.protocol === "file:" && document.readyState === "complete"`) {
		b.receive()
	}
}

type point struct{ X, Y float64 }

func (b *browser) moveTo(p point) {
	b.do("Input.dispatchMouseEvent", params{"type": "mouseMoved", "x": p.X, "y": p.Y})
}

func (b *browser) click(p point) {
	b.moveTo(p)
	for _, action := range []string{"mousePressed", "mouseReleased"} {
		b.do("Input.dispatchMouseEvent", params{"type": action, "x": p.X, "y": p.Y, "button": "left", "clickCount": 1})
	}
}

func (b *browser) press(key string) {
	b.do("Input.dispatchKeyEvent", params{"type": "rawKeyDown", "key": key})
}
