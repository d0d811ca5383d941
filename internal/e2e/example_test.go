package e2e

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/easygraph/easygraph/internal/corpora"
	"github.com/easygraph/easygraph/internal/neo4jtest"
)

// listing is the output of `scan --format json`.
type listing struct{ Groups, Suggestions, Relations []item }

type item struct {
	ID, Relation, Kind, Of, Source string
	Names, Evidence, Values        []string
}

// named returns the item with exactly those names, or one with no ID.
func named(items []item, names ...string) item {
	for _, item := range items {
		if slices.Equal(slices.Sorted(slices.Values(item.Names)), slices.Sorted(slices.Values(names))) {
			return item
		}
	}
	return item{}
}

func (s *site) scan() listing {
	s.Helper()
	return decode[listing](s, s.run("scan", "--format", "json"))
}

// loaded returns an installation in front of a Neo4j that holds a data set.
func loaded(t *testing.T, set corpora.Set) (*site, *neo4jtest.Neo4j) {
	db := neo4jtest.Server(t)
	db.Load(t, set)
	return newSite(t, db.HTTPURL()), db
}

func TestExampleNeedsNoConfiguration(t *testing.T) {
	site, _ := loaded(t, corpora.Example)
	site.serve().eachProtocol(t, func(t *testing.T, c client) {
		all := c.run("MATCH (n:Author)-[]-(m) RETURN n.firstname, n.lastname, m.title", nil)
		equal(t, "authors and their books", len(all.rows), 9)
		equal(t, "columns", strings.Join(all.columns, ","), "n.firstname,n.lastname,m.title")
		for statement, want := range map[string]string{
			"MATCH (n:Author)-[]-(m:Book) WHERE n.lastname = 'Baudelaire' RETURN m.title":     `[["Le Spleen de Paris"],["Les Paradis artificiels"],["Les fleurs du mal"]]`,
			"MATCH (:Author)-[:To_Write]->(m) RETURN count(m)":                                `[[9]]`,
			"MATCH (n:Author) WHERE n.birth_date < 1850 RETURN n.lastname":                    `[["Baudelaire"],["Verlaine"]]`,
			"MATCH (n:Author {lastname: 'Apollinaire'}) RETURN n.birth_date, n.date_of_death": `[[1880,1918]]`,
			"MATCH (n:Author {lastname: 'Verlaine'}) RETURN n.firstname, n.date_of_death":     `[["Paul",null]]`,
			"MATCH (n:Poet) RETURN count(n)":                                                  `[[1]]`,
			"MATCH (m:Book {title: 'Alcools'}) RETURN m.year":                                 `[[1913]]`,
		} {
			got := c.run(statement, nil)
			slices.SortFunc(got.rows, func(a, b []any) int { return strings.Compare(encode(a), encode(b)) })
			equal(t, statement, got.json(), want)
		}
	})
}

func TestScanListsTheExampleGroups(t *testing.T) {
	site, _ := loaded(t, corpora.Example)
	l := site.scan()
	equal(t, "authors", named(l.Groups, "Author", "author", "Writer").Kind, "label")
	equal(t, "books", named(l.Groups, "Book", "book", "Publication", "Work").Kind, "label")
	equal(t, "types", named(l.Groups, "To_Write", "To_Compose").Kind, "type")
	birth := named(l.Groups, "birth", "birth_date")
	equal(t, "the owner of birth is an author", slices.Contains([]string{"Author", "author", "Writer"}, birth.Of), true)
	equal(t, "year", named(l.Relations, "year").Relation, "hop")
	contains(t, site.run("scan"), "13 nodes under 8 labels", "Author (2)", birth.ID)
}

func TestDeleteRemovesOnlyWhatIsStoredUnderTheName(t *testing.T) {
	site, db := loaded(t, corpora.Example)
	site.serve().eachProtocol(t, func(t *testing.T, c client) {
		defer db.Load(t, corpora.Example)
		defer db.Clear(t)
		eventually(t, "all the authors are found", func() bool { return c.run("MATCH (n:Author) RETURN count(n)", nil).json() == "[[4]]" })
		deleted := c.run("MATCH (n:Author) DETACH DELETE n", nil)
		equal(t, "failure", deleted.failure, "")
		contains(t, deleted.notices, "Writer")
		equal(t, "who is left", encode(db.Rows(t, "MATCH (n) WHERE n.lastname IS NOT NULL RETURN n.lastname ORDER BY n.lastname", nil)), `[["Rimbaud"],["Verlaine"]]`)
		equal[any](t, "nodes left", db.Value(t, "MATCH (n) RETURN count(n)", nil), int64(11))
	})
}

func TestMusiciansOfBothTablesAreFound(t *testing.T) {
	site, db := loaded(t, corpora.Musicians)
	s := site.serve()
	total := db.Value(t, "MATCH (m:Musician|musicians) RETURN count(m)", nil)
	equal(t, "musicians", s.rows("MATCH (m:Musician) RETURN count(m)"), fmt.Sprintf("[[%d]]", total))

	s.stop(sigterm)
	s = site.configure("same:\n  keys:\n    - {of: Musician, names: [forename, givenNameLabel]}\n").serve()
	want := db.Rows(t, `MATCH (m:Musician|musicians) WITH coalesce(m.forename, m.givenNameLabel) AS name
		RETURN name, count(*) ORDER BY name`, nil)
	if got := s.rows("MATCH (m:Musician) RETURN m.forename, count(*) ORDER BY m.forename"); got != encode(want) {
		t.Errorf("the forenames differ: got %.300s, want %.300s", got, encode(want))
	}
}

func TestTidyGraphIsLeftAlone(t *testing.T) {
	site, _ := loaded(t, corpora.Movies)
	l := site.scan()
	equal(t, "groups and relations", encode(slices.Concat(l.Groups, l.Relations)), "null")

	const statement = "match  (p:Person {name:\"Tom Hanks\"}) -[r:ACTED_IN]->(m:`Movie`)  // é\r\n\treturn m.title,r.roles"
	tap := newTap(t, site.neo4j)
	s := site.serve("--neo4j-http", "http://"+tap.address())
	e := s.explain(statement)
	equal(t, "status", e.Status, "unchanged")
	equal(t, "statement", e.Statement, statement)
	equal(t, "rows", len(s.queryAPI().run(statement, nil).rows), 12)
	contains(t, tap.received(), encode(statement))
}
