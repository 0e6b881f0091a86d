package lsp

import (
	"encoding/json"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/ionql/ionql/cmd/astdump/internal/config"
)

// client is what the server uses of the parameters of initialize.
type client struct {
	ClientInfo   struct{ Name string }
	Capabilities struct {
		Workspace struct {
			WorkspaceEdit         struct{ DocumentChanges bool }
			DidChangeWatchedFiles struct{ DynamicRegistration bool }
		}
		TextDocument struct {
			Rename             struct{ PrepareSupport bool }
			CodeAction         struct{ CodeActionLiteralSupport *struct{} }
			PublishDiagnostics struct{ RelatedInformation bool }
		}
	}
}

func (s *server) initialize(raw []byte) (any, error) {
	if err := json.Unmarshal(raw, &struct{}{}); err != nil {
		return nil, malformed(err)
	}
	// This passes over a member of the wrong type, as where a client in Lua writes [] for {}.
	_ = json.Unmarshal(raw, &s.client)
	s.phase = running
	yes := protocol.Boolean(true)
	offered := protocol.ServerCapabilities{
		PositionEncoding: protocol.PositionEncodingKindUTF16,
		// With whole texts, a lost change leaves the two sides apart only until the next.
		TextDocumentSync:           &protocol.TextDocumentSyncOptions{OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindFull), Save: yes},
		CompletionProvider:         &protocol.CompletionOptions{TriggerCharacters: []string{"."}},
		HoverProvider:              yes,
		DefinitionProvider:         yes,
		RenameProvider:             yes,
		CodeActionProvider:         yes,
		DocumentFormattingProvider: yes,
		SemanticTokensProvider: &protocol.SemanticTokensOptions{
			Legend: protocol.SemanticTokensLegend{TokenTypes: tokenTypes, TokenModifiers: []string{}}, Full: yes,
		},
	}
	// The protocol allows these two forms only to a client that announces them.
	announced := s.client.Capabilities.TextDocument
	if announced.Rename.PrepareSupport {
		offered.RenameProvider = &protocol.RenameOptions{PrepareProvider: new(true)}
	}
	if announced.CodeAction.CodeActionLiteralSupport != nil {
		offered.CodeActionProvider = &protocol.CodeActionOptions{CodeActionKinds: []protocol.CodeActionKind{protocol.CodeActionKindQuickFix}}
	}
	return &protocol.InitializeResult{ServerInfo: protocol.ServerInfo{Name: serverName, Version: protocol.NewOptional(s.Version)}, Capabilities: offered}, nil
}

// initialized asks the client to tell of changes to config and schema files, if it can.
func (s *server) initialized([]byte) (any, error) {
	if s.client.Capabilities.Workspace.DidChangeWatchedFiles.DynamicRegistration {
		s.send(jsonrpc2.NewCall(jsonrpc2.NewStringID("watch"), protocol.MethodClientRegisterCapability, []byte(watchRegistration)))
	}
	return nil, nil
}

const watchRegistration = `{"registrations":[{"id":"watch","method":"workspace/didChangeWatchedFiles","registerOptions":` +
	`{"watchers":[{"globPattern":"**/` + config.FileName + `"},{"globPattern":"**/*.{json,ion}"}]}}]}`
