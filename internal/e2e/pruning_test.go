package e2e

import (
	"fmt"
	"strings"
	"testing"

	"github.com/easygraph/easygraph/internal/neo4jtest"
)

// tapped returns an installation whose Bolt connections pass through a tap.
func tapped(t *testing.T, db *neo4jtest.Neo4j) (*site, *tap) {
	tap := newTap(t, db.BoltURL())
	s := newSite(t, "bolt://"+tap.address())
	s.extra = []string{"--neo4j-http", db.HTTPURL()}
	return s, tap
}

// families stores n copies of a small graph and returns the configuration that
// joins their spellings. In a statement, # stands for the number of a copy.
func families(t *testing.T, db *neo4jtest.Neo4j, n int) string {
	var labels, types, keys []string
	for i := range n {
		db.Run(t,
			family(i, "CREATE (:A# {name: 'a'})-[:R#]->(:X#), (:B# {title: 'b'})-[:S#]->(:Y#)"),
			family(i, "CREATE INDEX FOR (n:A#) ON (n.name)"),
			family(i, "CREATE INDEX FOR (n:B#) ON (n.title)"),
			family(i, "UNWIND range(1, 50) AS i CREATE (:A# {name: toString(i)}), (:B# {title: toString(-i)})"))
		labels, types = append(labels, family(i, "[A#, B#], [Y#, Z#]")), append(types, family(i, "[R#, S#]"))
		keys = append(keys, family(i, "{of: A#, names: [name, title]}"))
	}
	db.Run(t, "CALL db.awaitIndexes()")
	return fmt.Sprintf("matching: none\nsame:\n  labels: [%s]\n  types: [%s]\n  keys: [%s]\n",
		strings.Join(labels, ", "), strings.Join(types, ", "), strings.Join(keys, ", "))
}

func family(i int, text string) string { return strings.ReplaceAll(text, "#", fmt.Sprint(i)) }

const (
	lookUp    = "MATCH (n:A# {name: 'new'}) RETURN count(n)"
	newLink   = "MATCH (n:A# {name: 'a'}), (x:X#) CREATE (n)-[:S#]->(x)"
	countLink = "MATCH (:A#)-[:R#]->(:X#) RETURN count(*)"
)

func TestPruningNeverHidesAWrite(t *testing.T) {
	writes := []struct {
		name, write, read, want string
		parameters              parameters
		autoCommit              bool
	}{
		{name: "new key", write: "CREATE (:A# {title: 'new'})", read: lookUp, want: "[[1]]", autoCommit: true},
		{name: "key in a parameter", write: "UNWIND $rows AS row CREATE (n:A#) SET n += row", read: lookUp, want: "[[1]]",
			parameters: parameters{"rows": []any{parameters{"title": "new"}}}},
		{name: "second key", write: "MATCH (n:B# {title: 'b'}) SET n.name = 'new'", read: "MATCH (n:A# {name: 'b'}) RETURN count(n)", want: "[[0]]"},
		{name: "second label", write: "MATCH (n:A#) SET n:B#", read: "MATCH (n:A#) RETURN count(n)", want: "[[102]]"},
		{name: "first node of a label", write: "CREATE (:Z#)", read: "MATCH (n:Y#) RETURN count(n)", want: "[[2]]"},
		{name: "new link with widening off", write: "/* easygraph: off */ " + newLink, read: countLink, want: "[[2]]"},
	}
	db := neo4jtest.Server(t)
	site, tap := tapped(t, db)
	s := site.configure(families(t, db, len(writes)*len(protocols))).serve()
	pruned := s.explain(family(0, countLink)).Statement
	lacks(t, pruned, "S0")

	tap.holdScans() // so that no scan can make up for a missing suspension
	next := 0
	s.eachProtocol(t, func(t *testing.T, c client) {
		for _, w := range writes {
			write, read := family(next, w.write), family(next, w.read)
			next++
			c.run(read, nil) // which fills the cache
			if w.autoCommit {
				equal(t, w.name, c.run(write, w.parameters).failure, "")
			} else {
				tx := c.begin()
				equal(t, w.name, tx.run(write, w.parameters).failure, "")
				equal(t, w.name+", in its transaction", tx.run(read, nil).json(), w.want)
				tx.commit()
			}
			equal(t, w.name+", afterwards", c.run(read, nil).json(), w.want)
		}
	})
	equal(t, "suspended", s.metric("pruning_suspended"), 1)

	tap.release()
	eventually(t, "a scan clears the suspension", func() bool { return s.metric("pruning_suspended") == 0 })
	equal(t, "pruned again", s.explain(family(0, countLink)).Statement, pruned)
	for i := range next {
		w := writes[i%len(writes)]
		equal(t, w.name+", after the scan", s.rows(family(i, w.read)), w.want)
	}
}

func TestScanDoesNotClearAWriteThatIsStillOpen(t *testing.T) {
	db := neo4jtest.Server(t)
	site, tap := tapped(t, db)
	s := site.configure(families(t, db, 1)).serve()
	tx := s.bolt().begin()
	tx.run(family(0, newLink), nil)

	scans := s.metric(fullScans)
	db.Run(t, "CREATE (:Other)")
	eventually(t, "a full scan has run", func() bool { return s.metric(fullScans) > scans })
	tap.holdScans()
	tx.commit()
	equal(t, "links", s.rows(family(0, countLink)), "[[2]]")
}

func TestDirectWriteIsSeenByAScanOrWithPruningOff(t *testing.T) {
	db := neo4jtest.Server(t)
	site, tap := tapped(t, db)
	configuration := families(t, db, 2)
	s := site.configure(configuration).serve()

	tap.holdScans()
	db.Run(t, family(0, newLink))
	equal(t, "links before a scan", s.rows(family(0, countLink)), "[[1]]")
	eventually(t, "the metric shows the delay", func() bool { return s.metric("dictionary_age_seconds") > 1.5 })
	tap.release()
	s.awaitRows(family(0, countLink), "[[2]]")

	site.configure(configuration + "pruning: false\n")
	s.awaitLog("reloaded the configuration")
	tap.holdScans()
	db.Run(t, family(1, newLink))
	equal(t, "links with pruning off", s.rows(family(1, countLink)), "[[2]]")
}

func TestIndexAdviceIsGivenAndNeverFollowed(t *testing.T) {
	db := neo4jtest.Server(t)
	db.Run(t, "UNWIND range(1, 100) AS i CREATE (:Shop {code: i}), (:`old shop` {code: -i})",
		"CREATE INDEX FOR (n:Shop) ON (n.code)", "CALL db.awaitIndexes()")
	site := newSite(t, db.HTTPURL()).configure("same: {labels: [[Shop, old shop]]}")
	const advice = "CREATE INDEX IF NOT EXISTS FOR (n:`old shop`) ON (n.code)"
	contains(t, site.run("scan"), advice, "100")
	contains(t, site.run("scan", "--format", "json"), advice)
	s := site.serve()
	contains(t, s.ok(s.get(api+"/advice")), advice, `"saves": 100`)
	equal[any](t, "indexes", db.Value(t, "SHOW RANGE INDEXES YIELD name RETURN count(*)", nil), int64(1))

	db.Run(t, advice)
	eventually(t, "the advice is withdrawn", func() bool { return !strings.Contains(s.ok(s.get(api+"/advice")), advice) })
}

func TestTransactionThatOutlivesAScanSeesWhatTheScanSaw(t *testing.T) {
	db := neo4jtest.Server(t)
	s := newSite(t, db.HTTPURL()).configure(families(t, db, 1)).serve()
	tx := s.bolt().begin()
	equal(t, "links", tx.run(family(0, countLink), nil).json(), "[[1]]")
	s.rows(family(0, newLink))
	eventually(t, "a scan clears the suspension", func() bool { return s.metric("pruning_suspended") == 0 })
	equal(t, "links", tx.run(family(0, countLink), nil).json(), "[[2]]")
	tx.commit()
}
