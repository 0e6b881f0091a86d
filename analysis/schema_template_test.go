package analysis_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/analysis"
)

func templateOf(resources ...string) string {
	return `{"AWSTemplateFormatVersion": "2010-09-09", "Resources": {` + strings.Join(resources, ",\n") + "}}"
}

func TestTemplates(t *testing.T) {
	fansNamed := func(name string) string {
		return `"FanTable": {"Type": "AWS::DynamoDB::GlobalTable", "Properties": ` + strings.Replace(fansTable, `"TableName": "Fans",`, name, 1) + "}"
	}
	const songs, queue = `"SongTable": {"Type": "AWS::DynamoDB::Table", "Properties": ` + songsTable + "}", `"Jobs": {"Type": "AWS::SQS::Queue"}`
	described, err := analysis.ReadSchema([]byte(songsTable + fansTable))
	require.NoError(t, err)
	for text, fans := range map[string]string{
		templateOf(queue, songs, fansNamed(`"TableName": "Fans",`)):                          "Fans",
		templateOf(songs, fansNamed(`"TableName": {"Fn::Sub": "fans-${Stage}"},`)):           "FanTable",
		`{"TemplateBody": ` + templateOf(songs, `"Fn::ForEach::x": []`, fansNamed("")) + "}": "FanTable",
		templateOf(songs) + fansTable:                                                        "Fans",
	} {
		schema, err := analysis.ReadSchema([]byte(text))
		require.NoError(t, err, text)
		described.Tables[1].Name = fans
		assert.Equal(t, described, schema, text)
	}

	for text, want := range map[string]string{
		templateOf(queue): "1:57: the template has no resource of type AWS::DynamoDB::Table",
		templateOf(`"T": {"Type": "AWS::DynamoDB::Table"}`):                        `the object lacks "Properties"`,
		templateOf(songs, songs):                                                   `the table "Songs" is described twice`,
		templateOf(strings.Replace(songs, `"band"`, `{"Ref": "Key"}`, 1)):          "2:44: expected a name, found a value of type struct",
		templateOf(strings.Replace(songs, "null", `{"Fn::If": ["a", [], []]}`, 1)): `expected a list for "LocalSecondaryIndexes"`,
		`{"TemplateBody": "Resources:\n"}`:                                         "expected an object",
		"# tables\nResources:\n  Songs:\n":                                         "1:1: expected JSON or Ion, found YAML",
		"---\nTable:\n  TableName: Songs\n":                                        "1:1: expected JSON or Ion, found YAML",
	} {
		_, err := analysis.ReadSchema([]byte(text))
		assert.ErrorContains(t, err, want, text)
	}

	columns, err := analysis.ReadSchema([]byte(`{"Resources": ["id"]}`))
	require.NoError(t, err)
	assert.Equal(t, []analysis.SchemaTable{{Name: "Resources", Columns: []string{"id"}}}, columns.Tables)
}
