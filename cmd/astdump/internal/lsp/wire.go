package lsp

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"
	"sync"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// The framing is done here because jsonrpc2's streams and connections cannot go
// on after a malformed header or body.

// readFrame returns the body of the next message. It passes over whatever
// stands before a Content-Length, and so finds its way back after a bad frame.
func readFrame(r *bufio.Reader) ([]byte, error) {
	const header = "content-length:"
	for length := int64(-1); ; {
		line, err := r.ReadString('\n')
		if err != nil {
			return nil, err
		}
		line = strings.ToLower(strings.TrimSpace(line))
		if i := strings.LastIndex(line, header); i >= 0 {
			if length, err = strconv.ParseInt(strings.TrimSpace(line[i+len(header):]), 10, 32); err != nil {
				length = -1
			}
		} else if line == "" && length >= 0 {
			var body bytes.Buffer // it grows with what arrives, not with what is announced
			_, err := io.CopyN(&body, r, length)
			return body.Bytes(), err
		}
	}
}

// decode returns the message of a frame, or else the response that refuses it.
func decode(body []byte) (_ jsonrpc2.Message, refusal *jsonrpc2.Response) {
	if !json.Valid(body) {
		return nil, jsonrpc2.NewResponse(jsonrpc2.ID{}, nil, jsonrpc2.NewError(jsonrpc2.ParseError, "the message is not JSON"))
	}
	message, err := jsonrpc2.DecodeMessage(body)
	if err != nil {
		return nil, jsonrpc2.NewResponse(idOf(body), nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the message is no request of JSON-RPC 2.0"))
	}
	return message, nil
}

// idOf returns the member "id" of an object, or the null ID.
func idOf(object []byte) jsonrpc2.ID {
	var number struct{ ID *int64 }
	if json.Unmarshal(object, &number) == nil && number.ID != nil {
		return jsonrpc2.NewNumberID(*number.ID)
	}
	var text struct{ ID *string }
	if json.Unmarshal(object, &text) == nil && text.ID != nil {
		return jsonrpc2.NewStringID(*text.ID)
	}
	return jsonrpc2.ID{}
}

// inbox reads ahead of the server, so that a request can be cancelled while it waits.
type inbox struct {
	messages chan delivery // closed at the end of the input
	err      error         // why it ended

	mutex     sync.Mutex
	cancelled map[jsonrpc2.ID]bool // has each request that waits
}

type delivery struct {
	message jsonrpc2.Message
	refusal *jsonrpc2.Response
	body    []byte
}

func newInbox(in io.Reader, done <-chan struct{}) *inbox {
	const readAhead = 1024
	box := &inbox{messages: make(chan delivery, readAhead), cancelled: map[jsonrpc2.ID]bool{}}
	go func() {
		defer close(box.messages)
		for r := bufio.NewReader(in); ; {
			var body []byte
			if body, box.err = readFrame(r); box.err != nil {
				return
			}
			message, refusal := decode(body)
			box.note(message)
			select {
			case box.messages <- delivery{message, refusal, body}:
			case <-done:
				return
			}
		}
	}()
	return box
}

func (b *inbox) note(message jsonrpc2.Message) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	switch m := message.(type) {
	case *jsonrpc2.Call:
		b.cancelled[m.ID()] = false
	case *jsonrpc2.Notification:
		if m.Method() == protocol.MethodCancelRequest {
			id := idOf(m.Params())
			if _, waits := b.cancelled[id]; waits {
				b.cancelled[id] = true
			}
		}
	}
}

// wants reports whether a request that waits has not been cancelled.
func (b *inbox) wants(id jsonrpc2.ID) bool {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return !b.cancelled[id]
}

// begin ends the wait of a request, and reports whether it is still wanted.
func (b *inbox) begin(id jsonrpc2.ID) bool {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	defer delete(b.cancelled, id)
	return !b.cancelled[id]
}

// outbox writes messages, and keeps the first failure.
type outbox struct {
	out io.Writer
	err error
}

func (o *outbox) send(message jsonrpc2.Message) {
	if o.err == nil {
		body := jsonrpc2.AppendMessage(nil, message)
		_, o.err = o.out.Write(append(fmt.Appendf(nil, "Content-Length: %d\r\n\r\n", len(body)), body...))
	}
}

func (o *outbox) notify(method string, params any) {
	if body, err := protocol.Marshal(params); err == nil { // the server's own values always encode
		o.send(jsonrpc2.NewNotification(method, body))
	}
}
