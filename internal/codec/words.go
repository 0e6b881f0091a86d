package codec

import (
	"slices"
	"strings"
	"sync"

	"github.com/ionql/ionql/internal/codec/ionraw"
)

// entry is what is known of one symbol of the stored form.
type entry struct {
	text    string
	isTag   bool
	isPIG   bool    // it is a tag of the PIG form
	classic bool    // it is a tag that PartiQL 0.2.0 knows
	forms   []*form // the forms that have it as their tag
	negated *form   // for not_like and its kin, the predicate
}

// noTag stands for the lack of a word. It also heads an s-expression that
// starts with another: a struct's pair.
const noTag ionraw.Word = 0

// lexicon is indexed by ionraw.Word. It is complete once vocabulary has been called.
var (
	lexicon    = []entry{noTag: {text: "\xff"}} // not UTF-8, so that no input has it
	wordByText = map[string]ionraw.Word{}
)

// word adds a symbol to the lexicon, unless it is there.
func word(text string) ionraw.Word {
	w, ok := wordByText[text]
	if !ok {
		w = ionraw.Word(len(lexicon))
		wordByText[text] = w
		lexicon = append(lexicon, entry{text: text})
	}
	return w
}

// tag is like word for a symbol that starts an s-expression.
func tag(text string) ionraw.Word {
	w := word(text)
	lexicon[w].isTag = true
	return w
}

func textOf(w ionraw.Word) string { return lexicon[w].text }

// Tags returns every tag of the stored form, sorted.
func Tags() []string { return textsOf(func(e entry) bool { return e.isTag }) }

// PIGTags returns every tag of the PIG form, sorted.
func PIGTags() []string { return textsOf(func(e entry) bool { return e.isPIG }) }

func textsOf(wanted func(entry) bool) (texts []string) {
	vocabulary()
	for _, e := range lexicon {
		if wanted(e) {
			texts = append(texts, e.text)
		}
	}
	slices.Sort(texts)
	return texts
}

// IsClassic reports whether PartiQL 0.2.0 knows a tag.
func IsClassic(text string) bool {
	vocabulary()
	w, ok := wordByText[text]
	return ok && lexicon[w].classic
}

// The words that hand-written code reads or writes.
var (
	tagAST, tagVersion, tagRoot = tag("ast"), tag("version"), tag("root")
	tagTerm, tagExp, tagMeta    = tag("term"), tag("exp"), tag("meta")

	tagLit, tagID, tagLocal = tag("lit"), tag("id"), tag("@")
	tagAs, tagAt, tagBy     = tag("as"), tag("at"), tag("by")
	tagUnpivot, tagUnnest   = tag("unpivot"), tag("unnest")
	tagSet, tagGroupAll     = tag("set"), tag("group_all")

	tagStar, tagAsterisk             = tag("star"), tag("*")
	tagProjectAll, tagPathProjectAll = tag("project_all"), tag("path_project_all")
	tagPathElement                   = tag("path_element")
	tagSensitive, tagInsensitive     = tag("case_sensitive"), tag("case_insensitive")

	metaLocation, fieldLineNum, fieldCharOffset = word("$source_location"), word("line_num"), word("char_offset")
	fieldLine, fieldColumn                      = word("line"), word("column")

	metaLegacyNot    = word("$legacy_logical_not")
	metaCountStar    = word("$is_count_star")
	metaImplicitJoin = word("$is_implicit_join")

	metaHolder, metaSpan, metaHints = word("$holder"), word("$span"), word("$hints")
	metaSpelling, metaComments      = word("$spelling"), word("$comments")
)

// valuesAnnotation marks, in a V0 meta struct, an s-expression that stands for
// the values of a meta and not for one value.
const valuesAnnotation = "$values"

// classicTags are the tags that PartiQL 0.2.0 knows.
const classicTags = `
	ast version root term exp meta lit missing id @ parameter struct list bag sexp
	+ - * / % || = <> < <= > >= and or not in like between is cast type
	not_in not_like not_between is_not
	union union_all intersect intersect_all except except_all
	path path_element star case_sensitive case_insensitive
	call call_agg call_agg_wildcard simple_case searched_case when else
	select pivot project project_distinct member value project_all path_project_all
	from as at by unpivot inner_join left_join right_join outer_join
	where group group_partial group_all name having limit
	dml set assignment remove delete insert insert_value`

// vocabulary compiles the grammars on first use, so that a program that stores
// no tree pays for them neither at its start nor in each collection.
var vocabulary = sync.OnceValue(compileGrammars)

func compileGrammars() ionraw.Vocabulary {
	for _, f := range grammar() {
		f.compile()
	}
	for negation, predicate := range negations {
		lexicon[negation].negated = lexicon[predicate].forms[0]
		lexicon[predicate].forms[0].negation = negation
	}
	for text := range strings.FieldsSeq(classicTags) {
		lexicon[wordByText[text]].classic = true
	}
	definePIG()
	texts := make([]string, len(lexicon))
	for i, e := range lexicon {
		texts[i] = e.text
	}
	return ionraw.NewVocabulary(texts...)
}
