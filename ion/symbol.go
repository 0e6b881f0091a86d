package ion

// SymbolToken is a symbol value, field name or annotation. Nearly always it is
// just text, but the text is unknown for $0, for a gap in a symbol table, and
// for a symbol of a shared table that the catalog lacks. The zero SymbolToken
// has the empty text.
type SymbolToken struct {
	text    string
	unknown *origin // nil when the text is known
}

// origin says where a symbol of unknown text was imported from.
type origin struct {
	table    tableRef
	position int64 // within the table, from 1; 0 if not imported
}

// tableRef is an import as a symbol table declares it.
type tableRef struct {
	name           string
	version, maxID int64
}

// symbolZero is $0, which every local symbol of unknown text is equal to.
var symbolZero = SymbolToken{unknown: &origin{}}

// NewSymbolToken returns the token with the given text.
func NewSymbolToken(text string) SymbolToken { return SymbolToken{text: text} }

// UnknownSymbolToken returns $0, the token that has no text.
func UnknownSymbolToken() SymbolToken { return symbolZero }

// Text returns the token's text, if that is known.
func (t SymbolToken) Text() (string, bool) { return t.text, t.unknown == nil }

// Import returns, for an imported token of unknown text, the name of its shared
// table and its position there, from 1.
func (t SymbolToken) Import() (table string, position int64, ok bool) {
	if t.unknown == nil || t.unknown.position == 0 {
		return "", 0, false
	}
	return t.unknown.table.name, t.unknown.position, true
}

// Equal reports whether the tokens have the same text or, both lacking it, the
// same place in a shared table or none.
func (t SymbolToken) Equal(u SymbolToken) bool {
	if t.unknown == nil || u.unknown == nil {
		return t == u
	}
	return t.unknown.position == u.unknown.position && t.unknown.table.name == u.unknown.table.name
}

// String returns the token as Ion text.
func (t SymbolToken) String() string { return SymbolValue(t).String() }

// is reports whether the token has the given text.
func (t SymbolToken) is(text string) bool { return t.unknown == nil && t.text == text }
