package table

import (
	"regexp"
	"slices"
	"strings"

	"github.com/ionql/ionql/ion"
)

// Some programs write JSON or CSV in a form of their own. It reads without a
// fault, but does not give the rows that its author has in mind.

// wrappedRows returns a warning if JSON or Ion rows are in such a form.
func wrappedRows(rows []ion.Value) []Fault {
	has := func(names ...string) bool {
		return !slices.ContainsFunc(names, func(name string) bool { return !slices.Contains(fieldNames(rows[0]), name) })
	}
	all := func(is func(ion.Value) bool) bool {
		return !slices.ContainsFunc(rows[:min(len(rows), sampleSize)], func(row ion.Value) bool { return !is(row) })
	}
	var what, hint string
	switch {
	case len(rows) == 0:
		return nil
	case has("Items", "Count", "ScannedCount"), has("Items") && allFields(rows[0], func(f ion.Field) bool { return f.Name != "Items" || holdsTypedItems(f.Value) }):
		what, hint = "a response of DynamoDB, and is read as one row", `its items are under Items, and their values under a type, as in i.id.N FROM t AS r, r.Items AS i`
	case all(func(row ion.Value) bool { return slices.Equal(fieldNames(row), []string{"Item"}) }):
		what, hint = "an export of DynamoDB, and each row has only the field Item", `write t.Item.name; in JSON each value stands under its type too, as in t.Item.name.S`
	case all(isTypedItem):
		what, hint = "DynamoDB JSON, and each value stays under its type", `write t.name.S or CAST(t.age.N AS INT), or export plain JSON`
	case has("ResultSet"), has("schema", "rows"):
		what, hint = "a response of Athena or BigQuery, and is read as one row", "save the result as CSV or JSON Lines"
	case len(rows) == 1 && (has("columns", "data") || has("schema", "data") || isGrid(rows[0])):
		what, hint = "a whole data frame of pandas, and is read as one row", `save it with to_json(orient="records")`
	default:
		return nil
	}
	return []Fault{*faultAt(-1, hint, "this looks like %s", what)}
}

func fields(v ion.Value) []ion.Field {
	if v.Type() != ion.StructType || v.IsNull() {
		return nil
	}
	return slices.Collect(v.Fields())
}

func fieldNames(v ion.Value) (names []string) {
	for _, f := range fields(v) {
		names = append(names, f.Name)
	}
	return names
}

// allFields reports whether a value has fields, and each passes a test.
func allFields(v ion.Value, is func(ion.Field) bool) bool {
	own := fields(v)
	return len(own) > 0 && !slices.ContainsFunc(own, func(f ion.Field) bool { return !is(f) })
}

var attributeTypes = strings.Fields("S N B BOOL NULL M L SS NS BS")

// isTypedItem matches {"id": {"N": "1"}}.
func isTypedItem(row ion.Value) bool {
	return allFields(row, func(f ion.Field) bool {
		names := fieldNames(f.Value)
		return len(names) == 1 && slices.Contains(attributeTypes, names[0])
	})
}

func holdsTypedItems(list ion.Value) bool {
	return list.Type() == ion.ListType && slices.ContainsFunc(slices.Collect(list.Elements()), isTypedItem)
}

// isGrid matches {"a": {"0": 1}, "b": {"0": 2}}: objects with the same names,
// where the inner or the outer names are numbers.
func isGrid(v ion.Value) bool {
	outer := fields(v)
	if len(outer) == 0 {
		return false
	}
	inner := fieldNames(outer[0].Value)
	isNumbered := func(f ion.Field) bool { return number.MatchString(f.Name) }
	return len(inner) > 0 && allFields(v, func(f ion.Field) bool { return slices.Equal(fieldNames(f.Value), inner) }) &&
		(allFields(v, isNumbered) || allFields(outer[0].Value, isNumbered))
}

var rule = regexp.MustCompile(`^[-+=: ]*---[-+=: ]*$`)

// checkHeader looks at the header that was found, and at the rows below it.
func (r *csvReader) checkHeader(rows []record) error {
	at, first := r.header.offset, trimName(r.header.cells[0])
	switch {
	case len(rows) == 0:
		r.warn(at, "if it is data, use --header none", "this row is taken as the header, and no row follows it")
	case rule.MatchString(strings.Join(rows[0].cells, "")):
		return faultAt(rows[0].offset, "export the data as CSV; if this row is data, give the header's line to --header",
			"this line is a rule: the file looks like a table drawn for reading, as in Markdown or a terminal")
	case strings.HasPrefix(first, "# "):
		r.warn(at, "give the header's line to --header", "this row is taken as the header, but it looks like a comment")
	case len(first) > 2 && first[0] == '\'' && strings.HasSuffix(first, "'"):
		r.warn(at, "save the file with double quotes", "single quotes do not enclose a field, and stay in names and values")
	case startsWithLabels(rows):
		r.warn(rows[0].offset, "remove it if it holds units or more of the header; if it is data, give the header's line to --header",
			"this row is read as data, but it has text where all later rows have numbers")
	case len(r.header.cells) == 1 && r.Separator == 0:
		if separator, ok := otherSeparator(first, rows[:min(len(rows), sampleSize)]); ok {
			r.warn(at, "name the separator with --separator, or use --separator none", "the file is read as one column, but %q may separate its fields", separator)
		}
	}
	return nil
}

// otherSeparator finds a character that is not looked for, but splits a header
// and all rows. For a space, which text holds too, some field must be a number.
func otherSeparator(header string, rows []record) (rune, bool) {
	for _, separator := range ":^~\x1F " {
		split := func(text string) record {
			return record{cells: strings.FieldsFunc(text, func(c rune) bool { return c == separator })}
		}
		width := len(split(header).cells)
		if width > 1 && !slices.ContainsFunc(rows, func(row record) bool { return len(split(row.cells[0]).cells) < width }) &&
			(separator != ' ' || hasNumber(split(rows[0].cells[0]))) {
			return separator, true
		}
	}
	return 0, false
}

// checkCell finds a field that is kept as it was typed, but stands for something else.
func (r *csvReader) checkCell(offset int, cell string) {
	switch {
	case strings.Contains(cell, ",") && decimalComma.MatchString(cell):
		r.warn(offset, "take the comma out with REPLACE, or save the file with decimal points and no thousands separators",
			"%q is read as a string, which CAST does not take for a number because of its comma", cell)
	case cell == `\N`:
		r.warn(offset, `for NULL, write NULLIF(column, '\N')`, `\N is read as a string, though some databases write it for NULL`)
	case strings.HasPrefix(cell, `="`) && strings.HasSuffix(cell, `"`):
		r.warn(offset, "open the file in a spreadsheet, and save it as CSV", "%s is a spreadsheet's formula, and is read with its sign and quotes", cell)
	case r.separator == '\t' && strings.Contains(cell, "\t") && strings.Contains(cell, "\n"):
		r.warn(offset, "if the quotes are part of the data, export it as CSV", "a field in quotes holds tabs and line ends, and may have swallowed rows")
	}
}
