package cli

import (
	"strings"

	"github.com/aymanbagabas/go-udiff"

	"github.com/ionql/ionql/cmd/astdump/internal/terminal"
)

// printDiff shows how an input would change, as a unified diff.
func (a *app) printDiff(in *input, edit editor) error {
	var whole strings.Builder
	var edits []udiff.Edit
	err := a.eachEdit(in, edit, func(w *app, before, after string) error {
		// Statement by statement, the search stays short however long the file is.
		found := udiff.Lines(before, after)
		return w.inTurn(func() error {
			for _, e := range found {
				edits = append(edits, udiff.Edit{Start: whole.Len() + e.Start, End: whole.Len() + e.End, New: e.New})
			}
			whole.WriteString(before)
			return nil
		})
	})
	if err != nil {
		return err
	}
	return a.inTurn(func() error { return a.writeDiff(in, whole.String(), edits) })
}

func (a *app) writeDiff(in *input, before string, edits []udiff.Edit) error {
	if in.failed || len(edits) == 0 {
		return nil
	}
	name := terminal.Escape(in.name)
	text, err := udiff.ToUnified(name+".orig", name, before, joined(edits), udiff.DefaultContextLines)
	if err != nil {
		return err
	}
	a.failed = true
	_, err = a.out.WriteString(a.forScreen(text))
	return err
}

// joined makes one edit of those that touch, so that old lines stand together, and new ones.
func joined(edits []udiff.Edit) (result []udiff.Edit) {
	for i := 0; i < len(edits); {
		whole := udiff.Edit{Start: edits[i].Start, End: edits[i].Start}
		var text strings.Builder
		for ; i < len(edits) && edits[i].Start == whole.End; i++ {
			whole.End = edits[i].End
			text.WriteString(edits[i].New)
		}
		whole.New = text.String()
		result = append(result, whole)
	}
	return result
}
