package conformance

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ionql/ionql/ion"
)

// Suite is a list of cases. It is immutable, and can be run many times.
type Suite struct {
	cases []runnable
}

// Case is one assertion of a test, in one mode, or one file of the Ion vectors.
type Case struct {
	// Path is the case's file, as it was opened.
	Path string
	// File is the same with slashes, from the last element of the path that was loaded.
	File string
	// Position is where the test starts in its file. It is zero for an Ion vector.
	Position ion.Position
	// Name is the test's name after those of its namespaces, with slashes
	// between. It ends in " #2" and so on where its file would otherwise have
	// two cases of one name and mode. It is empty for an Ion vector.
	Name string
	// Assertion is what is expected: SyntaxSuccess, EvaluationFail and so on.
	Assertion string
	// Mode is the mode of an evaluation.
	Mode Mode
}

// ID names the case on one line, as "file: name [mode]". Reports show it, and a
// list of [Known] failures holds it.
func (c Case) ID() string {
	if c.Name == "" {
		return c.File
	}
	return c.File + ": " + c.title()
}

// title is the ID without the file.
func (c Case) title() string {
	if c.Mode == "" {
		return oneLine(c.Name)
	}
	return oneLine(c.Name) + " [" + string(c.Mode) + "]"
}

// runnable is a case with the means to run it.
type runnable struct {
	Case
	fullPath   string // absolute, with slashes, for matching known failures
	statements []string
	run        assertion
}

// Len returns the number of cases.
func (s *Suite) Len() int { return len(s.cases) }

// Error reports a fault in a suite file or in a list of known failures.
type Error struct {
	Path     string
	Position ion.Position // its Line is 0 and its Offset -1 if the fault is the whole path's
	Message  string
}

// Error returns "path:line:column: message".
func (e *Error) Error() string { return location(e.Path, e.Position) + ": " + e.Message }

func location(path string, at ion.Position) string {
	if at.Line == 0 && at.Offset <= 0 {
		return path
	}
	return path + ":" + at.String()
}

// Load reads tests in the format of partiql-tests. Each path is a file, or a
// folder that is searched for .ion and .10n files. A malformed file gives an
// [*Error], and so does a path that holds no test.
func Load(paths ...string) (*Suite, error) {
	return load(paths, func(file source) ([]runnable, error) {
		data, err := os.ReadFile(file.path)
		if err != nil {
			return nil, err
		}
		return readTests(file, data)
	})
}

// LoadFS is like [Load] for all the files of a file system.
func LoadFS(fsys fs.FS) (*Suite, error) {
	names, err := ionFiles(fsys)
	if err != nil {
		return nil, err
	}
	suite := new(Suite)
	for _, name := range names {
		data, err := fs.ReadFile(fsys, name)
		if err != nil {
			return nil, err
		}
		cases, err := readTests(source{path: name, file: name, fullPath: "/" + name}, data)
		if err != nil {
			return nil, err
		}
		suite.cases = append(suite.cases, cases...)
	}
	if suite.Len() == 0 {
		return nil, noTests(".")
	}
	return suite, nil
}

//go:embed suite
var builtin embed.FS

// Builtin returns the small suite that comes with this package.
func Builtin() (*Suite, error) { return LoadFS(builtin) }

// source is a file of a suite, under the three names that a case has for it.
type source struct{ path, file, fullPath string }

func (s source) newCase() runnable {
	return runnable{Case: Case{Path: s.path, File: s.file}, fullPath: s.fullPath}
}

// load makes a suite of what read finds in each file. A file that two paths
// lead to is read once.
func load(paths []string, read func(source) ([]runnable, error)) (*Suite, error) {
	if len(paths) == 0 {
		return nil, errors.New("no suite file or folder was given")
	}
	suite, counts := new(Suite), map[string]int{}
	for _, root := range paths {
		files, err := sources(root)
		if err != nil {
			return nil, err
		}
		found := 0
		for _, file := range files {
			if _, seen := counts[file.fullPath]; !seen {
				cases, err := read(file)
				if err != nil {
					return nil, err
				}
				suite.cases, counts[file.fullPath] = append(suite.cases, cases...), len(cases)
			}
			found += counts[file.fullPath]
		}
		if found == 0 {
			return nil, noTests(root)
		}
	}
	return suite, nil
}

func noTests(path string) error {
	return &Error{Path: path, Position: ion.Position{Offset: -1}, Message: "no tests found"}
}

// sources returns root itself, or the Ion files under it.
func sources(root string) ([]source, error) {
	info, err := os.Stat(root)
	if err != nil {
		return nil, err
	}
	full, err := filepath.Abs(root)
	if err != nil {
		return nil, err
	}
	full = filepath.ToSlash(full)
	if !info.IsDir() {
		return []source{{path: root, file: path.Base(full), fullPath: full}}, nil
	}
	names, err := ionFiles(os.DirFS(root))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", root, err)
	}
	files := make([]source, len(names))
	for i, name := range names {
		files[i] = source{filepath.Join(root, name), path.Join(path.Base(full), name), path.Join(full, name)}
	}
	return files, nil
}

// ionFiles lists Ion files in lexical order. It passes over hidden files and
// folders, such as those that editors and archivers leave.
func ionFiles(fsys fs.FS) ([]string, error) {
	var names []string
	err := fs.WalkDir(fsys, ".", func(name string, entry fs.DirEntry, err error) error {
		switch hidden := name != "." && strings.HasPrefix(path.Base(name), "."); {
		case err != nil:
			return err
		case hidden && entry.IsDir():
			return fs.SkipDir
		case !hidden && !entry.IsDir() && slices.Contains([]string{".ion", ".10n"}, path.Ext(name)):
			names = append(names, name)
		}
		return nil
	})
	return names, err
}
