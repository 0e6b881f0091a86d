package patch

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/syntax/layout"
	"github.com/ionql/ionql/internal/tree/bridge"
	"github.com/ionql/ionql/parser"
)

// outliner stands in for package printer, which imports this one. It knows a
// few expressions, and puts every sum within another operator in parentheses.
type outliner struct {
	Outline
	doc      layout.Doc
	reversed bool // it writes the items of a list from the last to the first
}

func outlineOf(node ast.Node) *Outline { return new(outliner).finish(node) }

func (o *outliner) finish(node ast.Node) *Outline {
	o.node(node, Optional)
	o.Finish(&o.doc)
	return &o.Outline
}

func (o *outliner) node(node ast.Node, parens Parens) {
	if parens == Required {
		o.doc.Text("(")
		defer o.doc.Text(")")
	}
	n := bridge.Unwrap(node)
	place := o.Enter(Place{Node: n, First: int32(o.doc.Len()), Parens: parens})
	switch node := node.(type) {
	case *ast.ID:
		o.doc.Text(node.Name())
	case *ast.Lit:
		o.doc.Text(node.Value().String())
	case *ast.Binary:
		o.operand(node.Left())
		o.doc.Gap(layout.Space)
		o.doc.Text(map[ast.BinaryOp]string{ast.Add: "+", ast.Subtract: "-", ast.Multiply: "*", ast.Divide: "/", ast.Or: "OR"}[node.Op()])
		o.doc.Gap(layout.Space)
		o.operand(node.Right())
	case *ast.Call:
		o.doc.Text(n.Text())
		o.items("(", node, ")")
	case *ast.Bag:
		o.items("<<", node, ">>")
	case *ast.Sexp:
		// This form is nowhere in the real printer: it plays a kind added later.
		o.items("", node, "")
	default:
		o.items("[", node, "]")
	}
	o.Leave(place, o.doc.Len(), n.Comments())
}

func (o *outliner) operand(node ast.Expr) {
	if binary, ok := node.(*ast.Binary); ok && binary.Op() == ast.Add {
		o.node(node, Required)
	} else {
		o.node(node, Optional)
	}
}

func (o *outliner) items(opening string, node ast.Node, closing string) {
	items := slices.Collect(ast.Children(node))
	if o.reversed {
		slices.Reverse(items)
	}
	if opening != "" {
		o.doc.Text(opening)
		defer o.doc.Text(closing)
	}
	for i, item := range items {
		if i > 0 {
			o.doc.Text(",")
			o.doc.Gap(layout.Space)
		}
		o.node(item, Optional)
	}
}

func parse[N ast.Node](t *testing.T, src string) N {
	t.Helper()
	stmt, err := parser.Parse(src)
	require.NoError(t, err)
	return stmt.(N)
}

func sourceOf(src string) Source { return Source{Text: src, Tables: syntax.For(dialect.PartiQL)} }

// paired returns a patcher that has located the old tree and paired the new one with it.
func paired(t *testing.T, src string, before, after ast.Node) *patcher {
	t.Helper()
	p := &patcher{before: outlineOf(before), after: outlineOf(after)}
	p.source = source{Source: sourceOf(src), outline: p.before}
	require.Nil(t, p.source.locate())
	p.pair()
	return p
}

func patched(t *testing.T, src string, before, after ast.Node) string {
	t.Helper()
	text, notFound := Apply(sourceOf(src), outlineOf(before), outlineOf(after))
	require.Nil(t, notFound)
	return text
}

// withItems rebuilds a list. A digit picks an old item, and a letter is a new name.
func withItems(list *ast.List, picks string) *ast.List {
	var items []ast.Expr
	for _, pick := range picks {
		if pick <= '9' {
			items = append(items, list.Items().At(int(pick-'0')))
		} else {
			items = append(items, ast.NewID(string(pick)))
		}
	}
	return list.WithItems(items...)
}

// listCase is a list, the items to pick for [withItems], and the patched text.
type listCase struct{ src, picks, want string }

func checkLists(t *testing.T, cases []listCase) {
	t.Helper()
	for _, c := range cases {
		list := parse[*ast.List](t, c.src)
		assert.Equal(t, c.want, patched(t, c.src, list, withItems(list, c.picks)), "%q to %s", c.src, c.picks)
	}
}
