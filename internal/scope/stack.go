package scope

import "slices"

// The sorts of look-up. The last two find only WITH variables, as FROM does in SQL.
const (
	anyCase = iota
	exactCase
	withAnyCase
	withExactCase
	lookups
)

// maxSearched is how many variables are quicker to compare than to index.
const maxSearched = 32

// stack holds variables, the innermost last. It finds the innermost of a name
// in constant time, however many there are.
type stack struct {
	variables []*Variable
	index     *[lookups]map[string]*Variable // once there have been more than maxSearched
}

func (s *stack) find(part Part, withOnly bool) *Variable {
	if s.index != nil {
		lookup, key := lookupOf(part), part.Text
		if !part.Exact {
			key = Fold(key)
		}
		if withOnly {
			lookup += withAnyCase
		}
		return s.index[lookup][key]
	}
	for i := len(s.variables) - 1; i >= 0; i-- {
		if v := s.variables[i]; (!withOnly || v.Kind == With) && part.Matches(Part{v.Name, true}) {
			return v
		}
	}
	return nil
}

// visible returns the variables that no other hides.
func (s *stack) visible() []*Variable {
	return slices.DeleteFunc(slices.Clone(s.variables), func(v *Variable) bool {
		return s.find(Part{v.Name, true}, v.Kind == With) != v
	})
}

func lookupOf(part Part) int {
	if part.Exact {
		return exactCase
	}
	return anyCase
}

// keys returns the key of a variable for each look-up that finds it.
func (v *Variable) keys() (keys [lookups]string, count int) {
	folded := Fold(v.Name)
	keys = [...]string{folded, v.Name, folded, v.Name}
	if v.Kind == With {
		return keys, lookups
	}
	return keys, withAnyCase
}

// hiddenBy returns the variable that a name would find if v were not there.
func (v *Variable) hiddenBy(part Part) *Variable { return v.hides[lookupOf(part)] }

// hiddenUnlike is like hiddenBy, but passes over those of the same kind and
// block, which spares a search a long run of them.
func (v *Variable) hiddenUnlike(part Part) *Variable { return v.unlike[lookupOf(part)] }

func (s *stack) height() int { return len(s.variables) }

func (s *stack) holds(v *Variable) bool {
	return v.depth < len(s.variables) && s.variables[v.depth] == v
}

func (s *stack) push(v *Variable, m *Memory) {
	if s.index == nil && len(s.variables) == maxSearched {
		s.index = &[lookups]map[string]*Variable{{}, {}, {}, {}}
		for _, below := range s.variables {
			s.enter(below)
		}
	}
	v.hides = [lookups]*Variable{}
	if s.index != nil {
		s.enter(v)
	} else if v.hides[anyCase] = s.find(Part{Text: v.Name}, false); v.hides[anyCase] != nil {
		v.hides[exactCase] = s.find(Part{v.Name, true}, false)
	}
	for i, hidden := range v.hides[:withAnyCase] {
		if v.unlike[i] = hidden; hidden != nil && hidden.Kind == v.Kind && hidden.Block == v.Block {
			v.unlike[i] = hidden.unlike[i]
		}
	}
	v.depth = len(s.variables)
	s.variables = m.variableLists.Append(s.variables, v)
}

// enter puts a variable in the index.
func (s *stack) enter(v *Variable) {
	keys, count := v.keys()
	for i, key := range keys[:count] {
		v.hides[i], s.index[i][key] = s.index[i][key], v
	}
}

func (s *stack) popTo(height int) {
	for len(s.variables) > height {
		v := s.variables[len(s.variables)-1]
		if s.variables = s.variables[:len(s.variables)-1]; s.index == nil {
			continue
		}
		keys, count := v.keys()
		for i, key := range keys[:count] {
			s.index[i][key] = v.hides[i]
		}
	}
}
