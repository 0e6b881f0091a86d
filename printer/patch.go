package printer

import (
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/syntax/layout"
	"github.com/ionql/ionql/internal/tree"
	"github.com/ionql/ionql/internal/tree/bridge"
	"github.com/ionql/ionql/printer/internal/patch"
)

// Patch returns src with the changes that a rewrite made to its tree. The
// original is the whole tree that the parser made of src, in the dialect that
// [WithDialect] names; for a segment of a script, also give [WithOffset]. Its
// errors are of type [*Error].
//
// Text outside the changed nodes stays byte for byte, and so does that of old
// nodes within new ones. New text is written on one line, except that a new
// clause or list item gets a line of its own where its neighbours have theirs.
// Parentheses are added where precedence needs them.
//
// A comment stays where it is, unless the rewrite took it off its node or
// dropped the node that it was inside. Comments that the rewrite added are
// written at their nodes.
//
// Like [Print], it fails for a changed statement that the dialect's service would
// refuse. It reads a changed statement again: where old text would take on another
// meaning, optional spellings give way to the printer's, or else it fails.
func Patch(src string, original, rewritten ast.Node, opts ...Option) (string, error) {
	c, err := configure(opts)
	if err != nil {
		return "", err
	}
	if ast.Validate(original) == nil && bridge.Unwrap(original) == bridge.Unwrap(rewritten) {
		return src, nil
	}
	before, err := c.outline(original)
	if err != nil {
		return "", err
	}
	after, err := c.outline(rewritten)
	if err != nil {
		return "", err
	}
	source := patch.Source{Text: src, Offset: c.offset, Tables: c.tables, LineEnd: c.lineEnd}
	for source.Caution = range patch.DropOwnParens + 1 {
		patched, notFound := patch.Apply(source, before, after)
		if notFound != nil {
			return "", &Error{Position: ast.Position(notFound.Anchor()), Message: "the original tree was not parsed from this text"}
		}
		if c.misreads(src, patched, original, rewritten) {
			continue
		}
		if c.isChecked(rewritten) {
			if err := c.checkForService(rewritten, c.statementIn(patched), true); err != nil {
				return "", err
			}
		}
		return patched, nil
	}
	return "", &Error{Position: original.Span().Start, Message: "this statement cannot be patched without changing its meaning"}
}

// misreads reports whether old and new text, once joined, read as another tree
// than the rewritten one. It cannot tell for a fragment or for a source with several statements.
func (c config) misreads(src, patched string, original, rewritten ast.Node) bool {
	got := c.reread(patched)
	if tree.Equal(got, bridge.Unwrap(rewritten)) {
		return false
	}
	// What the dialect only approximates reads back as Print's text does.
	printed, _ := c.print(rewritten) // it has been outlined, so it can be printed
	want := c.reread(printed)
	return want != nil && !tree.Equal(got, want) && tree.Equal(c.reread(src), bridge.Unwrap(original))
}

func (c config) outline(node ast.Node) (*patch.Outline, error) {
	p := printer{config: c, doc: new(layout.Doc), outline: new(patch.Outline)}
	p.doc.Spill = p.outline.Add
	err := p.write(node)
	p.outline.Finish(p.doc)
	return p.outline, err
}
