package ion_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/ion"
)

// tables spells out T as the annotation of a symbol table.
func tables(text string) []byte {
	return []byte(strings.ReplaceAll(text, "T::", "$ion_symbol_table::"))
}

var localTables = map[string]string{
	`T::{symbols:["a",1,"b"]} $10 $11 $12`:                                    "a $0 b",
	`T::{symbols:["a"]} T::{symbols:["b"]} $10`:                               "b",
	`T::{symbols:["a"]} T::{symbols:["b"],imports:$3} $10 $11`:                "a b",
	`T::{symbols:["symbols"]} T::{$10:["b"],other:[[[]]]} $10`:                "b",
	`T::{symbols:["a"]} '$ion_1_0' $2 $10 [$ion_1_0] a::$ion_1_0`:             "a ['$ion_1_0'] a::'$ion_1_0'",
	`[T::{}] a::T::{} T::[]`:                                                  "[$ion_symbol_table::{}] a::$ion_symbol_table::{} $ion_symbol_table::[]",
	`T::{imports:[1,{name:"$ion"},{},{name:"x",max_id:0}],symbols:["a"]} $10`: "a",
}

func TestLocalSymbolTables(t *testing.T) {
	for text, want := range localTables {
		assertReads(t, tables(text), want)
	}
	for text, message := range map[string]string{
		`T::{symbols:["a"]} $ion_1_0 $10`:       "not in the symbol table",
		`T::{symbols:["a"]} T::null.struct $10`: "not in the symbol table",
		`T::{symbols:[],symbols:[]}`:            "more than one symbols field",
		`T::{imports:[{name:"x"}]}`:             "no valid max_id",
		`T::{imports:[{name:"x",max_id:-1}]}`:   "no valid max_id",
	} {
		assertRefuses(t, tables(text), message)
	}
	assertReads(t, tables(`T::{imports:[{name:"x",max_id:1}],symbols:["a"]} [$11]`), "[a]", ion.WithMaxDepth(1))
}

func TestCatalog(t *testing.T) {
	shared := decode(t, []byte(`
		$ion_shared_symbol_table::{name:"t",version:3,symbols:["x",null,"z"]}
		$ion_shared_symbol_table::{name:"t",symbols:["a"]}`))
	catalog, err := ion.NewCatalog(shared...)
	require.NoError(t, err)
	for text, want := range map[string]string{
		`T::{imports:[{name:"t"}],symbols:["l"]} $10 $11`:                          "a l",
		`T::{imports:[{name:"t",version:2,max_id:3}]} $10 $12`:                     "x z",
		`T::{imports:[{name:"t",version:3,max_id:1},{name:"t",max_id:9}]} $10 $11`: "x a",
	} {
		assertReads(t, tables(text), want, ion.WithCatalog(catalog))
	}
	assertRefuses(t, tables(`T::{imports:[{name:"t",version:2}]}`), "lacks its version 2", ion.WithCatalog(catalog))

	_, err = ion.NewCatalog(shared[0], shared[0])
	require.ErrorContains(t, err, `version 3 of "t" twice`)
	_, err = ion.NewCatalog(shared[0].WithAnnotations())
	require.ErrorContains(t, err, "value 1 of the catalog is not")
}

const unknownImports = `
	known
	T::{imports:[{name:"p",version:2,max_id:200},{name:"q",max_id:4000000000}],symbols:["l"]}
	{before:[l,name],$11:$210::$10,after:$0} l $11 [$4000000209]
	T::{imports:[{name:"q",max_id:1}]} $10 last`

func TestUnknownImportsSurvive(t *testing.T) {
	values := decode(t, tables(unknownImports))
	requireRoundTrips(t, values)
	for _, v := range values {
		requireSame(t, []ion.Value{v}, []ion.Value{parse(t, v.String())})
	}
	token, _ := values[3].SymbolToken()
	table, position, ok := token.Import()
	assert.Equal(t, []any{"p", int64(2), true}, []any{table, position, ok})
	assert.False(t, token.Equal(ion.UnknownSymbolToken()))
	assert.False(t, values[3].Equal(values[5]))

	catalog, err := ion.NewCatalog(parse(t, `$ion_shared_symbol_table::{name:"p",version:2,symbols:["p1","p2"]}`))
	require.NoError(t, err)
	for _, format := range formats {
		resolved := decode(t, encode(t, format, values...), ion.WithCatalog(catalog))
		assert.Equal(t, "p2", resolved[3].String(), "a reader with the catalog should learn the text")
	}
}
