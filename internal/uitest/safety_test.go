package uitest

import (
	"testing"

	"github.com/easygraph/easygraph/internal/neo4jtest"
)

func TestMarkupStaysText(t *testing.T) {
	const label, other, value = "<img src=x onerror=alert(1)>", "<IMG src=x onerror=alert(1)>", "<script>alert(2)</script>"
	p := serve(t, "CREATE (:`"+label+"` {`<b>`: '"+value+"'})-[:`<i>``)`]->(:`"+other+"` {`<b>`: 'x'}), (:`"+label+"` {`<b>`: 'y'})").enter()
	seesText := func(selector string, parts ...string) {
		t.Helper()
		p.sees(selector, parts...)
		p.shows("main :is(img, script)")
	}
	seesText(".concept", label+" 3 nodes", other)
	p.click(label + "…")
	seesText(".data", label, "<b>: "+value)

	p.click("Follow a relationship of "+label, "<i>`) to "+label, "Add a filter", label+" 1 <b>", "Some stored values of <b>", value, "Run")
	p.sees(headline, "1 row; 0 without easygraph")
	p.click("Why")
	seesText(".why", other)
	p.click("Graph")
	seesText(".graph-view canvas")

	p.click("Dictionary")
	seesText(".samples", label, value)
	p.click("Similarity")
	seesText(".heat-map title", label)
	p.click("Editor", "Query text")
	p.press("MATCH (n:")
	seesText(".cm-tooltip-autocomplete", label)
}

func TestLoginAndRights(t *testing.T) {
	const password = "pässwörd-of-a-reader"
	s := serve(t, "CREATE (:Shop {name: 'North'}), (:shop {name: 'East'})",
		"CREATE OR REPLACE USER reader SET PASSWORD '"+password+"' CHANGE NOT REQUIRED")
	p := s.open("")
	p.refusals = []int{401}
	p.logIn("reader", neo4jtest.Password)
	p.sees("[role=alert]", "Neo4j did not accept the credentials")
	p.logIn("reader", password)

	p.run("SHOW CURRENT USER YIELD user")
	p.shows(cells, "reader")
	p.click("Dictionary")
	p.sees(".banner", "Only administrators can make changes")
	p.shows("main button:disabled", "Add an entry", "Reject")
	p.click("Ontologies")
	p.sees(".empty", "No ontology yet")
	p.shows("input[type=file]")

	p.click("Theme: system…")
	p.sees(":root[data-theme=dark]")
	if evaluate[bool](p, `() => /pässwörd|Basic/.test(JSON.stringify([localStorage, sessionStorage, document.cookie]))`) {
		t.Error("the browser stores the login")
	}
	p.click("Log out")
	p.sees("h1", "Log in")
}
