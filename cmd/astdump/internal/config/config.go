// Package config reads .astdump.toml, which gives each query file its dialect,
// schema, functions and layout. docs/astdump.md describes the file.
package config

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/cmd/astdump/internal/textenc"
	"github.com/ionql/ionql/dialect"
)

// FileName is the name of a config file.
const FileName = ".astdump.toml"

// Settings are what a config file can set.
type Settings struct {
	Dialect     dialect.Dialect
	Schema      string // the path of the schema file, if there is one
	Functions   []string
	Width       int
	Indent      int
	KeywordCase string // upper, lower or preserve
}

// Error is a fault of a config file.
type Error struct {
	File    string   // an absolute path
	Text    string   // the file's, as UTF-8
	Span    ast.Span // not valid if the file cannot be read
	Message string
	Hint    string
}

func (e *Error) Error() string {
	text := e.File
	if e.Span.IsValid() {
		text += ":" + e.Span.Start.String()
	}
	if text += ": " + e.Message; e.Hint != "" {
		text += "; " + e.Hint
	}
	return text
}

// Finder gives files their settings. It reads each config file once, so make a
// new one to see changes.
type Finder struct {
	// Base holds the settings that apply where no config file speaks.
	Base Settings
	// IsFixed, if set, reports whether a flag was given, by its name, such as
	// keyword-case. Base then wins over any config file.
	IsFixed func(flag string) bool

	nearest map[string]*file // by folder; nil where there is none
}

// For returns the settings of a file, which need not exist. With no path, they
// are those of the working folder, and no pattern applies. The error is an
// [*Error], the same one for all files that share the config file.
func (f *Finder) For(path string) (Settings, error) {
	settings := f.Base
	folder, err := filepath.Abs(path)
	if err != nil { // the working folder is gone, and so is anything in it
		return settings, nil
	}
	full := folder
	if path != "" {
		folder = filepath.Dir(full)
	}
	found := f.find(folder)
	switch {
	case found == nil:
		return settings, nil
	case found.fault != nil:
		return settings, found.fault
	}
	var names []string
	if relative, err := filepath.Rel(filepath.Dir(found.path), full); err == nil && path != "" {
		names = strings.Split(filepath.ToSlash(relative), "/")
	}
	for _, a := range found.assignments {
		fixed := f.IsFixed != nil && f.IsFixed(strings.ReplaceAll(a.key, "_", "-"))
		if !fixed && (a.files == nil || a.files.matches(names)) {
			a.apply(&settings)
		}
	}
	return settings, nil
}

// find returns the config file of a folder, or of the nearest one above it.
func (f *Finder) find(folder string) *file {
	found, known := f.nearest[folder]
	if known {
		return found
	}
	path := filepath.Join(folder, FileName)
	if _, err := os.Lstat(path); err == nil {
		found = load(path)
	} else if parent := filepath.Dir(folder); parent != folder {
		found = f.find(parent)
	}
	if f.nearest == nil {
		f.nearest = map[string]*file{}
	}
	f.nearest[folder] = found
	return found
}

func load(path string) *file {
	text, err := readText(path)
	if err != nil {
		if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
			err = pathErr.Err
		}
		return &file{path: path, fault: &Error{File: path, Message: err.Error()}}
	}
	return parse(path, text)
}

func readText(path string) (string, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return "", errors.New("this is not a regular file") // a pipe would never end
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return "", err
	}
	raw := bufio.NewReader(bytes.NewReader(data))
	data, err = io.ReadAll(textenc.Detect(raw, textenc.Encoding{}).NewReader(raw))
	return string(data), err
}
