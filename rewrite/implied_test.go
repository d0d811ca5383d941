package rewrite_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/neo4jtest"
	"github.com/easygraph/easygraph/internal/scan/offline"
	"github.com/easygraph/easygraph/rewrite"
)

type (
	class = dictionary.Class
	step  = dictionary.Step
)

func defined(label string, c class) dictionary.Entry {
	return dictionary.Entry{Relation: dictionary.Defined, Kind: dictionary.Label, Names: []string{label}, Class: &c}
}

func some(relType string, to *class) []dictionary.Link {
	return []dictionary.Link{{Step: step{Type: relType}, To: to}}
}

func chain(relType string, path ...step) dictionary.Entry {
	return dictionary.Entry{Relation: dictionary.Chain, Kind: dictionary.Type, Names: []string{relType}, Path: path}
}

func campusOntology() dictionary.Settings {
	person := []string{"Person"}
	entries := []dictionary.Entry{
		defined("Student", class{Labels: person, Links: some("takes", &class{Labels: []string{"Course"}})}),
		defined("Student", class{Values: []dictionary.Value{{Key: "matriculation"}}}),
		defined("Chair", class{Labels: person, Links: some("heads", &class{Labels: []string{"Department"}})}),
		defined("Person", class{Links: some("worksFor", nil)}),
		defined("Course", class{Links: []dictionary.Link{{Step: step{Type: "teaches", Reversed: true}}}}),
		defined("Honours", class{Labels: person, Values: []dictionary.Value{{Key: "grade", Equals: "A"}}}),
		defined("Staff", class{Links: some("worksFor", &class{Links: some("partOf", &class{Values: []dictionary.Value{{Key: "id", Equals: 3.0}}})})}),
		chain("locatedIn", step{Type: "locatedIn"}, step{Type: "partOf"}),
		chain("appliesTo", step{Type: "appliesTo"}, step{Type: "partOf", Reversed: true}),
		chain("taughtBy", step{Type: "takes"}, step{Type: "teaches", Reversed: true}),
	}
	for line := range strings.SplitSeq("narrower label Professor Person, narrower label Graduate Person, narrower label Student Person, "+
		"narrower label Chair Person, narrower type heads worksFor, repeated type heads worksFor, narrower type branchOf partOf, "+
		"inverse type partOf hasPart, transitive type partOf, inverse type near near, transitive type near, multivalued key Professor email", ", ") {
		entries = append(entries, entryOf(strings.Fields(line)))
	}
	return dictionary.Settings{Matching: dictionary.MatchNone, Entries: entries}
}

// materialise writes what campusOntology implies into the graph.
var materialise = []string{
	"MATCH (a)-[r:heads]->(b) MERGE (a)-[:worksFor]->(b)",
	"MATCH (a)-[r:branchOf]->(b) MERGE (a)-[:partOf]->(b) DELETE r",
	"MATCH (b)-[r:hasPart]->(a) MERGE (a)-[:partOf]->(b) DELETE r",
	"MATCH (a)-[:partOf*]->(b) WITH DISTINCT a, b MERGE (a)-[:partOf]->(b) MERGE (b)-[:hasPart]->(a)",
	"MATCH (a)-[:near]-() MATCH (a)-[:near*0..]-(b) WITH DISTINCT a, b MERGE (a)-[:near]->(b)",
	"MATCH (a)-[:locatedIn]->()-[:partOf]->(b) MERGE (a)-[:locatedIn]->(b)",
	"MATCH (a)-[:appliesTo]->()<-[:partOf]-(b) MERGE (a)-[:appliesTo]->(b)",
	"MATCH (a)-[:takes]->()<-[:teaches]-(b) MERGE (a)-[:taughtBy]->(b)",
	"MATCH (n) WHERE n.matriculation IS NOT NULL SET n:Student",
	"MATCH (n) WHERE n:Professor|Graduate|Student OR (n)-[:worksFor]->() SET n:Person",
	"MATCH (n:Person)-[:takes]->(:Course) SET n:Student",
	"MATCH (n:Person)-[:heads]->(:Department) SET n:Chair",
	"MATCH (n:Person {grade: 'A'}) SET n:Honours",
	"MATCH (n)-[:worksFor]->()-[:partOf]->({id: 3}) SET n:Staff",
}

func readCase(tb testing.TB, name string) string {
	text, err := os.ReadFile(casesDir + "/" + name)
	if err != nil {
		tb.Fatal(err)
	}
	return string(text)
}

func bag(rows [][]any) string {
	lines := make([]string, len(rows))
	for i, row := range rows {
		lines[i] = fmt.Sprint(row)
	}
	slices.Sort(lines)
	return strings.Join(lines, "")
}

func widened(t *testing.T, server *neo4jtest.Neo4j, query string, dict *dictionary.Snapshot, o rewrite.Options) string {
	t.Helper()
	r := rewrite.Rewrite(query, dict, o)
	if r.Status == rewrite.Unsupported {
		t.Fatalf("%s: %v", query, r.Notices)
	}
	return bag(server.Rows(t, r.Statement, nil))
}

func TestImpliedFacts(t *testing.T) {
	var queries []string
	for line := range strings.Lines(readCase(t, "campus.queries")) {
		if line = strings.TrimSpace(line); line != "" && line[0] != '#' {
			queries = append(queries, line)
		}
	}
	for _, version := range neo4jtest.Versions() {
		t.Run(version, func(t *testing.T) {
			server := neo4jtest.Server(t, neo4jtest.Version(version))
			server.Run(t, readCase(t, "campus.cypher"))
			dict := offline.Dictionary(server.Read(t), campusOntology())
			answers := map[string][2]string{}
			for _, query := range queries {
				answers[query] = [2]string{
					widened(t, server, query, dict, rewrite.Options{}), widened(t, server, query, dict, rewrite.Options{NoPruning: true}),
				}
			}
			server.Run(t, materialise...)
			for _, query := range queries {
				if want, got := bag(server.Rows(t, query, nil)), answers[query]; got[0] != want || got[1] != want || want == "" {
					t.Errorf("%s\nsent %s\n got %s\n and %s without pruning\nwant %s", query, rewrite.Rewrite(query, dict, rewrite.Options{}).Statement, got[0], got[1], want)
				}
			}
		})
	}
}

func TestImpliedValuesAndWrites(t *testing.T) {
	server := neo4jtest.Server(t)
	server.Run(t, readCase(t, "campus.cypher"))
	dict := offline.Dictionary(server.Read(t), campusOntology())
	var o rewrite.Options
	for _, c := range [][2]string{
		{"MATCH (n:Professor) WHERE n.email = 'b@x' RETURN n.id", "[10][11]"},
		{"MATCH (n:Professor {email: 'a@x'}) RETURN n.email", "[[a@x b@x]]"},
		{"MATCH (n:Professor) WHERE n.email = ['a@x', 'b@x'] RETURN n.id", "[10]"},
		{"MATCH (n:Person) WHERE n.email <> 'a@x' RETURN n.id", "[11][13]"},
		{"MATCH (n) WHERE n.email STARTS WITH 'a' OR n.email IN ['d@x'] RETURN n.id", "[10][13]"},
		{"MATCH (n:Professor) WITH DISTINCT n.email AS e WHERE n.email =~ 'a.*' RETURN e", "[[a@x b@x]]"},
		{"MATCH (n:Professor) WHERE 'b@x' IN n.email RETURN n.id", "[10][11]"},
		{"MATCH (a:Professor {id: 10}), (b:Professor) WHERE a.email = b.email RETURN b.id", "[10][11]"},
		// The variable holds the pair's own relationship, or else the first of a path.
		{"MATCH (:Paper {id: 30})-[r:locatedIn]->(z:Department) RETURN z.id, r.to", "[3 3][4 5]"},
		{"MATCH (a:Paper {id: 30})-[r:locatedIn]->(z:Department) WITH DISTINCT a, r, z RETURN count(r)", "[2]"},
		{"MATCH (n:Professor) RETURN n.id, CASE n.email WHEN 'c@x' THEN 1 WHEN 'b@x' THEN 2 WHEN IS NULL THEN 3 END", "[10 2][11 2]"},
		{"MATCH (n:Thing {id: 21}), (u:University) CREATE (n)-[:worksFor]->(u)"},
		{"MATCH (n:Person) WHERE n.id > 16 RETURN n.id", "[21]"},
	} {
		if c[1] == "" {
			o.Pending = rewrite.Rewrite(c[0], dict, o).Changes(nil)
			server.Run(t, c[0])
		} else if got := widened(t, server, c[0], dict, o); got != c[1] {
			t.Errorf("%s: got %s, want %s", c[0], got, c[1])
		}
	}
	const removal = "MATCH (n:Professor {id: 11}) REMOVE n:Professor"
	dict = describeWith(offline.Profile(server.Read(t)), defined("Professor", class{Links: some("near", nil)}), entryOf(strings.Fields("inverse type near near")))
	server.Run(t, removal)
	o.Pending = rewrite.Rewrite(removal, dict, rewrite.Options{}).Changes(nil)
	if got := widened(t, server, "MATCH (n:Professor) RETURN n.id", dict, o); got != "[10][11][12]" {
		t.Errorf("after a label is removed: got %s", got)
	}
}

func TestImpliedFactsThatAreRefused(t *testing.T) {
	dict := describeWith(nil, append(campusOntology().Entries,
		defined("Heir", class{Links: some("childOf", &class{Labels: []string{"Heir"}})}),
		chain("odd", step{Type: "even"}, step{Type: "x"}), chain("even", step{Type: "odd"}, step{Type: "x"}))...)
	for query, want := range map[string]string{
		"MATCH (n:Heir) RETURN n":                                                   "without a bound",
		"MATCH (n) WHERE 'Student' IN labels(n) RETURN n":                           "only n:Student can test",
		"MATCH (n:$any($labels)) RETURN n":                                          "implies the label",
		"MATCH (a)-[:odd]->(b) RETURN b":                                            "depend on each other",
		"MATCH (a)-[:partOf*1..2]->(b) RETURN b":                                    "be repeated",
		"MATCH (a)-[:locatedIn*]->(b) RETURN b":                                     "be repeated",
		"MATCH p = (a)-[:partOf]->(b) RETURN p":                                     "named path",
		"MATCH (a)-[:partOf|takes]->(b) RETURN b":                                   "beside other types",
		"MATCH (a)-[r]->(b) WHERE r:partOf RETURN b":                                "in a WHERE",
		"MATCH (a)-[:partOf {since: 1}]->(b) RETURN b":                              "keys of one relationship",
		"MATCH ()-[r:partOf]->() RETURN endNode(r)":                                 "stand for a path",
		"MATCH ()-[r:partOf]->() RETURN count(DISTINCT r)":                          "cannot be told from another",
		"MATCH (a)-[r:partOf]->() RETURN a, r, count(*)":                            "cannot be told from another",
		"MATCH (a)-[r:partOf]->() WITH DISTINCT * RETURN a":                         "cannot be told from another",
		"MATCH ()-[r:partOf]->() RETURN DISTINCT [{r: r}]":                          "cannot be told from another",
		"MATCH ()-[r:partOf]->() RETURN elementId(r)":                               "cannot be told from another",
		"MATCH ()-[r:partOf]->(), ()-[s]->() RETURN r <> s":                         "cannot be told from another",
		"MATCH ()-[r:partOf]->() MATCH (a)-[r]-() RETURN a":                         "already bound",
		"MATCH (n) RETURN CASE n.email WHEN > 'a' THEN 1 END":                       "several values",
		"MATCH ()-[r:partOf]->(), ()-[s]->() RETURN count(DISTINCT coalesce(r, s))": "cannot be told from another",
		"MATCH ()-[r:partOf]->() WHERE r:branchOf RETURN r":                         "whose type is not its own",
		"MATCH ()-[r]->() WITH r WHERE type(r) = 'locatedIn' RETURN r":              "only a pattern that names it",
		"MATCH (a WHERE a.k = b.k)-[:partOf]->(b) RETURN b":                         "move it to the WHERE",
		"MATCH (n:Student)-[:partOf]->() DETACH DELETE n":                           "Writes are never widened: the label Student does not match the nodes",
		"MATCH (n:Professor) RETURN n.email = max(n.id), n.email":                   "several values",
	} {
		r := rewrite.Rewrite(query, dict, rewrite.Options{})
		if r.Statement != query || !strings.Contains(fmt.Sprint(r.Notices), want) {
			t.Errorf("%s: %s %v, want %q", query, r.Statement, r.Notices, want)
		}
	}
}
