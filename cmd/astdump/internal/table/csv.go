package table

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/ionql/ionql/ion"
)

var (
	separatorLine = regexp.MustCompile(`^(?i)"?sep=([^"\r\n])"?[,;\t]*\r?(\n|$)`)
	number        = regexp.MustCompile(`^\s*[-+$€£]?\d[\d.,:/ -]*%?\s*$`) // or a date
	decimalComma  = regexp.MustCompile(`^\s*[-+]?\d[\d. ]*,\d+\s*$`)
	totalLabel    = regexp.MustCompile(`^(?i)\s*((grand |sub-?)?totals?|sum|summe|gesamt|totale|totaal)\s*(:.*)?$`)
)

// csvReader makes rows of records.
type csvReader struct {
	csvText
	Table
	Options
	header record
	names  []string
	warned map[string]bool // by format: each kind of warning is given once
}

func (r *csvReader) warn(offset int, hint, format string, args ...any) {
	if !r.warned[format] {
		r.warned[format] = true
		r.Warnings = append(r.Warnings, *faultAt(offset, hint, format, args...))
	}
}

func readCSV(data []byte, f format, options Options) (Table, error) {
	r := csvReader{Options: options, warned: map[string]bool{}}
	r.data, r.separator = bytes.TrimSuffix(data, []byte("\x1A")), options.Separator // DOS ends a file so
	endLinesWithLF(r.data)
	if line := separatorLine.FindSubmatch(r.data); line != nil {
		r.start = len(line[0])
		if r.separator == 0 {
			r.separator = bytes.Runes(line[1])[0]
		}
	}
	if options.Header > 0 {
		r.start = 0
		for range options.Header - 1 {
			n := bytes.IndexByte(r.data[r.start:], '\n')
			if n < 0 || r.start+n+1 == len(r.data) {
				return Table{}, faultAt(-1, "", "the file ends before line %d, which --header names", options.Header)
			}
			r.start += n + 1
		}
	}
	var err error
	if r.separator == 0 {
		if r.separator, err = r.findSeparator(f); err != nil {
			return Table{}, err
		}
	}
	r.spaced = r.isSpaced()
	if options.Header == 0 {
		if err := r.skipTitle(); err != nil {
			return Table{}, err
		}
		r.spaced = r.isSpaced()
	}
	err = r.readRows()
	return r.Table, err
}

// isSpaced reports whether a space follows each separator of the first line.
func (r *csvReader) isSpaced() bool {
	line, _, _ := bytes.Cut(bytes.TrimLeft(r.data[r.start:], "\r\n"), []byte("\n"))
	n := bytes.Count(line, []byte(string(r.separator)))
	return r.separator != '\t' && r.separator != ' ' && n > 0 && n == bytes.Count(line, []byte(string(r.separator)+" "))
}

func hasNumber(row record) bool { return slices.ContainsFunc(row.cells, number.MatchString) }

// skipTitle moves past the rows of one cell that stand above a wider table.
func (r *csvReader) skipTitle() error {
	rows := r.sample()
	n := slices.IndexFunc(rows, func(row record) bool { return row.width() > row.first()+1 })
	if n <= 0 || rows[0].width() >= rows[n].width() {
		return nil
	}
	title, header := rows[0], rows[n]
	line := bytes.Count(r.data[:header.offset], []byte("\n")) + 1
	setApart := len(title.cells) > 1 || line > n+1
	isPhrase := strings.Contains(strings.TrimSpace(strings.Join(title.cells, "")), " ")
	if hasNumber(header) || !slices.ContainsFunc(rows[n+1:], hasNumber) && (!setApart || !isPhrase) {
		return faultAt(title.offset,
			fmt.Sprintf("for a title, use --header %d; for one column, --separator none; for columns without names, give this line to --header", line),
			"this row has one field and line %d has %d: it could be a title or the header", line, header.width())
	}
	r.warn(title.offset, fmt.Sprintf("--header %d says so; for one column, use --separator none", line), "this is skipped as a title: the header is taken from line %d", line)
	r.start = header.offset
	return nil
}

func (r *csvReader) readRows() error {
	var rows []record
	values := 0
	for row, fault := range r.records() {
		if fault != nil {
			return fault
		}
		if values += 1 + len(row.cells); values > r.MaxValues {
			return r.tooMany(row.offset)
		}
		rows = append(rows, row)
	}
	if len(rows) == 0 {
		r.warn(-1, "", "the file has only empty rows")
		return nil
	}
	r.noteEmptyRows(rows)
	if r.Header != None {
		r.header, rows = rows[0], rows[1:]
	}
	if err := r.nameColumns(rows); err != nil {
		return err
	}
	if r.Header == 0 {
		if err := r.checkHeader(rows); err != nil {
			return err
		}
	}
	for _, row := range rows {
		if r.repeatsHeader(row) {
			r.warn(row.offset, "", "this row repeats the header, and is skipped")
			continue
		}
		if err := r.checkRow(row, rows[0]); err != nil {
			return err
		}
		fields := make([]ion.Field, min(len(row.cells), len(r.names)))
		for i := range fields {
			fields[i] = ion.Field{Name: r.names[i], Value: ion.String(row.cells[i])}
		}
		r.Rows = append(r.Rows, ion.Struct(fields...))
	}
	return nil
}

// noteEmptyRows warns of one after the first row, since a database writes so a
// row of NULLs: as separators alone, or in a table of one column as a blank line.
func (r *csvReader) noteEmptyRows(rows []record) {
	for i, row := range rows {
		isLast, next := i+1 == len(rows), len(r.data)
		if !isLast {
			next = rows[i+1].offset
		}
		if gap := r.data[row.end:next]; bytes.ContainsRune(gap, r.separator) || len(gap) > 0 && !isLast && len(rows[0].cells) == 1 {
			r.warn(row.end, "if it is a row of NULLs, export the data as JSON Lines", "an empty row is skipped here")
		}
	}
}

// startsWithLabels reports whether the first row has no number, and has text above a column of numbers.
func startsWithLabels(rows []record) bool {
	if len(rows) < 3 || hasNumber(rows[0]) {
		return false
	}
	for i, cell := range rows[0].cells {
		lacksNumber := func(row record) bool { return i >= len(row.cells) || !number.MatchString(row.cells[i]) }
		if !isBlank(cell) && !slices.ContainsFunc(rows[1:min(len(rows), sampleSize)], lacksNumber) {
			return true
		}
	}
	return false
}

func trimName(cell string) string { return strings.TrimSpace(strings.Trim(cell, "\uFEFF\u200B")) }

// nameColumns names each column up to the last that has a name or a value.
func (r *csvReader) nameColumns(rows []record) error {
	width := r.header.width()
	for _, row := range rows {
		if r.Header == None {
			width = max(width, len(row.cells))
		}
		width = max(width, min(row.width(), len(r.header.cells)))
	}
	columns := map[string]int{}
	for i := range width {
		name := "_" + strconv.Itoa(i+1)
		switch {
		case r.Header == None:
		case trimName(r.header.cells[i]) == "":
			r.warn(r.header.offset, "if the header is on another line, give that to --header", "column %d has no name, and is read as %s", i+1, name)
		default:
			name = trimName(r.header.cells[i])
		}
		if other, ok := columns[name]; ok {
			return faultAt(r.header.offset, "rename one, or use --header none to read this row as data and the columns as _1, _2, …",
				"columns %d and %d are both named %q", other, i+1, name)
		}
		columns[name], r.names = i+1, append(r.names, name)
	}
	if r.Header == 0 && hasNumber(r.header) {
		r.warn(r.header.offset, "if it is data, use --header none; if not, give its line to --header", "this row is taken as the header, but it holds a number")
	}
	return nil
}

func (r *csvReader) repeatsHeader(row record) bool {
	return len(r.names) > 1 && slices.EqualFunc(row.cells, r.header.cells, func(a, b string) bool { return trimName(a) == trimName(b) })
}

// checkRow finds what would make a query's answer other than its author expects.
func (r *csvReader) checkRow(row, first record) error {
	const quoteIt = "put a field that holds the separator in double quotes; or see --separator and --header"
	switch n := len(row.cells); {
	case r.Header == None:
	case row.width() > len(r.names):
		return faultAt(row.offset, quoteIt, "this row has %d fields separated by %q, but the header has %d", row.width(), r.separator, len(r.names))
	case n < len(r.names):
		r.warn(row.offset, "remove the row if it is a note, and put a field with a line break in double quotes",
			"this row has only %d of %d fields: in such rows the rest are MISSING", n, len(r.names))
	case n != len(first.cells) && max(n, len(first.cells)) > len(r.header.cells):
		r.warn(row.offset, quoteIt, "this row has %d fields and the first has %d: the empty ones past the header are dropped", n, len(first.cells))
	}
	if i := row.first(); i >= 0 && totalLabel.MatchString(row.cells[i]) && hasNumber(row) {
		r.warn(row.offset, "remove it, or leave it out with WHERE", "this looks like a row of totals, and is read as data")
	}
	for _, cell := range row.cells {
		r.checkCell(row.offset, cell)
	}
	return nil
}
