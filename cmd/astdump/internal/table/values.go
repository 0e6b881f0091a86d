package table

import (
	"bytes"
	"errors"
	"math"
	"slices"

	"github.com/ionql/ionql/ion"
)

// foreignWords are other languages' constants, which no one means as symbols.
var foreignWords = []string{"None", "True", "False", "TRUE", "FALSE", "NULL", "NaN", "Infinity", "undefined"}

// readValues reads JSON or Ion. A file's only value, if it is a list, holds the rows.
func readValues(data []byte, f format, options Options) (Table, error) {
	values, err := readStream(data, f, options)
	isList := func(v ion.Value) bool { return v.Type() == ion.ListType && !v.IsNull() }
	switch {
	case err != nil:
		return Table{}, err
	case len(values) == 1 && isList(values[0]) && (f != jsonLines || startsAsJSON.Match(data)):
		rows := slices.Collect(values[0].Elements())
		return Table{Rows: rows, InArray: true, Warnings: wrappedRows(rows)}, nil
	case f != jsonLines && slices.ContainsFunc(values, isList):
		warning := faultAt(-1, "join the arrays into one; or, if each is a row, give the file a name that ends in .jsonl",
			"the file holds %d values, so an array among them is read as one row", len(values))
		return Table{Rows: values, Warnings: []Fault{*warning}}, nil
	}
	return Table{Rows: values, Warnings: wrappedRows(values)}, nil
}

// Value reads one JSON or Ion value.
func Value(text string, options Options) (ion.Value, error) {
	if float, ok := ionFloats[text]; ok {
		text = float
	}
	values, err := readStream([]byte(text), unnamed, options)
	switch {
	case err != nil:
		return ion.Value{}, err
	case len(values) != 1 || values[0].Type() == ion.SymbolType && !values[0].IsNull() && text[0] != '\'':
		return ion.Value{}, errors.New("this is not one JSON or Ion value")
	}
	return values[0], nil
}

func readStream(data []byte, f format, options Options) (values []ion.Value, err error) {
	if f != ionStream {
		if err := RespellJSON(data); err != nil {
			return nil, err
		}
	}
	r := ion.NewBytesReader(data, ion.WithMaxBytes(len(data)+1), ion.WithMaxDepth(options.MaxDepth), ion.WithMaxDigits(options.MaxDigits))
	if err := checkStream(r, data, f, options); err != nil {
		return nil, err
	}
	for r.ResetBytes(data); r.Next(); {
		value, err := r.Value()
		if err != nil {
			return nil, err
		}
		values = append(values, value)
	}
	return values, r.Err()
}

// checkStream counts the values before any is built, and finds what Ion would
// read otherwise than the author of JSON means it.
func checkStream(r *ion.Reader, data []byte, f format, options Options) error {
	for count := 0; r.Err() == nil; {
		if !r.Next() {
			if r.Depth() == 0 || r.Err() != nil {
				break
			}
			r.StepOut()
			continue
		}
		if count++; count > options.MaxValues {
			return options.tooMany(r.Position().Offset)
		}
		switch t := r.Type(); {
		case r.IsNull():
		case t == ion.ListType || t == ion.StructType || t == ion.SexpType:
			r.StepIn()
		case f == ionStream:
		case t == ion.SymbolType:
			if word, _ := r.Text(); f != unnamed || slices.Contains(foreignWords, word) {
				return faultAt(r.Position().Offset, wordHint, "%s is not a JSON value", word)
			}
		case t == ion.FloatType:
			if x, _ := r.Float(); math.IsInf(x, 0) && !bytes.HasPrefix(data[r.Position().Offset+1:], []byte("inf")) {
				return faultAt(r.Position().Offset, "write it without an exponent, or as a string", "this number is too large for a float")
			}
		}
	}
	if fault, ok := errors.AsType[*ion.Error](r.Err()); ok && r.Depth() == 0 && fault.Position.Line > 0 {
		if at := fault.Position.Offset; at >= 0 && at < len(data) && data[at] == ',' {
			return faultAt(at, "remove the commas between rows, or put [ and ] around all of them; a CSV file needs a name that ends in .csv",
				"a comma stands outside any array or object")
		}
	}
	return r.Err()
}
