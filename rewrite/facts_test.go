package rewrite_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/neo4jtest"
	"github.com/easygraph/easygraph/internal/scan/offline"
	"github.com/easygraph/easygraph/rewrite"
)

const haulage = `CREATE (f:Firm {id: 'f'}), (g:Firm {id: 'g'}), (t:Truck {id: 't', year: 1}), (u:Truck {id: 'u'}),
	(t)-[:OWNED_BY {from: 2002}]->(f), (g)-[:OWNS {since: 2001, year: 2}]->(u),
	(ann:Driver {id: 'ann', name: 'Ann', alias: 'Annie', nick: ['A', 'N']}), (bob:Driver {id: 'bob', alias: 'Bobby'}), (cy:Trainee {id: 'cy', name: 'Cy'}),
	(ann)-[:DRIVES {n: 1, night: 7}]->(t), (ann)-[:OPERATES {n: 2}]->(t), (bob)-[:OPERATES {n: 3}]->(u),
	(bob)-[:KNOWS]->(ann), (ann)-[:KNOWS]->(bob), (bob)-[:KNOWS]->(cy), (cy)-[:MET]->(bob), (cy)-[:MET]->(ann), (ann)-[:MET]->(cy)`

const haulageEntries = `inverse type OWNS OWNED_BY
	same key OWNS since from
	same type DRIVES OPERATES
	repeated type DRIVES OPERATES
	same type KNOWS MET
	inverse type KNOWS KNOWS
	repeated type KNOWS KNOWS MET
	narrower label Trainee Driver
	narrower key Driver alias name
	narrower key Driver nick name
	narrower key DRIVES night n
	hop Truck name DRIVES in Driver
	hop Truck year OWNS in`

// haulageCases pairs each query with its rows, or with words from why it is refused.
var haulageCases = [][2]string{
	// A type and its inverse are one relationship, with one set of keys and one direction.
	{"MATCH (f)-[r:OWNS]->() RETURN f.id, r.since", "[f 2002][g 2001]"},
	{"MATCH (t)-[:OWNED_BY {from: 2001}]->() RETURN t.id", "[u]"},
	{"MATCH (f)-[r:OWNS]->(t) WITH f, r, t MATCH (f)-[r]->(t) RETURN count(*)", "[2]"},
	{"MATCH ()-[r:OWNS]->() WITH r AS s MATCH (a)<-[s]-(b) RETURN a.id, b.id", "[t f][u g]"},
	{"MATCH (f)-[r]->(t) WHERE type(r) = 'OWNS' WITH * WHERE (f)-[r]->(t) RETURN f.id", "[f][g]"},
	{"MATCH ()-[r:OWNED_BY]-(:Firm) RETURN [(a)-[r]->() | a.id]", "[[t]][[u]]"},
	{"MATCH ()-[r:OWNS]->() MATCH (a)-[r]-(:Truck) RETURN a.id", "[f][g]"},
	{"MATCH ()-[rs:OWNS*]->() MATCH (a)-[rs*]->() RETURN a", "followed again as a list"},
	{"MATCH ()-[r:KNOWS]->() MATCH (a)-[r]->() RETURN a", "either direction"},
	{"MATCH p = ()-[:OWNS]->()<--(:Driver) RETURN startNode(relationships(p)[0])", "start and end are not known"},
	{"MATCH ()-[r:OWNS]->()<-[s]-() WITH coalesce(r, s) AS x MATCH (a)-[x]->() RETURN a", "start and end are not known"},
	{"MATCH ()-[r]-() WITH r, startNode(r) AS a WHERE r:OWNS RETURN a", "start and end are not known"},
	{"MATCH ()-[r:OWNS]->()<-[s]-(:Driver) RETURN DISTINCT startNode(r).id, startNode(s).id", "[f ann][g bob]"},

	// A fact that is stored twice passes a test once, wherever that stands.
	{"MATCH ()-[r]->() WITH r WHERE type(r) = 'DRIVES' RETURN r.n", "[1][3]"},
	{"MATCH ()-[r]->() WHERE type(r) = 'OPERATES' OR type(r) = 'X' RETURN r.n", "[2][3]"},
	{"MATCH ()-[r]->() WITH r, type(r) AS t WHERE t IN ['DRIVES', 'OPERATES'] RETURN r.n", "[1][3]"},
	{"MATCH ()-[r]->() WITH type(r) AS t WHERE type(r) = 'DRIVES' RETURN count(*)", "[2]"},
	{"MATCH ()-[r]->() RETURN count(CASE WHEN r:DRIVES THEN 1 END), sum(CASE type(r) WHEN 'DRIVES' THEN r.n END)", "[2 4]"},
	{"MATCH p = (:Driver)-->() WHERE all(r IN relationships(p) WHERE r:DRIVES) RETURN count(p)", "[2]"},
	{"MATCH p = (:Driver)-->() WHERE type(relationships(p)[0]) = 'DRIVES' RETURN count(p)", "[2]"},
	{"MATCH (:Driver)-[r]->(:Truck) WHERE type(r) = $operates RETURN r.n", "[2][3]"},
	{"MATCH (:Driver)-[r]->(:Truck) WITH r WHERE type(r) <> 'DRIVES' OR NOT r:DRIVES RETURN count(*)", "[0]"},
	{"MATCH ()-[r:OPERATES]->() WITH r WHERE type(r) = 'DRIVES' RETURN r.n", "[2][3]"},
	{"MATCH (d:Driver) OPTIONAL MATCH (d)-[r]->(:Truck {id: 'u'}) RETURN d.id, r:DRIVES, type(r) = 'DRIVES'", "[ann <nil> <nil>][bob true true][cy <nil> <nil>]"},
	{"MATCH ()-[r]->() WITH DISTINCT type(r) AS t WHERE type(r) = 'DRIVES' RETURN t", "from its copy"},
	{"MATCH ()-[r]->() WITH r WHERE r:OPERATES AND r:DRIVES RETURN r.n", "[2][3]"},
	{"MATCH (:Driver)-[r]->(:Truck) WITH r:DRIVES AS d WHERE NOT d OR d = false RETURN count(*)", "[0]"},
	{"MATCH (:Driver)-[r]->(:Truck) RETURN CASE type(r) WHEN 'DRIVES' THEN 1 ELSE 0 END, r:DRIVES", "[1 true][1 true][1 true]"},
	{"MATCH (:Driver)-[r]->(:Truck) RETURN sum(CASE WHEN type(r) <> 'DRIVES' THEN 100 ELSE r.n END)", "[4]"},
	{"MATCH p = (:Driver)-->(:Truck) WHERE none(r IN relationships(p) WHERE r:DRIVES) RETURN count(p)", "[0]"},
	{"MATCH p = (:Driver)-->(:Truck) WHERE none(r IN relationships(p) WHERE type(r) <> 'DRIVES') RETURN count(p)", "[2]"},
	{"MATCH ()-[r:OPERATES]->() MATCH ()-[r:DRIVES]->() RETURN r.n", "[2][3]"},
	{"MATCH (:Operator)-[r:OPERATES]->() RETURN r.n", "[2][3]"},
	{"MATCH ()-[:DRIVES]->()<-[:OPERATES]-() RETURN count(*)", "[0]"},
	{"CALL () { MATCH ()-[r:DRIVES]->() RETURN r UNION MATCH ()-[r:OPERATES]->() RETURN r } RETURN r.n", "[1][3]"},
	{"MATCH ()-[:DRIVES]->() MATCH (:Driver)-[r]->(:Truck) WHERE type(r) = $operates RETURN r", "from its copy"},
	{"MATCH (:Driver)-[r]->(:Truck) WHERE type(r) IN $types RETURN r", "from its copy"},
	{"MATCH (:Firm)-[r]->(:Truck) WHERE type(r) = $operates RETURN r", "has an inverse"},

	// A symmetric fact counts once from each end, however it is stored.
	{"MATCH ({id: 'bob'})-[:KNOWS]-(b) RETURN b.id", "[ann][cy]"},
	{"MATCH ({id: 'bob'})-[:KNOWS]->(b) RETURN b.id", "[ann][cy]"},
	{"MATCH (a)-[:KNOWS]->(b)<-[:MET]-(c) WHERE a = c RETURN count(*)", "[0]"},
	{"MATCH ({id: 'cy'})-[:MET]-(b) RETURN b.id", "[ann][bob]"},
	{"MATCH ()-[r:KNOWS]-() RETURN count(r), count(DISTINCT r)", "[6 3]"},
	{"MATCH ({id: 'bob'})-[:KNOWS*1..3]-(b) RETURN b.id", "[ann][ann][bob][bob][cy][cy]"},

	// The values of a narrower key are values of the broader.
	{"MATCH (n {name: 'Annie'}) RETURN n.id, n.name", "[ann Ann]"},
	{"MATCH (n:Driver) WHERE n.name IN ['Annie', 'Bobby'] RETURN n.id", "[ann][bob]"},
	{"MATCH (n:Driver) WHERE n.name <> 'Annie' RETURN n.id", "[bob][cy]"},
	{"MATCH (n:Driver) WHERE n.name = ['A', 'N'] AND NOT n.name = 'A' RETURN n.id", "[ann]"},
	{"MATCH (n) UNWIND [n, {name: 'x', alias: 'Annie'}] AS x WITH x WHERE x.name = 'Annie' RETURN x.id", "[ann]"},
	{"MATCH (n:Driver) RETURN CASE n.name WHEN 'Annie' THEN 1 WHEN 'Cy' THEN 2 ELSE 0 END", "[0][1][2]"},
	{"MATCH (n:Driver) WHERE CASE n.name WHEN 'Annie' THEN true END RETURN n.id, n.name", "[ann Ann]"},
	{"MATCH (n:Driver) WITH n, n.name AS x WHERE n.name = 'Annie' RETURN x", "[Ann]"},
	{"MATCH (n:Driver) WITH DISTINCT n, n.name AS x WHERE n.name = 'Annie' RETURN x", "[Ann]"},
	{"MATCH (n:Driver) WITH DISTINCT n.name AS x WHERE n.name = 'Annie' RETURN x", "several values"},
	{"MATCH (n:Driver) WHERE n.name =~ '.*(nie|by)' RETURN n.id", "[ann][bob]"},
	{"MATCH (n:Driver) WHERE head([n]).name ENDS WITH 'nie' RETURN n.id", "[ann]"},
	{"MATCH ()-[r:DRIVES {n: 7}]->() WHERE r.n > 5 RETURN r.n", "[1]"},
	{"MATCH (n:Driver) WHERE n[$operates] = 'Annie' RETURN n", "write n.key"},
	{"MATCH (n:Driver) WHERE properties(n).name = 'Annie' RETURN n", "write n.key"},
	{"MATCH (t:Truck) RETURN t.id, t.name", "[t Ann][u Bobby]"},
	{"MATCH (n:Nicknamed) RETURN n.id", "[ann]"},
	{"MATCH (n:Driver {alias: 'Ann'}) RETURN count(n)", "[0]"},
	{"MATCH (n:Driver) RETURN n.name, n.name = 'Annie' AND count(*) > 0", "several values"},

	// Stored lists lack the labels and keys that are implied.
	{"MATCH (n:Driver) WHERE size(labels(n)) > 1 RETURN n.id", "leaves out Driver"},
	{"MATCH (n:Driver) WHERE size(labels(n)) > 0 RETURN count(n)", "[3]"},
	{"MATCH (n:Truck) RETURN size(keys(n))", "one hop away"},
}

func haulageSettings() dictionary.Settings {
	settings := dictionary.Settings{Matching: dictionary.MatchNone}
	for line := range strings.Lines(haulageEntries) {
		settings.Entries = append(settings.Entries, entryOf(strings.Fields(line)))
	}
	settings.Entries = append(settings.Entries, defined("Nicknamed", class{Values: []dictionary.Value{{Key: "name", Equals: "N"}}}))
	settings.Entries = append(settings.Entries, defined("Operator", class{Links: some("DRIVES", nil)}))
	return settings
}

func TestFactsStoredInOtherWays(t *testing.T) {
	for _, version := range neo4jtest.Versions() {
		t.Run(version, func(t *testing.T) {
			server := neo4jtest.Server(t, neo4jtest.Version(version))
			server.Run(t, haulage)
			dict := offline.Dictionary(server.Read(t), haulageSettings())
			for _, c := range haulageCases {
				for _, o := range []rewrite.Options{{}, {Plain: true, NoPruning: !strings.Contains(c[0], "$")}} {
					r := rewrite.Rewrite(c[0], dict, o)
					got := fmt.Sprint(r.Notices)
					if r.Status != rewrite.Unsupported {
						got = bag(server.Rows(t, r.Statement, map[string]any{"operates": "OPERATES"}))
					}
					if got != c[1] && (c[1][0] == '[' || !strings.Contains(got, c[1])) {
						t.Errorf("%s\nsent %s\n got %s\nwant %s", c[0], r.Statement, got, c[1])
					}
				}
			}
		})
	}
}
