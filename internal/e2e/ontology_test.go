package e2e

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/easygraph/easygraph/internal/corpora"
	"github.com/easygraph/easygraph/internal/neo4jtest"
)

const turtlePrefixes = `@prefix : <http://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix skos: <http://www.w3.org/2004/02/skos/core#> .
`

// lubmQueries is the benchmark's 14 queries as Cypher that knows nothing of the hierarchy.
var lubmQueries = []string{
	"MATCH (x:GraduateStudent)-[:takesCourse]->(:Resource {uri: '$D/GraduateCourse0'}) RETURN x.uri",
	"MATCH (x:GraduateStudent)-[:memberOf]->(z:Department)-[:subOrganizationOf]->(y:University), (x)-[:undergraduateDegreeFrom]->(y) RETURN x.uri, y.uri, z.uri",
	"MATCH (x:Publication)-[:publicationAuthor]->(:Resource {uri: '$D/AssistantProfessor0'}) RETURN x.uri",
	"MATCH (x:Professor)-[:worksFor]->(:Resource {uri: '$D'}) RETURN x.uri, x.name, x.emailAddress, x.telephone",
	"MATCH (x:Person)-[:memberOf]->(:Resource {uri: '$D'}) RETURN x.uri",
	"MATCH (x:Student) RETURN x.uri",
	"MATCH (x:Student)-[:takesCourse]->(y:Course)<-[:teacherOf]-(:Resource {uri: '$D/AssociateProfessor0'}) RETURN x.uri, y.uri",
	"MATCH (x:Student)-[:memberOf]->(y:Department)-[:subOrganizationOf]->(:Resource {uri: '$U'}) RETURN x.uri, y.uri, x.emailAddress",
	"MATCH (x:Student)-[:advisor]->(y:Faculty)-[:teacherOf]->(z:Course)<-[:takesCourse]-(x) RETURN x.uri, y.uri, z.uri",
	"MATCH (x:Student)-[:takesCourse]->(:Resource {uri: '$D/GraduateCourse0'}) RETURN x.uri",
	"MATCH (x:ResearchGroup)-[:subOrganizationOf]->(:Resource {uri: '$U'}) RETURN x.uri",
	"MATCH (x:Chair)-[:worksFor]->(y:Department)-[:subOrganizationOf]->(:Resource {uri: '$U'}) RETURN x.uri, y.uri",
	"MATCH (:Resource {uri: '$U'})-[:hasAlumnus]->(x:Person) RETURN x.uri",
	"MATCH (x:UndergraduateStudent) RETURN x.uri",
}

// lines returns the sorted rows of a query, with commas between the columns.
func (s *service) lines(statement string) []string {
	s.Helper()
	answer := s.queryAPI().run(statement, nil)
	if answer.failure != "" {
		s.Errorf("%s: %s", statement, answer.failure)
	}
	var lines []string
	for _, row := range answer.rows {
		cells := make([]string, len(row))
		for i, cell := range row {
			cells[i] = fmt.Sprint(cell)
		}
		lines = append(lines, strings.Join(cells, ","))
	}
	slices.Sort(lines)
	return lines
}

func (s *service) answers(want map[string]string) {
	s.Helper()
	for statement, rows := range want {
		equal(s, statement, strings.ReplaceAll(strings.Join(s.lines(statement), " "), "http://example.org/", ""), rows)
	}
}

func TestOntologyOfLUBM(t *testing.T) {
	corpora.Dir(t, "lubm")
	site := newSite(t, neo4jtest.Server(t).HTTPURL())
	e := site.importLUBM()
	contains(t, e.stdout, "Ontology univ-bench", "owl:someValuesFrom as a consequence")
	lacks(t, e.stderr, "skipped owl:imports")
	s := site.serve()
	addresses := strings.NewReplacer("$D", "http://www.Department0.University0.edu", "$U", "http://www.University0.edu")
	for i, query := range lubmQueries {
		sparql, want := lubmCase(t, i+1)
		if got := sortedRows(s.ok(s.sparql(sparql))); !slices.Equal(got, want) {
			t.Errorf("query %d in SPARQL: %d rows, want %d", i+1, len(got), len(want))
		}
		if got := s.lines(addresses.Replace(query)); !slices.Equal(got, want) {
			t.Errorf("query %d: %d rows, want %d; sent as %s", i+1, len(got), len(want), s.explain(addresses.Replace(query)).Statement)
		}
	}
	s.answers(map[string]string{"MATCH (s:Student) RETURN count(s)": "7790", "MATCH (c:Chair) RETURN count(c)": "15"})
}

func TestOntologiesAlignedAnswerInEitherVocabulary(t *testing.T) {
	dir := corpora.Dir(t, "oaei-conference")
	site := newSite(t, neo4jtest.Server(t).HTTPURL())
	instances := saved(t, "instances.ttl", turtlePrefixes+`@prefix cmt: <http://cmt#> . @prefix ekaw: <http://ekaw#> .
		:ann a cmt:Author . :r1 a cmt:Review ; cmt:writtenBy :cy . :p1 a cmt:PaperFullVersion .
		:bo a ekaw:Paper_Author . :r2 a ekaw:Review ; ekaw:reviewWrittenBy :di . :p2 a ekaw:Regular_Paper .`)
	site.run("import", filepath.Join(dir, "ontologies", "cmt.owl"), filepath.Join(dir, "ontologies", "ekaw.owl"),
		filepath.Join(dir, "ra1", "cmt-ekaw.rdf"), instances)
	site.serve().answers(map[string]string{
		"MATCH (a:Author) RETURN a.uri":                                     "ann bo",
		"MATCH (a:Paper_Author) RETURN a.uri":                               "ann bo",
		"MATCH (p:PaperFullVersion) RETURN p.uri":                           "p1 p2",
		"MATCH (r:Review)-[:writtenBy]->(w:Person) RETURN r.uri, w.uri":     "r1,cy r2,di",
		"MATCH (r:ns0__Review)-[:reviewWrittenBy]->(w) RETURN r.uri, w.uri": "r1,cy r2,di",
	})
}

func TestOntologyAxioms(t *testing.T) {
	site := newSite(t, neo4jtest.Server(t).HTTPURL())
	site.run("import", saved(t, "zoo.ttl", turtlePrefixes+`
		:Cat rdfs:subClassOf :Pet . :Pet rdfs:subClassOf :Animal . :Animal rdfs:subClassOf :Beast . :Beast rdfs:subClassOf :Animal .
		:Dog owl:equivalentClass :Hound . :Kept owl:equivalentClass [ owl:unionOf (:Cat :Dog) ] .
		:Puss skos:exactMatch :Cat . :Dog skos:broadMatch :Canine .
		:Film a owl:Class . :Films a owl:Class . _:loop owl:intersectionOf (_:loop :Cat) ; rdfs:subClassOf :Odd .
		:owns rdfs:domain :Owner ; rdfs:range :Owned ; owl:inverseOf :ownedBy . :knows a owl:SymmetricProperty .
		:CatOwner owl:equivalentClass [ owl:onProperty :owns ; owl:someValuesFrom :Cat ] .
		[ owl:onProperty :legs ; owl:hasValue 4 ] rdfs:subClassOf :Quadruped .
		[ owl:onProperty :owns ; owl:hasValue :rex ] rdfs:subClassOf :Lucky .
		:nick rdfs:subPropertyOf :alias . :alias rdfs:subPropertyOf :called . :legs a owl:FunctionalProperty .
		:tom a :Cat ; :nick "T" ; :legs 4 ; :ownedBy :al . :rex a :Hound ; :legs 3 . :f a :Film . :g a :Films .
		:al a :Human ; :owns :tom ; :knows :bo ; :email "a@x", "b@x" . :bo a :Human ; :owns :rex ; :knows :al ; :email "c@x" . :cy :knows :al .`))
	contains(t, site.run("ontology", "list"), "Ontology zoo", "not applied (1): owl:FunctionalProperty", "circular")
	contains(t, site.run("scan"), "includes (-[:owns]->(:Cat))", "may hold several values")
	s := site.serve()
	s.answers(map[string]string{
		"MATCH (n:Beast) RETURN n.uri": "tom", "MATCH (n:Kept) RETURN n.uri": "rex tom", "MATCH (n:Puss) RETURN n.uri": "tom",
		"MATCH (n:Canine) RETURN n.uri": "rex", "MATCH (n:Film) RETURN n.uri": "f", "MATCH (n:Owner) RETURN n.uri": "al bo",
		"MATCH (n:Owned) RETURN n.uri": "rex tom", "MATCH (n:CatOwner) RETURN n.uri": "al", "MATCH (n:Quadruped) RETURN n.uri": "tom",
		"MATCH (n:Lucky) RETURN n.uri": "bo", "MATCH (n:Cat) RETURN n.called": "T",
		"MATCH (a)-[:ownedBy]->(b) RETURN a.uri, b.uri":      "rex,bo tom,al",
		"MATCH (a)-[:knows]->(b) RETURN a.uri, b.uri":        "al,bo al,cy bo,al cy,al",
		"MATCH (n:Human) WHERE n.email = 'b@x' RETURN n.uri": "al",
		"MATCH (n:Resource {email: 'c@x'}) RETURN n.uri":     "bo",
		"MATCH (n) WHERE n.email = 'a@x' RETURN n.uri":       "al",
	})
	fails(t, site.exactly(site.flags("ontology", "remove", "zoo", "farm")...), 1, `no ontology "farm"`)
	site.run("ontology", "remove", "zoo")
	s.awaitRows("MATCH (n:Beast) RETURN count(n)", "[[0]]")
}

func TestOntologyOrConfigurationPropagatesAlongAnOrder(t *testing.T) {
	db := neo4jtest.Server(t)
	db.Run(t, `CREATE (pc:Place {name: 'Poitou-Charentes'})-[:partOf]->(f:Place {name: 'France'})<-[:partOf]-(i:Place {name: 'Ile de France'}),
		(p:Place {name: 'Poitiers'})-[:partOf]->(pc)<-[:partOf]-(l:Place {name: 'La Rochelle'}),
		(:ns0__Report {id: 1})-[:locatedIn]->(p), (:ns0__Report {id: 2})-[:locatedIn]->(l),
		(:ns0__Report {id: 3})-[:locatedIn]->(pc), (:ns0__Report {id: 4})-[:locatedIn]->(i), (:Law)-[:appliesTo]->(pc)`)
	const located = "MATCH (d:%s)-[:locatedIn]->(:Place {name: 'Poitou-Charentes'}) RETURN d.id ORDER BY d.id"

	site := newSite(t, db.HTTPURL())
	s := site.serve()
	site.run("import", "--axioms-only", saved(t, "places.ttl", turtlePrefixes+
		":Report rdfs:subClassOf :Document . :locatedIn owl:propertyChainAxiom (:locatedIn :partOf) ."))
	s.awaitRows(fmt.Sprintf(located, "Document"), "[[1],[2],[3]]")
	equal(t, "nodes", db.Value(t, "MATCH (n) RETURN count(n)", nil), any(int64(10)))

	declared := newSite(t, db.HTTPURL()).configure("transitive: {types: [partOf]}\n" +
		"propagated: [{type: locatedIn, along: partOf}, {type: appliesTo, along: partOf, reverse: true}]")
	declared.configure(declared.run("dictionary", "--format", "yaml")).serve().answers(map[string]string{
		fmt.Sprintf(located, "ns0__Report"):                       "1 2 3",
		"MATCH (:Law)-[:appliesTo]->(p) RETURN p.name":            "La Rochelle Poitiers Poitou-Charentes",
		"MATCH ({name: 'Poitiers'})-[:partOf]->(p) RETURN p.name": "France Poitou-Charentes",
	})
}
