package shape

import "slices"

// Origin is a part of a table that a value comes from.
type Origin struct {
	*Place
	Possible bool // the value may come from another in its stead
}

// tracer is the state of [Model.Origins].
type tracer struct {
	visitsLeft int   // how many more values it may look at
	round      int32 // counts its calls
	stack      []visit
	origins    []Origin
}

type visit struct {
	*Value
	possible bool
}

// Origins returns what a field comes from, and whether that is sure and all.
// The list holds until the next call.
func (m *Model) Origins(f Field) (origins []Origin, isExact bool) {
	m.round++
	m.origins, m.stack, isExact = m.origins[:0], m.stack[:0], true
	for m.push(f.Value, false); len(m.stack) > 0; {
		v := m.stack[len(m.stack)-1]
		if m.stack = m.stack[:len(m.stack)-1]; !v.isFirstIn(m.round) {
			continue
		}
		isInDoubt := v.kind == guess || v.kind == unknown
		isExact = isExact && !isInDoubt
		before := len(m.stack)
		if v.kind == record {
			for i := len(v.columns.list) - 1; i >= 0; i-- {
				m.push(v.columns.list[i].Value, v.possible)
			}
		}
		for _, part := range slices.Backward(v.parts) {
			m.push(part, v.possible || isInDoubt)
		}
		if m.visitsLeft -= 1 + len(m.stack) - before; m.visitsLeft < 0 {
			return m.origins, false
		}
		if v.kind == stored {
			m.origins = m.memory.origins.Append(m.origins, Origin{v.place, v.possible})
		}
	}
	return m.origins, isExact
}

func (m *Model) push(v *Value, possible bool) {
	m.stack = m.memory.visits.Append(m.stack, visit{v, possible})
}

// isFirstIn notes a visit, and reports whether a round has not had it before.
func (v visit) isFirstIn(round int32) bool {
	if v.Value == constant || v.Value == literal || v.Value == opaque { // all models share these
		return true
	}
	latest := &v.visited[0]
	if v.possible {
		latest = &v.visited[1]
	}
	isFirst := *latest != round
	*latest = round
	return isFirst
}
