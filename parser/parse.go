package parser

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/syntax/comments"
	"github.com/ionql/ionql/internal/syntax/lexer"
	"github.com/ionql/ionql/internal/tree"
	"github.com/ionql/ionql/internal/tree/bridge"
)

// Parse reads one statement, which may end in a semicolon. The error is an
// [*Error], or with [WithRecovery] an [ErrorList].
//
// The tree shares the memory of src.
func Parse(src string, opts ...Option) (ast.Statement, error) {
	return parseStatement(src, tree.FileStart, opts)
}

// parseStatement reads src, which starts at a position of its file.
func parseStatement(src string, start tree.Position, opts []Option) (_ ast.Statement, err error) {
	p := parsers.Get().(*parser)
	p.apply(opts)
	root, fault := p.attempt(src, start, (*parser).statement, quickPass)
	if fault != nil {
		root, err = p.retryStatement(src, start, fault)
	}
	p.release()
	return bridge.WrapStatement(root), err
}

// ParseExpr is like [Parse], for text that must be an expression or a query.
func ParseExpr(src string, opts ...Option) (ast.Expr, error) {
	root, err := parseWhole(src, opts, (*parser).query)
	return bridge.As[ast.Expr](root), err
}

// production parses one piece of the grammar.
type production func(*parser) *tree.Node

func parseWhole(src string, opts []Option, goal production) (*tree.Node, error) {
	p := parsers.Get().(*parser)
	p.apply(opts)
	root, err := p.parse(src, goal)
	p.release()
	return root, err
}

// parser holds the state of one parse. Its buffers are reused through a pool.
type parser struct {
	config
	tokens
	expectations
	state

	src    string
	arena  tree.Arena
	tail   queryTail // clauses that wait for their set operation
	errors ErrorList // what recovery has collected

	stack    []*tree.Node  // the items of the lists being read
	brackets []lexer.Token // the brackets that are open
}

// state is the counters and modes that each pass starts afresh.
type state struct {
	number       signedNumber // the last number read
	depth        int
	ionParts     int    // what the Ion literals so far hold
	parameters   int    // how many ? have been read
	inChange     bool   // DEFAULT is a value
	inDefault    bool   // NOT may start NOT NULL or NOT AGGREGATE
	inCaseResult bool   // END may close the innermost CASE
	thorough     bool   // see thoroughPass
	recovering   bool   // errors are collected, not final
	silenced     bool   // no more errors count
	quietUntil   uint32 // the token from which errors count again
}

var parsers = sync.Pool{New: func() any { return new(parser) }}

// release returns the parser to the pool, holding on to nothing of the tree or
// its text, nor to buffers that a huge statement has grown.
func (p *parser) release() {
	const keep = 4096
	if cap(p.stack) > keep || cap(p.comments) > keep || cap(p.brackets) > keep || p.serial > 1<<31 {
		return
	}
	p.src, p.errors = "", nil
	p.lexer.Reset("", p.tables, false)
	p.arena.Reset()
	parsers.Put(p)
}

// parse reads src as one goal.
func (p *parser) parse(src string, goal production) (*tree.Node, error) {
	root, fault := p.attempt(src, tree.FileStart, goal, quickPass)
	if fault != nil {
		return p.retry(src, tree.FileStart, goal, fault)
	}
	return root, nil
}

// retry follows a quick pass that ended in err. Only input that has failed pays
// for a full expected set, and for recovery.
func (p *parser) retry(src string, start tree.Position, goal production, err *Error) (*tree.Node, error) {
	if err.Code.isFatal() {
		return nil, p.asConfigured(err)
	}
	if _, err = p.attempt(src, start, goal, thoroughPass); !p.recovery {
		return nil, err
	}
	root, fatal := p.attempt(src, start, goal, recoveringPass)
	// The first error is the same with and without it.
	errs := append(ErrorList{err}, p.errors[min(1, len(p.errors)):]...)
	if fatal != nil {
		errs = append(errs, fatal)
	}
	slices.SortStableFunc(errs, func(a, b *Error) int { return a.Span.Start.Offset - b.Span.Start.Offset })
	return root, errs
}

func (c *config) asConfigured(err *Error) error {
	if c.recovery {
		return ErrorList{err}
	}
	return err
}

// rulesOut reports whether a parse of src cannot even start.
func (c *config) rulesOut(src string) bool { return c.tables == nil || len(src) > c.maxBytes }

// refusal returns the error for a text that is ruled out.
func (c *config) refusal(src string, start tree.Position) *Error {
	if c.tables == nil {
		return errorAt(UnknownDialect, start, "the dialect is not one of package dialect")
	}
	blank := len(src) - len(strings.TrimLeft(src, " \t\r\n"))
	return errorAt(TooLarge, start.Advance(src[:blank]), fmt.Sprintf("the statement is too long: the limit is %d bytes", c.maxBytes))
}

// pass is how much care one attempt takes. Each does all that the one before does.
type pass uint8

const (
	quickPass      pass = iota
	thoroughPass        // note every token that could have come next
	recoveringPass      // go on after an error
)

// attempt makes one pass. Productions give up by a panic with an *Error, which
// spares each of them a test after every call.
func (p *parser) attempt(src string, start tree.Position, goal production, care pass) (root *tree.Node, err *Error) {
	if p.rulesOut(src) {
		return nil, p.refusal(src, start)
	}
	defer func() {
		if failure := recover(); failure != nil {
			root, err = nil, p.caught(failure, 0)
		}
	}()
	p.state = state{thorough: care >= thoroughPass, recovering: care >= recoveringPass}
	p.src, p.errors = src, nil
	p.arena.Reset()
	p.brackets = p.brackets[:0]
	if !p.arena.SetSource(src, start) {
		p.failEncoding()
	}
	p.startTokens()

	p.skipSemicolons()
	if p.recovering {
		root = p.orBad(goal)
	} else {
		root = goal(p) // each frame under a whole parse costs it about 1%
	}
	p.endStatement()

	if p.arena.Count() > min(p.limits.MaxDepth, p.limits.MaxChain) {
		p.checkHeight(root)
	}
	if len(p.comments) > 0 {
		comments.Attach(root, src, p.comments)
	}
	if p.made() > p.limits.MaxNodes {
		p.checkSize(root)
	}
	return root, nil
}

// caught returns the error that a production gave up with, and drops the list
// items above mark that it left behind.
func (p *parser) caught(failure any, mark int) *Error {
	err, ok := failure.(*Error)
	if !ok {
		panic(failure)
	}
	p.drop(mark)
	p.tail = queryTail{}
	return err
}

func (p *parser) skipSemicolons() {
	for p.tok.Kind == syntax.Semicolon {
		p.next()
	}
}

func (p *parser) endStatement() {
	if p.tok.Kind == syntax.Semicolon {
		if p.skipSemicolons(); p.tok.Kind != syntax.EOF {
			err := p.errorAtToken(UnexpectedToken, "expected one statement, found more after the semicolon")
			p.report(err.withHint("parse a script to read several statements"))
		}
	} else if !p.at(syntax.EOF) {
		p.report(p.unexpected())
	}
	for p.tok.Kind != syntax.EOF {
		p.next()
	}
}

func (p *parser) failEncoding() {
	offset := 0
	for {
		r, size := utf8.DecodeRuneInString(p.src[offset:])
		if r == utf8.RuneError && size == 1 {
			break
		}
		offset += size
	}
	message := fmt.Sprintf("the text is not UTF-8: found the byte 0x%02X", p.src[offset])
	panic(p.errorAtOffsets(InvalidEncoding, uint32(offset), uint32(offset+1), message))
}
