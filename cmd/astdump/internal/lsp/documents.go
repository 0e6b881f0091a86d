package lsp

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/ionql/ionql/analysis"
)

// nameless is the URI that Neovim gives to every buffer without a name.
const nameless = "file://"

// document is a text that is open in the editor.
type document struct {
	*text
	uri     uri.URI // as the client spells it, which decoding does not keep
	path    string  // "" if it is no file
	version *int32  // nil if the client gave none
	lost    bool    // a change since the last whole text could not be read
	shared  bool    // several buffers have its URI

	stale  bool                  // its diagnostics are to be sent
	faults []analysis.Diagnostic // those that were sent last
}

func (s *server) document(id protocol.TextDocumentIdentifier) (*document, error) {
	if d, ok := s.documents[id.URI]; ok {
		return d, nil
	}
	return nil, jsonrpc2.NewError(jsonrpc2.InvalidParams, fmt.Sprintf("the document %q is not open", id.URI))
}

func (s *server) didOpen(raw []byte) (any, error) {
	var params protocol.DidOpenTextDocumentParams
	var spelled struct{ TextDocument struct{ URI string } }
	if err := errors.Join(protocol.Unmarshal(raw, &params), json.Unmarshal(raw, &spelled)); err != nil {
		return nil, err
	}
	item := params.TextDocument
	if spelled.TextDocument.URI == "" {
		return nil, errors.New("the document has no URI")
	}
	d := &document{text: newText(item.Text), uri: uri.URI(spelled.TextDocument.URI), version: &item.Version, stale: true}
	d.path = pathOf(spelled.TextDocument.URI, item.URI)
	d.shared = d.uri == nameless && s.documents[item.URI] != nil
	s.documents[item.URI] = d
	return nil, nil
}

// pathOf returns the file that a URI names, or "". Package uri alone leaves
// escapes that are no UTF-8, and takes localhost for another machine.
func pathOf(spelled string, canonical uri.URI) string {
	parsed, err := url.Parse(spelled)
	switch {
	case err == nil && parsed.Scheme == "file" && (parsed.Host == "" || parsed.Host == "localhost"):
		if rest := strings.TrimPrefix(parsed.Path, "/"); filepath.VolumeName(rest) != "" { // /C:/ on Windows
			return filepath.FromSlash(rest)
		}
		return filepath.FromSlash(parsed.Path)
	case canonical.IsFile():
		return canonical.FsPath()
	}
	return ""
}

// changeParams stands in for the protocol's type, which takes a change with a
// malformed range for the whole text.
type changeParams struct {
	TextDocument   protocol.OptionalVersionedTextDocumentIdentifier `json:"textDocument"`
	ContentChanges []change                                         `json:"contentChanges"`
}

type change struct {
	Range *protocol.Range `json:"range"`
	Text  *string         `json:"text"`
}

func (s *server) didChange(raw []byte) (any, error) {
	var params changeParams
	err := protocol.Unmarshal(raw, &params)
	if err == nil && slices.ContainsFunc(params.ContentChanges, func(c change) bool { return c.Text == nil }) {
		err = errors.New("a change has no text")
	}
	if err != nil {
		s.markLost(raw)
		return nil, malformed(err)
	}
	d, err := s.document(params.TextDocument.TextDocumentIdentifier)
	if err != nil {
		return nil, err
	}
	for _, c := range params.ContentChanges {
		if c.Range == nil {
			d.text, d.lost = newText(*c.Text), false
		} else {
			start, end := d.offsets(*c.Range)
			d.text = newText(d.content[:start] + *c.Text + d.content[end:])
		}
	}
	d.version, d.stale = params.TextDocument.Version, true
	return nil, nil
}

// markLost notes the documents that a change names, which could not be read.
func (s *server) markLost(message []byte) {
	text := strings.ReplaceAll(string(message), `\/`, "/")
	for _, d := range s.documents {
		d.lost = d.lost || strings.Contains(text, `"`+string(d.uri)+`"`)
	}
}

// checkEditable refuses a document where the editor may have another text, or
// count its lines in another way, since an edit would then destroy the user's work.
func (s *server) checkEditable(d *document) error {
	switch {
	case d.lost:
		return errors.New("the editor's last change could not be read: type something, or open the file again")
	case d.shared:
		return errors.New("the editor has several buffers without a name, and does not tell them apart: save this one first")
	case s.client.ClientInfo.Name == "Neovim" && d.mixesLoneCR():
		return errors.New("a line holds a carriage return (^M), which ends it for the protocol but not for Neovim: remove that first")
	}
	return nil
}

func (s *server) didClose(params *protocol.DidCloseTextDocumentParams) error {
	d, err := s.document(params.TextDocument)
	if err != nil {
		return err
	}
	delete(s.documents, params.TextDocument.URI)
	s.notify(protocol.MethodTextDocumentPublishDiagnostics, &protocol.PublishDiagnosticsParams{URI: d.uri, Diagnostics: []protocol.Diagnostic{}})
	return nil
}

// filesChanged has all documents checked again, since a config or schema file may be new.
func (s *server) filesChanged([]byte) (any, error) {
	clear(s.schemas) // a file's size and time can miss a change
	for _, d := range s.documents {
		d.stale = true
	}
	return nil, nil
}
