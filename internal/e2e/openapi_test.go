package e2e

import (
	"fmt"
	"mime"
	"net/http"
	"net/http/httptest"
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/getkin/kin-openapi/routers"
	"github.com/getkin/kin-openapi/routers/gorillamux"

	"github.com/easygraph/easygraph/internal/corpora"
)

// contract calls a service and holds each exchange against its OpenAPI document.
type contract struct {
	*service
	document *openapi3.T
	router   routers.Router
	answered map[*openapi3.Operation]bool
}

func newContract(s *service) *contract {
	document, err := openapi3.NewLoader().LoadFromData([]byte(s.ok(s.get("/easygraph/api/v1/openapi.yaml"))))
	must(s, err)
	router, err := gorillamux.NewRouter(document)
	must(s, err)
	return &contract{s, document, router, map[*openapi3.Operation]bool{}}
}

func (c *contract) call(want int, method, path, body string, headers ...string) string {
	c.Helper()
	what := method + " " + path
	route, _, err := c.router.FindRoute(httptest.NewRequest(method, path, nil))
	must(c, err)
	reply := c.request(method, path, body, headers...)
	if reply.status != want {
		c.Fatalf("%s: status %d: %s", what, reply.status, reply.body)
	}
	described := route.Operation.Responses.Default()
	if want == http.StatusOK {
		c.answered[route.Operation] = true
		described = route.Operation.Responses.Status(want)
		if sent := route.Operation.RequestBody; sent != nil && sent.Value.Content["application/json"] != nil {
			c.holds(what+": the request", sent.Value.Content["application/json"].Schema.Value, body)
		}
	}
	mediaType, _, _ := mime.ParseMediaType(reply.header.Get("Content-Type"))
	if content := described.Value.Content[mediaType]; content == nil {
		c.Errorf("%s: a reply as %s is not described", what, mediaType)
	} else if mediaType == "application/json" {
		c.holds(what+": the reply", content.Schema.Value, reply.body)
	}
	return reply.body
}

func (c *contract) holds(what string, schema *openapi3.Schema, text string) {
	c.Helper()
	value := decode[any](c.site, text)
	if err := schema.VisitJSON(value, openapi3.MultiErrors(), openapi3.SetSchemaErrorMessageCustomizer(brief)); err != nil {
		c.Errorf("%s: %v", what, err)
	}
	if fields := undescribed("", schema, value); len(fields) > 0 {
		slices.Sort(fields)
		c.Errorf("%s has fields that are not described: %s", what, slices.Compact(fields))
	}
}

func brief(e *openapi3.SchemaError) string {
	if e.Origin != nil {
		return e.Origin.Error()
	}
	return fmt.Sprintf("/%s: %s", strings.Join(e.JSONPointer(), "/"), e.Reason)
}

// undescribed finds the fields that a schema lets pass only because it is open.
func undescribed(path string, schema *openapi3.Schema, value any) (fields []string) {
	switch value := value.(type) {
	case []any:
		for _, item := range value {
			fields = append(fields, undescribed(path, schema.Items.Value, item)...)
		}
	case map[string]any:
		if schema.AdditionalProperties.Schema != nil || schema.AdditionalProperties.Has != nil {
			return nil
		}
		for name, field := range value {
			if described := property(schema, name); described != nil {
				fields = append(fields, undescribed(path+"/"+name, described, field)...)
			} else {
				fields = append(fields, path+"/"+name)
			}
		}
	}
	return fields
}

func property(schema *openapi3.Schema, name string) *openapi3.Schema {
	if found := schema.Properties[name]; found != nil {
		return found.Value
	}
	for _, part := range schema.AllOf {
		if found := property(part.Value, name); found != nil {
			return found
		}
	}
	return nil
}

func TestEveryOperationAnswersAsOpenAPISays(t *testing.T) {
	site, db := loaded(t, corpora.Example)
	db.Run(t, "CREATE INDEX FOR (n:Author) ON (n.birth_date)", "CALL db.awaitIndexes()")
	c := newContract(site.configure("").serve())
	const ok, get, post, del = http.StatusOK, http.MethodGet, http.MethodPost, http.MethodDelete

	c.call(ok, post, api+"/ontologies?name=zoo.ttl&import=true", turtlePrefixes+`
		: a owl:Ontology ; owl:imports :absent . :Cat rdfs:subClassOf :Pet . :Dog owl:equivalentClass :Hound .
		:CatOwner owl:equivalentClass [ owl:onProperty :owns ; owl:someValuesFrom :Cat ] .
		[ owl:onProperty :legs ; owl:hasValue 4 ] rdfs:subClassOf :Quadruped . :legs a owl:FunctionalProperty .
		:grandparent owl:propertyChainAxiom (:parent :parent) . :ancestor a owl:TransitiveProperty .
		:tom a :Cat ; :legs 4 ; :parent :felix ; :ancestor :felix ; :nick "T", "Tom" . :al :owns :tom .`,
		"Content-Type", "application/octet-stream")
	decided := decode[struct{ Decision struct{ ID string } }](c.site,
		c.call(ok, post, api+"/decisions", `{"action": "add", "entry": {"relation": "narrower", "kind": "label", "names": ["Poet", "Author"]}}`))
	for _, path := range []string{
		"/easygraph/health", "/easygraph/ready", "/easygraph/metrics",
		"/easygraph/api/v1/openapi.yaml", "/easygraph/api/v1/authentication", "/easygraph/api/v1/session",
	} {
		c.call(ok, get, path, "")
	}
	for _, path := range []string{
		"status", "dictionary", "dictionary?format=csv", "dictionary?format=yaml", "pairs", "matrices", "matrices?format=csv",
		"concepts", "concept?label=Writer", "concept?label=", "concept?label=Absent", "concept?type=To_Write",
		"advice", "decisions", "observations", "ontologies", "ontologies/zoo",
	} {
		c.call(ok, get, api+"/"+path, "")
	}
	c.call(ok, post, api+"/scores", `{"kind": "key", "of": "Author", "ofKind": "label", "names": ["birth", "birth_date"]}`)
	for _, statement := range []string{
		"MATCH (n:Author)-[:To_Write]->(m:Book) WHERE n.birth_date = 1844 RETURN m.year", "MATCH (n:Author) RETURN count(n)",
		"MATCH (n:CatOwner) RETURN n", "MATCH (n:Author", "MERGE (:Author)", "RETURN 1", "USE system SHOW USERS",
	} {
		c.call(ok, post, api+"/explain", encode(map[string]any{"statement": statement, "paper": true}))
	}
	const query = "SELECT * { ?s a ?class FILTER(?s != <urn:x>) }"
	c.call(ok, post, api+"/explain", encode(map[string]any{"statement": query, "language": "sparql"}))
	c.call(ok, get, "/db/neo4j/sparql?query="+url.QueryEscape(query), "", "Accept", "*/*")
	c.call(ok, post, "/db/neo4j/sparql", "CONSTRUCT WHERE { ?s ?p ?o }", "Content-Type", "application/sparql-query", "Accept", "*/*")
	c.call(ok, del, api+"/decisions/"+decided.Decision.ID, "")
	c.call(ok, del, api+"/ontologies/zoo", "")

	c.call(http.StatusNotFound, del, api+"/ontologies/zoo", "")
	c.call(http.StatusBadRequest, post, api+"/explain", `{"statement": "SELECT", "language": "sparql"}`)
	c.call(http.StatusBadRequest, get, "/db/neo4j/sparql?query=SELECT", "", "Accept", "text/csv")

	c.reconfigure("observe: true")
	c.rows("MATCH (n:Author) RETURN n.lastname")
	contains(t, c.call(ok, get, api+"/observations", ""), "fingerprint")

	for path, item := range c.document.Paths.Map() {
		for method, operation := range item.Operations() {
			if !c.answered[operation] {
				t.Errorf("%s %s was not called", method, path)
			}
		}
	}
}
