// Package lsp is the language server. It keeps the open documents, and turns
// the protocol's messages into calls of package analysis. docs/editors.md
// describes it.
//
// One goroutine reads messages ahead, and another handles them in their order.
package lsp

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/ionql/ionql/cmd/astdump/internal/config"
)

const serverName = "astdump"

// Host is what the server takes from the command.
type Host struct {
	Version string
	// Finder has the settings of the flags. The server uses fresh copies of it.
	Finder config.Finder
	// ReadFile returns a schema file as UTF-8 or Ion binary.
	ReadFile func(path string) ([]byte, error)
	// Format lays out a script as astdump fmt does.
	Format func(text string, settings config.Settings) (string, error)
}

var errNoShutdown = errors.New("the editor sent exit before shutdown")

type phase int

const (
	starting phase = iota
	running
	shutDown
)

type server struct {
	Host
	outbox
	phase     phase
	client    client
	documents map[uri.URI]*document
	schemas   map[string]schemaFile
}

func newServer(out io.Writer, host Host) *server {
	return &server{Host: host, outbox: outbox{out: out}, documents: map[uri.URI]*document{}, schemas: map[string]schemaFile{}}
}

// Serve answers a client until it sends exit, or a stream ends or fails.
func Serve(in io.Reader, out io.Writer, host Host) error {
	done := make(chan struct{})
	defer close(done)
	s, box := newServer(out, host), newInbox(in, done)
	for next := range box.messages {
		switch m := next.message.(type) {
		case nil:
			s.send(next.refusal)
			if bytes.Contains(next.body, []byte("didChange")) {
				s.markLost(next.body)
			}
		case *jsonrpc2.Call:
			if box.wants(m.ID()) { // one who types fast cancels a request after each edit
				s.publishStale()
			}
			s.respond(m, box.begin(m.ID()))
		case *jsonrpc2.Notification:
			if m.Method() == protocol.MethodExit && s.phase == shutDown {
				return s.err
			} else if m.Method() == protocol.MethodExit {
				return errNoShutdown
			}
			s.take(m)
		}
		if len(box.messages) == 0 { // a burst of edits is checked once
			s.publishStale()
		}
		if s.err != nil {
			return s.err
		}
	}
	if errors.Is(box.err, io.EOF) {
		return nil
	}
	return box.err
}

// handler takes the parameters of a method, and returns its result.
type handler func(s *server, params []byte) (any, error)

// request adapts a method with typed parameters.
func request[Params, Result any](method func(*server, *Params) (Result, error)) handler {
	return func(s *server, raw []byte) (any, error) {
		var params Params
		if err := protocol.Unmarshal(raw, &params); err != nil {
			return nil, malformed(err)
		}
		return method(s, &params)
	}
}

func malformed(err error) error {
	return jsonrpc2.NewError(jsonrpc2.InvalidParams, "malformed parameters: "+err.Error())
}

func notification[Params any](method func(*server, *Params) error) handler {
	return request(func(s *server, params *Params) (any, error) { return nil, method(s, params) })
}

var requests = map[string]handler{
	protocol.MethodInitialize:                     (*server).initialize,
	protocol.MethodShutdown:                       func(s *server, _ []byte) (any, error) { s.phase = shutDown; return nil, nil },
	protocol.MethodTextDocumentCompletion:         request((*server).completion),
	protocol.MethodTextDocumentHover:              request((*server).hover),
	protocol.MethodTextDocumentDefinition:         request((*server).definition),
	protocol.MethodTextDocumentPrepareRename:      request((*server).prepareRename),
	protocol.MethodTextDocumentRename:             request((*server).rename),
	protocol.MethodTextDocumentCodeAction:         request((*server).codeAction),
	protocol.MethodTextDocumentFormatting:         request((*server).formatting),
	protocol.MethodTextDocumentSemanticTokensFull: request((*server).semanticTokens),
}

var notifications = map[string]handler{
	protocol.MethodInitialized:                    (*server).initialized,
	protocol.MethodTextDocumentDidOpen:            (*server).didOpen,
	protocol.MethodTextDocumentDidChange:          (*server).didChange,
	protocol.MethodTextDocumentDidClose:           notification((*server).didClose),
	protocol.MethodTextDocumentDidSave:            (*server).filesChanged,
	protocol.MethodWorkspaceDidChangeWatchedFiles: (*server).filesChanged,
}

func (s *server) respond(call *jsonrpc2.Call, wanted bool) {
	var body []byte
	err := guarded(func() error {
		handle, known := requests[call.Method()]
		switch isFirst := call.Method() == protocol.MethodInitialize; {
		case !wanted:
			return protocol.ErrRequestCancelled
		case s.phase == starting && !isFirst:
			return jsonrpc2.NewError(jsonrpc2.ServerNotInitialized, "initialize comes first")
		case s.phase == shutDown:
			return jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server has shut down")
		case s.phase == running && isFirst:
			return jsonrpc2.NewError(jsonrpc2.InvalidRequest, "initialize comes only once")
		case !known:
			return jsonrpc2.NewError(jsonrpc2.MethodNotFound, "no such method: "+call.Method())
		}
		result, err := handle(s, call.Params())
		if err == nil {
			body, err = protocol.Marshal(result)
		}
		return err
	})
	if _, hasCode := errors.AsType[*jsonrpc2.Error](err); err != nil && !hasCode {
		err = jsonrpc2.NewError(jsonrpc2.Code(protocol.LSPErrorCodesRequestFailed), err.Error())
	}
	s.send(jsonrpc2.NewResponse(call.ID(), body, err))
}

func (s *server) take(n *jsonrpc2.Notification) {
	if handle, known := notifications[n.Method()]; known && s.phase == running {
		s.logFailure(n.Method(), guarded(func() error {
			_, err := handle(s, n.Params())
			return err
		}))
	}
}

// guarded keeps a bug that one message meets from ending the editor's session.
func guarded(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = jsonrpc2.NewError(jsonrpc2.InternalError, fmt.Sprint("internal error: ", cause))
		}
	}()
	return work()
}

func (s *server) logFailure(what string, err error) {
	if err != nil {
		s.notify(protocol.MethodWindowLogMessage, &protocol.LogMessageParams{Type: protocol.MessageTypeError, Message: what + ": " + err.Error()})
	}
}
