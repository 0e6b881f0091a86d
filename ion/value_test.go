package ion_test

import (
	"math"
	"math/big"
	"slices"
	"testing"
	"unsafe"

	"github.com/google/go-cmp/cmp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/ion"
)

func TestConstructors(t *testing.T) {
	one := ion.Int(1)
	for text, v := range map[string]ion.Value{
		"null":                  {},
		"null.sexp":             ion.TypedNull(ion.SexpType),
		"null.int":              ion.BigInt(nil),
		"true":                  ion.Bool(true),
		"-9223372036854775808":  ion.Int(math.MinInt64),
		"18446744073709551615":  ion.BigInt(new(big.Int).SetUint64(math.MaxUint64)),
		"-18446744073709551616": ion.BigInt(new(big.Int).Lsh(big.NewInt(-1), 64)),
		"1.5e0":                 ion.Float(1.5),
		"nan":                   ion.Float(math.Float64frombits(0xFFF8_0000_0000_0123)),
		"-1.50":                 ion.DecimalValue(ion.NewDecimal(-150, -2)),
		"0001T":                 ion.TimestampValue(ion.Timestamp{}),
		`"a"`:                   ion.String("a"),
		"a":                     ion.Symbol("a"),
		"$0":                    ion.SymbolValue(ion.UnknownSymbolToken()),
		"{{YQ==}}":              ion.Blob([]byte("a")),
		`{{"a"}}`:               ion.Clob([]byte("a")),
		"[1,[]]":                ion.List(one, ion.List()),
		"(1 1)":                 ion.Sexp(one, one),
		"{a:1,$0:1,'':1}":       ion.Struct(ion.Field{Name: "a", Value: one}, ion.TokenField(ion.UnknownSymbolToken(), one), ion.Field{Value: one}),
		"a::b::1":               one.WithAnnotations("old").WithAnnotations("a", "b"),
		"1":                     one.WithAnnotations("old").WithAnnotations(),
		"$0::[1]":               ion.List(one).WithAnnotationTokens(ion.UnknownSymbolToken()),
	} {
		assert.Equal(t, text, v.String())
		assert.True(t, cmp.Equal(v, parse(t, text)), text)
		assert.Equal(t, v, parse(t, text), "reflect.DeepEqual should agree")
	}
}

// accessors is what a Value and a Reader have in common.
type accessors interface {
	Type() ion.Type
	IsNull() bool
	Bool() (bool, bool)
	Int64() (int64, bool)
	BigInt() (*big.Int, bool)
	Float() (float64, bool)
	Decimal() (ion.Decimal, bool)
	Timestamp() (ion.Timestamp, bool)
	Text() (string, bool)
	SymbolToken() (ion.SymbolToken, bool)
	Bytes() ([]byte, bool)
}

// answers returns what each accessor that succeeds gives.
func answers(a accessors) (results []any) {
	add := func(result any, ok bool) {
		if ok {
			results = append(results, result)
		}
	}
	add(a.Bool())
	add(a.Int64())
	add(a.BigInt())
	add(a.Float())
	add(a.Decimal())
	add(a.Timestamp())
	add(a.Text())
	add(a.SymbolToken())
	if a.Type() != ion.StringType { // only a Reader lends a string's bytes
		add(a.Bytes())
	}
	return results
}

func TestAccessors(t *testing.T) {
	cases := map[string][]any{
		"false":                 {false},
		"-7":                    {int64(-7), big.NewInt(-7)},
		"-9223372036854775808":  {int64(math.MinInt64), big.NewInt(math.MinInt64)},
		"9223372036854775808":   {new(big.Int).Lsh(big.NewInt(1), 63)},
		"-18446744073709551616": {new(big.Int).Lsh(big.NewInt(-1), 64)},
		"2e0":                   {2.0},
		"1.50":                  {ion.NewDecimal(150, -2)},
		"0001T":                 {ion.Timestamp{}},
		`"a"`:                   {"a"},
		"b::a":                  {"a", ion.NewSymbolToken("a")},
		"$0":                    {ion.UnknownSymbolToken()},
		"{{YQ==}}":              {[]byte("a")},
		`{{"a"}}`:               {[]byte("a")},
		"[1]":                   nil,
	}
	for typ := range ion.StructType + 1 {
		cases["null."+typ.String()] = nil
	}
	for text, want := range cases {
		v := parse(t, text)
		assert.Equal(t, want, answers(v), text)
		for _, format := range formats {
			r := ion.NewBytesReader(encode(t, format, v))
			require.True(t, r.Next())
			assert.Equal(t, want, answers(r), text)
			assert.Equal(t, v.Type(), r.Type())
			assert.Equal(t, v.IsNull(), r.IsNull())
		}
	}
}

func TestContainerAccessors(t *testing.T) {
	v := parse(t, "x::$0::{a:1,$0:2,a:3}")
	assert.Equal(t, 3, v.Len())
	assert.Equal(t, "2", v.Index(1).String())
	assert.Equal(t, "1 2 3", show(slices.Collect(v.Elements())))
	assert.Equal(t, "{a:1,$0:2,a:3}", ion.Struct(slices.Collect(v.Fields())...).String())
	first, ok := v.Field("a")
	assert.True(t, ok)
	assert.Equal(t, "1", first.String())
	_, ok = v.Field("")
	assert.False(t, ok, "$0 is not the empty name")
	assert.Equal(t, []string{"x", ""}, v.Annotations())
	assert.True(t, v.HasAnnotation("x"))
	assert.False(t, v.HasAnnotation(""))
	assert.Empty(t, slices.Collect(parse(t, "[1]").Fields()))
	assert.Zero(t, ion.String("abc").Len())
}

func TestValuesAreImmutable(t *testing.T) {
	data, n := []byte("a"), new(big.Int).Lsh(big.NewInt(1), 70)
	elements, tokens := []ion.Value{ion.Blob(data), ion.BigInt(n)}, []ion.SymbolToken{ion.NewSymbolToken("x")}
	v := ion.List(elements...).WithAnnotationTokens(tokens...)
	want := "x::[{{YQ==}},1180591620717411303424]"

	data[0], elements[0], tokens[0] = 'b', ion.Null(), ion.SymbolToken{}
	n.SetInt64(0)
	data, _ = v.Index(0).Bytes()
	n, _ = v.Index(1).BigInt()
	data[0], v.AnnotationTokens()[0] = 'b', ion.SymbolToken{}
	n.SetInt64(0)
	assert.Equal(t, "y::[{{YQ==}},1180591620717411303424]", v.WithAnnotations("y").String())
	assert.Equal(t, want, v.String())
}

func TestScalarsAreSmallAndFree(t *testing.T) {
	assert.LessOrEqual(t, int(unsafe.Sizeof(ion.Value{})), 40)
	values := make([]ion.Value, 0, 8)
	assert.Zero(t, testing.AllocsPerRun(10, func() {
		d, _ := ion.ParseDecimal("-12.50")
		n, _ := ion.ParseInt("-1250")
		values = append(values[:0], ion.Bool(true), ion.Int(math.MinInt64), ion.Float(1), ion.String("a"),
			ion.Symbol("a"), ion.DecimalValue(ion.NewDecimal(math.MinInt64, 3)), ion.DecimalValue(d), n)
	}))
}

func TestEqual(t *testing.T) {
	// The members of a group are equal; those of different groups are not.
	groups := parse(t, `(
		(null null.null) (null.int) (null.list) ([]) (()) ({}) (false) ("") ('') ($0) ({{}}) ({{""}})
		(0 -0 0x0) (0. 0d0) (-0.) (0.0) (0e0) (-0e0) (nan nan) (1) (-1) (1.) (1.0 10d-1)
		(2001T) (2001-01T) (2001-01-01T00:00Z 2001-01-01T00:00+00:00) (2001-01-01T00:00-00:00)
		(2001-01-01T01:00+01:00) (2001-01-01T00:00:00Z) (2001-01-01T00:00:00.0Z)
		(a::1 'a'::1) (a::b::1) (b::a::1) ([1,2]) ([2,1]) ([a::1,2])
		({a:1,b:2} {b:2,a:1}) ({a:2,b:1}) ({$0:1,'':2} {'':2,$0:1}) ({'':1,$0:2})
		({a:1,a:1,a:2} {a:2,a:1,a:1}) ({a:1,a:2,a:2})
		({a:{x:[1],y:2},a:{x:[2],y:1}} {a:{y:1,x:[2]},a:{y:2,x:[1]}}) ({a:{x:[1],y:1},a:{x:[2],y:2}})
	)`)
	for i := range groups.Len() {
		for j := range groups.Len() {
			for a := range groups.Index(i).Elements() {
				for b := range groups.Index(j).Elements() {
					if a.Equal(b) != (i == j) {
						t.Errorf("%s.Equal(%s) = %t", a, b, i != j)
					}
				}
			}
		}
	}
}

func TestTypeNames(t *testing.T) {
	assert.Equal(t, "timestamp", ion.TimestampType.String())
	assert.Equal(t, "Type(13)", ion.Type(13).String())
	assert.Equal(t, ion.Null(), ion.TypedNull(13))
}
