package codec

import (
	"bytes"
	"fmt"
	"io"
	"math"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/codec/ionraw"
	"github.com/ionql/ionql/internal/tree"
	"github.com/ionql/ionql/internal/tree/bridge"
	"github.com/ionql/ionql/ion"
)

// Decoder reads statements from a stream. No spelling means one thing in V0 and
// another in V1, so it reads both with one grammar. PIG has its own.
type Decoder struct {
	cursor
	bookmark ionraw.Bookmark // nil until it is needed
	limits   tree.Limits
	err      error
	isText   bool // the statement is, and so takes the shortcut for text and not that for binary

	arena   tree.Arena
	nesting tree.Nesting
	calls   int // the nodes that are being read by recursion
	held    int // the values, metas and comments that count as nodes
	// stack holds the children of the unfinished nodes: for each, its single
	// children and then the items of its list.
	stack    []*tree.Node
	links    []link
	wrappers []wrapper // those that are open

	pattern patternIDs // as last checked in this statement

	keepsString *tree.Node // the last Call whose hints say that it has no Word
	keyHolder   *tree.Node // the IndexStep that the last string step turned out to be
}

// NewDecoder returns a Decoder of src.
func NewDecoder(src io.Reader, config Config) *Decoder {
	// Each node takes at most an alias or two and a clause, each in a wrapper.
	const containersPerNode = 16
	depth := min(int64(config.MaxHeight())*containersPerNode, math.MaxInt32)
	r := ion.NewReader(src, ion.WithMaxDepth(int(depth)), ion.WithMaxBytes(config.MaxBytes), ion.WithMaxDigits(config.MaxDigits))
	return &Decoder{cursor: cursor{r: r, raw: vocabulary().Reader(r)}, limits: config.Limits}
}

// Decode reads the next statement, or returns io.EOF. Its first error is final.
func (d *Decoder) Decode() (ast.Statement, error) {
	if d.err != nil {
		return nil, d.err
	}
	if d.next(); !d.more {
		if d.err = d.r.Err(); d.err == nil {
			d.err = io.EOF
		}
		return nil, d.err
	}
	root, err := d.statement()
	d.err = err
	if d.release(); err != nil {
		return nil, err
	}
	return bridge.As[ast.Statement](root), nil
}

// release forgets a tree, so that the Decoder does not keep it alive.
func (d *Decoder) release() {
	const keptStack = 256
	if cap(d.stack) > keptStack || d.err != nil {
		d.stack, d.links, d.wrappers = nil, nil, nil
	}
	d.pattern, d.calls, d.held = patternIDs{}, 0, 0
	d.arena, d.nesting, d.keepsString, d.keyHolder = tree.Arena{}, tree.Nesting{}, nil, nil
}

func (d *Decoder) statement() (root *tree.Node, err error) {
	defer catch(&err)
	d.reserve()
	start := d.r.Position()
	if d.isText = start.Line > 0; d.isText && d.skipRoot() {
		root = d.root()
	} else if h := d.open(wantStatement); h.tag == tagAST && len(d.wrappers) == 0 {
		d.enterRoot()
		root = d.root()
	} else {
		root = d.unversioned(h)
	}
	if err := d.r.Err(); err != nil {
		return nil, err
	}
	if d.arena.Count() > d.limits.MaxDepth {
		if at, message := d.limits.Check(root); at != nil {
			return nil, &ion.Error{Position: start, Message: message}
		}
	}
	if d.arena.Count()+d.held > d.limits.MaxNodes && d.limits.CheckSize(root) != nil {
		return nil, &ion.Error{Position: start, Message: d.limits.NodesMessage()}
	}
	return root, nil
}

// hold counts what takes memory as a node does, and ends early a statement that is too large.
func (d *Decoder) hold(count int) {
	if d.held += count; d.limits.SurelyTooMany(d.arena.Count() + d.held) {
		d.failNodes()
	}
}

//go:noinline
func (d *Decoder) failNodes() { d.fail(d.limits.NodesMessage()) }

// reserve guesses the size of a tree. Binary tells how much input it has, all
// of which has arrived. In text, the next statement mostly starts a line.
func (d *Decoder) reserve() {
	const binaryPerNode, textPerNode, mostGuessed = 26, 76, 64
	nodes := min(len(d.raw.Sexp())/binaryPerNode, mostGuessed)
	if text := d.raw.Ahead(); text != nil {
		text, _, _ = bytes.Cut(text[:min(len(text), mostGuessed*textPerNode)], []byte("\n("))
		nodes = len(text) / textPerNode
	}
	d.arena.Reserve(nodes, max(3*nodes-6, nodes)) // more than a few nodes usually means a query, with its many slots
}

// enterRoot goes from the first tag of (ast (version N) (root S)) to S.
func (d *Decoder) enterRoot() {
	d.next()
	d.enter(tagVersion)
	switch version, ok := d.r.Int64(); {
	case !ok:
		d.expected("the AST version, 0 or 1")
	case version != 0 && version != 1:
		d.fail(fmt.Sprintf("unknown AST version %d: expected 0 or 1", version))
	}
	d.integer(0)
	d.leave(tagVersion)
	d.enter(tagRoot)
}

// root reads the rest of such a statement.
func (d *Decoder) root() *tree.Node {
	root := d.read(wantStatement)
	d.leave(tagRoot)
	d.leave(tagAST)
	return root
}

// head is an s-expression that has been opened, inside any wrappers.
type head struct {
	tag       ionraw.Word
	wrappers  int32
	inPattern bool // the shortcut has read a term around it, which wrappers does not count
	pastTag   bool // the cursor has gone on; otherwise it is on the tag
}

// open goes through any wrappers to the tag of the next element. V0's spellings
// of * come back as V1's.
func (d *Decoder) open(w *want) head {
	var h head
	for d.hold(0); ; {
		if d.isText && h.wrappers == 0 && d.skipTerm() {
			h.wrappers, d.wrappers = 1, append(d.wrappers, wrapper{isTerm: true})
		} else if h.inPattern = !d.isText && d.shortOpen(); !h.inPattern {
			if !d.on(ion.SexpType) {
				d.expected(w.String())
			}
			d.stepIn()
		}
		switch h.tag = d.word(); h.tag {
		case tagTerm:
			d.next()
			d.enter(tagExp)
		case tagMeta:
			d.next()
		case tagAsterisk, tagProjectAll, noTag:
			return d.resolve(h, w)
		default:
			return h
		}
		if h.wrappers++; int(h.wrappers) > d.limits.MaxDepth {
			d.fail(d.limits.DepthMessage())
		}
		d.wrappers = append(d.wrappers, wrapper{isTerm: h.tag == tagTerm, inPattern: h.inPattern})
	}
}

// resolve settles a head that its first element does not.
func (d *Decoder) resolve(h head, w *want) head {
	h.pastTag = true
	switch h.tag {
	case tagAsterisk:
		if d.next(); !d.more || d.word() == tagUnpivot {
			h.tag = tagStar
		}
	case tagProjectAll:
		if d.next(); d.more {
			h.tag = tagPathProjectAll
		} else {
			h.tag = tagStar
		}
	default:
		if !d.on(ion.SexpType) {
			d.unknownTag(w.String())
		}
	}
	return h
}

func (d *Decoder) unknownTag(expected string) {
	if text, ok := d.r.Text(); ok && d.on(ion.SymbolType) {
		d.fail("unknown tag " + quoted(text) + ": expected " + expected)
	}
	d.expected("the tag of " + expected)
}

// misplaced reports a head that is not what its place needs.
//
//go:noinline
func (d *Decoder) misplaced(h head, expected string) {
	if h.tag != noTag && !lexicon[h.tag].isTag {
		d.unknownTag(expected)
	}
	d.fail("expected " + expected + ", found " + shown(h.tag))
}

// content goes to the first element after the tag.
func (d *Decoder) content(h head) {
	if !h.pastTag {
		d.next()
	}
}

// read reads the next element.
func (d *Decoder) read(w *want) *tree.Node { return d.opened(d.open(w), w) }

// opened reads the rest of an element.
func (d *Decoder) opened(h head, w *want) *tree.Node {
	switch w.shape {
	case aliasedShape:
		return d.aliased(h, w.kind)
	case selectItemShape:
		return d.selectItem(h, w)
	case sourceShape:
		return d.source(h, w)
	case fieldShape:
		return d.field(h)
	case stepShape:
		return d.step(h, w)
	default:
		return d.node(h, w, nil)
	}
}

// node reads the rest of an element that has a form. The holder, if any, is its
// parent, which has no s-expression of its own.
func (d *Decoder) node(h head, w *want, holder *tree.Node) *tree.Node {
	f := w.form(h.tag)
	if f == nil {
		return d.negation(h, w, holder)
	}
	n := d.arena.Start(f.kind)
	d.content(h)
	switch {
	case f.kind == tree.Lit:
		d.literal(n)
	case f.kind == tree.ID:
		d.id(n, h.tag)
	case h.tag == tagGroupAll:
		return d.groupAll(h, n)
	default:
		d.parts(n, f)
	}
	d.close(h, target{node: n, holder: holder})
	if f.kind == tree.Call && d.keepsString != n {
		if first := wordLookalike(n); first != nil {
			first.Become(tree.Word)
		}
	}
	return n
}
