package interp

import (
	"iter"
	"slices"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/eval/internal/fault"
	"github.com/ionql/ionql/eval/internal/value"
	"github.com/ionql/ionql/internal/scope"
)

// joiner pairs the rows of two sources.
type joiner struct {
	*machine
	node        *ast.Join
	left, right *source
	start       *env
	fixed       bool        // the right source is read once, and does not see the left one
	rights      [][]binding // its rows, if so
	matched     []bool
	using       []value.Name
	noRight     []binding // the padding of the right source, once it is needed
}

func (m *machine) join(s *source, start *env) rows {
	return func(yield func(*env) bool) {
		kind := s.join.Kind()
		keepsRight := kind == ast.RightJoin || kind == ast.FullJoin
		j := &joiner{machine: m, node: s.join, left: s.left, right: s.right, start: start, fixed: keepsRight || s.join.Natural()}
		for left := range j.open() {
			if !j.pair(left, yield) {
				return
			}
		}
		var left *env
		for i, right := range j.rights {
			if keepsRight && !j.matched[i] {
				if left == nil {
					left = start.withAll(m.padding(s.left, start))
				}
				if row, _ := j.merge(left, left.withAll(right)); !yield(row) {
					return
				}
			}
		}
	}
}

// open reads what does not depend on a left row, and returns the left rows.
func (j *joiner) open() rows {
	lefts := j.from(j.left, j.start)
	if j.fixed {
		j.checkUncorrelated()
		for _, row := range j.collect(j.node, j.from(j.right, j.start), j.start) {
			j.rights = append(j.rights, row.since(j.start))
		}
		j.matched = make([]bool, len(j.rights))
	}
	j.using = usingNames(j.node)
	if j.node.Natural() {
		all := j.collect(j.node, lefts, j.start)
		var leftRows, rightRows []value.Value
		if j.hasColumns() {
			leftRows = append(leftRows, j.columnsIn(j.example(j.left, j.start).since(j.start)))
			rightRows = append(rightRows, j.columnsIn(j.example(j.right, j.start).since(j.start)))
		}
		for _, row := range all {
			leftRows = append(leftRows, j.columnsIn(row.since(j.start)))
		}
		for _, row := range j.rights {
			rightRows = append(rightRows, j.columnsIn(row))
		}
		j.using, lefts = commonNames(leftRows, rightRows), slices.Values(all)
	}
	return lefts
}

// checkUncorrelated refuses an array that is taken from the left source, for a right one that is read once.
func (j *joiner) checkUncorrelated() {
	if !j.hasColumns() || !j.right.hasValues() {
		return
	}
	lefts := j.example(j.left, j.start).since(j.start)
	j.inspect(j.right.node(), func(node ast.Node) bool {
		if scan, ok := node.(*ast.Scan); ok {
			id, steps := scope.Split(scan.Value())
			if id != nil && (scan.Unnest() || len(steps) > 0) && slices.ContainsFunc(lefts, func(b binding) bool {
				return b.declares(nameOfID(id), false) || b.declares(nameOfID(id), true)
			}) {
				j.fail(id, fault.InvalidQuery, "the right side of this join cannot range over %q of its left side", id.Name())
			}
		}
		return scope.Is[*ast.Join](node)
	})
}

func usingNames(join *ast.Join) []value.Name {
	var names []value.Name
	if using := join.Using(); using != nil {
		for name := range using.Items().Values() {
			names = append(names, value.Name{Text: name.Text()})
		}
	}
	return names
}

// commonNames returns the names that some struct on each side has.
func commonNames(left, right []value.Value) []value.Name {
	wanted := map[string]bool{}
	for _, row := range right {
		for _, f := range value.Fields(row) {
			wanted[scope.Fold(f.Name)] = true
		}
	}
	var names []value.Name
	for _, row := range left {
		for _, f := range value.Fields(row) {
			if key := scope.Fold(f.Name); wanted[key] {
				names, wanted[key] = append(names, value.Name{Text: f.Name}), false
			}
		}
	}
	return names
}

// pair yields the rows that a left row is part of.
func (j *joiner) pair(left *env, yield func(*env) bool) bool {
	found := false
	for i, candidate := range j.candidates(left) {
		row, equal := j.merge(left, candidate)
		if !equal || !j.holds(j.node.On(), row) {
			continue
		}
		if found = true; j.fixed {
			j.matched[i] = true
		}
		if !yield(row) {
			return false
		}
	}
	if kind := j.node.Kind(); found || kind == ast.InnerJoin || kind == ast.RightJoin {
		return true
	}
	if j.noRight == nil {
		before := left
		if j.right.scan == nil || j.right.isValue() { // it may range over a field of any left row
			before = j.example(j.left, j.start)
		}
		j.noRight = j.padding(j.right, before)
	}
	row, _ := j.merge(left, left.withAll(j.noRight))
	return yield(row)
}

// candidates yields a left row with each right one, and that one's index if it has one.
func (j *joiner) candidates(left *env) iter.Seq2[int, *env] {
	return func(yield func(int, *env) bool) {
		for i, right := range j.rights {
			if j.step(j.node, 1); !yield(i, left.withAll(right)) {
				return
			}
		}
		switch {
		case j.fixed:
		case j.seesPastLeft():
			j.from(j.right, j.start)(func(row *env) bool { return yield(0, left.withAll(row.since(j.start))) })
		default:
			j.from(j.right, left)(func(row *env) bool { return yield(0, row) })
		}
	}
}

// seesPastLeft reports whether the right source is a subquery that is not
// lateral, and has a name of an outer query, which the left source must not hide.
func (j *joiner) seesPastLeft() bool {
	s := j.right
	if s.seesPast == nil {
		s.seesPast = new(bool)
		if j.hasColumns() && !j.naming.Lateral && (s.scan == nil || !s.scan.Lateral()) && j.start.depth > 1 && !s.hasValues() {
			j.inspect(s.node(), func(node ast.Node) bool {
				id, ok := node.(*ast.ID)
				*s.seesPast = *s.seesPast || ok && !j.isTable(id) && j.isBound(id, j.start)
				return !*s.seesPast
			})
		}
	}
	return *s.seesPast
}

// merge adds the columns of USING to a pair, and reports whether its sides agree on them.
func (j *joiner) merge(left, pair *env) (row *env, equal bool) {
	row, equal = pair, true
	for _, name := range j.using {
		a, b := j.column(name, left, j.start), j.column(name, pair, left)
		equal = equal && j.compare(j.node, ast.Eq, a, b) == value.Bool(true)
		if value.IsAbsent(a) && !value.Is(b, value.MissingKind) {
			a = b
		}
		row = row.with(binding{role: merged, name: name.Text, value: a, joined: pair.length - j.start.length})
	}
	return row, equal
}

// column returns a column of the bindings that were added to a start.
func (j *joiner) column(name value.Name, row, start *env) value.Value {
	search, variables, padded := value.Search{Name: name}, value.Search{Name: name}, false
	for ; row != start; row = row.parent {
		if row.role == merged && name.Matches(row.name) {
			return row.value
		}
		if row.role == element {
			search.OfferFields(row.value)
			padded = padded || value.IsAbsent(row.value)
		}
		if row.role == position || row.role == element && (row.isValue || !value.Is(row.value, value.StructKind)) {
			variables.Offer(row.name, row.value)
		}
	}
	if variables.Count > 0 && (j.hasColumns() || search.Count == 0 && !value.IsAbsent(variables.Value)) {
		return j.found(j.node, variables)
	}
	if search.Count > 0 {
		return j.found(j.node, search)
	}
	if !padded && !j.rules.Permissive && j.rules.Miss(&value.Struct{}) == nil {
		j.fail(j.node, fault.UndefinedName, "a row has no column %q to join on", name.Text)
	}
	if j.hasColumns() {
		return value.Null{}
	}
	return value.Missing{}
}
