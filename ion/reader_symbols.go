package ion

import (
	"github.com/ionql/ionql/internal/codec/ionraw"
)

// resolve looks up or interns a symbol. The result holds until the next call.
func (r *Reader) resolve(ref *symbolRef) *symbol {
	if ref.id < r.table.direct {
		return &r.table.symbols[ref.id]
	}
	return r.resolveIndirect(ref)
}

// resolveIndirect finds a short text in the cache itself, which needs no call.
func (r *Reader) resolveIndirect(ref *symbolRef) *symbol {
	if text := ref.text; ref.id == inlineID && r.interner.sets != nil && uint(len(text)-1) < shortText && cap(text) >= shortText {
		key := shortKey((*[shortText]byte)(text[:shortText]), len(text))
		switch set := r.interner.setOf(key); key {
		case set[0].key:
			return &set[0].symbol
		case set[1].key:
			return &set[1].symbol
		}
	}
	return r.resolveOther(ref)
}

func (r *Reader) resolveOther(ref *symbolRef) *symbol {
	if ref.id == inlineID {
		r.interner.noteUse()
		return r.interner.intern(ref.text, r.vocabulary)
	}
	r.interner.last = r.table.lookup(ref.id, r.vocabulary)
	return &r.interner.last
}

// checkID fails unless the symbol table defines an ID.
func (r *Reader) checkID(at int, id uint64) bool {
	return id < r.table.nextID() || r.failAt(at, "symbol $%d is not in the symbol table", id)
}

// readSystemValue consumes the current top-level value and returns true if it
// is a version marker or a symbol table, which are not data.
func (r *Reader) readSystemValue() bool {
	if r.annotated {
		if r.typ != StructType || !r.resolve(&r.annotations[0]).is(localTableText) {
			return false
		}
		r.readLocalTable()
		return true
	}
	if !r.is(SymbolType) {
		return false
	}
	text := r.resolve(&r.symbol).text
	if unquoted := r.symbol.id == inlineID && r.buf[r.start] == '$'; unquoted && isVersionMarker(text) {
		if r.table.reset(); text != versionMarkerText {
			r.failAt(r.start, "%.40s marks a version other than Ion 1.0", text)
		}
		return true
	}
	return text == versionMarkerText // spelled any other way, it does nothing
}

// tableAllowance is how much larger than a value a symbol table may be. It covers
// all the symbols that a Writer gathers from small values.
const tableAllowance = 2 * maxTableBytes

// wrapsTable reports whether the content of a binary annotation wrapper starts as
// that of a symbol table usually does. It reads only that start.
func (r *Reader) wrapsTable(content int, length uint64) bool {
	const start = "\x81\x83" // one annotation, $ion_symbol_table
	return length > uint64(len(start)) && r.hasPrefix(content, start) && r.at(content+len(start))&^15 == structCode
}

func (r *Reader) readLocalTable() {
	if !r.present {
		r.table.reset()
		return
	}
	const tableDepth = 3
	// The limits are meant for data, and must leave room for its tables.
	userDepth, userDigits := r.maxDepth, r.digitLimit
	r.maxDepth = max(userDepth, tableDepth)
	if r.maxDigits < DefaultMaxDigits {
		r.digitLimit = newDigitLimit(DefaultMaxDigits)
	}
	r.limit += tableAllowance
	imports, locals := r.readTableFields()
	r.maxDepth, r.digitLimit = userDepth, userDigits

	if token, _ := imports.SymbolToken(); !token.is(localTableText) {
		r.table.reset()
	}
	if imports.is(ListType) {
		for declaration := range imports.Elements() {
			r.addImport(declaration)
		}
	}
	r.table.addLocals(locals...)
}

// readTableFields returns a table's imports and symbols. The old table stays in
// force meanwhile.
func (r *Reader) readTableFields() (imports Value, locals []symbol) {
	var hasImports, hasSymbols bool
	for r.StepIn(); r.Next(); {
		switch name := r.FieldName(); {
		case name == "imports" && !hasImports:
			hasImports = true
			imports, _ = r.Value()
		case name == "symbols" && !hasSymbols:
			if hasSymbols = true; r.is(ListType) {
				locals = r.readLocalSymbols()
			}
		case name == "imports" || name == "symbols":
			r.failAt(r.start, "a symbol table has more than one %s field", name)
		}
	}
	r.StepOut()
	return imports, locals
}

// readLocalSymbols gathers the symbols in the table's spare room, which is mostly
// where they will stay.
func (r *Reader) readLocalSymbols() []symbol {
	r.interner.noteUse()
	all := r.table.symbols
	for r.StepIn(); r.Next(); {
		if r.is(StringType) {
			all = append(all, *r.interner.intern(r.payload(), r.vocabulary))
		} else {
			all = append(all, symbol{symbolZero, ionraw.NoWord})
		}
	}
	r.StepOut()
	r.table.symbols = all[:len(r.table.symbols)]
	return all[len(r.table.symbols):]
}

func (r *Reader) addImport(declaration Value) {
	if repeated := repeatedField(declaration, "name", "version", "max_id"); repeated != "" {
		r.failAt(r.start, "an import has more than one %s field", repeated)
		return
	}
	name, version, versionFits := nameAndVersion(declaration)
	if name == "" || name == systemSymbols[1] {
		return
	}
	shared, exact := r.catalog.find(name, version)
	field, _ := declaration.Field("max_id")
	maxID, fits := field.Int64()
	switch {
	case field.is(IntType) && !field.negative:
	case exact && versionFits:
		maxID, fits = int64(len(shared.symbols)), true
	case !versionFits:
		r.failAt(r.start, "the import of %.40q has no valid max_id, and no catalog has a version beyond 63 bits", name)
		return
	default:
		r.failAt(r.start, "the import of %.40q has no valid max_id, and the catalog lacks its version %d", name, version)
		return
	}
	if _, ok := r.table.addImport(tableRef{name, version, maxID}, shared); !ok || !fits {
		r.failAt(r.start, tooManyImportsMessage)
	}
}
