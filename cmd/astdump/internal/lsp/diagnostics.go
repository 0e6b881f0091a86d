package lsp

import (
	"errors"
	"slices"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/ionql/ionql/analysis"
	"github.com/ionql/ionql/cmd/astdump/internal/config"
)

func (s *server) publishStale() {
	for _, d := range s.documents {
		if d.stale {
			d.stale = false
			s.logFailure("diagnostics", guarded(func() error { return s.publish(d) }))
		}
	}
}

func (s *server) publish(d *document) error {
	params := protocol.PublishDiagnosticsParams{URI: d.uri, Diagnostics: []protocol.Diagnostic{}}
	if d.version != nil {
		params.Version = protocol.NewOptional(*d.version)
	}
	d.faults = nil
	v, err := s.view(d)
	if fault, ok := errors.AsType[*config.Error](err); ok {
		diagnostic := s.settingsFault(d, fault.Error())
		s.relate(&diagnostic, uri.File(fault.File), newText(fault.Text).rangeOf(fault.Span), fault.Message)
		params.Diagnostics = append(params.Diagnostics, diagnostic)
	} else if d.faults, err = analysis.Diagnose(d.content, v.options...); err != nil {
		return err
	}
	if v.schemaFault != nil {
		params.Diagnostics = append(params.Diagnostics, s.settingsFault(d, "the schema cannot be read: "+v.schemaFault.Error()))
	}
	for _, f := range d.faults {
		params.Diagnostics = append(params.Diagnostics, s.diagnostic(d, f))
	}
	s.notify(protocol.MethodTextDocumentPublishDiagnostics, &params)
	return nil
}

// settingsFault shows the fault of another file on the document's first line.
func (s *server) settingsFault(d *document, message string) protocol.Diagnostic {
	diagnostic := s.diagnostic(d, analysis.Diagnostic{Code: "config", Message: message})
	diagnostic.Range = d.between(0, d.lineEnd(0))
	return diagnostic
}

func (s *server) diagnostic(d *document, f analysis.Diagnostic) protocol.Diagnostic {
	if f.Hint != "" {
		f.Message += "\nhint: " + f.Hint
	}
	diagnostic := protocol.Diagnostic{
		Range: d.rangeOf(f.Span), Severity: protocol.DiagnosticSeverityError,
		Code: protocol.String(f.Code), Source: protocol.NewOptional(serverName), Message: protocol.String(f.Message),
	}
	if f.Severity == analysis.SeverityWarning {
		diagnostic.Severity = protocol.DiagnosticSeverityWarning
	}
	if f.Opening.IsValid() && f.Opening.Start != f.Span.Start {
		s.relate(&diagnostic, d.uri, d.rangeOf(f.Opening), "opened here")
	}
	return diagnostic
}

// relate gives a diagnostic a second place, if the client takes one.
func (s *server) relate(diagnostic *protocol.Diagnostic, file uri.URI, place protocol.Range, message string) {
	if s.client.Capabilities.TextDocument.PublishDiagnostics.RelatedInformation {
		diagnostic.RelatedInformation = []protocol.DiagnosticRelatedInformation{{Location: protocol.Location{URI: file, Range: place}, Message: message}}
	}
}

// mostFixed bounds the diagnostics whose fixes one request tries, as each try reads the script again.
const mostFixed = 20

// codeActionParams leaves out the diagnostics that a client sends back, which may be stale or another server's.
type codeActionParams struct {
	TextDocument protocol.TextDocumentIdentifier `json:"textDocument"`
	Range        protocol.Range                  `json:"range"`
	Context      struct {
		Only []protocol.CodeActionKind `json:"only"`
	} `json:"context"`
}

// codeAction offers the fixes for the lines of a range, since a misspelt word
// often stands a little before the fault that it causes.
func (s *server) codeAction(params *codeActionParams) ([]protocol.CodeAction, error) {
	actions := []protocol.CodeAction{}
	v, ok, err := s.glance(params.TextDocument)
	if only := params.Context.Only; !ok || s.checkEditable(v.document) != nil || len(only) > 0 && !slices.Contains(only, protocol.CodeActionKindQuickFix) {
		return actions, err
	}
	lines := v.between(v.offsets(params.Range))
	found := slices.DeleteFunc(slices.Clone(v.faults), func(f analysis.Diagnostic) bool {
		own := v.rangeOf(f.Span)
		return own.End.Line < lines.Start.Line || own.Start.Line > lines.End.Line
	})
	start, end := v.offsets(params.Range)
	distance := func(f analysis.Diagnostic) int { return max(f.Span.Start.Offset-end, start-f.Span.End.Offset, 0) }
	slices.SortStableFunc(found, func(a, b analysis.Diagnostic) int { return distance(a) - distance(b) })
	for _, f := range found[:min(len(found), mostFixed)] {
		for _, fix := range analysis.Fixes(v.content, f, v.options...) {
			actions = append(actions, protocol.CodeAction{
				Title: fix.Title, Kind: new(protocol.CodeActionKindQuickFix),
				Diagnostics: []protocol.Diagnostic{s.diagnostic(v.document, f)}, Edit: s.workspaceEdit(v.document, fix.Edits),
			})
		}
	}
	return actions, nil
}

// workspaceEdit names the version if the client takes one, so that it can refuse
// edits that the user's typing has overtaken.
func (s *server) workspaceEdit(d *document, edits []analysis.TextEdit) *protocol.WorkspaceEdit {
	if !s.client.Capabilities.Workspace.WorkspaceEdit.DocumentChanges {
		return &protocol.WorkspaceEdit{Changes: map[uri.URI][]protocol.TextEdit{d.uri: d.edits(edits)}}
	}
	var versioned protocol.TextDocumentEdit
	versioned.TextDocument.URI, versioned.TextDocument.Version = d.uri, d.version
	for _, edit := range d.edits(edits) {
		versioned.Edits = append(versioned.Edits, &edit)
	}
	return &protocol.WorkspaceEdit{DocumentChanges: []protocol.DocumentChange{&versioned}}
}
