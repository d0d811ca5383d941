package uitest

import (
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/easygraph/easygraph/internal/neo4jtest"
)

const (
	headline   = ".summary h2"
	cells      = ".data tbody td:not(.filler)"
	addedCells = ".data .added td:not(.filler)"
)

func TestEditor(t *testing.T) {
	p := onExample(t)
	p.refusals = []int{400}
	p.click("Editor", "Query text")
	p.press("MATCH (n:Wri")
	p.sees(".cm-tooltip-autocomplete [aria-selected]", "Writer", "same as Author")
	p.click("Writer…")
	p.shows(".cm-content", "MATCH (n:Writer)")

	p.run("MATCH (n:Author)-[]-(m) RETURN n.firstname, n.lastname, m.title")
	p.sees(".summary", "9 rows; 4 without easygraph", "5 added")
	p.shows(".cm-tooltip-autocomplete")
	p.run("MATCH (n:Author) RETURN count(n)")
	p.sees(".summary", "1 row; 1 without easygraph", "1 new or changed")
	p.shows(addedCells)
	p.click("Without easygraph")
	p.shows(".lost td:not(.filler)", "2")

	p.run("MATCH (n:Author)\nRETURN n.birth, nobody")
	p.sees("[role=alert]", "Variable `nobody` not defined (line 2, column 17")
	p.shows(".cm-lintRange-error", "nobody")

	p.click("History", "MATCH (n:Author) RETURN count(n)…", "Query text")
	p.press(kb.Enter, chromedp.ModifierCtrl)
	p.shows(cells, "4")

	p.run("MATCH (n:Author)-[r]->(m) RETURN *")
	p.sees(headline, "9 rows; 4")
	p.click("Graph")
	p.sees(".footnote", "13 nodes and 9 relationships", "Found only through easygraph")
	p.sees(".graph-view canvas")

	p.run("MATCH (n:Author)--() UNWIND [1, 2] AS i RETURN n.lastname")
	p.sees(".summary", "18 rows; 8 without easygraph", "10 added")
	p.click("Only the marked rows")
	p.shows(cells, append(slices.Repeat([]string{"Verlaine"}, 4), slices.Repeat([]string{"Rimbaud"}, 6)...)...)

	p.click("Parameters")
	p.fill("Parameters as JSON", `{"big": 9223372036854775807, "sum": "=1+1"}`)
	p.run("RETURN $big AS big, $sum AS sum, datetime('2024-05-31T10:00:00.123456789[Europe/Paris]') AS at, point({x: 1, y: 2.5}) AS place")
	const at, place = "2024-05-31T10:00:00.123456789+02:00[Europe/Paris]", "SRID=7203;POINT (1.0 2.5)"
	p.shows(cells, "9223372036854775807", "=1+1", at, place)
	for name, want := range map[string]string{
		"CSV":  "\ufeffbig,sum,at,place\r\n9223372036854775807,'=1+1," + at + `,"` + place + "\"\r\n",
		"JSON": "[\n" + `  {"big": 9223372036854775807, "sum": "=1+1", "at": "` + at + `", "place": "` + place + "\"}\n]\n",
	} {
		if got := p.download(name, "results."+strings.ToLower(name)); got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

func TestLinkWaitsAndWriteAsks(t *testing.T) {
	s := serve(t, "CREATE (:Shop {name: 'North'}), (:shop {name: 'East'})")
	const write, visits = "MATCH (s:Shop) CREATE (s)<-[:TO]-(v:Visit) RETURN s.name", "MATCH (v:Visit) RETURN count(v)"
	p := s.open("#/editor?" + url.Values{"q": {write}, "run": {"true"}}.Encode())
	p.logIn(neo4jtest.User, neo4jtest.Password)
	p.shows(".cm-content", write)
	p.sees(".cm-lintRange-warning", "Shop") // by now a run would have begun
	p.sees(".results", "No results yet")

	p.click("Run")
	p.sees("dialog", "Run a query that writes?", "other spellings")
	p.press(kb.Enter) // the focus is on Cancel
	p.shows("dialog")
	if n := s.count(visits); n != 0 {
		t.Fatalf("%d visits were written without leave", n)
	}
	p.click("Run", "Run and write")
	p.sees(".results[aria-busy=false] .summary", "1 row", "nodes created: 1")
	if n := s.count(visits); n != 1 {
		t.Errorf("the write made %d visits, want 1", n)
	}

	p.run("UNWIND range(1, 3000) AS i CREATE (:Visit) RETURN i")
	p.click("Run and write")
	p.sees(".summary", "First 1,000 rows", "nodes created: 3,000")
	if n := s.count(visits); n != 3001 {
		t.Errorf("a capped write left %d visits, want 3001", n)
	}
}

func TestCapAndCancelEndTheQueryInNeo4j(t *testing.T) {
	p := serve(t, "CREATE (:Shop)").enter()
	p.refusals = []int{400}
	const endless = "UNWIND range(1, 1000000) AS a UNWIND range(1, 1000000) AS b "
	running := func(want int) func() bool {
		return func() bool {
			return len(p.db.Rows(t, "SHOW TRANSACTIONS WHERE currentQuery STARTS WITH $start", map[string]any{"start": endless})) == want
		}
	}

	// After its first rows this one sends nothing, so hanging up would not stop it.
	p.run(endless + "WITH a, b WHERE a * b < 2000 RETURN a, b")
	p.sees(headline, "First 1,000 rows")
	p.await("the end of the capped query", running(0))

	p.run(endless + "RETURN sum(a * b % 7)")
	p.await("the query to run", running(1))
	p.click("Cancel")
	p.sees(".results", "Cancelled")
	p.await("the end of the cancelled query", running(0))

	p.run(endless + "WITH sum(a * b % 7) AS total CREATE (:Total {total: total})")
	p.click("Run and write")
	p.await("the write to run", running(1))
	p.click("Cancel")
	p.sees(".results", "Cancelled", "rolled the write back")
	p.await("the end of the cancelled write", running(0))
}
