package ion

import "strconv"

// Type is one of the thirteen types of Ion's data model.
type Type uint8

// The Ion types. Each has a null of its own; NullType has nothing else.
const (
	NullType Type = iota
	BoolType
	IntType
	FloatType
	DecimalType
	TimestampType
	SymbolType
	StringType
	ClobType
	BlobType
	ListType
	SexpType
	StructType
)

var typeNames = [...]string{
	"null", "bool", "int", "float", "decimal", "timestamp", "symbol",
	"string", "clob", "blob", "list", "sexp", "struct",
}

// String returns the type's name in Ion text, such as "sexp".
func (t Type) String() string {
	if t > StructType {
		return "Type(" + strconv.Itoa(int(t)) + ")"
	}
	return typeNames[t]
}

// IsContainer reports whether t is ListType, SexpType or StructType.
func (t Type) IsContainer() bool { return t >= ListType && t <= StructType }
