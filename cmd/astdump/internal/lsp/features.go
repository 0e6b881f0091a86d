package lsp

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/ionql/ionql/analysis"
	"github.com/ionql/ionql/parser"
)

var itemKinds = map[analysis.CandidateKind]protocol.CompletionItemKind{
	analysis.VariableCandidate: protocol.CompletionItemKindVariable,
	analysis.ColumnCandidate:   protocol.CompletionItemKindField,
	analysis.TableCandidate:    protocol.CompletionItemKindClass, // Struct is not among the kinds that every client takes
	analysis.KeywordCandidate:  protocol.CompletionItemKindKeyword,
	analysis.FunctionCandidate: protocol.CompletionItemKindFunction,
}

const nameQuotes = "\"`"

var restOfWord = regexp.MustCompile(`^[\pL\pN_$]*`)

func (s *server) completion(params *protocol.CompletionParams) (any, error) {
	v, ok, err := s.glance(params.TextDocument)
	if !ok {
		return nil, err
	}
	offset := v.offset(params.Position)
	found, err := analysis.Complete(v.content, offset, v.options...)
	prefix := found.Prefix.Text(v.content)
	quote := prefix[:len(prefix)-len(strings.TrimLeft(prefix, nameQuotes))]
	end := offset
	if rest := restOfWord.FindString(v.content[offset:]); quote != "" && strings.HasPrefix(v.content[offset+len(rest):], quote) {
		end += len(rest) + len(quote) // the name is closed, and is replaced as a whole
	}
	// Only a name stands in quotes, or after the dot that opens the list unasked.
	if quote != "" || params.Context.TriggerKind == protocol.CompletionTriggerKindTriggerCharacter {
		found.Candidates = slices.DeleteFunc(found.Candidates, func(c analysis.Candidate) bool {
			return c.Kind == analysis.KeywordCandidate || c.Kind == analysis.FunctionCandidate
		})
	}
	replaced := v.between(offset-len(prefix), end)
	items := make([]protocol.CompletionItem, len(found.Candidates))
	for i, c := range found.Candidates {
		items[i] = protocol.CompletionItem{
			Label: c.Text, Kind: itemKinds[c.Kind], TextEdit: &protocol.TextEdit{Range: replaced, NewText: c.Text},
			// An editor matches this against what has been typed.
			FilterText: protocol.NewOptional(quote + strings.Trim(c.Text, nameQuotes)),
			SortText:   protocol.NewOptional(fmt.Sprintf("%06d", i)),
		}
		if c.Detail != "" {
			items[i].Detail = protocol.NewOptional(c.Detail)
		}
	}
	return &protocol.CompletionList{Items: items}, err
}

func (s *server) symbolAt(at protocol.TextDocumentPositionParams) (v view, symbol analysis.Symbol, ok bool, err error) {
	if v, ok, err = s.glance(at.TextDocument); ok {
		symbol, ok = analysis.SymbolAt(v.content, v.offset(at.Position), v.options...)
	}
	return v, symbol, ok, err
}

func (s *server) hover(params *protocol.HoverParams) (any, error) {
	v, symbol, ok, err := s.symbolAt(params.TextDocumentPositionParams)
	if !ok {
		return nil, err
	}
	parts := []string{symbol.Signature, symbol.Description}
	if symbol.Access.Kind != "" {
		parts = append(parts, "access: "+symbol.Access.String())
	}
	// Plain text, which every client shows, and in which no name needs escapes.
	value := strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), "\n\n")
	return &protocol.Hover{Contents: &protocol.MarkupContent{Kind: protocol.MarkupKindPlainText, Value: value}, Range: new(v.rangeOf(symbol.Span))}, nil
}

func (s *server) definition(params *protocol.DefinitionParams) (any, error) {
	v, symbol, ok, err := s.symbolAt(params.TextDocumentPositionParams)
	if !ok || !symbol.Definition.IsValid() {
		return nil, err
	}
	return &protocol.Location{URI: v.uri, Range: v.rangeOf(symbol.Definition)}, nil
}

// prepareRename tries a name that no script has, so that the user learns of a refusal before typing one.
func (s *server) prepareRename(params *protocol.PrepareRenameParams) (*protocol.PrepareRenamePlaceholder, error) {
	v, edits, err := s.renameAt(params.TextDocumentPositionParams, "astdump_trial_name")
	if err != nil {
		return nil, err
	}
	offset := v.offset(params.Position)
	for _, edit := range edits {
		if offset <= edit.Span.End.Offset && offset >= edit.Span.Start.Offset {
			return &protocol.PrepareRenamePlaceholder{Range: v.rangeOf(edit.Span), Placeholder: edit.Span.Text(v.content)}, nil
		}
	}
	return nil, errors.New("put the cursor on the name")
}

func (s *server) rename(params *protocol.RenameParams) (*protocol.WorkspaceEdit, error) {
	v, edits, err := s.renameAt(params.TextDocumentPositionParams, params.NewName)
	if err != nil {
		return nil, err
	}
	return s.workspaceEdit(v.document, edits), nil
}

func (s *server) renameAt(at protocol.TextDocumentPositionParams, name string) (v view, edits []analysis.TextEdit, err error) {
	v, err = s.editable(at.TextDocument)
	if err = cmp.Or(err, v.schemaFault); err == nil {
		edits, err = analysis.Rename(v.content, v.offset(at.Position), name, v.options...)
	}
	return v, edits, err
}

// formatting ignores the editor's tab size, so that astdump fmt --check agrees with the result.
func (s *server) formatting(params *protocol.DocumentFormattingParams) ([]protocol.TextEdit, error) {
	v, err := s.editable(params.TextDocument)
	if err != nil {
		return nil, err
	}
	script := strings.TrimPrefix(v.content, "\uFEFF")
	formatted, err := s.Format(script, v.settings)
	if err != nil {
		return nil, err
	}
	edits := v.editsTo(v.content[:len(v.content)-len(script)] + formatted)
	// A byte that is no UTF-8, or half a surrogate pair, has arrived as this character.
	if len(edits) > 0 && strings.Contains(edits[0].NewText, "\uFFFD") {
		return nil, errors.New("cannot format: the text holds a character that is not valid Unicode, or U+FFFD, and formatting could lose it")
	}
	return edits, nil
}

// tokenTypes is the legend of semantic tokens.
var tokenTypes = []string{"keyword", "variable", "property", "function", "type", "string", "number", "parameter", "operator", "comment"}

// typeOfClass lacks the classes that get no colour.
var typeOfClass = map[parser.Class]string{
	parser.KeywordToken: "keyword", parser.NameToken: "variable", parser.FunctionToken: "function", parser.TypeToken: "type",
	parser.StringToken: "string", parser.IonToken: "string", parser.NumberToken: "number", parser.ParameterToken: "parameter",
	parser.OperatorToken: "operator", parser.CommentToken: "comment",
}

func (s *server) semanticTokens(params *protocol.SemanticTokensParams) (any, error) {
	v, ok, err := s.glance(params.TextDocument)
	if !ok {
		return nil, err
	}
	data := []uint32{}
	var last protocol.Position
	afterDot := false
	for token := range parser.Tokens(v.content, parser.WithDialect(v.settings.Dialect)) {
		kind := slices.Index(tokenTypes, typeOfClass[token.Class])
		if afterDot && token.Class == parser.NameToken {
			kind = slices.Index(tokenTypes, "property")
		}
		if afterDot = token.Text == "."; kind < 0 {
			continue
		}
		// Not every client takes a token of several lines.
		whole := v.rangeOf(token.Span)
		for line := whole.Start.Line; line <= whole.End.Line; line++ {
			part := v.between(max(token.Span.Start.Offset, v.lines[line]), min(token.Span.End.Offset, v.lineEnd(int(line))))
			if part.Start == part.End {
				continue
			}
			if line != last.Line {
				last.Character = 0
			}
			data = append(data, line-last.Line, part.Start.Character-last.Character, part.End.Character-part.Start.Character, uint32(kind), 0)
			last = part.Start
		}
	}
	return &protocol.SemanticTokens{Data: data}, nil
}
