package analysis

// Schema lists the tables that exist. It need not have them all. A table with
// columns is taken to have no others, if that settles whose a column is.
// [ReadSchema] reads one from a file.
type Schema struct {
	Tables []SchemaTable
}

// SchemaTable is one table of a [Schema].
type SchemaTable struct {
	Name    string   // without quotes; dots part a qualified name, as in "sales.orders"
	Columns []string // without quotes; dots part a nested field, as in "address.city"

	// Keys are those of a DynamoDB table: its partition key, and any sort key. They say
	// nothing of its other attributes. Name must then be exact, also in case.
	Keys []KeyAttribute
	// Indexes are all the secondary indexes of a table that has Keys.
	Indexes []SecondaryIndex
}

// KeyAttribute is an attribute of the key of a DynamoDB table or index.
type KeyAttribute struct {
	Name string
	Type string // "S", "N" or "B", or "" if it is not known
	Sort bool   // it is of the sort key, and not of the partition key
}

// SecondaryIndex is an index of a DynamoDB table.
type SecondaryIndex struct {
	Name  string
	Keys  []KeyAttribute // its own, without those of its table
	Local bool           // it is a local index, and not a global one
	// Partial says that it holds only its keys, those of its table, and the attributes in Included.
	Partial  bool
	Included []string // the NonKeyAttributes of its projection
}
