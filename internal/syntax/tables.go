// Package syntax holds the tables that define each dialect, one file for each:
// its reserved words, features, operators and type names. The lexer, the parser
// and the printer all read them.
package syntax

import (
	"maps"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/dialect"
)

// Escapes is how strings and quoted names hold special characters.
type Escapes uint8

// The ways of escaping.
const (
	// DoubledQuotes is standard SQL's: a quote is written twice.
	DoubledQuotes Escapes = iota
	// JSONEscapes are \b \f \n \r \t \/ \\ \uXXXX, and a backslash before any quote.
	JSONEscapes
	// CEscapes are \a \b \f \n \r \t \v \\ \? \ooo \xXX \uXXXX \UXXXXXXXX, and
	// a backslash before any quote.
	CEscapes
)

// definition is a dialect as its file states it.
type definition struct {
	title        string
	escapes      Escapes
	reserved     []Token
	words        []Word // contextual keywords
	clauseWords  []Word // more of them, which start a clause and have an expression after them
	queryWords   []Word // more of them, within expressions and queries
	extractParts string // what EXTRACT takes beyond [DateParts]
	features     []Feature
	precedence   []operatorLevel // loosest first
	rankings     []ranking       // of the real engines that differ from it
	// Each line is a type's name in the AST, then its spellings, the usual one first.
	types [][]string
	// The spellings of types that may stand before a string to form a literal.
	literalTypes []string
	refusedNames map[string]bool // see [service]
	onlyASCII    bool
	statements   Statements
}

// Tables is a dialect, ready for look-up.
type Tables struct {
	Title      string // the name for messages, such as "SQL++"
	Escapes    Escapes
	Statements Statements

	// The operators that are no [ast.Binary]. Each has level 0 if the dialect lacks it.
	Not, Sign, BitNot, Exists, In, Like, Between, Is, IsTruth, IsDistinct Operator

	reserved     [256]bool
	words        []Word
	clauseWords  []Word
	extractParts []string
	features     [featureCount]bool
	infix        [256]Operator
	binary       map[ast.BinaryOp][]Operator
	rankings     []ranking
	typeNames    map[string]string
	spellings    map[string]string
	literalTypes []string
	refusedNames map[string]bool
	onlyASCII    bool
}

// all builds each dialect's tables on first use: most programs need one.
var all = [...]func() *Tables{
	dialect.PartiQL:   sync.OnceValue(partiQL.tables),
	dialect.SQLPP:     sync.OnceValue(sqlPP.tables),
	dialect.GoogleSQL: sync.OnceValue(googleSQL.tables),
	dialect.Genji:     sync.OnceValue(genji.tables),
	dialect.SQL:       sync.OnceValue(standardSQL.tables),
	dialect.DynamoDB:  sync.OnceValue(func() *Tables { return partiQL.asService(dynamoDB).tables() }),
	dialect.S3Select:  sync.OnceValue(func() *Tables { return s3SelectGrammar().asService(s3Select).tables() }),
}

// For returns the tables of a dialect, or nil for a value that is none.
func For(d dialect.Dialect) *Tables {
	if int(d) >= len(all) {
		return nil
	}
	return all[d]()
}

func (d definition) tables() *Tables {
	t := &Tables{
		Title: d.title, Escapes: d.escapes, words: slices.Concat(d.words, d.clauseWords, d.queryWords), clauseWords: d.clauseWords,
		extractParts: strings.Fields(d.extractParts), literalTypes: d.literalTypes,
		refusedNames: d.refusedNames, onlyASCII: d.onlyASCII, Statements: d.statements, rankings: d.rankings,
		binary: map[ast.BinaryOp][]Operator{}, typeNames: map[string]string{}, spellings: map[string]string{},
	}
	for _, keyword := range d.reserved {
		t.reserved[keyword] = true
	}
	for _, feature := range slices.Concat(d.features, d.statements.features) {
		t.features[feature] = true
	}
	for i, level := range d.precedence {
		for _, op := range level.operators {
			op.Level, op.Chains = Level(i+1), level.chains
			t.addOperator(op)
		}
	}
	if t.IsDistinct.Level == 0 {
		t.IsDistinct = t.Is
	}
	for _, line := range d.types {
		t.spellings[line[0]] = line[1]
		for _, spelling := range line[1:] {
			t.typeNames[spelling] = line[0]
		}
	}
	return t
}

// Has reports whether the dialect has a feature.
func (t *Tables) Has(feature Feature) bool { return t.features[feature] }

// Reserves reports whether a keyword needs quotes to be a name.
func (t *Tables) Reserves(keyword Token) bool { return t.reserved[keyword] }

// StartsName reports whether a name without quotes can start with r.
func (t *Tables) StartsName(r rune) bool {
	if r >= utf8.RuneSelf {
		return t.Has(UnicodeNames) && unicode.IsLetter(r)
	}
	return r == '_' || 'a' <= r|0x20 && r|0x20 <= 'z' || r == '$' && t.Has(DollarStartsName)
}

// ContinuesName reports whether a name without quotes can hold r after its start.
func (t *Tables) ContinuesName(r rune) bool {
	if r >= utf8.RuneSelf {
		return t.Has(UnicodeNames) && unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark)
	}
	return t.StartsName(r) || '0' <= r && r <= '9' || r == '$' && t.Has(DollarInName)
}

// IsBareName reports whether a name can be written without quotes.
func (t *Tables) IsBareName(name string) bool {
	return t.ReadsAsName(name) && !t.RefusesName(name) && (!t.onlyASCII || utf8.RuneCountInString(name) == len(name))
}

// ReadsAsName reports whether the parser takes a word for a name. A service
// refuses some of those, except as the names of its functions.
func (t *Tables) ReadsAsName(name string) bool {
	for i, r := range name {
		if i == 0 && !t.StartsName(r) || !t.ContinuesName(r) {
			return false
		}
	}
	return name != "" && !t.Reserves(Lookup(name))
}

// FoldsFunctionName reports whether a function's name, as written, stands for
// its lower case.
func (t *Tables) FoldsFunctionName(name string, quoted bool) bool {
	if t.Has(MixedCaseFunctions) {
		return name == strings.ToUpper(name)
	}
	return !quoted || !t.Has(CaseSensitiveQuotes)
}

// TypeName returns the AST's name for a type that is spelled so, in any case
// and with single spaces between its words.
func (t *Tables) TypeName(spelling string) (name string, ok bool) {
	var buffer [32]byte
	if len(spelling) > len(buffer) {
		return "", false
	}
	upper := append(buffer[:0], spelling...)
	for i, c := range upper {
		if 'a' <= c && c <= 'z' {
			upper[i] = c - 'a' + 'A'
		}
	}
	name, ok = t.typeNames[string(upper)]
	return name, ok
}

// TypeSpelling returns the usual spelling of the type that the AST names so.
func (t *Tables) TypeSpelling(name string) (spelling string, ok bool) {
	spelling, ok = t.spellings[name]
	return spelling, ok
}

// TypeSpellings returns the usual spelling of each built-in type, sorted.
func (t *Tables) TypeSpellings() []string { return slices.Sorted(maps.Values(t.spellings)) }

// IsLiteralType reports whether a word before a string forms a typed literal.
func (t *Tables) IsLiteralType(word string) bool {
	return slices.ContainsFunc(t.literalTypes, func(upper string) bool { return spells(word, upper) })
}

// ExtractParts returns the words that EXTRACT takes beyond [DateParts], in lower case.
func (t *Tables) ExtractParts() []string { return t.extractParts }

// LiteralTypes returns the words for which [Tables.IsLiteralType] holds.
func (t *Tables) LiteralTypes() []string { return slices.Clone(t.literalTypes) }
