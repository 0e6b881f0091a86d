package cli

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/cmd/astdump/internal/terminal"
	"github.com/ionql/ionql/diff"
	"github.com/ionql/ionql/printer"
	"github.com/ionql/ionql/rewrite"
	"github.com/ionql/ionql/visitor"
)

func (a *app) diffCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "diff {OLD NEW | -e OLD -e NEW}",
		Short: "Compare two scripts by meaning",
		Long: `List what was inserted, deleted, changed and moved between two scripts or files of
stored trees. Layout, comments and spelling do not count. The exit code is 0 if the
meaning is the same, and 1 if not.`,
		Example: `  astdump diff before.sql after.sql
  git show HEAD:report.sql | astdump diff - report.sql
  astdump diff -e 'a = 1' -e 'a = 2 AND b'`,
		RunE: a.runDiff,
	}
	a.addFormatFlag(command)
	a.addInputFlags(command)
	return command
}

func (a *app) runDiff(command *cobra.Command, args []string) error {
	switch {
	case len(args)+len(a.inline) != 2:
		return usagef("give two inputs: OLD NEW, or -e OLD -e NEW")
	case slices.Equal(args, []string{"-", "-"}):
		return usagef("only one of the inputs can be standard input")
	}
	var names []string
	var scripts [2][]ast.Statement
	err := a.inParallel(command, args, func(in *input) error {
		script := &scripts[len(names)]
		names = append(names, in.name)
		return a.statements(in, ordered(func(_ *app, at *input) error {
			*script = append(*script, at.current.Statement)
			return nil
		}))
	})
	if err != nil || a.failed { // what could not be read would show as deleted or inserted
		return err
	}
	edits, err := diff.Scripts(scripts[0], scripts[1])
	if err != nil {
		return err
	}
	a.failed = len(edits) > 0

	list := jsonList[editInfo]{out: a.out}
	for _, edit := range edits {
		info := editInfo{
			Kind: edit.Kind.String(), Fields: edit.Fields,
			Old: a.editSide(edit, names[0], edit.Old, edit.OldSpan), New: a.editSide(edit, names[1], edit.New, edit.NewSpan),
		}
		if edit.Slot != (visitor.Slot{}) {
			info.Slot = edit.Slot.String()
		}
		if a.format == "json" {
			err = list.add(info)
		} else {
			_, err = a.out.WriteString(info.text(a.painter))
		}
		if err != nil {
			return err
		}
	}
	if a.format == "json" {
		return list.end(nil)
	}
	return nil
}

type editInfo struct {
	Kind   string   `json:"kind"`
	Slot   string   `json:"slot,omitempty"`
	Fields []string `json:"fields,omitempty"`
	Old    editSide `json:"old"`
	New    editSide `json:"new"`
}

type editSide struct {
	File   string       `json:"file"`
	Span   jsonSpan     `json:"span,omitzero"`
	Anchor jsonPosition `json:"anchor,omitzero"`
	Node   string       `json:"node,omitempty"`
	Text   string       `json:"text,omitempty"`

	values string // of the fields that differ
}

// largestChange is how many nodes a changed one may hold to be printed. Those of
// a chain hold each other, so that all their texts would grow with its square.
const largestChange = 100

func (a *app) editSide(edit diff.Edit, file string, n ast.Node, span ast.Span) editSide {
	side := editSide{File: file, Span: spanJSON(span), Node: ast.TypeName(n)}
	if n == nil {
		return side
	}
	if n.Anchor().IsValid() {
		side.Anchor = positionJSON(n.Anchor())
	}
	if edit.Kind != diff.Changed || holdsAtMost(n, largestChange) {
		// The text stays empty for a stored tree of another dialect.
		plain, _ := rewrite.StripMetas(n)
		side.Text, _ = printer.Print(plain, a.printerOptions(printer.WithoutServiceCheck())...)
	}
	var values []string
	for field := range ast.Fields(n) {
		if slices.Contains(edit.Fields, field.Name()) {
			values = append(values, field.Name()+"="+fieldValue(field))
		}
	}
	side.values = strings.Join(values, " ")
	return side
}

func holdsAtMost(n ast.Node, most int) bool {
	for range visitor.All[ast.Node](n) {
		if most--; most < 0 {
			return false
		}
	}
	return true
}

func fieldValue(field ast.NodeField) string {
	switch field.Class() {
	case ast.BoolField:
		return fmt.Sprint(field.Bool())
	case ast.IntField:
		return fmt.Sprint(field.Ints()[0])
	case ast.IntsField:
		return fmt.Sprint(field.Ints())
	case ast.ValueField:
		return field.Value().String()
	default:
		return field.Text()
	}
}

// longestExcerpt is how many characters of a node a line shows.
const longestExcerpt = 60

func (info editInfo) text(painter terminal.Painter) string {
	excerpt := func(text string) string { return terminal.Shorten(text, longestExcerpt) }
	before, after := excerpt(info.Old.Text), excerpt(info.New.Text)
	if len(info.Fields) > 0 && (before == after || before == "" || after == "") {
		before, after = excerpt(info.Old.values), excerpt(info.New.values)
	}
	before, after = cmp.Or(before, info.Old.Node), cmp.Or(after, info.New.Node)
	what := cmp.Or(after, before)
	if info.Kind == diff.Changed.String() {
		what = before + " -> " + after
	}
	return fmt.Sprintf("%s %s %s: %s\n", painter.Paint(terminal.Faint, info.Old.place()+" "+info.New.place()+":"),
		painter.Paint(terminal.Strong, info.Kind), cmp.Or(info.Slot, "statement"), terminal.Escape(what))
}

func (s editSide) place() string {
	name := terminal.Escape(s.File)
	if at := cmp.Or(s.Span.Start, s.Anchor); at.Line > 0 {
		return fmt.Sprintf("%s:%d:%d", name, at.Line, at.Column)
	}
	return name
}
