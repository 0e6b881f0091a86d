package table

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"iter"
	"slices"
	"strings"
)

const (
	separators = ",;\t|\x01" // the last is that of Hive and Athena
	sampleSize = 200         // how many records decide the separator and the header
)

// record is one row of CSV text.
type record struct {
	cells       []string
	offset, end int // the end is after the line end
}

func isBlank(cell string) bool { return strings.TrimSpace(cell) == "" }

// width counts the cells up to the last that is not blank.
func (r record) width() int {
	n := len(r.cells)
	for n > 0 && isBlank(r.cells[n-1]) {
		n--
	}
	return n
}

// first returns the index of the first cell that is not blank, or -1.
func (r record) first() int {
	return slices.IndexFunc(r.cells, func(cell string) bool { return !isBlank(cell) })
}

// csvText is a file and the way to split it.
type csvText struct {
	data      []byte
	start     int
	separator rune
	spaced    bool // a space follows each separator
}

// records yields the rows that are not blank, and ends after a fault.
func (t csvText) records() iter.Seq2[record, *Fault] {
	return func(yield func(record, *Fault) bool) {
		r := csv.NewReader(bytes.NewReader(t.data[t.start:]))
		r.Comma, r.FieldsPerRecord, r.TrimLeadingSpace = t.separator, -1, t.spaced
		if t.separator == None {
			r.Comma = '\uFFFF' // which is no character
		}
		for {
			from := t.start + int(r.InputOffset())
			cells, err := r.Read()
			if errors.Is(err, io.EOF) {
				return
			}
			end := t.start + int(r.InputOffset())
			text := bytes.TrimLeft(t.data[from:end], "\r\n")
			row := record{cells, end - len(text), end}
			text = bytes.TrimRight(text, "\r\n")
			if errors.Is(err, csv.ErrBareQuote) {
				row.cells, err = t.splitUnquoted(string(text), r.Comma)
			}
			if err != nil {
				yield(row, faultAt(row.offset, `put the whole field in double quotes, with nothing around them, and write a quote inside it as ""`,
					"a quote in this row is not closed, or does not enclose its whole field"))
				return
			}
			if (row.width() > 0 || string(text) == `""`) && !yield(row, nil) {
				return
			}
		}
	}
}

// splitUnquoted splits a line whose quotes all stand inside fields, as in 5" disk.
func (t csvText) splitUnquoted(line string, separator rune) ([]string, error) {
	cells := strings.Split(line, string(separator))
	for i, cell := range cells {
		trimmed := strings.TrimLeft(cell, " ")
		if strings.HasPrefix(trimmed, `"`) {
			return nil, csv.ErrBareQuote
		}
		if t.spaced {
			cells[i] = trimmed
		}
	}
	return cells, nil
}

// sample returns the first records, up to any fault.
func (t csvText) sample() (rows []record) {
	for row, fault := range t.records() {
		if fault != nil || len(rows) == sampleSize {
			break
		}
		rows = append(rows, row)
	}
	return rows
}

// fit counts the sampled rows that the separator splits into equally many
// fields. It is 0 if they are one row among many, and not the first.
func (t csvText) fit() (best int) {
	rows, counts := t.sample(), map[int]int{}
	for _, row := range rows {
		if n := len(row.cells); n > 1 {
			counts[n]++
			best = max(best, counts[n])
		}
	}
	if best > 0 && len(rows[0].cells) == 1 && best*2 < len(rows) && best < 2 {
		return 0
	}
	return best
}

// findSeparator returns the separator that fits best.
func (t csvText) findSeparator(f format) (rune, error) {
	best, rival, most := ',', rune(0), 0
	for _, t.separator = range separators {
		t.spaced = t.separator != '\t'
		switch fit := t.fit(); {
		case f == tabs && t.separator == '\t' && (fit > 0 || most == 0):
			return '\t', nil
		case fit > most:
			best, rival, most = t.separator, 0, fit
		case fit == most && fit > 0:
			rival = t.separator
		}
	}
	if rival != 0 {
		return 0, faultAt(t.start, "name it with --separator", "the separator could be %q or %q", best, rival)
	}
	return best, nil
}

// endLinesWithLF replaces each lone CR outside quotes, which encoding/csv would
// take for part of a field.
func endLinesWithLF(data []byte) {
	quoted := false
	for i := 0; i < len(data); i++ {
		next := data[min(i+1, len(data)-1)]
		switch c := data[i]; {
		case c == '"' && quoted && next == '"':
			i++
		case c == '"':
			quoted = !quoted && (i == 0 || strings.IndexByte(separators+"\n ", data[i-1]) >= 0)
		case c == '\r' && !quoted && next != '\n':
			data[i] = '\n'
		}
	}
}
