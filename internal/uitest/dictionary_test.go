package uitest

import (
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func TestRejectingAPairChangesTheAnswer(t *testing.T) {
	p := onExample(t)
	written := func(want string) {
		t.Helper()
		p.run("MATCH (:Author)-[:To_Write]->(m) RETURN count(m)")
		p.shows(cells, want)
	}
	written("9")

	p.click("Dictionary", "To_Compose = To_Write…")
	p.sees(".samples", "To_Write 4 relationships", "Baudelaire → Les fleurs du mal")
	p.sees(".samples", "To_Compose 5 relationships", "Verlaine → Fêtes galantes")
	p.click("Reject")
	p.sees(".toast", "Rejected: To_Compose, To_Write")
	written("4")

	p.click("Dismiss", "Dictionary", "Decisions")
	p.sees(".decision", "Rejected", "To_Write", "neo4j")
	p.click("Undo")
	p.sees(".empty", "No decisions yet")
	written("9")

	p.click("Dictionary", "Add an entry", "Which names", "Keys of Author", "First name", "birth", "Second name", "death")
	p.sees("dialog", "affected too", "birth_date (2)")
	p.click("Add")
	p.sees(".toast", "Added: birth, death. That broke up")
	p.click("Undo")
	p.sees(".toast", "Undone")

	p.click("Author = Writer = author…", "Take Writer out of the group")
	p.sees(".row", "Author = author")
	written("7")

	p.click("Dictionary…", "Similarity")
	p.sees(".heat-map title", "Author and author: 1.000")
	p.sees(".pairs li", "Author Writer", "not joined")
	p.click("0.98 Work Publication…")
	p.sees("dialog", "Fêtes galantes", "Alcools", `"publication" is a kind of "work"`)
	p.click("Close")
	p.sees(".detail h3", "12 pairs of these 8 names at 0.80 or more")
	evaluate[any](p, `() => document.querySelector('[type=range]').focus()`)
	p.press(kb.End)
	p.sees(".detail h3", "4 pairs of these 8 names at 1.00 or more")
}

func TestAcceptingASuggestion(t *testing.T) {
	p := serve(t, `UNWIND range(1, 20) AS i CREATE (:Person {name: 'p' + i})-[:LIVES_IN]->(c:City {zip: i}),
		(:Person {name: 'q' + i})-[:LIVED_IN]->(c)`).enter()
	const residents = "MATCH (p)-[:LIVES_IN]->() RETURN count(p)"
	p.run(residents)
	p.shows(cells, "20")
	p.click("Dictionary…", "To review…")
	p.sees(".detail", "If accepted", "LIVED_IN")
	p.click("Accept")
	p.sees(".empty", "Nothing to review")
	p.run(residents)
	p.shows(cells, "40")
	p.click("Undo")
	p.sees(".toast", "Undone")
	p.sees(".summary", "From before your last change")
	p.click("Run")
	p.shows(cells, "20")
}

func TestReviewingAQueue(t *testing.T) {
	p := serve(t, `UNWIND range(1, 20) AS i CREATE (p:Person {name: 'p' + i})-[:LIVES_IN]->(c:City {zip: i}), (p)-[:livesIn]->(c),
		(q:Person {name: 'q' + i})-[:LIVED_IN]->(c), (p)-[:WORKS_AT]->(f:Firm {vat: i}), (q)-[:WORKED_AT]->(f),
		(p)-[:OWNS]->(b:Boat {hull: i}), (q)-[:OWNED]->(b)`).enter()
	p.click("Relationships…")
	p.sees(".concept", "LIVES_IN up to 40 relationships", "stored twice")

	p.click("Dictionary…", "To review 3", "LIVED_IN…")
	p.sees(".detail .banner", "affected too", "(20)")
	p.click("Reject")
	p.sees("[role=tab]", "To review 2")

	// The next entry has taken its place, so the second half of a double click must do nothing.
	x, y := p.find("Reject")
	p.do(chromedp.MouseClickXY(x, y, chromedp.ClickCount(2)))
	p.press(kb.Tab, chromedp.ModifierShift)
	p.shows(":focus", "Accept")
	p.press(kb.Enter)
	p.sees("[role=tab]", "To review 1")
	p.shows(":focus[aria-disabled=false]", "Accept")
	p.click("Decisions")
	p.lists(".decision .badge", "Accepted", "Rejected")

	p.click("Similarity", "Which names", "Relationship types")
	p.fill("Find a name", "lived")
	p.sees(".empty", "Too few names")
	p.fill("Find a name", "live")
	p.click("1.00 LIVES_IN LIVED_IN…", "Join them")
	p.sees(".toast", "Joined: LIVES_IN, LIVED_IN")
	p.run("MATCH ()-[:LIVED_IN]->() RETURN count(*)")
	p.shows(cells, "40")
}

const arts = `@prefix : <http://example.org/arts#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
:Author rdfs:subClassOf :Artist . :Painter rdfs:subClassOf :Artist .
`

func (p *page) upload(name, content string, controls ...string) {
	p.Helper()
	p.click("Ontologies")
	p.do(chromedp.SetUploadFiles(chromedp.CSS("input[type=file]"), []string{file(p.T, name, content)}))
	p.click(append(controls, "Upload")...)
}

func TestQueryingThroughAnUploadedOntology(t *testing.T) {
	p := onExample(t)
	p.refusals = []int{400}
	p.upload("arts.ttl", arts+":Author is wrong .")
	p.sees("[role=alert]", "arts.ttl:3:", "Nothing was changed")

	p.upload("arts.ttl", arts)
	p.sees(".upload", "arts is in force, with 2 rules")
	p.sees(".tree li", "Artist 4 nodes", "Author 4 nodes", "Painter")
	p.click("Query Artist")
	p.sees(headline, "4 rows; 0 without easygraph")
	p.shows(".notices") // Neo4j's warning that no node is an Artist would mislead
	if n := p.count("MATCH (n) RETURN count(n)"); n != 13 {
		t.Errorf("applying axioms left %d nodes, want the example's 13", n)
	}

	p.upload("arts.ttl", arts+`:manet a :Painter ; :lastname "Manet" .`, "Also store its statements in the graph")
	p.sees(".upload", "4 new to the graph")
	p.run("MATCH (n:Artist) RETURN n.lastname")
	p.shows(cells, "Apollinaire", "Baudelaire", "Manet", "Rimbaud", "Verlaine")

	p.click("Ontologies", "Remove", "Remove")
	p.sees(".empty", "No ontology yet")
	p.run("MATCH (n:Artist) RETURN count(n)")
	p.shows(cells, "0")
}
