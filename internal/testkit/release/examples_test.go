package release

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/doc"
	"go/format"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/internal/testkit/suites"
)

// checkExamples runs the examples of a release against this checkout, from a
// module of their own, as a user's program would be.
func checkExamples(t *testing.T, release string) {
	module, files := t.TempDir(), token.NewFileSet()
	write := func(name, content string) {
		path := filepath.Join(module, name)
		require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o777))
		require.NoError(t, os.WriteFile(path, []byte(content), 0o666))
	}

	// Each example is a whole program. As packages of one test they are linked once.
	examples := findExamples(t, files, release)
	require.NotEmpty(t, examples)
	var imports, tests strings.Builder
	for name, example := range examples {
		require.NotNil(t, example.Play, "%s needs more than its own file", name)
		example.Play.Name.Name = name
		var program bytes.Buffer
		require.NoError(t, format.Node(&program, files, example.Play))
		write(name+"/main.go", program.String()+"\nvar Main = main\n")
		fmt.Fprintf(&imports, "import %q\n", "user/"+name)
		output := strings.ReplaceAll("\n"+strings.TrimSpace(example.Output), "\n", "\n// ")
		fmt.Fprintf(&tests, "func Example_%s() {\n%[1]s.Main()\n// Output:%s\n}\n", name, output)
	}
	write("examples_test.go", "package user\n"+imports.String()+tests.String())

	root := suites.ModuleRoot(t)
	declaration, requirements, _ := strings.Cut(read(t, os.DirFS(root), "go.mod"), "\n")
	ionql := strings.Fields(declaration)[1]
	write("go.mod", fmt.Sprintf("module user\n%s\nrequire %s v0.0.0\nreplace %[2]s => %q\n", requirements, ionql, root))
	write("go.sum", read(t, os.DirFS(root), "go.sum"))

	test := exec.CommandContext(t.Context(), "go", "test", "-vet=off", "-v", ".")
	test.Dir = module
	output, err := test.CombinedOutput()
	require.NoError(t, err, "%s", output)
	assert.Equal(t, len(examples), bytes.Count(output, []byte("--- PASS")))
}

// findExamples returns the examples of a module, by their package and name.
func findExamples(t *testing.T, files *token.FileSet, module string) map[string]*doc.Example {
	t.Helper()
	examples := map[string]*doc.Example{}
	require.NoError(t, filepath.WalkDir(module, func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, "_test.go") {
			return err
		}
		var file *ast.File
		if file, err = parser.ParseFile(files, path, nil, parser.ParseComments); err != nil {
			return err
		}
		for _, example := range doc.Examples(file) {
			examples[file.Name.Name+"_"+example.Name] = example
		}
		return nil
	}))
	return examples
}
