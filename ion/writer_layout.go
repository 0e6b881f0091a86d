package ion

// Indentation grows by indentStep for each level, up to the length of
// indentation, which keeps the output linear at any depth.
const (
	indentStep  = 2
	indentation = "                                                                "
)

// layout turns the one-line text of a top-level value into indented text.
type layout struct {
	items []layoutItem // every value, in order
	line  []byte
	open  []*layoutItem // the containers that are broken over lines
}

// layoutItem locates a value in the one-line text. Only containers have more
// than a start.
type layoutItem struct {
	start   int // before the field name and annotations
	content int // after the opening bracket
	end     int // after the closing bracket
	next    int // the index of the first item that it does not contain
	typ     Type
}

func (l *layout) endContainer(index int, t Type, content, end int) {
	item := &l.items[index]
	item.typ, item.content, item.end, item.next = t, content, end, len(l.items)
}

func (l *layout) shift(by int) {
	for i := range l.items {
		item := &l.items[i]
		item.start, item.content, item.end = item.start-by, item.content-by, item.end-by
	}
}

// apply lays out the value that is b[start:]. A container that is too wide has
// each child on a line of its own, except that an s-expression keeps its head
// and its closing bracket close, as Lisp does.
func (l *layout) apply(b []byte, start, width int) []byte {
	l.line = append(l.line[:0], b[start:]...)
	b = b[:start]
	copied := start
	breakAt := func(at int) {
		b = append(b, l.line[copied-start:at-start]...)
		if b[len(b)-1] == ' ' {
			b = b[:len(b)-1]
		}
		b = append(append(b, '\n'), indentation[:l.indent()]...)
		copied = at
	}
	for i := 0; i < len(l.items); {
		item := &l.items[i]
		if len(l.open) > 0 {
			parent := l.open[len(l.open)-1]
			if isHead := parent.typ == SexpType && item.start == parent.content && !item.typ.IsContainer(); !isHead {
				breakAt(item.start)
			}
		}
		if i++; item.next > i && l.indent()+item.end-item.start > width {
			l.open = append(l.open, item)
		} else {
			i = max(i, item.next)
		}
		for len(l.open) > 0 && l.open[len(l.open)-1].next == i {
			ended := l.open[len(l.open)-1]
			if l.open = l.open[:len(l.open)-1]; ended.typ != SexpType {
				breakAt(ended.end - 1)
			}
		}
	}
	l.items = l.items[:0]
	return append(b, l.line[copied-start:]...)
}

func (l *layout) indent() int { return min(indentStep*len(l.open), len(indentation)) }
