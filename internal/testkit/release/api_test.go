package release

import (
	"flag"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/internal/testkit/suites"
)

var update = flag.Bool("update", false, "add the new parts of the API to api.txt")

// TestPublicAPI compares the exported declarations with api.txt. A line can be
// added with -update, but one that has gone is a broken promise.
func TestPublicAPI(t *testing.T) {
	root := suites.ModuleRoot(t)
	path := filepath.Join(root, "api.txt")
	promised, current := promisedAPI(t, os.DirFS(root)), listAPI(t, root)
	require.Empty(t, without(promised, current), "these were removed or changed")
	if *update {
		require.NoError(t, os.WriteFile(path, []byte(strings.Join(current, "\n")+"\n"), 0o666))
		return
	}
	assert.Empty(t, without(current, promised), "these are new: run go test ./internal/testkit/release -update")
}

func promisedAPI(t *testing.T, module fs.FS) (lines []string) {
	t.Helper()
	for line := range strings.Lines(read(t, module, "api.txt")) {
		lines = append(lines, strings.TrimSpace(line))
	}
	return lines
}

func without(lines, others []string) []string {
	return slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return slices.Contains(others, line) })
}

func listAPI(t *testing.T, root string) []string {
	t.Helper()
	var lines []string
	require.NoError(t, filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if entry.IsDir() && slices.Contains([]string{"internal", "cmd", "testdata", ".git"}, entry.Name()) {
			return fs.SkipDir
		}
		if filepath.Ext(path) != ".go" || strings.HasSuffix(path, "_test.go") {
			return nil
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		for _, decl := range file.Decls {
			for _, line := range describe(decl) {
				lines = append(lines, file.Name.Name+": "+line)
			}
		}
		return nil
	}))
	slices.Sort(lines)
	return lines
}

func describe(decl ast.Decl) (lines []string) {
	switch decl := decl.(type) {
	case *ast.FuncDecl:
		receiver := typeList(decl.Recv)
		if decl.Name.IsExported() && decl.Recv == nil {
			return []string{"func " + decl.Name.Name + signature(decl.Type)}
		} else if decl.Name.IsExported() && ast.IsExported(strings.TrimPrefix(receiver, "*")) {
			return []string{"method (" + receiver + ") " + decl.Name.Name + signature(decl.Type)}
		}
	case *ast.GenDecl:
		var last *ast.ValueSpec // a constant without a value repeats the one before
		for i, spec := range decl.Specs {
			switch spec := spec.(type) {
			case *ast.TypeSpec:
				lines = append(lines, describeType(spec)...)
			case *ast.ValueSpec:
				if len(spec.Values) > 0 || last == nil {
					last = spec
				}
				if spec.Names[0].IsExported() {
					lines = append(lines, describeValue(decl.Tok, spec.Names[0].Name, last, i))
				}
			}
		}
	}
	return lines
}

func describeValue(keyword token.Token, name string, spec *ast.ValueSpec, index int) string {
	line := keyword.String() + " " + name
	if spec.Type != nil {
		line += " " + types.ExprString(spec.Type)
	}
	if keyword == token.CONST {
		line += " = " + strings.ReplaceAll(types.ExprString(spec.Values[0]), "iota", fmt.Sprint(index))
	}
	return line
}

func describeType(spec *ast.TypeSpec) []string {
	if !spec.Name.IsExported() {
		return nil
	}
	head := "type " + spec.Name.Name + typeParams(spec.TypeParams)
	var members *ast.FieldList
	switch typ := spec.Type.(type) {
	case *ast.StructType:
		head, members = head+" struct", typ.Fields
	case *ast.InterfaceType:
		head, members = head+" interface", typ.Methods
	case *ast.FuncType:
		return []string{head + " func" + signature(typ)}
	default:
		if spec.Assign.IsValid() {
			head += " ="
		}
		return []string{head + " " + types.ExprString(typ)}
	}
	lines := []string{head}
	for _, member := range members.List {
		text := types.ExprString(member.Type)
		if method, ok := member.Type.(*ast.FuncType); ok {
			text = "func" + signature(method)
		}
		if len(member.Names) == 0 && ast.IsExported(text) {
			lines = append(lines, head+", embeds "+text)
		}
		for _, name := range member.Names {
			if name.IsExported() {
				lines = append(lines, head+", "+name.Name+" "+text)
			}
		}
	}
	return lines
}

// signature leaves out the names of parameters, which are no promise.
func signature(function *ast.FuncType) string {
	text := typeParams(function.TypeParams) + "(" + typeList(function.Params) + ")"
	if function.Results.NumFields() > 1 {
		return text + " (" + typeList(function.Results) + ")"
	}
	return strings.TrimSpace(text + " " + typeList(function.Results))
}

func typeParams(params *ast.FieldList) string {
	if params == nil {
		return ""
	}
	var parts []string
	for _, param := range params.List {
		for _, name := range param.Names {
			parts = append(parts, name.Name+" "+types.ExprString(param.Type))
		}
	}
	return "[" + strings.Join(parts, ", ") + "]"
}

func typeList(fields *ast.FieldList) string {
	if fields == nil {
		return ""
	}
	var parts []string
	for _, field := range fields.List {
		parts = append(parts, slices.Repeat([]string{types.ExprString(field.Type)}, max(len(field.Names), 1))...)
	}
	return strings.Join(parts, ", ")
}
