package codec

import (
	"strings"

	"github.com/ionql/ionql/internal/codec/ionraw"
	"github.com/ionql/ionql/internal/tree"
)

// want is what may stand in one place of a stored tree.
type want struct {
	name  string // for messages; empty when the tags of kind say it best
	kinds tree.Kinds
	kind  tree.Kind // the only kind, if there is one
	shape shape
}

// shape picks the code that reads a want.
type shape uint8

const (
	taggedShape shape = iota // a form
	aliasedShape
	selectItemShape
	sourceShape
	fieldShape
	stepShape
)

var sumWants = map[tree.Sums]want{
	tree.StatementSum:    {name: "a statement"},
	tree.ExprSum:         {name: "an expression"},
	tree.PathStepSum:     {name: "a path step", shape: stepShape},
	tree.TypeSum:         {name: "a type"},
	tree.ProjectionSum:   {},
	tree.SelectItemSum:   {name: "a select item", shape: selectItemShape},
	tree.FromSourceSum:   {name: "a source", shape: sourceShape},
	tree.DMLOpSum:        {name: "an operation"},
	tree.TableElementSum: {name: "a column or constraint"},
	tree.GraphPartSum:    {name: "a part of a graph pattern"},
	tree.PipeStepSum:     {name: "a pipe operator"},
	tree.LabelSum:        {name: "a label"},
}

var (
	wantStatement = wantFor(&tree.FieldSpec{Sum: tree.StatementSum}, nil)
	wantExpr      = wantFor(&tree.FieldSpec{Sum: tree.ExprSum}, nil)
)

// wants holds those that many fields share.
var wants = map[wantKey]*want{}

type wantKey struct {
	sum  tree.Sums
	kind tree.Kind
}

func wantFor(field *tree.FieldSpec, restrict func(tree.Kind) bool) *want {
	if restrict != nil {
		return newWant(field, restrict)
	}
	key := wantKey{field.Sum, field.Kind}
	if wants[key] == nil {
		wants[key] = newWant(field, nil)
	}
	return wants[key]
}

func newWant(field *tree.FieldSpec, restrict func(tree.Kind) bool) *want {
	w := sumWants[field.Sum]
	switch w.kind = field.Kind; w.kind {
	case tree.Column, tree.GroupKey:
		w.name, w.shape = "an expression", aliasedShape
	case tree.Field:
		w.name, w.shape = "a key and a value", fieldShape
	}
	for kind := range tree.Kind(tree.KindCount) {
		if field.Accepts(kind) && (restrict == nil || restrict(kind)) {
			w.kinds = w.kinds.With(kind)
		}
	}
	return &w
}

func kindsOf(kind tree.Kind) tree.Kinds { return tree.Kinds{}.With(kind) }

// form returns the form that a tag has in this place, or nil.
func (w *want) form(tag ionraw.Word) *form {
	for _, f := range lexicon[tag].forms {
		if w.kinds.Has(f.kind) {
			return f
		}
	}
	return nil
}

func (w *want) String() string {
	if w.name != "" {
		return w.name
	}
	return oneOf(w.tags())
}

// tags shows each tag that the want accepts.
func (w *want) tags() []string {
	var tags []string
	for tag := range lexicon {
		if w.form(ionraw.Word(tag)) != nil {
			tags = append(tags, shown(ionraw.Word(tag)))
		}
	}
	return tags
}

// shown returns how messages name the s-expressions that have a tag.
func shown(tag ionraw.Word) string {
	if tag == noTag {
		return "an s-expression with no tag"
	}
	return "(" + textOf(tag) + " …)"
}

func oneOf(choices []string) string {
	last := len(choices) - 1
	if last == 0 {
		return choices[0]
	}
	return strings.Join(choices[:last], ", ") + " or " + choices[last]
}
