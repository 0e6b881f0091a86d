package analysis_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/analysis"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/parser"
)

const (
	songsTable = `{"TableName": "Songs", "CreationDateTime": 1.9E9, "BillingMode": "PAY_PER_REQUEST",
"AttributeDefinitions": [{"AttributeName": "band", "AttributeType": "S"}, {"AttributeName": "year", "AttributeType": "N"}],
"KeySchema": [{"AttributeName": "band", "KeyType": "HASH"}, {"AttributeName": "year", "KeyType": "RANGE"}],
"LocalSecondaryIndexes": null,
"GlobalSecondaryIndexes": [{"IndexName": "ByYear", "KeySchema": [{"AttributeName": "year", "KeyType": "HASH"}],
"Projection": {"ProjectionType": "INCLUDE", "NonKeyAttributes": ["label"]}}]}`
	fansTable = `{"TableName": "Fans", "KeySchema": [{"AttributeName": "id", "KeyType": "HASH"}],
"AttributeDefinitions": [{"AttributeName": "id", "AttributeType": "B"}]}`
)

func TestReadSchema(t *testing.T) {
	songs := analysis.SchemaTable{
		Name: "Songs", Keys: []analysis.KeyAttribute{{Name: "band", Type: "S"}, {Name: "year", Type: "N", Sort: true}},
		Indexes: []analysis.SecondaryIndex{{Name: "ByYear", Keys: []analysis.KeyAttribute{{Name: "year", Type: "N"}}, Partial: true, Included: []string{"label"}}},
	}
	fans := analysis.SchemaTable{Name: "Fans", Keys: []analysis.KeyAttribute{{Name: "id", Type: "B"}}}
	for text, want := range map[string][]analysis.SchemaTable{
		"\uFEFF" + songsTable:                                {songs},
		`{"TableDescription": ` + songsTable + "}":           {songs},
		`{"Table": ` + songsTable + "}\n" + fansTable:        {songs, fans},
		"[" + songsTable + `, {"Table": ` + fansTable + "}]": {songs, fans},
		"[" + songsTable + "][" + fansTable + "]":            {songs, fans},
		`{"Table": ["a"], TableName: [b], "KeySchema": ["c"]}`: {
			{Name: "Table", Columns: []string{"a"}}, {Name: "TableName", Columns: []string{"b"}}, {Name: "KeySchema", Columns: []string{"c"}},
		},
		"{}": nil,
	} {
		schema, err := analysis.ReadSchema([]byte(text))
		require.NoError(t, err, text)
		assert.Equal(t, want, schema.Tables, text)
	}
}

func TestMalformedSchemas(t *testing.T) {
	songsWith := func(old, replacement string) string { return strings.Replace(songsTable, old, replacement, 1) }
	for text, want := range map[string]string{
		"":                                       "1:1: expected an object, found the end of the file",
		"7":                                      "1:1: expected an object, found a value of type int",
		"[]":                                     "1:1: expected the description of a table, found an empty list",
		`["Songs"]`:                              `1:2: expected an object, found "Songs"`,
		`{"a": 1}`:                               `1:7: expected a list of the columns of "a"`,
		`{"a": [1]}`:                             `1:8: expected the names of the columns of "a"`,
		"{} {}":                                  "1:4: expected one object, found a second value",
		`{"Table": {}}`:                          `1:11: the object lacks "TableName"`,
		`{"TableName": 1}`:                       "1:15: expected a name",
		`{"TableName": "a", "TableName": "b"}`:   `1:33: the object has "TableName" twice`,
		fansTable + "\n" + fansTable:             `3:1: the table "Fans" is described twice`,
		songsTable[:200]:                         "2:",
		strings.Repeat("[", 1<<20):               "1:",
		songsWith(`"TableName"`, `"Name"`):       `1:1: the object lacks "TableName"`,
		songsWith(`"KeySchema"`, `"Keys"`):       `1:1: the object lacks "KeySchema"`,
		songsWith(`"N"`, `"BOOL"`):               `2:118: expected "S" or "N" or "B" for "AttributeType", found "BOOL"`,
		songsWith(`"year"`, `"band"`):            `2:75: the attribute "band" is defined twice`,
		songsWith(`"year"`, `"Year"`):            `3:79: the key "year" is not in "AttributeDefinitions"`,
		songsWith(`"RANGE"`, `"HASH"`):           "3:61: expected one HASH key, found a second",
		songsWith(`"HASH"}],`, `"RANGE"}],`):     `5:65: "KeySchema" lacks a HASH key`,
		songsWith(`null`, `{}`):                  `4:26: expected a list for "LocalSecondaryIndexes"`,
		songsWith(`"NonKeyAttributes"`, `"All"`): `6:15: the object lacks "NonKeyAttributes"`,
	} {
		_, err := analysis.ReadSchema([]byte(text))
		fault, ok := errors.AsType[*analysis.SchemaError](err)
		require.True(t, ok, "%.80s: %v", text, err)
		assert.True(t, strings.HasPrefix(fault.Error(), want), "got %s\nwant %s", fault, want)
	}
}

func TestKeysAreNotAllColumns(t *testing.T) {
	schema, err := analysis.ReadSchema([]byte(songsTable + fansTable))
	require.NoError(t, err)
	statement, err := parser.Parse("SELECT id FROM Songs, Fans")
	require.NoError(t, err)
	columns, err := analysis.Columns(statement, analysis.WithSchema(schema))
	require.NoError(t, err)
	require.Len(t, columns, 1)
	assert.Empty(t, columns[0].Table, "a song may have an id too")
}

func FuzzReadSchema(f *testing.F) {
	f.Add(songsTable)
	f.Add(`{"Songs": ["band"]}`)
	statement, err := parser.Parse("SELECT a FROM Songs.ByYear WHERE band = 'a' ORDER BY year", parser.WithDialect(dialect.DynamoDB))
	require.NoError(f, err)
	f.Fuzz(func(t *testing.T, text string) {
		if schema, err := analysis.ReadSchema([]byte(text)); err == nil {
			_, err = analysis.Check(statement, analysis.WithDialect(dialect.DynamoDB), analysis.WithSchema(schema))
			require.NoError(t, err)
		}
	})
}
