package ion

import (
	"iter"
	"slices"
)

// Field is a member of a struct.
type Field struct {
	// Name is empty if the name's text is unknown; see [Field.Token].
	Name  string
	Value Value

	unknown *origin
}

// TokenField returns a field whose name's text may be unknown.
func TokenField(name SymbolToken, value Value) Field {
	return Field{Name: name.text, Value: value, unknown: name.unknown}
}

// Token returns the field's name, whether or not its text is known.
func (f Field) Token() SymbolToken {
	if f.Name != "" {
		return SymbolToken{text: f.Name}
	}
	return SymbolToken{unknown: f.unknown}
}

// Equal reports whether the fields have equal names and values.
func (f Field) Equal(g Field) bool { return f.Token().Equal(g.Token()) && f.Value.Equal(g.Value) }

// List returns a list. It does not keep the slice.
func List(elements ...Value) Value { return container(ListType, slices.Clone(elements), nil) }

// Sexp returns an s-expression. It does not keep the slice.
func Sexp(elements ...Value) Value { return container(SexpType, slices.Clone(elements), nil) }

// Struct returns a struct, which keeps the order of its fields and any repeated
// names. It does not keep the slice.
func Struct(fields ...Field) Value {
	children, names := make([]Value, len(fields)), make([]SymbolToken, len(fields))
	for i, field := range fields {
		children[i], names[i] = field.Value, field.Token()
	}
	return container(StructType, children, names)
}

// container takes over its slices.
func container(t Type, children []Value, names []SymbolToken) Value {
	v := Value{kind: kindOf(t)}
	if len(children) > 0 {
		v.extra = &extra{children: children, names: names}
		v.bits = v.extra.hashChildren()
	}
	return v
}

// Len returns the number of values in a list, s-expression or struct, or else 0.
func (v Value) Len() int { return len(v.parts().children) }

// Index returns the i'th value of a list, s-expression or struct. Like indexing
// a slice, it panics unless 0 <= i < v.Len().
func (v Value) Index(i int) Value { return v.parts().children[i] }

// Elements yields the values of a list, s-expression or struct, in order.
func (v Value) Elements() iter.Seq[Value] { return slices.Values(v.parts().children) }

// Fields yields the fields of a struct, in order.
func (v Value) Fields() iter.Seq[Field] {
	parts := v.parts()
	return func(yield func(Field) bool) {
		for i, name := range parts.names {
			if !yield(TokenField(name, parts.children[i])) {
				return
			}
		}
	}
}

// Field returns the value of a struct's first field with the given name.
func (v Value) Field(name string) (Value, bool) {
	parts := v.parts()
	if i := slices.Index(parts.names, NewSymbolToken(name)); i >= 0 {
		return parts.children[i], true
	}
	return Value{}, false
}

// Annotations returns the text of each annotation, in a new slice, or nil if
// there are none. Unknown text is empty; see [Value.AnnotationTokens].
func (v Value) Annotations() []string {
	var texts []string
	for _, annotation := range v.parts().annotations {
		texts = append(texts, annotation.text)
	}
	return texts
}

// AnnotationTokens returns the annotations, in a new slice.
func (v Value) AnnotationTokens() []SymbolToken { return slices.Clone(v.parts().annotations) }

// HasAnnotation reports whether any annotation has the given text.
func (v Value) HasAnnotation(text string) bool {
	return slices.Contains(v.parts().annotations, NewSymbolToken(text))
}

// WithAnnotations returns v with these annotations in place of its own.
func (v Value) WithAnnotations(texts ...string) Value {
	tokens := make([]SymbolToken, len(texts))
	for i, text := range texts {
		tokens[i].text = text
	}
	return v.annotated(tokens)
}

// WithAnnotationTokens returns v with these annotations in place of its own.
func (v Value) WithAnnotationTokens(tokens ...SymbolToken) Value {
	return v.annotated(slices.Clone(tokens))
}

// annotated takes over the slice.
func (v Value) annotated(annotations []SymbolToken) Value {
	old := v.parts()
	if len(annotations) == 0 {
		if len(old.annotations) == 0 {
			return v
		}
		if annotations = nil; old.children == nil && old.unknown == nil {
			v.extra = nil
			return v
		}
	}
	v.extra = &extra{annotations, old.children, old.names, old.unknown}
	return v
}
