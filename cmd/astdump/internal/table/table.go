// Package table reads the rows of a data file, in CSV, JSON or Ion, and writes
// results as JSON. Where a file can be read in two ways it says so: it fails,
// or warns of the way that it chose.
package table

import (
	"bytes"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/ionql/ionql/ion"
)

// None is the Separator that reads one column, and the Header that names columns by position.
const None = -1

// Options says how to read a file.
type Options struct {
	Separator rune // of CSV fields; 0 finds it
	Header    int  // the line of a CSV file's header; 0 finds it

	MaxValues, MaxDepth, MaxDigits int
}

// Table is what a file holds.
type Table struct {
	Rows     []ion.Value
	InArray  bool // the rows were the elements of the file's only value
	Warnings []Fault
}

// Fault is an error or a warning.
type Fault struct {
	Start, End    int // byte offsets; Start is -1 for the whole file
	Message, Hint string
}

func (f *Fault) Error() string { return f.Message }

func faultAt(offset int, hint, format string, args ...any) *Fault {
	return &Fault{Start: offset, End: offset, Message: fmt.Sprintf(format, args...), Hint: hint}
}

func (o Options) tooMany(offset int) *Fault {
	return faultAt(offset, "--max-nodes sets this limit", "the table has more than %d values", o.MaxValues)
}

type format uint8

const (
	unnamed format = iota // the file's name does not tell
	commas
	tabs
	jsonDocument
	jsonLines
	ionStream
)

var formats = map[string]format{
	".csv": commas, ".tsv": tabs, ".tab": tabs, ".json": jsonDocument, ".jsonl": jsonLines, ".ndjson": jsonLines,
	".ion": ionStream, ".10n": ionStream,
}

const ionBinaryMarker = "\xE0\x01\x00\xEA"

var (
	startsAsJSON = regexp.MustCompile(`^\s*(\[\s*)?\{\s*"[^"\n]*"\s*:`)
	startsAsIon  = regexp.MustCompile(`^\s*([\[{]|//|/\*|\$ion_|[\w$']+\s*::)`)
)

// Read returns the rows of a file, given as UTF-8 or Ion binary, which it may
// change. Its errors are a *Fault or an *ion.Error.
func Read(name string, data []byte, options Options) (Table, error) {
	f := formats[filepath.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz"))]
	switch {
	case len(bytes.TrimSpace(data)) == 0:
		return Table{Warnings: []Fault{*faultAt(-1, "", "the file is empty, so the table has no rows")}}, nil
	case bytes.HasPrefix(data, []byte(ionBinaryMarker)):
		return readValues(data, ionStream, options)
	case f >= jsonDocument, startsAsJSON.Match(data), f == unnamed && startsAsIon.Match(data):
		return readValues(data, f, options)
	}
	return readCSV(data, f, options)
}

// foreignFormats holds how the files start that are mistaken for tables.
var foreignFormats = []struct{ start, name, fix string }{
	{"PK\x03\x04", "a zip archive or a workbook (.xlsx, .ods)", "unpack it, or save the sheet as CSV"},
	{"\xD0\xCF\x11\xE0", "an Excel workbook (.xls)", "save the sheet as CSV"},
	{"PAR1\x15", "a Parquet file", "export it as CSV or JSON Lines"},
	{"Obj\x01\x04", "an Avro file", "export it as CSV or JSON Lines"},
	{"SQLite format 3\x00", "an SQLite database", "export the table as CSV or JSON Lines"},
	{"%PDF-", "a PDF document", "export the data as CSV"},
	{"<?xml", "XML", "export the data as CSV or JSON Lines"},
	{"<!DOCTYPE", "a web page", "export the data as CSV or JSON Lines"},
	{"<!doctype", "a web page", "export the data as CSV or JSON Lines"},
	{"<html", "a web page", "export the data as CSV or JSON Lines"},
	{"```", "Markdown", "remove the lines of backticks around the data"},
	{"BZh91AY", "compressed with bzip2", "decompress it"},
	{"\x28\xB5\x2F\xFD", "compressed with zstd", "decompress it"},
	{"\xFD7zXZ", "compressed with xz", "decompress it"},
	{"\x1F\x8B", "compressed twice", "decompress it"},
}

// CheckFormat returns a *Fault if data is plainly of no format that Read takes.
func CheckFormat(data []byte) error {
	for _, f := range foreignFormats {
		if bytes.HasPrefix(data, []byte(f.start)) {
			return faultAt(-1, f.fix, "the file is %s, not CSV, JSON or Ion", f.name)
		}
	}
	if i := bytes.IndexByte(data, 0); i >= 0 && !bytes.HasPrefix(data, []byte(ionBinaryMarker)) {
		return faultAt(i, "export the data as CSV or JSON Lines; for UTF-16, use --encoding utf-16le", "a zero byte: this looks like a binary file, not text")
	}
	return nil
}
