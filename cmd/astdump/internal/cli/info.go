package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ionql/ionql/analysis"
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/cmd/astdump/internal/terminal"
)

func (a *app) infoCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "info [-e TEXT | FILE...]",
		Short: "List a statement's tables, columns, parameters and fingerprint",
		Long: `List the tables and columns that each statement reads and writes, the columns
that each of its outputs comes from, its parameters, and a fingerprint that ignores
literals, layout and the case of keywords. For a SELECT of DynamoDB, also say
whether it is a get, a query or a scan.`,
		Example: `  astdump info -e 'SELECT o.total FROM orders AS o WHERE o.id = ?'
  astdump info --format json script.sql | jq -r '.tables[].name'`,
		RunE: func(command *cobra.Command, args []string) error {
			return a.inParallel(command, args, func(in *input) error {
				return a.statements(in, func(w *app) handler {
					options := w.analysisOptions()
					return func(at *input) error { return w.writeInfo(at, at.current.Statement, options) }
				})
			})
		},
	}
	a.addFormatFlag(command)
	a.addSchemaFlag(command)
	a.addInputFlags(command)
	return command
}

type statementInfo struct {
	File        string       `json:"file"`
	Span        jsonSpan     `json:"span,omitzero"`
	Tables      []tableInfo  `json:"tables"`
	Columns     []columnInfo `json:"columns"`
	Parameters  []string     `json:"parameters"`
	Fingerprint string       `json:"fingerprint"`
	Outputs     []outputInfo `json:"outputs"`

	Access          analysis.AccessKind `json:"access,omitempty"`
	AccessUncertain bool                `json:"access_uncertain,omitempty"`
	AccessTable     string              `json:"access_table,omitempty"`
	AccessIndex     string              `json:"access_index,omitempty"`
}

type tableInfo struct {
	Name     string `json:"name"`
	Read     bool   `json:"read"`
	Written  bool   `json:"written"`
	Possible bool   `json:"possible,omitempty"`
}

type columnInfo struct {
	Table    string `json:"table,omitempty"`
	Path     string `json:"path"`
	Written  bool   `json:"written"`
	Possible bool   `json:"possible,omitempty"`
}

type outputInfo struct {
	Name       string       `json:"name"`
	Table      string       `json:"table,omitempty"`
	Sources    []sourceInfo `json:"sources"`
	Unresolved bool         `json:"unresolved,omitempty"`

	text string
}

type sourceInfo struct {
	Table    string `json:"table"`
	Path     string `json:"path"`
	Possible bool   `json:"possible,omitempty"`
}

func outputJSON(o analysis.Output) outputInfo {
	sources := mapped(o.Sources, func(c analysis.Column) sourceInfo {
		return sourceInfo{strings.Join(c.Table, "."), c.Path(), c.Possible}
	})
	return outputInfo{o.Name, strings.Join(o.Table, "."), sources, o.Unresolved, o.String()}
}

func (a *app) writeInfo(in *input, statement ast.Statement, options []analysis.Option) error {
	if opaque, ok := statement.(*ast.Opaque); ok {
		return a.writeOpaqueInfo(in, opaque)
	}
	tables, tablesErr := analysis.Tables(statement, options...)
	columns, columnsErr := analysis.Columns(statement, options...)
	outputs, outputsErr := analysis.Outputs(statement, options...)
	parameters, parametersErr := analysis.Parameters(statement)
	access, accessErr := analysis.AccessOf(statement, options...)
	fingerprint, err := analysis.Fingerprint(statement)
	if err := errors.Join(tablesErr, columnsErr, outputsErr, parametersErr, accessErr, err); err != nil {
		a.reportTree(in, statement, treeFault(err))
		return nil
	}
	info := statementInfo{
		File: in.name, Span: spanJSON(statement.Span()), Fingerprint: fingerprint, Outputs: mapped(outputs, outputJSON),
		Tables: mapped(tables, func(t analysis.Table) tableInfo { return tableInfo{t.String(), t.Read, t.Written, t.Possible} }),
		Columns: mapped(columns, func(c analysis.Column) columnInfo {
			return columnInfo{analysis.Table{Name: c.Table}.String(), c.Path(), c.Written, c.Possible}
		}),
		Parameters: mapped(parameters, analysis.Parameter.String),
		Access:     access.Kind, AccessUncertain: access.Uncertain, AccessTable: access.Table, AccessIndex: access.Index,
	}
	if a.format == "json" {
		_, err = fmt.Fprintln(a.out, marshal(info))
	} else {
		_, err = a.out.WriteString(info.text(a.painter))
	}
	return err
}

// mapped never returns nil, which JSON would write as null.
func mapped[From, To any](items []From, convert func(From) To) []To {
	converted := make([]To, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}

func (info statementInfo) text(painter terminal.Painter) string {
	heading := terminal.Escape(info.File)
	if start := info.Span.Start; start.Line > 0 {
		heading += fmt.Sprintf(":%d:%d", start.Line, start.Column)
	}
	var out strings.Builder
	out.WriteString(painter.Paint(terminal.Strong, heading) + "\n")
	line := func(label string, items []string) {
		if len(items) > 0 {
			fmt.Fprintf(&out, "  %s %s\n", painter.Paint(terminal.Note, fmt.Sprintf("%-12s", label+":")), terminal.Escape(strings.Join(items, ", ")))
		}
	}
	line("tables", mapped(info.Tables, tableInfo.String))
	line("columns", mapped(info.Columns, columnInfo.String))
	line("parameters", info.Parameters)
	if info.Access != "" {
		access := analysis.Access{Kind: info.Access, Uncertain: info.AccessUncertain, Table: info.AccessTable, Index: info.AccessIndex}
		line("access", []string{access.String()})
	}
	line("fingerprint", []string{info.Fingerprint})
	for _, output := range info.Outputs {
		line("output", []string{output.text})
	}
	return out.String()
}

func (t tableInfo) String() string { return annotated(t.Name, t.Read, t.Written, t.Possible) }

func (c columnInfo) String() string {
	text := c.Path
	if c.Table != "" {
		text = c.Table + "." + text
	}
	return annotated(text, false, c.Written, c.Possible)
}

// annotated says how a name is used, unless it is surely read and no more.
func annotated(name string, read, written, possible bool) string {
	var words []string
	if possible {
		words = append(words, "possibly")
	}
	if read && written {
		words = append(words, "read and")
	}
	if written {
		words = append(words, "written")
	}
	if words == nil {
		return name
	}
	return name + " (" + strings.Join(words, " ") + ")"
}
