package analysis

import (
	"regexp"
	"slices"

	"github.com/ionql/ionql/ion"
)

// tableResources are the types of CloudFormation whose properties are those of create-table.
var tableResources = []string{"AWS::DynamoDB::Table", "AWS::DynamoDB::GlobalTable"}

// isTemplate reports whether an object is a template of CloudFormation, or the answer of GetTemplate.
func isTemplate(e *element) bool {
	return slices.ContainsFunc(e.items, func(field element) bool {
		return (field.name == "Resources" || field.name == "TemplateBody") && field.typ != ion.ListType
	})
}

// template reads the tables among its resources. One whose name is not written
// out goes by the name of its resource.
func (s *schemaReader) template(e *element) {
	if body := s.optional(e, "TemplateBody"); body != nil {
		e = body
	}
	resources, before := s.required(e, "Resources"), len(s.tables)
	for _, resource := range resources.items {
		if !resource.is(ion.StructType) {
			continue // a loop or a macro
		}
		if kind := s.optional(&resource, "Type"); kind == nil || !slices.Contains(tableResources, kind.text) {
			continue
		}
		name, properties := resource.name, s.required(&resource, "Properties")
		if given := s.optional(properties, "TableName"); given != nil && !given.is(ion.StructType) {
			name = s.name(given)
		}
		s.keyedTable(&resource, name, properties)
	}
	if len(s.tables) == before {
		s.fail(resources, "the template has no resource of type %s", tableResources[0])
	}
}

// isYAML reports whether a text starts, after any comments, as a mapping or a document of YAML does.
func isYAML(data []byte) bool {
	return regexp.MustCompile(`\A(\s*#.*\n)*\s*(---|\w+:)\s`).Match(data)
}
