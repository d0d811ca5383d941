package surface

import (
	"slices"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
)

// The tests of web and internal/e2e hold the OpenAPI document against the server.
func TestRoutesAreAsPromised(t *testing.T) {
	document, err := openapi3.NewLoader().LoadFromFile("../../web/openapi.yaml")
	if err != nil {
		t.Fatal(err)
	}
	var lines []string
	for path, item := range document.Paths.Map() {
		for method, operation := range item.Operations() {
			route := method + " " + path
			lines = append(lines, route)
			for _, parameter := range slices.Concat(item.Parameters, operation.Parameters) {
				if parameter.Value.In == openapi3.ParameterInQuery {
					lines = append(lines, route+" ?"+parameter.Value.Name)
				}
			}
			if body := operation.RequestBody; body != nil {
				lines = append(lines, bodyFields(route+" takes ", body.Value.Content)...)
			}
			lines = append(lines, bodyFields(route+" gives ", operation.Responses.Status(200).Value.Content)...)
		}
	}
	for name, schema := range document.Components.Schemas {
		lines = append(lines, schemaFields("schema "+name+".", schema.Value)...)
	}
	Hold(t, "routes.txt", lines)
}

func bodyFields(prefix string, content openapi3.Content) (lines []string) {
	for mediaType, body := range content {
		if mediaType != "application/json" {
			lines = append(lines, prefix+mediaType)
		} else if lines = append(lines, prefix+"application/json"); body.Schema.Ref == "" {
			lines = append(lines, schemaFields(prefix+".", body.Schema.Value)...)
		}
	}
	return lines
}

// schemaFields leaves out the fields of named schemas, which are listed once each.
func schemaFields(prefix string, schema *openapi3.Schema) (lines []string) {
	for _, part := range append(slices.Clone(schema.AllOf), schema.Items) {
		if part != nil && part.Ref == "" {
			lines = append(lines, schemaFields(prefix, part.Value)...)
		}
	}
	for name, field := range schema.Properties {
		if lines = append(lines, prefix+name); field.Ref == "" {
			lines = append(lines, schemaFields(prefix+name+".", field.Value)...)
		}
	}
	return lines
}
