package conformance

import (
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/ionql/ionql/ion"
)

// Known lists the cases that are expected not to pass. Its text gives each
// reason at the margin, and under it, indented, the [Case.ID] of each case:
//
//	# A comment.
//	The expected output has a typo.
//	    eval/query/joins.ion: join/left join [strict]
//	    eval/query/joins.ion: join/right join
//
//	Graphs are not evaluated.
//	    eval/experimental/graph.ion
//
// An entry without a mode stands for both, and one without a name for the whole
// file. Its file may be any ending of the case's path, so a list serves
// wherever the suite lies.
//
// A known failure still counts as failed, but does not spoil [Report.OK]. An
// entry does so if one of its cases passes or if it matches none. The exception
// is an entry for a file that exists in the suite but outside the loaded paths.
type Known struct {
	path    string
	entries []knownEntry
}

type knownEntry struct {
	line                int
	file, title, reason string
}

// LoadKnown reads a file that lists known failures.
func LoadKnown(path string) (*Known, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return ParseKnown(path, string(data))
}

var lineEnd = regexp.MustCompile(`\r\n?|\n`)

// ParseKnown reads a list of known failures. The path is for its errors, which
// are [*Error].
func ParseKnown(path, text string) (*Known, error) {
	k := &Known{path: path}
	reason, unusedAt := "", 0 // the line of a reason that has no entry yet
	for i, line := range lineEnd.Split(strings.TrimPrefix(text, "\uFEFF"), -1) {
		switch content := strings.TrimSpace(line); {
		case content == "" || content[0] == '#':
		case line[0] != ' ' && line[0] != '\t':
			if unusedAt == 0 {
				reason, unusedAt = content, i+1
			} else {
				reason += " " + content
			}
		case reason == "":
			return nil, k.errorAt(i+1, "this case has no reason: put one on a line above it, without indentation")
		default:
			file, title, _ := strings.Cut(content, ": ")
			k.entries = append(k.entries, knownEntry{line: i + 1, file: file, title: oneLine(title), reason: reason})
			unusedAt = 0
		}
	}
	if unusedAt > 0 {
		return nil, k.errorAt(unusedAt, "this reason has no cases: put each on an indented line below it")
	}
	return k, nil
}

func (k *Known) errorAt(line int, message string) *Error {
	return &Error{Path: k.path, Position: ion.Position{Offset: -1, Line: line, Column: 1}, Message: message}
}

// match returns the entry of each case that has one, and an error for each entry that has no case.
func (k *Known) match(cases []runnable) (entries map[*runnable]knownEntry, unmatched []*Error) {
	if k == nil {
		return nil, nil
	}
	entries = map[*runnable]knownEntry{}
	for _, entry := range k.entries {
		suffix := "/" + strings.TrimPrefix(entry.file, "/")
		loaded, matched := false, false
		for i := range cases {
			if c := &cases[i]; strings.HasSuffix(c.fullPath, suffix) {
				loaded = true
				if entry.title == "" || entry.title == oneLine(c.Name) || entry.title == c.title() {
					entries[c], matched = entry, true
				}
			}
		}
		if !matched && (loaded || !liesBeside(cases[0].fullPath, entry.file)) {
			id := Case{File: entry.file, Name: entry.title}.ID()
			unmatched = append(unmatched, k.errorAt(entry.line, "listed as a known failure, but no case matches: "+id))
		}
	}
	return entries, unmatched
}

// liesBeside reports whether a file is found from some folder above a loaded one.
func liesBeside(loaded, file string) bool {
	for folder := path.Dir(loaded); folder != path.Dir(folder); folder = path.Dir(folder) {
		if info, err := os.Stat(filepath.FromSlash(path.Join(folder, file))); err == nil && !info.IsDir() {
			return true
		}
	}
	return false
}
