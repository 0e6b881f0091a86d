package scope

// names finds the innermost variable of a name in constant time, however many
// are in scope.
type names map[key]*Variable

type key struct {
	text     string
	exact    bool
	withOnly bool // it finds only WITH variables, as FROM does in SQL
}

func keyOf(part Part, withOnly bool) key {
	if part.Exact {
		return key{part.Text, true, withOnly}
	}
	return key{Fold(part.Text), false, withOnly}
}

// keys returns the keys under which a variable is found.
func (v *Variable) keys() (keys [4]key, count int) {
	folded := Fold(v.Name)
	keys = [4]key{{folded, false, false}, {v.Name, true, false}, {folded, false, true}, {v.Name, true, true}}
	if v.Kind == With {
		return keys, 4
	}
	return keys, 2
}

// hidden returns the variable that a name would find if v were not there.
func (v *Variable) hidden(part Part) *Variable {
	if part.Exact {
		return v.hides[1]
	}
	return v.hides[0]
}

func (m *names) add(v *Variable) {
	if *m == nil {
		*m = names{}
	}
	keys, count := v.keys()
	for i, key := range keys[:count] {
		v.hides[i], (*m)[key] = (*m)[key], v
	}
}

// stack holds the variables in scope, the innermost last.
type stack struct {
	variables []*Variable
	names     names
}

func (s *stack) height() int { return len(s.variables) }

func (s *stack) push(v *Variable) {
	v.depth = len(s.variables)
	s.variables = append(s.variables, v)
	s.names.add(v)
}

func (s *stack) popTo(height int) {
	for len(s.variables) > height {
		v := s.variables[len(s.variables)-1]
		s.variables = s.variables[:len(s.variables)-1]
		keys, count := v.keys()
		for i, key := range keys[:count] {
			s.names[key] = v.hides[i]
		}
	}
}

func (s *stack) find(part Part, withOnly bool) *Variable { return s.names[keyOf(part, withOnly)] }
