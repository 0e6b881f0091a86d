package config

import (
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/printer"
)

// file is a config file that has been read.
type file struct {
	path        string
	assignments []assignment // the later ones win
	fault       *Error
}

// assignment is one key with its value.
type assignment struct {
	key   string
	files pattern // nil for all files
	apply func(*Settings)
}

// filesKey holds a table for each pattern.
const filesKey = "files"

const keysHint = `the keys are dialect, schema, functions, width, indent and keyword_case, at the top or under [files."PATTERN"]`

var errUnknownKey = errors.New("unknown key")

// document is the TOML of a config file.
type document struct {
	path, text string
	meta       toml.MetaData
	root       map[string]toml.Primitive
}

func parse(path, text string) *file {
	d := document{path: path, text: text}
	var err error
	if d.meta, err = toml.Decode(text, &d.root); err != nil {
		return &file{path: path, fault: d.syntaxFault(err)}
	}
	var general, particular []assignment
	for _, key := range d.meta.Keys() {
		a, fault := d.assignment(key)
		switch {
		case fault != nil:
			return &file{path: path, fault: fault}
		case a.apply == nil:
		case a.files == nil:
			general = append(general, a)
		default:
			particular = append(particular, a)
		}
	}
	return &file{path: path, assignments: append(general, particular...)}
}

// assignment reads one key. For a table of patterns, there is nothing to apply.
func (d document) assignment(key toml.Key) (a assignment, _ *Error) {
	value, at := d.lookUp(key)
	rest := key
	var err error
	if key[0] == filesKey {
		if _, isTable := value.(map[string]any); len(key) <= 2 && !isTable {
			return a, d.keyFault(key[len(key)-1], at, `settings for some files go under [files."PATTERN"]`, "")
		}
		if len(key) == 1 {
			return a, nil
		}
		if a.files, err = parsePattern(key[1]); err != nil {
			return a, d.keyFault(key[1], at, err.Error(), "")
		}
		if rest = key[2:]; len(rest) == 0 {
			return a, nil
		}
	}
	a.key = rest.String()
	switch a.apply, err = d.setter(a.key, value); {
	case errors.Is(err, errUnknownKey):
		return a, d.keyFault(rest[0], at, "unknown key "+a.key, keysHint)
	case err != nil:
		return a, d.fault(at.Start, at.Start+at.Len, a.key+" "+err.Error(), "")
	}
	return a, nil
}

// setter checks the value of a key. Its error reads on from the key's name.
func (d document) setter(key string, value any) (func(*Settings), error) {
	text, isText := value.(string)
	switch key {
	case "dialect":
		chosen, err := dialect.Parse(text)
		if err != nil {
			err = notAmong(dialect.All())
		}
		return func(s *Settings) { s.Dialect = chosen }, err
	case "schema":
		if !isText {
			return nil, errors.New("must be the path of a file, in quotes")
		}
		if text != "" && !filepath.IsAbs(text) {
			text = filepath.Join(filepath.Dir(d.path), text)
		}
		return func(s *Settings) { s.Schema = text }, nil
	case "functions":
		names, err := nameList(value)
		return func(s *Settings) { s.Functions = names }, err
	case "width":
		n, err := count(value, math.MaxInt32)
		return func(s *Settings) { s.Width = n }, err
	case "indent":
		n, err := count(value, printer.MaxIndent)
		return func(s *Settings) { s.Indent = n }, err
	case "keyword_case":
		text = strings.ToLower(text)
		if cases := []string{"upper", "lower", "preserve"}; !slices.Contains(cases, text) {
			return nil, notAmong(cases)
		}
		return func(s *Settings) { s.KeywordCase = text }, nil
	}
	return nil, errUnknownKey
}

func notAmong[T any](values []T) error {
	quoted := make([]string, len(values))
	for i, value := range values {
		quoted[i] = `"` + fmt.Sprint(value) + `"`
	}
	return errors.New("must be one of " + strings.Join(quoted, ", "))
}

func count(value any, most int64) (int, error) {
	n, _ := value.(int64)
	if n < 1 || n > most {
		return 0, fmt.Errorf("must be a whole number from 1 to %d, without quotes", most)
	}
	return int(n), nil
}

func nameList(value any) ([]string, error) {
	items, ok := value.([]any)
	names := make([]string, len(items))
	for i, item := range items {
		names[i], _ = item.(string)
	}
	if !ok || slices.Contains(names, "") {
		return nil, errors.New(`must be a list of names, such as ["uuid", "geo.distance"]`)
	}
	return names, nil
}

// probe takes a value and then fails, since the decoder tells where a value
// stands only in an error.
type probe struct{ value any }

func (p *probe) UnmarshalTOML(value any) error {
	p.value = value
	return errors.ErrUnsupported
}

// lookUp returns the value of a key, and where that stands.
func (d document) lookUp(key toml.Key) (any, toml.Position) {
	found := d.root[key[0]]
	for _, name := range key[1:] {
		var table map[string]toml.Primitive
		if d.meta.PrimitiveDecode(found, &table) != nil {
			break
		}
		found = table[name]
	}
	var p probe
	fault, _ := errors.AsType[toml.ParseError](d.meta.PrimitiveDecode(found, &p))
	return p.value, fault.Position
}

// keyFault points at a name on the line of a value, or of a table's header.
func (d document) keyFault(name string, at toml.Position, message, hint string) *Error {
	offset := min(max(at.Start, 0), len(d.text))
	lineStart := strings.LastIndexByte(d.text[:offset], '\n') + 1
	line, _, _ := strings.Cut(d.text[lineStart:], "\n")
	i := strings.LastIndex(d.text[lineStart:offset], name)
	if i < 0 {
		i = strings.Index(line, name)
	}
	if i < 0 {
		return d.fault(offset, offset, message, hint)
	}
	return d.fault(lineStart+i, lineStart+i+len(name), message, hint)
}

func (d document) syntaxFault(err error) *Error {
	fault, ok := errors.AsType[toml.ParseError](err)
	if !ok {
		return &Error{File: d.path, Message: err.Error()}
	}
	hint := ""
	if strings.Contains(strings.ReplaceAll(d.text, "\r\n", ""), "\r") {
		hint = "the lines of TOML end in LF or CRLF, not in CR alone"
	}
	return d.fault(fault.Position.Start, fault.Position.Start+fault.Position.Len, fault.Message, hint)
}

func (d document) fault(start, end int, message, hint string) *Error {
	start = min(max(start, 0), len(d.text))
	end = min(max(end, start), len(d.text))
	from := ast.Position{Line: 1, Column: 1}.Advance(d.text[:start])
	return &Error{File: d.path, Text: d.text, Span: ast.Span{Start: from, End: from.Advance(d.text[start:end])}, Message: message, Hint: hint}
}
