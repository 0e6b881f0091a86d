package rewrite_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/analysis"
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/testkit/randquery"
	"github.com/ionql/ionql/rewrite"
	"github.com/ionql/ionql/visitor"
)

// optionsFor gives the schema of regular data: always on the ordinary grammar, and otherwise half the time.
func optionsFor(g *randquery.Generator, q query, data randquery.Data) []rewrite.Option {
	var schema analysis.Schema
	for _, name := range randquery.Tables {
		table := analysis.SchemaTable{Name: name, Columns: slices.Sorted(slices.Values(randquery.Names))}
		if slices.ContainsFunc(data[name], func(row randquery.Row) bool { return len(row) < len(randquery.Names) }) {
			table.Columns = nil
		}
		schema.Tables = append(schema.Tables, table)
	}
	if !g.IsOrdinary && g.IntN(2) == 0 {
		for i := range schema.Tables {
			schema.Tables[i].Columns = nil
		}
	}
	schema.Tables = append(schema.Tables, analysis.SchemaTable{Name: "current_user"}) // the evaluator is given it
	return []rewrite.Option{q.option(), rewrite.WithSchema(schema)}
}

// laterClauses is a grammar of queries whose last clauses may name a column, an alias or a column of a star.
var laterClauses = randquery.Grammar{
	"query": {
		"SELECT <items> FROM <from> ORDER BY <key>", "SELECT <items> FROM <from> ORDER BY <key> DESC",
		"SELECT <column> AS a, MAX(<column>) AS k FROM <from> GROUP BY <column> HAVING <key> > 2",
		"SELECT <column>, COUNT(*) AS c FROM <from> GROUP BY <column> ORDER BY <key>",
		"googlesql: SELECT <items> FROM <from> QUALIFY COUNT(*) OVER () > 0 AND <key> > 2",
	},
	"items": {"<item>", "<item>", "<column> AS v, <item>", "*, -<column> AS <scalar>"},
	"item": {
		"<column>", "*", "x.*", "y.*", "-<column> AS <scalar>",
		"partiql googlesql: x.t.*", "googlesql: x.* EXCEPT (<scalar>)", "googlesql: * REPLACE (-<column> AS <scalar>)",
	},
	"from": {
		"t AS x", "t AS x", "t AS x, u AS y", "u AS x RIGHT JOIN t AS y USING (a)",
		"t AS x, (SELECT -z.k AS <scalar> FROM u AS z) AS y", "(SELECT * FROM t) AS x",
	},
	"key":    {"<scalar>", "<scalar>", "<column>", "-<scalar>", "(SELECT <scalar>)", "(SELECT MAX(z.a) + <scalar> FROM (SELECT 1 AS a) AS z)"},
	"column": {"<scalar>", "x.<scalar>", "x.<scalar>", "y.<scalar>"},
	"scalar": {"a", "k"},
}

// checkColumns is checkProperty, on [laterClauses] too.
func checkColumns(t *testing.T, try attempt) {
	checkProperty(t, try)
	for _, d := range []dialect.Dialect{dialect.PartiQL, dialect.SQL, dialect.GoogleSQL} {
		t.Run(d.String()+"/later", func(t *testing.T) {
			t.Parallel()
			try.check(t, randquery.New(1, d, laterClauses), randquery.Tally{})
		})
	}
}

func TestQualifyKeepsTheResult(t *testing.T) {
	checkColumns(t, func(_ *testing.T, g *randquery.Generator, q query, data randquery.Data) trial {
		result, err := rewrite.Qualify(q.stmt, optionsFor(g, q, data)...)
		// The grammar of the services has columns that no table has.
		return trial{before: data, after: data, result: result, err: err, cannotKeep: syntax.For(g.Dialect).IsService()}
	})
}

func TestExpandStarsKeepsTheResult(t *testing.T) {
	checkColumns(t, func(_ *testing.T, g *randquery.Generator, q query, data randquery.Data) trial {
		result, err := rewrite.ExpandStars(q.stmt, optionsFor(g, q, data)...)
		return trial{before: data, after: data, result: result, err: err}
	})
}

func TestRenameColumnEqualsRenamingTheData(t *testing.T) {
	checkColumns(t, func(_ *testing.T, g *randquery.Generator, q query, data randquery.Data) trial {
		// The new names keep the order of the columns, and some are those of aliases.
		names := [][2]string{{"k", "n"}, {"a", "c"}, {"k", "m"}, {"t", "s"}, {"u", "v"}}[g.IntN(5)]
		var rows []randquery.Row
		for _, row := range data["t"] {
			value, has := row[names[0]]
			if !has {
				return trial{} // the table is to have the column
			}
			row = maps.Clone(row)
			delete(row, names[0])
			row[names[1]], rows = value, append(rows, row)
		}
		result, err := rewrite.RenameColumn(q.stmt, "t", names[0], names[1], optionsFor(g, q, data)...)
		return trial{before: data, after: data.With("t", rows), result: result, err: err, cannotKeep: keepsNoNames(q)}
	})
}

// keepsNoNames reports whether a dialect has no aliases, or a star that gives whole rows.
func keepsNoNames(q query) bool {
	return syntax.For(q.dialect).IsService() || q.dialect.String() == "sqlpp"
}

func TestReplaceTableEqualsReplacingTheData(t *testing.T) {
	replacements := []string{
		"SELECT a, 7 AS k, t, u FROM t", "SELECT z.a + 1 AS a, z.k, z.t, z.u FROM t AS z", "SELECT a, k, t, u FROM u",
		"SELECT z.a, (SELECT MAX(k) FROM u) AS k, z.t, z.u FROM t AS z",
	}
	checkProperty(t, func(t *testing.T, g *randquery.Generator, q query, data randquery.Data) trial {
		text := replacements[g.IntN(len(replacements))]
		switch name := g.Dialect.String(); {
		case syntax.For(g.Dialect).IsService():
			return trial{before: data, after: data, result: q.stmt} // TestReplaceTable has their refusal
		case name == "genji":
			text = replacements[0]
		case name != "googlesql" && name != "sql" && g.IsOrdinary:
			text = replacements[1]
		}
		for id, at := range visitor.Cursors[*ast.ID](q.stmt) {
			_, isScanned := at.Parent().(*ast.Scan)
			if _, isRoot := at.Parent().(*ast.Path); g.Dialect.String() == "partiql" && strings.EqualFold(id.Name(), "t") && !isScanned && !isRoot {
				return trial{} // as a value, the table of the data is a list, and a query's result a bag
			}
		}
		replacement := parse(t, g.Dialect.String()+": "+text).stmt
		value, err := q.evaluate(t, replacement, data, 20_000)
		if err != nil {
			require.False(t, g.IsOrdinary, "%s: %v", text, err)
			return trial{} // the rows lack a column that it reads
		}
		var rows []randquery.Row
		for element := range value.Elements() {
			row := randquery.Row{}
			for f := range element.Fields() {
				row[f.Name] = f.Value
			}
			if rows = append(rows, row); len(row) < len(randquery.Names) {
				return trial{} // the evaluator learns a table's columns from its rows
			}
		}
		result, err := rewrite.ReplaceTable(q.stmt, "t", replacement.(ast.Expr), q.option())
		return trial{before: data.With("t", rows), after: data, result: result, err: err}
	})
}
