package codec

import (
	"errors"
	"fmt"
	"io"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/codec/ionraw"
	"github.com/ionql/ionql/internal/tree"
	"github.com/ionql/ionql/internal/tree/bridge"
	"github.com/ionql/ionql/ion"
)

// Encoder writes statements to a stream.
type Encoder struct {
	config   Config
	format   ion.Format
	w        *ion.Writer
	indenter indenter

	root  *tree.Node
	nodes int // written so far, of this statement

	raw     ionraw.Writer
	pattern patternIDs // zero while the shortcut is off
	scratch [lastByte]byte
}

// NewEncoder returns an Encoder to out.
func NewEncoder(out io.Writer, format ion.Format, config Config) *Encoder {
	e := &Encoder{format: format}
	if format == ion.Indented {
		format = ion.Text // the indenter knows the tags, and so does better
	}
	e.w = ion.NewWriter(nil, format)
	e.raw = vocabulary().Writer(e.w)
	e.reset(out, config)
	return e
}

func (e *Encoder) reset(out io.Writer, config Config) {
	e.config = config
	if e.format == ion.Indented {
		e.indenter = indenter{out: out, width: config.Width, buf: e.indenter.buf[:0], open: e.indenter.open[:0], sizes: e.indenter.sizes}
		out = &e.indenter
	}
	e.w.Reset(out)
}

// Encode writes all of a statement, or else none of it.
func (e *Encoder) Encode(statement ast.Statement) error {
	switch {
	case e.config.Version != 0 && e.config.Version != 1 && e.config.Version != PIG:
		return fmt.Errorf("unknown AST version %d: expected V0, V1 or PIG", e.config.Version)
	case e.config.Version == PIG && e.config.Classic:
		return errors.New("PartiQL 0.2.0 cannot read the PIG form")
	case e.config.Metas > NoMetas:
		return fmt.Errorf("unknown level of metas %d", e.config.Metas)
	}
	if err := ast.Validate(statement); err != nil {
		return err
	}
	e.root, e.nodes, e.pattern = bridge.Unwrap(statement), 0, patternIDs{}
	err := e.statement()
	e.root = nil
	if err != nil {
		e.w.Discard()
		return err
	}
	return e.w.Flush()
}

func (e *Encoder) statement() (err error) {
	defer catch(&err)
	if e.config.Version == PIG {
		e.pigStatement(e.root)
		return e.w.Err()
	}
	if e.isV0() {
		e.node(e.root, nil)
		return e.w.Err()
	}
	e.learnPattern()
	e.begin(tagAST)
	e.begin(tagVersion)
	e.w.WriteInt(1)
	e.w.End()
	e.begin(tagRoot)
	e.node(e.root, nil)
	e.w.End()
	e.w.End()
	return e.w.Err()
}

func (e *Encoder) isV0() bool { return e.config.Version == 0 }

// fail ends the statement with an error at a node, or at the root if the node
// has no position.
func (e *Encoder) fail(at *tree.Node, message string) {
	if !at.HasLocation() {
		at = e.root
	}
	panic(bailout{&ast.Error{Position: ast.Position(at.Anchor()), Message: message}})
}

// nodesPerCut is how often the text of a huge statement may start a new buffer.
const nodesPerCut = 256

// node writes a node. The holder, if any, is its parent, which has no
// s-expression of its own and so leaves its metas here.
func (e *Encoder) node(n, holder *tree.Node) {
	if e.count(); e.special(n, holder) {
		return
	}
	f := formOf(n)
	if e.config.Classic {
		e.checkClassic(n, f)
	}
	wrapped := e.open(n, holder, f.quiet)
	e.begin(f.tag)
	e.parts(n, f)
	e.close(wrapped, n, holder, f.quiet)
}

// count notes that a node is about to be written.
func (e *Encoder) count() {
	if e.nodes++; e.nodes == e.config.MaxDepth {
		e.checkLimits()
	}
	if e.nodes%nodesPerCut == 0 {
		e.raw.AllowCut()
	}
}

// checkLimits refuses a tree that could not be read back, before it is deep
// enough to strain the stack. Most trees are too small to need it.
func (e *Encoder) checkLimits() {
	if at, message := e.config.Check(e.root); at != nil {
		e.fail(at, message)
	}
}

func (e *Encoder) begin(tag ionraw.Word) { e.raw.BeginTagged(tag) }

func (e *Encoder) parts(n *tree.Node, f *form) {
	for _, p := range f.parts {
		switch p.class {
		case childPart, ownPart:
			if child := n.Child(p.slot); child != nil {
				e.node(child, nil)
			}
		case clausePart:
			if child := n.Child(p.slot); child != nil && p.holds(n) {
				e.begin(p.tag)
				e.node(child, nil)
				e.w.End()
			}
		case listPart:
			e.nodeList(n.List())
		case listClausePart:
			e.listClause(p.tag, n.List())
		case operationsPart:
			e.operations(n.List())
		case markerPart:
			if p.holds(n) {
				e.begin(p.tag)
				e.w.End()
			}
		default:
			e.atom(n, p)
		}
	}
}

func (e *Encoder) nodeList(nodes []*tree.Node) {
	for _, n := range nodes {
		e.node(n, nil)
	}
}

func (e *Encoder) listClause(tag ionraw.Word, nodes []*tree.Node) {
	if len(nodes) > 0 {
		e.begin(tag)
		e.nodeList(nodes)
		e.w.End()
	}
}

func (e *Encoder) operations(ops []*tree.Node) {
	for len(ops) > 0 {
		run := leadingAssignments(ops)
		if e.listClause(tagSet, ops[:run]); run == 0 {
			e.node(ops[0], nil)
		}
		ops = ops[max(run, 1):]
	}
}

func leadingAssignments(ops []*tree.Node) int {
	count := 0
	for count < len(ops) && ops[count].Kind() == tree.Assignment {
		count++
	}
	return count
}

func (e *Encoder) atom(n *tree.Node, p *part) {
	switch p.class {
	case stringPart:
		e.w.WriteString(n.Text())
	case intPart:
		e.w.WriteInt(int64(n.Int()))
	case intsPart:
		for _, value := range n.Ints() {
			e.w.WriteInt(int64(value))
		}
	case choicePart:
		e.raw.WriteWord(p.words[n.Enum(p.attr)])
	default:
		if name := n.Text(); p.class == typeNamePart && typeAliases[name] != "" {
			e.w.WriteString(name)
		} else {
			e.w.WriteSymbol(name)
		}
	}
}
