package table_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/cmd/astdump/internal/table"
	"github.com/ionql/ionql/ion"
)

func read(name, text string, options table.Options) (rows, warnings string, err error) {
	options.MaxValues = 100
	if err := table.CheckFormat([]byte(text)); err != nil {
		return "", "", err
	}
	t, err := table.Read(name, []byte(text), options)
	for _, warning := range t.Warnings {
		warnings += warning.Message + "\n"
	}
	return ion.List(t.Rows...).String(), warnings, err
}

func ionText(t *testing.T, text string) string {
	t.Helper()
	value, err := ion.Parse(text)
	require.NoError(t, err)
	return value.String()
}

func TestRows(t *testing.T) {
	const (
		people  = `[{name: "Ada", age: "36"}, {name: "Bo", age: "7"}]`
		objects = `[{a: 1}, {a: 2}]`
	)
	for _, c := range []struct{ name, text, rows, warning string }{
		{"t.csv", "name,age\nAda,36\nBo,7", people, ""},
		{"-", "name;age\r\nAda;36\r\nBo;7\r\n\x1A", people, ""},
		{"t.csv", "name\tage\rAda\t36\rBo\t7\r", people, ""},
		{"t.txt", "name|age|\nAda|36|\nBo|7|\n", people, ""},
		{"t.csv", "\n,\nname,age\n\nAda,36\n , \nBo,7\n,\n", people, "empty row"},
		{"t.csv", "\n,\nname,age\n\nAda,36\n\r\nBo,7\n\n", people, ""},
		{"t.csv", "a\nx\n\ny\n", `[{a: "x"}, {a: "y"}]`, "empty row"},
		{"t.csv", "a b\nx y\n\n", `[{'a b': "x y"}]`, ""},
		{"-", "name\x01age\nAda\x0136\nBo\x017\n", people, ""},
		{"t.csv", "sep=:\r\nname:age\nAda:36\nBo:7\n", people, ""},
		{"t.csv", " name ,age \nAda,36,\nBo,7,\n", people, ""},
		{"t.csv", "name, age\nAda, \"36\"\nBo, 7\n", people, ""},
		{"t.csv", "Staff\nname,age\nAda,36\nBo,7\n", people, "title"},
		{"t.csv", "Staff, by age;\n;\nname;age\nAda;36\nBo;7\n", people, "title"},
		{"t.csv", "name,age\nAda,36\n\uFEFFname,age\nBo,7\n", people, "repeats the header"},
		{"t.csv", "a,b\r\"x\ry\",\"p,\"\"\nq\"\r", `[{a: "x\ry", b: "p,\"\nq"}]`, ""},
		{"t.tsv", "a\tb,c\n5\" disk\tx,y\n", `[{a: "5\" disk", 'b,c': "x,y"}]`, ""},
		{"t.csv", "a\nx y\n\"\"\n\"p,q\"\nr;s\n", `[{a: "x y"}, {a: ""}, {a: "p,q"}, {a: "r;s"}]`, ""},
		{"t.csv", "a;b\nx;1,5\ny;2,5\n", `[{a: "x", b: "1,5"}, {a: "y", b: "2,5"}]`, "comma"},
		{"t.csv", ",a\n0,x\n", `[{_1: "0", a: "x"}]`, "no name"},
		{"t.csv", "a;b\nx\ny\n", `[{a: "x"}, {a: "y"}]`, "only 1 of 2"},
		{"t.csv", "a,b\nx,1\nTotal,1\n", `[{a: "x", b: "1"}, {a: "Total", b: "1"}]`, "totals"},
		{"t.csv", "x,1\ny,2\n", `[{x: "y", '1': "2"}]`, "holds a number"},
		{"t.csv", "a,b\n,kg\nx,1\ny,2", `[{a: "", b: "kg"}, {a: "x", b: "1"}, {a: "y", b: "2"}]`, "text where"},
		{"t.csv", "a,b\n", `[]`, "no row follows"},
		{"t.csv", "\n", `[]`, "empty"},
		{"t.jsonl", "{\"a\": 1}\r\n\r\n{\"a\": 2}", objects, ""},
		{"t.json.gz", "{\n \"a\": 1\n}{\"a\": 2,}", objects, ""},
		{"-", `[{"a": 1}, {"a": 2},]`, objects, ""},
		{"t.csv", `[{"a": 1}, {"a": 2}]`, objects, ""},
		{"-", `$bag::[{a: 1}, {a: 2}]`, objects, ""},
		{"t.ion", `{a: None}`, `[{a: None}]`, ""},
		{"t.jsonl", `[1, 2]`, `[[1, 2]]`, ""},
		{"t.json", `[1] [2]`, `[[1], [2]]`, "one row"},
		{"t.json", `[NaN, -Infinity, 123456789012345678901234567890, 0.10]`, `[nan, -inf, 123456789012345678901234567890, 0.10]`, ""},
		{"-", "\xE0\x01\x00\xEA\x21\x01\x21\x02", `[1, 2]`, ""},
	} {
		rows, warnings, err := read(c.name, c.text, table.Options{})
		require.NoError(t, err, "%q", c.text)
		assert.Equal(t, ionText(t, c.rows), rows, "%q", c.text)
		assert.Contains(t, warnings, c.warning, "%q", c.text)
		assert.Equal(t, c.warning == "", warnings == "", "%q: %s", c.text, warnings)
	}
}

func TestExportsAreNamed(t *testing.T) {
	for text, want := range map[string]string{
		`{"a": {"0": 1, "1": 2}, "b": {"0": "x", "1": "y"}}`:  "pandas",
		`{"0": {"a": 1}, "1": {"a": 2}}`:                      "pandas",
		`{"columns": ["a"], "index": [0], "data": [[1]]}`:     "pandas",
		`{"schema": {"fields": []}, "data": [{"a": 1}]}`:      "pandas",
		`{"Items": [], "Count": 0, "ScannedCount": 4}`:        "response of DynamoDB",
		`{"Items": [{"id": {"N": "1"}}]}`:                     "response of DynamoDB",
		`$ion_1_0 {Item: {id: 1.}} $ion_1_0 {Item: {id: 2.}}`: "export of DynamoDB",
		`[{"id": {"N": "1"}, "tags": {"SS": ["a"]}}]`:         "DynamoDB JSON",
		`{"ResultSet": {"Rows": []}}`:                         "Athena",
		`{"schema": {}, "rows": [{"f": [{"v": "1"}]}]}`:       "BigQuery",
		`{"home": {"city": "x"}, "work": {"city": "y"}}`:      "",
		`{"Items": [{"id": 1}], "Item": 2}`:                   "",
		`[{"id": 1, "size": {"S": 2}}, {}, null, 1]`:          "",
		"# made, today\na,b\n":                                "comment",
		"'a','b'\n'x','y'\n":                                  "single quotes",
		"a b\n1 2\n":                                          "one column",
		"a^b\nx^y\n":                                          "one column",
		"a\tb\nx\t\\N\n":                                      "NULL",
		"a,b\n=\"007\",x\n":                                   "formula",
		"a\tb\n\"x\tp\ny\"\tq\n":                              "swallowed",
	} {
		_, warnings, err := read("-", text, table.Options{})
		require.NoError(t, err, text)
		assert.Contains(t, warnings, want, text)
		assert.Equal(t, want == "", warnings == "", "%s: %s", text, warnings)
	}
}

func TestFaults(t *testing.T) {
	for _, c := range []struct{ name, before, after, message string }{
		{"t.csv", "a,b\n1,2\n\n", "1,2,3\n", "has 3 fields"},
		{"t.csv", "a,b\n", "1,\"2\n3,4\n", "quote"},
		{"t.csv", "a,b\n", "1, \"2\"\n", "quote"},
		{"t.csv", "", "a,b, a\n1,2,3\n", "both named"},
		{"t.csv", "", "a;b,c\n1;2,3\n", "could be"},
		{"t.csv", "", "price\n1,5\n2,5\n", "title or the header"},
		{"t.csv", "", "name\nLee, Al\nRoe, Jo\n", "title or the header"},
		{"t.md", "| a | b |\n", "|---|:--|\n| x | y |\n", "drawn"},
		{"t.txt", " a | b\n", "---+---\n x | y\n z | w\n", "drawn"},
		{"t.csv", "a", "\x00b", "binary"},
		{"t.csv", "a\n" + strings.Repeat("x\n", 49), "x\n", "more than 100"},
		{"t.json", "[" + strings.Repeat("1,", 99), "1]", "more than 100"},
		{"t.json", `[{"a": `, `None}]`, "None is not"},
		{"-", `{'a': `, `True}`, "True is not"},
		{"t.json", `{"a": `, `1e999}`, "too large"},
		{"t.jsonl", `{"a": 1}`, ",\n{\"a\": 2}", "comma"},
	} {
		_, _, err := read(c.name, c.before+c.after, table.Options{})
		var fault *table.Fault
		require.ErrorAs(t, err, &fault, "%q", c.after)
		assert.Contains(t, fault.Message, c.message)
		assert.Equal(t, len(c.before), fault.Start, "%q", c.after)
	}
	_, _, err := read("t.csv", "PK\x03\x04\x14\x00", table.Options{})
	require.ErrorContains(t, err, ".xlsx")
	_, _, err = read("t.csv", "```csv\na,b\n1,2\n```\n", table.Options{})
	require.ErrorContains(t, err, "Markdown")
}

func TestOptionsSettleDoubts(t *testing.T) {
	for _, c := range []struct {
		text, rows string
		options    table.Options
	}{
		{"name\nLee, Al\n", `[{name: "Lee, Al"}]`, table.Options{Separator: table.None}},
		{"a;b,c\nx;y,z\n", `[{a: "x", 'b,c': "y,z"}]`, table.Options{Separator: ';'}},
		{"by,me\nk,2031\nx,1\n", `[{k: "x", '2031': "1"}]`, table.Options{Header: 2}},
		{"x,1\ny\n", `[{_1: "x", _2: "1"}, {_1: "y"}]`, table.Options{Header: table.None}},
	} {
		rows, warnings, err := read("t.csv", c.text, c.options)
		require.NoError(t, err)
		assert.Equal(t, ionText(t, c.rows), rows)
		assert.Empty(t, warnings)
	}
}

func TestJSON(t *testing.T) {
	for _, c := range []struct {
		value, want string
		losses      int
	}{
		{`$bag::[{a: 1.50, b: $missing::null, c: null}]`, `[{"a":1.50,"c":null}]`, 0},
		{`[$missing::null, $missing::null]`, `[null,null]`, 1},
		{`[nan, +inf, -inf]`, `["NaN","Infinity","-Infinity"]`, 1},
		{`{a: 1, a: kg::2}`, `{"a":1,"a":2}`, 2},
		{`$date::{year: 2031, month: 3, day: 9}`, `"2031-03-09"`, 0},
		{`$time::{hour: 8, minute: 5, second: 0.050, offset: null}`, `"08:05:00.050"`, 0},
		{`$timestamp::{year: 2031, month: 3, day: 9, hour: 8, minute: 15, second: 7., offset: -90}`, `"2031-03-09T08:15:07-01:30"`, 0},
		{`$interval_ym::{sign: "+", years: 1, months: 6}`, `"P1Y6M"`, 0},
		{`$interval_dt::{sign: "-", days: 1, hours: 2, minutes: 3, seconds: 40, nanos: 500}`, `"-P1DT2H3M40.0000005S"`, 0},
	} {
		value, err := ion.Parse(c.value)
		require.NoError(t, err)
		text, losses, err := table.JSON(value)
		require.NoError(t, err)
		assert.Equal(t, c.want, string(text))
		assert.Len(t, losses, c.losses, c.value)
	}
}
