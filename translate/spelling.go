package translate

import (
	"strings"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/catalog"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/internal/syntax"
)

// These rules keep which names match: they spell a reference as its
// declaration, and give both quotes or neither.

// needsQuotes reports whether a name cannot stand in the target as it is.
func (t *translator) needsQuotes(name string) bool {
	return !t.to.IsBareName(name) || t.to.Catalog.Engines.Reserves(name)
}

// declared returns how the target is to spell an alias.
func (t *translator) declared(name *ast.Name) scope.Part {
	text := name.Text()
	exact := t.from.Has(syntax.CaseSensitiveQuotes) && name.Quoted() ||
		t.to.FoldsBareNames && t.from.Has(syntax.CaseSensitiveNames) && text != scope.Fold(text)
	return scope.Part{Text: text, Exact: exact || t.needsQuotes(text)}
}

func spellName(t *translator, s *site, n *ast.Name) ast.Node {
	part := t.declared(n)
	if t.from.Has(syntax.CaseSensitiveNames) && !t.to.Has(syntax.CaseSensitiveNames) || n.Quoted() && !t.tellsCase() {
		t.checkOneSpelling(s, part.Text)
	}
	if scope.Is[*ast.Names](s.parentNode()) && scope.Is[*ast.Call](s.parent.parentNode()) {
		return n
	}
	if t.to.Has(syntax.CaseSensitiveQuotes) && part.Exact != n.Quoted() {
		return n.WithQuoted(part.Exact)
	}
	return n
}

// tellsCase reports whether the target has names that must match in case.
func (t *translator) tellsCase() bool {
	return t.to.Has(syntax.CaseSensitiveNames) || t.to.Has(syntax.CaseSensitiveQuotes)
}

func (t *translator) checkOneSpelling(s *site, name string) {
	if t.respelled[scope.Fold(name)] {
		t.warn(s, NameCaseDiffers, "TARGET may not tell %q from a name that differs only in case", name)
	}
}

// spelled returns how the target is to spell a name that the data declares, or
// a column that the text does not lead to.
func (t *translator) spelled(s *site, part scope.Part) scope.Part {
	folded := scope.Fold(part.Text)
	becomesExact := t.to.Has(syntax.CaseSensitiveNames) || t.to.Has(syntax.CaseSensitiveQuotes) && t.needsQuotes(part.Text)
	alias, hasAlias := t.aliases[folded]
	switch {
	case part.Exact && !t.tellsCase():
		t.checkOneSpelling(s, part.Text)
	case !part.Exact && becomesExact && (part.Text != folded || hasAlias && alias != folded):
		t.warn(s, NameCaseDiffers, "%q matches in any case in SOURCE, and only as it is spelled in TARGET", part.Text)
	}
	part.Exact = part.Exact || becomesExact
	return part
}

// spellingOf returns how the target is to spell a reference to a declaration,
// which is an alias or else takes its name from a value.
func (t *translator) spellingOf(alias *ast.Name, value ast.Expr) (scope.Part, bool) {
	if alias != nil {
		return t.declared(alias), true
	}
	name, from, ok := t.from.DerivedName(value)
	exact := false
	switch from := from.(type) {
	case *ast.ID:
		exact = from.CaseSensitive()
	case *ast.FieldStep:
		exact = from.CaseSensitive()
	default:
	}
	return scope.Part{Text: name, Exact: exact || t.needsQuotes(name)}, ok
}

func (t *translator) spellingOfVariable(v *scope.Variable) (scope.Part, bool) {
	if v.Alias == nil && v.Value != nil && v.Value.Variable != nil && v.Value.Expr == v.Value.ID {
		v = v.Value.Variable
	}
	if owner, ok := v.Owner.(interface{ Value() ast.Expr }); ok {
		return t.spellingOf(v.Alias, owner.Value())
	}
	return t.spellingOf(v.Alias, nil)
}

func (t *translator) referenceTo(v *scope.Variable) *ast.ID {
	part, _ := t.spellingOfVariable(v)
	return ast.NewID(part.Text).WithCaseSensitive(part.Exact)
}

// respelledAs returns the spelling of a declaration for a reference to it. One
// that is exact may stay so, unless the target would fold the declaration.
func (t *translator) respelledAs(s *site, reference, declaration scope.Part) scope.Part {
	if reference.Exact && (!t.tellsCase() || reference.Text != declaration.Text) {
		t.checkOneSpelling(s, reference.Text)
	}
	isFolded := t.to.FoldsBareNames && declaration.Text != scope.Fold(declaration.Text)
	declaration.Exact = declaration.Exact || reference.Exact && !isFolded
	if !declaration.Exact && !t.to.Has(syntax.CaseSensitiveNames) {
		return scope.Part{Text: reference.Text}
	}
	return declaration
}

func spellReference(t *translator, s *site, n *ast.ID) ast.Node {
	ref, part := t.refs[s.old.(*ast.ID)], scope.PartOf(n)
	if ref == nil || ref.Kind == scope.BuiltinRef {
		return n
	}
	if ref.Kind == scope.TableRef && t.to.reads(catalog.OneObject) && strings.EqualFold(part.Text, objectName) {
		return n.WithCaseSensitive(false).WithQuoted(false)
	}
	var declaration scope.Part
	isDeclared := false
	if v := ref.Variable; isImplicitKey(v) && v.Value.Kind == scope.ColumnRef && v.Value.Expr == v.Value.ID && len(v.Value.Rows) == 1 {
		declaration, isDeclared = t.spellingOfColumn(v.Value.Rows[0], part.Text)
	} else if ref.Kind == scope.ColumnRef && len(ref.Rows) == 1 {
		declaration, isDeclared = t.spellingOfColumn(ref.Rows[0], part.Text)
	}
	if ref.Variable != nil && !isDeclared {
		declaration, isDeclared = t.spellingOfVariable(ref.Variable)
	}
	if isDeclared {
		part = t.respelledAs(s, part, declaration)
	} else {
		part = t.spelled(s, part)
		t.checkNumbered(s, part.Text)
	}
	if target := t.targetRefs[ref.ID]; target != nil && target.Kind == scope.BuiltinRef {
		part.Exact = true
	}
	if part == scope.PartOf(n) {
		return n
	}
	return n.WithName(part.Text).WithCaseSensitive(part.Exact)
}

func spellField(t *translator, s *site, n *ast.FieldStep) ast.Node {
	old, _ := scope.FieldOf(n)
	var part scope.Part
	isDeclared := false
	if ref := t.refAt(s.parent); ref != nil && ref.Steps[0] == s.old && ref.Variable != nil && ref.Variable.Source != nil {
		part, isDeclared = t.spellingOfColumn(ref.Variable.Source, old.Text)
	}
	if isDeclared {
		part = t.respelledAs(s, old, part)
	} else {
		part = t.spelled(s, old)
		t.checkNumbered(s, part.Text)
	}
	if !t.tellsCase() && !n.Bracketed() {
		part.Exact = false // or it would be written as a subscript, and name no column
	}
	if part == old {
		return n
	}
	return n.WithName(part.Text).WithCaseSensitive(part.Exact)
}

func (t *translator) spellingOfColumn(source *scope.Source, name string) (scope.Part, bool) {
	if column := t.columnOf(source, name); column != nil {
		return t.spellingOf(column.As(), column.Value())
	}
	return scope.Part{}, false
}

// checkNumbered looks for the name that one of the dialects gives a column without one.
func (t *translator) checkNumbered(s *site, name string) {
	digits, ok := strings.CutPrefix(name, t.from.Unnamed)
	if ok && digits != "" && strings.Trim(digits, "0123456789") == "" && t.from.TablesAreValues {
		t.warn(s, NameDiffers, "TARGET does not give the name %q to a column that has none", name)
	}
}
