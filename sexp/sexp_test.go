package sexp_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/ion"
	"github.com/ionql/ionql/sexp"
)

func TestUnknownMetasSurviveBothVersions(t *testing.T) {
	const (
		inV1 = `(ast (version 1) (root (term (exp (missing)) (meta ($source_location ({line_num:2,char_offset:3}))` +
			` ($future ()) (one (a::1)) (many (1 "two" [3])) (line (7)) (odd ($values::(1))) ($is_count_star ())))))`
		inV0 = `(meta (missing) {line:2,column:3,$future:$values::(),one:a::1,many:$values::(1 "two" [3]),` +
			`line:$values::(7),odd:$values::($values::(1)),$is_count_star:$values::()})`
	)
	assert.Equal(t, inV0, marshal(t, unmarshal(t, inV1), v0))
	assert.Equal(t, inV1, marshal(t, unmarshal(t, inV0)))
}

func TestHolderCarriesTheMetasOfANodeWithoutATag(t *testing.T) {
	cost := ast.IntKey("com.example.cost")
	query := ast.NewSelect(ast.NewSelectList(ast.WithMeta(ast.NewColumn(ast.NewID("a")), cost.Meta(3))))
	assert.Equal(t, `(ast (version 1) (root (select (project (list `+
		`(term (exp (id a case_insensitive)) (meta ($holder ((meta ('com.example.cost' (3))))))))))))`, marshal(t, query))
	assert.Equal(t, `(select (project (list (meta (id a case_insensitive) {$holder:{'com.example.cost':3}}))))`, marshal(t, query, v0))
}

func TestMetasOfAClauseMoveToItsNode(t *testing.T) {
	read := unmarshal(t, `(meta (select (project (*)) (meta (where (id a)) {line:9,column:9,note:1})) {line:1,column:1})`)
	assert.Equal(t, "1:1", read.Anchor().String())
	note, _ := ast.IntKey("note").Get(read)
	assert.EqualValues(t, 1, note)
}

func TestTypeNamedLikeAnAliasSurvives(t *testing.T) {
	cast := ast.NewCast(ast.NewMissing(), ast.NewNamedType("int"))
	assert.Equal(t, `(cast (missing) (type "int"))`, marshal(t, cast, v0))
	requireEqual(t, cast, unmarshal(t, marshal(t, cast)))
}

func TestValues(t *testing.T) {
	statement := parse(t, "SELECT a FROM t WHERE `x::1.50` < "+strings.Repeat("[", 500)+strings.Repeat("]", 500))
	for _, version := range []sexp.Version{sexp.V0, sexp.V1} {
		stored, err := sexp.ToValue(statement, sexp.WithVersion(version))
		require.NoError(t, err)
		require.Equal(t, marshal(t, statement, sexp.WithVersion(version)), stored.String())
		read, err := sexp.FromValue(stored)
		require.NoError(t, err)
		requireEqual(t, statement, read)
	}
	_, err := sexp.ToValue(nil)
	require.ErrorContains(t, err, "invalid tree")
	_, err = sexp.FromValue(ion.Sexp(ion.Symbol("lit")))
	require.EqualError(t, err, "1:5: expected an Ion value, found the end of the s-expression")
	_, err = sexp.FromValue(ion.String("\xff"))
	require.ErrorContains(t, err, "UTF-8")
}

func TestIndentingChangesOnlySpaceBetweenElements(t *testing.T) {
	statement := parse(t, `SELECT 'a ) (b "', "c ' (d", `+"`(x (y \"( \\\" )\") [(1 (2))] z::(3 (4)))`"+` FROM t WHERE `+
		strings.Repeat("a + ", 40)+"1 > 0")
	want := value(t, marshal(t, statement))
	for width := 1; width < 200; width += 7 {
		text, err := sexp.MarshalIndent(statement, sexp.WithWidth(width))
		require.NoError(t, err)
		require.True(t, strings.HasPrefix(string(text), "(ast (version"), "%s", text)
		require.True(t, want.Equal(value(t, string(text))), "%s", text)
		require.Greater(t, strings.Count(string(text), "\n"), 20)
		require.NotContains(t, string(text), " \n")
	}
}
