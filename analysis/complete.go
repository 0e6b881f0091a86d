package analysis

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/parser"
)

// CandidateKind is what a [Candidate] names.
type CandidateKind uint8

// The kinds of candidate, in the order in which they are listed. Later
// releases may add more.
const (
	VariableCandidate CandidateKind = iota
	ColumnCandidate
	TableCandidate
	KeywordCandidate
	FunctionCandidate
)

// String returns "variable", "column", "table", "keyword" or "function".
func (k CandidateKind) String() string {
	return enumName(k, "variable", "column", "table", "keyword", "function")
}

// Candidate is one thing that can be typed.
type Candidate struct {
	Text   string // ready to insert, in quotes if it needs them
	Kind   CandidateKind
	Detail string // for a variable its kind, and for a column where it comes from
}

// Completion is what can be typed at an offset.
type Completion struct {
	Prefix     ast.Span    // the start of a word before the offset, which a candidate replaces
	Hint       string      // what belongs there, in plain words
	Candidates []Candidate // those that start with the prefix in any case, by kind and then by text
}

// Complete suggests what can be typed at a byte offset of a script, which need
// not be valid: keywords, built-in functions, the names in scope, and the
// tables and columns of [WithSchema]. It reads what follows the offset too, so
// in SELECT o. FROM orders AS o it knows o. It fails only for an unknown dialect.
func Complete(src string, offset int, options ...Option) (Completion, error) {
	c := newConfig(options)
	rules, err := scope.RulesOf(c.dialect)
	if err != nil {
		return Completion{}, err
	}
	expected := parser.Expect(src, offset, parser.WithDialect(c.dialect))
	prefix := strings.TrimLeft(expected.Prefix.Text(src), nameQuotes)
	s := suggester{config: c, rules: rules, prefix: scope.Fold(prefix), places: newPlaces(c)}
	for _, keyword := range expected.Keywords {
		if !rules.LacksKeyword(keyword) {
			s.offer(Candidate{Text: keyword, Kind: KeywordCandidate}, keyword)
		}
	}
	s.names(mended(src, expected, c))
	slices.SortStableFunc(s.candidates, func(a, b Candidate) int {
		return cmp.Or(cmp.Compare(a.Kind, b.Kind), cmp.Compare(a.Text, b.Text))
	})
	s.candidates = slices.CompactFunc(s.candidates, func(a, b Candidate) bool { return a.Kind == b.Kind && a.Text == b.Text })
	return Completion{Prefix: expected.Prefix, Hint: expected.Hint, Candidates: s.candidates}, nil
}

// endings finish the constructs that need more than a name at the cursor.
var endings = []string{" = 0", " THEN 0 END", " END", " AND 0", " AS INT)", " SET a = 0", " SATISFIES 0"}

// mended returns an expectation whose tree holds the name at the cursor, if
// adding a few words gives one. Recovery alone drops the whole of an unfinished
// construct, and its scope with it.
func mended(src string, expected parser.Expectation, c config) parser.Expectation {
	isLost := func(e parser.Expectation) bool {
		return !scope.Is[*ast.ID](e.Cursor) && !scope.Is[*ast.FieldStep](e.Cursor)
	}
	if expected.Statement == nil || !isLost(expected) {
		return expected
	}
	// A whole word stands in for the one being typed, which may have an open quote.
	before := src[:expected.Prefix.Start.Offset] + "x"
	after := strings.TrimLeftFunc(src[expected.Prefix.End.Offset:], func(r rune) bool {
		return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r)
	})
	attempts := []string{after + "\nSELECT 0"} // the query after WITH
	for _, ending := range endings {
		attempts = append(attempts, ending+after)
	}
	for _, rest := range attempts {
		if e := parser.Expect(before+rest, len(before), parser.WithDialect(c.dialect)); !isLost(e) {
			e.Slot = expected.Slot
			return e
		}
	}
	return expected
}

type suggester struct {
	config
	rules      scope.Rules
	prefix     string // folded
	places     *places
	candidates []Candidate
}

func (s *suggester) offer(candidate Candidate, name string) {
	if strings.HasPrefix(scope.Fold(name), s.prefix) {
		s.candidates = append(s.candidates, candidate)
	}
}

func (s *suggester) offerName(kind CandidateKind, detail string, parts ...string) {
	quoted := make([]string, len(parts))
	for i, part := range parts {
		quoted[i] = s.quote(part)
	}
	s.offer(Candidate{Text: strings.Join(quoted, "."), Kind: kind, Detail: detail}, strings.Join(parts, "."))
}

func (s *suggester) quote(name string) string {
	switch {
	case s.rules.IsBareName(name):
		return name
	case s.rules.Has(syntax.DoubleQuotedNames):
		return `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
	}
	return "`" + strings.NewReplacer(`\`, `\\`, "`", "\\`", "\n", `\n`, "\r", `\r`).Replace(name) + "`"
}

func (s *suggester) names(expected parser.Expectation) {
	cursor := expected.Cursor
	names, err := s.resolve(expected.Statement, cursor)
	if err != nil { // there is no partial tree
		names = &scope.Result{}
	}
	s.places.learn(expected.Statement, names)
	for _, ref := range names.Refs {
		if definesVariable(ref) {
			s.places.trace(ref)
		}
	}
	switch expected.Slot {
	case parser.ExprSlot:
		s.variables(names.Visible, func(v *scope.Variable) bool { return v.Kind != scope.With || s.rules.TablesAreValues })
		for _, source := range names.VisibleRows {
			s.columns(source)
		}
		if s.rules.TablesAreValues && len(names.VisibleRows) == 0 {
			s.tables(nil)
		}
		for function := range s.rules.Catalog.Functions() {
			s.offer(Candidate{Text: function.Name, Kind: FunctionCandidate}, function.Name)
		}
	case parser.TableSlot:
		s.variables(names.Visible, func(v *scope.Variable) bool { return v.Kind == scope.With || s.rules.RowsAreValues })
		s.tables(nil)
	case parser.FieldSlot:
		for _, ref := range names.Refs {
			if i := slices.IndexFunc(ref.Steps, func(step ast.PathStep) bool { return step == cursor }); i >= 0 {
				s.fields(ref, ref.Steps[:i])
			}
		}
	default:
	}
}

func (s *suggester) variables(visible []*scope.Variable, fits func(*scope.Variable) bool) {
	for _, v := range visible {
		if fits(v) && v.Name != "" && !v.IsNumbered {
			s.offerName(VariableCandidate, VariableKind(v.Kind).String(), v.Name)
		}
	}
}

// tables offers the rest of each table name that starts with some parts.
func (s *suggester) tables(start scope.Name) {
	for _, table := range s.schema.Tables {
		if name := table.Name; len(name) > len(start) && name.HasPrefix(start) {
			s.offerName(TableCandidate, "", name[len(start):].Texts()...)
		}
	}
}

// indexes offers those of a table.
func (s *suggester) indexes(name scope.Name) {
	for _, table := range s.schema.Keyed {
		if table.Name != name[0].Text {
			continue
		}
		for _, index := range table.Indexes {
			s.offerName(TableCandidate, "index", index.Name)
		}
	}
}

// fields offers what can follow a name and some steps.
func (s *suggester) fields(ref *scope.Ref, steps []ast.PathStep) {
	if ref.Kind == scope.TableRef {
		name := ref.Name()
		s.tables(name[:min(len(name), len(steps)+1)])
		if len(steps) == 0 && s.rules.Catalog.Naming.IndexesFollowTables {
			s.indexes(name[:1])
		}
	}
	if v := ref.Variable; v != nil && v.Source != nil && len(steps) == 0 {
		s.columns(v.Source)
	} else if ref.Kind != scope.TableRef {
		at, _ := s.places.traceSteps(ref, steps)
		s.columnsBelow(at)
	}
}

// columns offers those of a source: from the schema, or from the query that it reads.
func (s *suggester) columns(source *scope.Source) {
	s.columnsBelow(s.places.row(source))
	for _, name := range s.places.derived[source].names {
		s.offerName(ColumnCandidate, source.Element.Name, name.Text)
	}
}

// columnsBelow offers the fields that the schema has at a place.
func (s *suggester) columnsBelow(at *place) {
	if at == nil || len(at.table.name) == 0 {
		return
	}
	table, _ := s.places.schema.Find(at.table.name)
	if table == nil {
		return
	}
	fields := at.fields()
	if len(fields) == 0 {
		for _, attribute := range table.Attributes {
			s.offerName(ColumnCandidate, table.Name.String(), attribute)
		}
	}
	for _, name := range table.Columns {
		if len(name) > len(fields) && name.HasPrefix(fields) {
			s.offerName(ColumnCandidate, table.Name.String(), name[len(fields)].Text)
		}
	}
}
