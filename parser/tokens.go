package parser

import (
	"iter"
	"math"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/syntax/lexer"
	"github.com/ionql/ionql/internal/tree"
)

// Class is how to highlight a [Token]. Later releases may add more.
type Class uint8

// The classes.
const (
	InvalidToken     Class = iota // text that is no token, such as an unclosed string
	KeywordToken                  // a word that the grammar took as syntax
	NameToken                     // a variable, field, table or alias
	FunctionToken                 // the name of a function that is called
	TypeToken                     // the name of a type
	StringToken                   // a string or bytes literal
	NumberToken                   // a number
	IonToken                      // an Ion value in backticks
	ParameterToken                // ?, or either part of @name or $name
	OperatorToken                 // an operator that is no word
	PunctuationToken              // a bracket, comma, dot, colon or semicolon
	CommentToken                  // a comment
)

var classNames = [...]string{
	"invalid", "keyword", "name", "function", "type", "string", "number", "ion", "parameter", "operator", "punctuation", "comment",
}

// String returns the class's name in lower case, without "Token".
func (c Class) String() string {
	if int(c) >= len(classNames) {
		return classNames[InvalidToken]
	}
	return classNames[c]
}

// Token is a piece of source text. Only white space lies between tokens.
type Token struct {
	Class Class
	Text  string
	Span  ast.Span
}

// Tokens yields the tokens and comments of any text, valid or not. The text is
// parsed, so a word is classed by the part it plays: in SELECT first FROM t
// ORDER BY a NULLS FIRST, only the second "first" is a keyword.
func Tokens(src string, opts ...Option) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		var p parser
		if p.apply(opts); p.tables == nil {
			return
		}
		p.recovery = true
		at := tree.FileStart
		for rest := src[:min(len(src), math.MaxInt32)]; rest != ""; {
			text := rest[:p.statementEnd(rest, 0)]
			rest = rest[len(text):]
			root, _ := p.parse(text, (*parser).statement)
			if !p.yieldTokens(text, rolesIn(root, text), &at, yield) {
				return
			}
		}
	}
}

// statementEnd returns the offset after the first semicolon of src that ends
// beyond from, or the length of src.
func (c *config) statementEnd(src string, from int) int {
	for tokens := c.newLexer(src); ; {
		if token := tokens.Next(); token.Kind == syntax.EOF || token.Kind == syntax.Semicolon && int(token.End) > from {
			return int(token.End)
		}
	}
}

func (c *config) newLexer(src string) lexer.Lexer {
	var tokens lexer.Lexer
	tokens.Reset(src, c.tables, c.placeholders)
	return tokens
}

func (c *config) yieldTokens(text string, roles roles, at *tree.Position, yield func(Token) bool) bool {
	done, afterDot := uint32(0), false
	for tokens := c.newLexer(text); ; {
		token := tokens.Next()
		start := at.Advance(text[done:token.Start])
		*at, done = start.Advance(text[token.Start:token.End]), token.End
		if token.Kind == syntax.EOF {
			return true
		}
		span := ast.Span{Start: ast.Position(start), End: ast.Position(*at)}
		spelling := text[token.Start:token.End]
		if !yield(Token{c.classify(token, spelling, roles, afterDot), spelling, span}) {
			return false
		}
		afterDot = token.Kind == syntax.Dot || afterDot && token.Kind == syntax.Comment
	}
}

func (c *config) classify(token lexer.Token, spelling string, roles roles, afterDot bool) Class {
	class, known := roles.at(token.Start)
	switch kind := token.Kind; kind {
	case syntax.Illegal:
		switch {
		case known:
			return class // within a name that has dashes
		case roles.parsed(token.Start) && spelling == "$":
			return OperatorToken
		}
		return InvalidToken
	case syntax.Comment:
		return CommentToken
	case syntax.String, syntax.Bytes:
		return StringToken
	case syntax.IonLiteral:
		return IonToken
	case syntax.LParen, syntax.RParen, syntax.LBracket, syntax.RBracket, syntax.LBrace, syntax.RBrace, syntax.Comma,
		syntax.Semicolon, syntax.Colon, syntax.Dot:
		return PunctuationToken
	}
	switch kind := token.Kind; {
	case kind >= syntax.Integer && kind <= syntax.SuffixedFloat && class != ParameterToken:
		return NumberToken
	case known && (kind.IsWord() || kind == syntax.QuotedIdentifier || class == ParameterToken):
		return class
	case c.tables.Reserves(kind), (kind.IsKeyword() || c.tables.IsWord(spelling)) && roles.parsed(token.Start):
		return KeywordToken
	case kind.IsWord() && !afterDot && roles.parsed(token.Start) && !roles[token.Start].opaque:
		return KeywordToken // the grammar took it, and not as a name
	case kind.IsWord(), kind == syntax.QuotedIdentifier:
		return NameToken
	case kind == syntax.Question, kind == syntax.Dollar:
		return ParameterToken
	}
	return OperatorToken
}

// roles says what part each byte of a statement plays in its tree.
type roles []role

type role struct {
	class  Class // InvalidToken if no node claims the byte
	parsed bool  // the grammar took it
	opaque bool  // but only as text
}

func (r roles) at(offset uint32) (Class, bool) {
	if r == nil {
		return InvalidToken, false
	}
	return r[offset].class, r[offset].class != InvalidToken
}

func (r roles) parsed(offset uint32) bool { return r != nil && r[offset].parsed }

func rolesIn(root *tree.Node, text string) roles {
	if root == nil {
		return nil
	}
	r := make(roles, len(text)+1)
	start, end, _ := root.Offsets()
	r.fill(start, end, role{parsed: true})
	r.claim(root)
	return r
}

func (r roles) fill(start, end uint32, with role) {
	for i := start; i < end; i++ {
		r[i] = with
	}
}

func (r roles) claim(n *tree.Node) {
	start, end, _ := n.Offsets()
	switch n.Kind() {
	case tree.Bad:
		r.fill(start, end, role{})
	case tree.Opaque:
		r.fill(start, end, role{parsed: true, opaque: true})
	case tree.ID, tree.Name, tree.FieldStep, tree.LabelName:
		r.fill(start, end, role{class: NameToken})
	case tree.Field:
		if n.Flag(tree.FieldBare) {
			r[startOf(n.Child(tree.FieldKey))].class = NameToken
		}
	case tree.Parameter, tree.NamedParameter, tree.SystemVariable:
		r.fill(start, end, role{class: ParameterToken})
	case tree.Word, tree.IntervalUnit:
		r[start].class = KeywordToken
	case tree.NamedType:
		if name := n.Text(); name != "null" && name != "missing" {
			r.fill(start, end, role{class: TypeToken})
		}
	case tree.ArrayType, tree.StructType:
		r[start].class = TypeToken
	case tree.Call, tree.Aggregate, tree.StarCall:
		r.claimFunctionName(n)
	}
	for _, child := range n.Children() {
		if child != nil {
			r.claim(child)
		}
	}
}

func (r roles) claimFunctionName(call *tree.Node) {
	if call.Text() == "exists" {
		return
	}
	_, _, start := call.Offsets()
	if namespace := call.Children()[0]; namespace.Kind() == tree.Names {
		_, start, _ = namespace.Offsets()
		start++ // the dot
	}
	r[start].class = FunctionToken
}
