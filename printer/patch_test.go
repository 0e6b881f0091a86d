package printer_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/internal/testkit/suites"
	"github.com/ionql/ionql/ion"
	"github.com/ionql/ionql/parser"
	"github.com/ionql/ionql/printer"
	"github.com/ionql/ionql/visitor"
)

func change[N, R ast.Node](f func(N) R) visitor.Rule {
	return visitor.On(func(n N) (R, error) { return f(n), nil })
}

// replace puts an expression, with the spans of its own text, in place of the name x.
func replace(t *testing.T, src string) visitor.Rule {
	return onName("x", func(*ast.ID) ast.Expr { return parse(t, partiQL, src).(ast.Expr) })
}

func onName(name string, f func(*ast.ID) ast.Expr) visitor.Rule {
	return change(func(id *ast.ID) ast.Expr {
		if id.Name() != name {
			return id
		}
		return f(id)
	})
}

func isX(node ast.Node) bool {
	for id := range visitor.All[*ast.ID](node) {
		return id.Name() == "x"
	}
	return false
}

func TestPatch(t *testing.T) {
	n := ast.NewID("n")
	addWhere := change(func(s *ast.Select) *ast.Select { return s.WithWhere(parse(t, partiQL, "p  =  1").(ast.Expr)) })
	narrow := change(func(s *ast.Select) *ast.Select { return s.WithWhere(ast.NewBinary(ast.And, s.Where(), n)) })
	dropWhere := change(func(s *ast.Select) *ast.Select { return s.WithWhere(nil) })
	addAlias := change(func(s *ast.Scan) *ast.Scan { return s.WithAs(ast.NewName("s")) })
	dropColumn := visitor.Delete(func(c *ast.Column) bool { return isX(c) })
	addColumn := visitor.Splice(func(c *ast.Column) ([]ast.SelectItem, error) {
		if isX(c) {
			return []ast.SelectItem{c, ast.NewColumn(n)}, nil
		}
		return []ast.SelectItem{c}, nil
	})
	withOp := func(from, to ast.BinaryOp) visitor.Rule {
		return change(func(b *ast.Binary) *ast.Binary {
			if b.Op() == from {
				return b.WithOp(to)
			}
			return b
		})
	}
	isNull := change(func(b *ast.Binary) ast.Expr { return ast.NewIs(b.Left(), ast.NewNamedType("null")) })
	uncomment := change(func(node ast.Node) ast.Node { return ast.WithComments(node) })

	for name, c := range map[string]struct {
		src  string
		rule visitor.Rule
		want string
	}{
		"a leaf":             {"select  x ,b -- c\r\nfrom T ;\r\n", replace(t, "y"), "select  y ,b -- c\r\nfrom T ;\r\n"},
		"another text":       {"select a+x from t", replace(t, "f( 1,2 )"), "select a+f(1, 2) from t"},
		"precedence":         {"a * x", replace(t, "1 + 2"), "a * (1 + 2)"},
		"old parentheses":    {"a * ( x )", replace(t, "1 + 2"), "a * ( 1 + 2 )"},
		"no comment is made": {"a-x", replace(t, "-1"), "a- -1"},
		"no words fuse":      {"select[1]from(x)where-x", replace(t, "-1"), "select[1]from(-1)where-(-1)"},
		"no step is made":    {"insert into t<<x>>", change(func(*ast.Bag) ast.Expr { return ast.NewList() }), "insert into t []"},
		"no number grows":    {"1.5[x] + a1[x]", change(func(*ast.IndexStep) ast.PathStep { return ast.NewFieldStep("b") }), "1.5 .b + a1.b"},
		"no list is made": {
			"select * from a join (x cross join b, c) on d", change(func(j *ast.Join) ast.FromSource {
				if _, isScan := j.Left().(*ast.Scan); isScan && isX(j) {
					return j.Right()
				}
				return j
			}),
			"select * from a join (b CROSS JOIN c) on d",
		},
		"an operator":        {"A  /* 1 */ +  -- 2\n b", withOp(ast.Add, ast.Multiply), "A  /* 1 */ *  -- 2\n b"},
		"a tight operator":   {"a+b", withOp(ast.Add, ast.Subtract), "a-b"},
		"a word operator":    {"a+b", withOp(ast.Add, ast.Or), "a OR b"},
		"a looser operator":  {"a  *  b * c - d", withOp(ast.Subtract, ast.Divide), "a  *  b * c / d"},
		"a tighter operator": {"a  or  b  =  c", withOp(ast.Or, ast.Add), "a  +  (b  =  c)"},
		"another kind":       {"where_  /* c */  =  null", isNull, "where_  /* c */  IS  NULL"},
		"a wrapper":          {"select * from t where A  or  b -- c\n", narrow, "select * from t where (A  or  b) AND n -- c\n"},
		"a call around":      {"1 + x /* c */", onName("x", func(x *ast.ID) ast.Expr { return ast.NewCall("f", x) }), "1 + f(x) /* c */"},
		"a negation":         {"a  in  (1)", change(func(in *ast.In) ast.Expr { return ast.NewUnary(ast.Not, in).WithInfix(true) }), "a  NOT in  (1)"},
		"a clause":           {"select a from t order by a", addWhere, "select a from t WHERE p = 1 order by a"},
		"a clause on a line": {
			"select a\r\n  from t -- c\r\n  limit 1", addWhere, "select a\r\n  from t -- c\r\n  WHERE p = 1\r\n  limit 1",
		},
		"a last clause":       {"select a\nfrom t;", addWhere, "select a\nfrom t\nWHERE p = 1;"},
		"no clause":           {"select a\nfrom t -- c\nwhere b\nlimit 1", dropWhere, "select a\nfrom t -- c\nlimit 1"},
		"an alias":            {"select a from T /* c */ where b", addAlias, "select a from T AS s /* c */ where b"},
		"an item":             {"select x, -- c\n       b\nfrom t", addColumn, "select x, -- c\n       n,\n       b\nfrom t"},
		"a last item":         {"select a ,x from t", addColumn, "select a ,x ,n from t"},
		"no item":             {"select a, -- c\n  x,\n  b from t", dropColumn, "select a, -- c\n  b from t"},
		"no first item":       {"select x,  a,  b from t", dropColumn, "select a,  b from t"},
		"no last item":        {"select a,  b,  x from t", dropColumn, "select a,  b from t"},
		"a flag":              {"select  a from t", change(func(s *ast.Select) *ast.Select { return s.WithDistinct(true) }), "select  DISTINCT a from t"},
		"other brackets":      {"bag( a )", change(func(b *ast.Bag) *ast.Bag { return b.WithItems(append(b.Items().Slice(), n)...) }), "<<a, n>>"},
		"words of the source": {"select all x from t inner join u on true", replace(t, "y"), "select all y from t inner join u on true"},
		"removed comments":    {"-- a\nselect x, /* b */ y -- c\n  -- d\nfrom t; -- e\n", uncomment, "select x, y\nfrom t;\n"},
		"a removed divider":   {"select/**/x", uncomment, "select x"},
		"an added comment": {
			"select x from t", onName("x", func(x *ast.ID) ast.Expr { return ast.WithComments(x, ast.Comment{Text: "-- c", Trailing: true}) }),
			"select x -- c\nfrom t",
		},
		"swapped items": {
			"[a ,b,  c]", change(func(l *ast.List) *ast.List {
				items := l.Items().Slice()
				slices.Reverse(items)
				return l.WithItems(items...)
			}),
			"[c ,b,  a]",
		},
	} {
		t.Run(name, func(t *testing.T) {
			stmt := parse(t, partiQL, c.src)
			rewritten, err := visitor.Rewrite(stmt, c.rule)
			require.NoError(t, err)
			patched, err := printer.Patch(c.src, stmt, rewritten)
			require.NoError(t, err)
			assert.Equal(t, c.want, patched)
			assert.True(t, ast.Equal(rewritten, parse(t, partiQL, patched)))
		})
	}
}

// These sources have forms that the printer never writes, and whose parts depend on each other.
func TestPatchOfUnusualSources(t *testing.T) {
	for d, sources := range map[dialect.Dialect][]string{
		partiQL: {
			"BAG((a), b) || bag()", "lag((a) ignore nulls) over (w) + lag(a) respect nulls over w", "trim('both' from a)",
			`"substring"(a, b) || f(all (a), select 1 from t limit 1, 2)`, "select a window, b rows from (t) outer join lateral ((u x)) on c",
			"(g match [(a)-[]->(b)]{2} -(c), (d:(e)))", "a.'b'[('c')] + - - 1 + +1", "x || (a is null + 1 + 2)", "explain(select 1)",
		},
		sqlPP: {
			"let a = 1, b = 2 with c as 3 letting d = 4 select raw a from t inner correlate u with e as 1 let f = 2", "select from t",
			"select a from t order by a offset 1 limit b", "upsert into a . b /* c */ . d as o ([1])",
			"some x in a satisfies x end and (b or c and every y in d satisfies y) or {'a': [1,],}",
		},
		googleSQL: {
			"select a,", "select a, b, from t join u, unnest((a)) with offset as offset", "select 1 union all select 2 intersect distinct select 3",
			"f(a) ignore nulls over (w) + a.1 + r'\\d' + '''a''' + @`a b`", "array<struct<array<int64>>>[]",
			"select f() over v window v as w", "extract(week ( monday ) from 0[1])",
			"select 1 from a left join b join c join d on x using (y) on z join e on w", "select a from b-1.c-2, d.e_* where f",
		},
		genji: {"(a,) = ((a), b,) or a in (1,) or {`a`: 1, \"b\": 2,}"},
	} {
		g := newGenerator(d, 3)
		var found faults
		for _, src := range sources {
			stmt := parse(t, d, src)
			found.add(src, checkUnchanged(d, src, stmt))
			for range suites.Rounds(150) {
				found.add(src, g.checkPatch(src, stmt))
			}
		}
		found.report(t)
	}
}

func TestPatchDropsInnerParenthesesWhereTheyAreAnError(t *testing.T) {
	const src = "select (a).b from t"
	query := parse(t, googleSQL, src).(*ast.Select)
	path := query.Projection().(*ast.SelectList).Items().At(0).(*ast.Column).Value()
	patched, err := printer.Patch(src, query, query.WithFrom(ast.NewScan(path)), printer.WithDialect(googleSQL))
	require.NoError(t, err)
	assert.Equal(t, "select (a).b from a.b", patched)
}

func TestPatchPutsNoHintsAfterAll(t *testing.T) {
	hints := parse(t, googleSQL, "SELECT @{k = 1} a").(*ast.Select).Hints()
	for src, want := range map[string]string{
		"select all a from t":        "select @{k = 1} a from t",
		"select /* c */ a from t":    "select /* c */ @{k = 1} a from t",
		"select @{j=2} all a from t": "select @{k=1} all a from t",
	} {
		query := parse(t, googleSQL, src).(*ast.Select)
		patched, err := printer.Patch(src, query, query.WithHints(stripped(hints).(*ast.Settings)), printer.WithDialect(googleSQL))
		require.NoError(t, err)
		assert.Equal(t, want, patched)
	}
}

func TestPatchRespellsWhatNewNeighboursWouldChange(t *testing.T) {
	inCase := func(s ast.Statement) ast.Node {
		return ast.NewCase(ast.NewWhen(ast.NewID("p"), s.(ast.Expr)))
	}
	dropJoin := func(s ast.Statement) ast.Node {
		return s.(*ast.Select).WithFrom(s.(*ast.Select).From().(*ast.Join).Left())
	}
	afterIn := func(s ast.Statement) ast.Node { return ast.NewIn(ast.NewID("a"), s.(ast.Expr)) }
	otherSide := func(s ast.Statement) ast.Node {
		return s.(*ast.Call).WithArgs(ast.NewWord("leading"), s.(*ast.Call).Args().At(1), s.(*ast.Call).Args().At(2))
	}
	compared := func(s ast.Statement) ast.Node { return ast.NewBinary(ast.Eq, s.(ast.Expr), ast.NewID("c")) }
	for _, c := range []struct {
		d       dialect.Dialect
		src     string
		rewrite func(ast.Statement) ast.Node
		want    string
	}{
		{sqlPP, "case when c then some z in d satisfies z end", inCase, "CASE WHEN p THEN case when c then (some z in d satisfies z) end END"},
		{googleSQL, "select a from t qualify join u qualify b", dropJoin, "select a from t AS qualify qualify b"},
		{sqlPP, "not (exists a)", compared, "not exists a = c"},
		{partiQL, "( )", afterIn, "a IN []"},
		{partiQL, "trim(('both') from b)", otherSide, "TRIM(LEADING 'both' FROM b)"},
	} {
		stmt := parse(t, c.d, c.src)
		patched, err := printer.Patch(c.src, stmt, c.rewrite(stmt), printer.WithDialect(c.d))
		require.NoError(t, err, c.src)
		assert.Equal(t, c.want, patched)
	}
}

func TestPatchOfSegments(t *testing.T) {
	script := "\uFEFF-- größe\r\nselect 'a' from t; select 'é',\r\n  'b' from u; -- end\r\n"
	var out strings.Builder
	for segment := range parser.Segments(strings.NewReader(script)) {
		require.NoError(t, segment.Err)
		rewritten, err := visitor.Rewrite(segment.Statement, change(func(*ast.Lit) ast.Expr { return ast.NewLit(ion.Int(0)) }))
		require.NoError(t, err)
		patched, err := printer.Patch(segment.Text, segment.Statement, rewritten, printer.WithOffset(segment.Start.Offset))
		require.NoError(t, err)
		out.WriteString(patched)
	}
	assert.Equal(t, "\uFEFF-- größe\r\nselect 0 from t; select 0,\r\n  0 from u; -- end\r\n", out.String())
}

func TestPatchErrors(t *testing.T) {
	const src, wrongText = "a + b", "the original tree was not parsed from this text"
	stmt := parse(t, partiQL, src).(*ast.Binary)
	changed := stmt.WithOp(ast.Subtract)
	for _, c := range []struct {
		src                 string
		original, rewritten ast.Node
		want                string
	}{
		{"a", stmt, changed, "1:3: " + wrongText},
		{"c + d", stmt, changed, "1:1: " + wrongText},
		{src, stripped(stmt), changed, wrongText},
		{src, stmt, stmt.WithOp(ast.Power), "1:3: PartiQL cannot express the power operator ^"},
		{src, stmt, nil, "invalid tree: the node is nil, or no constructor made it"},
		{src, nil, nil, "invalid tree: the node is nil, or no constructor made it"},
	} {
		_, err := printer.Patch(c.src, c.original, c.rewritten)
		assert.EqualError(t, err, c.want)
	}
}

func TestPatchKeepsALooseSignFromMakingExplainAName(t *testing.T) {
	for src, want := range map[string]string{
		"- 1 - 1": "EXPLAIN (- 1) - 1",
		"+ 1":     "EXPLAIN (+ 1)",
		"(- 1)":   "EXPLAIN (- 1)",
		"-1":      "EXPLAIN -1",
	} {
		stmt := parse(t, partiQL, src)
		explained := ast.NewExplain(stmt)
		text, err := printer.Patch(src, stmt, explained)
		require.NoError(t, err)
		assert.Equal(t, want, text)
		assert.True(t, explained.Equal(parse(t, partiQL, text)), text)
	}
}
