package analysis

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/internal/scratch"
	"github.com/ionql/ionql/visitor"
)

// place is the row of a table, or a part of one. Equal paths share one place.
// A statement can have millions, so it is small.
type place struct {
	table          *tableRows
	parent         *place // nil for a row
	step           string // a field's name as first written, or else a step such as "[*]"
	isField, exact bool

	column     int32 // its index in the result of [Columns], from 1
	line, char int32 // where that is first mentioned
}

// tableRows is what the places of one table share.
type tableRows struct {
	name  scope.Name
	texts []string
	// mentions holds those of each column that has several, so that the many with one cost nothing.
	mentions map[*place][]ast.Node
}

// mention notes one more mention of a column that has had a first.
func (p *place) mention(first, next ast.Node) {
	all := p.table.mentions[p]
	if all == nil && first == next || all != nil && all[len(all)-1] == next {
		return
	}
	if all == nil {
		all = []ast.Node{first}
	}
	if p.table.mentions == nil {
		p.table.mentions = map[*place][]ast.Node{}
	}
	p.table.mentions[p] = append(all, next)
}

// fields returns the fields on the way from the row, without the subscripts.
func (p *place) fields() (name scope.Name) {
	for ; p != nil; p = p.parent {
		if p.isField {
			name = append(name, scope.Part{Text: p.step, Exact: p.exact})
		}
	}
	slices.Reverse(name)
	return name
}

// String returns the last step as a query writes it.
func (p *place) String() string {
	isPlain := func(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }
	switch {
	case !p.isField:
		return p.step
	case p.step == "" || strings.TrimFunc(p.step, isPlain) != "":
		return `."` + strings.ReplaceAll(p.step, `"`, `""`) + `"`
	}
	return "." + p.step
}

type placeKey struct {
	parent  *place
	step    string
	isField bool
}

// placeSet makes one place for each path.
type placeSet struct {
	known scratch.Map[placeKey, *place]
	slab  scratch.Slab[place]
}

// places traces names to places. A nil place is no part of any table.
type places struct {
	*owners
	placeSet
	hints    tableHints
	hasQuery bool
	ofRef    map[*scope.Ref]*place // only where that is just what the reference stands for
	unowned  *place                // the row of a table that could be any of several
}

func newPlaces(c config) *places {
	return &places{owners: newOwners(c), ofRef: map[*scope.Ref]*place{}, unowned: &place{table: &tableRows{}}}
}

// placesIn is like newPlaces, with what a statement shows of its tables.
func placesIn(root ast.Node, result *scope.Result, c config) *places {
	p := newPlaces(c)
	p.learn(root, result)
	p.hints = hintsOf(result)
	for range visitor.All[*ast.Select](root) {
		p.hasQuery = true
		break
	}
	return p
}

// trace returns the place of a reference, and whether all of that is read. For
// a table, it is the place of its elements. Those that it depends on must have been traced.
func (p *places) trace(ref *scope.Ref) (at *place, isRead bool) {
	at, isExact := p.traceSteps(ref, ref.Steps)
	if isExact && definesVariable(ref) {
		p.ofRef[ref] = at
	}
	if ref.Kind != scope.TableRef || at == nil || at.parent != nil || !isExact {
		return at, ref.Use != scope.AsExclusion
	}
	scan, isScanned := ref.Parent.(*ast.Scan)
	return at, !isTarget(ref) && (!isScanned || scan.Unpivot() || scan.Columns() != nil)
}

// definesVariable reports whether a variable stands for a reference, or ranges over it.
func definesVariable(ref *scope.Ref) bool {
	return ref.Source != nil || scope.Is[*ast.Binding](ref.Parent) || scope.Is[*ast.GroupKey](ref.Parent)
}

// traceSteps is like [places.along], from where a reference starts.
func (p *places) traceSteps(ref *scope.Ref, steps []ast.PathStep) (at *place, isExact bool) {
	switch ref.Kind {
	case scope.TableRef:
		return p.asTable(ref, steps)
	case scope.ColumnRef:
		row := p.unowned
		if source := p.of(ref); source != nil {
			row = p.row(source)
		} else if ref.Block != nil && len(ref.Rows) == 0 {
			return nil, true
		}
		return p.along(p.field(row, scope.PartOf(ref.ID)), steps)
	case scope.VariableRef:
		if ref.AfterGrouping() && !ref.StartsWithField() && ref.Qualifier == 0 {
			return p.variable(ref.Variable), false // it may be the list of the group's rows
		}
		return p.along(p.variable(ref.Variable), steps[min(ref.Qualifier, len(steps)):])
	default:
		return nil, true
	}
}

// asTable is like traceSteps, if the reference is to a table.
func (p *places) asTable(ref *scope.Ref, steps []ast.PathStep) (at *place, isExact bool) {
	name, inName := p.tableName(ref)
	steps = steps[min(inName, len(steps)):]
	if len(steps) > 0 && (scope.Is[*ast.WildcardStep](steps[0]) || scope.Is[*ast.IndexStep](steps[0])) {
		steps = steps[1:]
	} else if p.rules.IndexesFollowTables && ref.NamesTable() && len(steps) == 1 {
		if index, ok := scope.FieldOf(steps[0]); ok && index.Exact {
			steps = nil
		}
	}
	return p.along(p.rowOf(name), steps)
}

// rowOf returns the place of the rows of a table.
func (p *placeSet) rowOf(table scope.Name) *place {
	known := p.known.At(placeKey{step: keyOf(table)})
	if *known == nil {
		*known = p.slab.New()
		(*known).table = &tableRows{name: table, texts: table.Texts()}
	}
	return *known
}

// along follows steps from a place. It stops at a row, and says that this is
// not exact, if the step from it could reach any column.
func (p *places) along(at *place, steps []ast.PathStep) (end *place, isExact bool) {
	for _, step := range steps {
		next := p.follow(at, step)
		if next != nil && at.parent == nil && strings.Contains(next.step, "*") && !next.isField {
			return at, false
		}
		at = next
	}
	return at, true
}

func (p *places) variable(v *scope.Variable) *place {
	switch {
	case v.Source != nil:
		return p.row(v.Source)
	case v.Kind == scope.Quantified:
		return p.element(v.Value)
	case v.Value == nil || v.Value.Kind == scope.TableRef:
		return nil
	}
	return p.ofRef[v.Value]
}

// row returns the place of the rows of a source.
func (p *places) row(source *scope.Source) *place {
	if scan := source.Scan(); scan != nil && scan.Unpivot() {
		return p.partsOf(p.ofRef[source.Root], ".*")
	}
	if scan := source.Scan(); scan != nil && scan.Columns() != nil {
		return nil // its columns go by position, so all are read
	}
	return p.element(source.Root)
}

// element returns the place of the elements of a collection.
func (p *places) element(collection *scope.Ref) *place {
	if collection == nil {
		return nil
	}
	at := p.ofRef[collection]
	// A path with a wildcard is already the collection of what it reaches.
	if slices.ContainsFunc(collection.Steps, scope.Spreads) || at != nil && at.parent == nil && collection.Kind == scope.TableRef {
		return at
	}
	return p.partsOf(at, "[*]")
}

// partsOf is like below, but gives nil for a row, all of which is then read.
func (p *places) partsOf(at *place, step string) *place {
	if at == nil || at.parent == nil {
		return nil
	}
	return p.below(at, step)
}

func (p *places) follow(at *place, step ast.PathStep) *place {
	if field, ok := scope.FieldOf(step); ok {
		return p.field(at, field)
	}
	switch step := step.(type) {
	case *ast.UnpivotStep:
		return p.below(at, ".*")
	case *ast.IndexStep:
		if lit, ok := step.Index().(*ast.Lit); ok {
			if index, ok := lit.Value().Int64(); ok {
				if step.Ordinal() {
					index--
				}
				return p.below(at, "["+strconv.FormatInt(index, 10)+"]")
			}
		}
	default:
	}
	return p.below(at, "[*]")
}

func (p *placeSet) field(at *place, field scope.Part) *place {
	return p.intern(placeKey{at, textOf(field), true}, field)
}

func (p *placeSet) below(at *place, step string) *place {
	return p.intern(placeKey{at, step, false}, scope.Part{Text: step})
}

func (p *placeSet) intern(key placeKey, step scope.Part) *place {
	if key.parent == nil {
		return nil
	}
	known := p.known.At(key)
	if *known == nil {
		*known = p.slab.New()
		**known = place{table: key.parent.table, parent: key.parent, step: step.Text, isField: key.isField, exact: step.Exact}
	}
	return *known
}
