package uitest

import "testing"

func TestBaudelaireByClicks(t *testing.T) {
	p := onExample(t)
	p.sees(".concept", "Author 4 nodes", "The name Author alone finds 2.", "Writer 1")
	p.sees("[role=img] canvas")
	p.click("Author 4 nodes…")
	p.sees(headline, "4 rows; 2 without easygraph")

	p.click("Follow a relationship of Author", "any relationship with Book",
		"Add a filter", "Author lastname", "Some stored values of lastname", "Baudelaire",
		"Add a column", "Book title", "Run")
	p.shows(".preview pre", "MATCH (author:Author)-[r]-(book:Book) WHERE author.lastname = $lastname RETURN book.title AS title", `{"lastname": "Baudelaire"}`)
	p.shows(".not")
	p.sees(headline, "3 rows; 2 without easygraph")
	p.shows(cells, "Les fleurs du mal", "Le Spleen de Paris", "Les Paradis artificiels")
	p.shows(addedCells, "Les Paradis artificiels")

	p.click("Why")
	p.sees(".why tr", "Book book name form", "differ only in case")
	p.sees(".why mark", "book")

	// Not Baudelaire, and born before 1860: each one's books, counted.
	p.click("Negate", "Add a filter", "Author birth_date")
	p.shows(".not", "NOT")
	p.choose("Test", "less")
	p.fill("Value of birth_date", "1860")
	p.choose("Summary of title", "count")
	p.click("Add a column", "Author lastname", "Sort by a column", "count: Book title")
	p.choose("Order of count: Book title", "down")
	p.fill("Limit", "1")
	p.click("Run")
	p.shows(cells, "3", "Rimbaud")
}

func TestBuilderMeansWhatItShows(t *testing.T) {
	p := serve(t, `CREATE (:Visit {who: 'eve', at: datetime('2024-05-30T23:59:59'), ticket: 9007199254740992}),
		(:Visit {who: 'zoned', at: datetime('2024-05-31T10:00'), ticket: 9007199254740993}),
		(:Visit {who: 'local', at: localdatetime('2024-05-31T23:30')}),
		(:Visit {who: 'next', at: localdatetime('2024-06-01T00:00'), ticket: 1}),
		(:Visit {who: 'never', ticket: 2})`,
		`UNWIND range(1, 2500) AS i CREATE (:Town {name: 'Town_' + i, code: CASE WHEN i % 5 = 0 THEN toString(i) ELSE i END})`).enter()
	const fresh = ".results:not(:has(.badge.warning)) " + cells
	gives := func(want ...string) {
		t.Helper()
		p.click("Run")
		p.shows(fresh, want...)
	}

	// A day stands for all its moments, with a zone or without.
	p.click("Visit 5 nodes", "Add a column", "Visit who", "Add a filter", "Visit at")
	p.fill("Value of at", "2024-05-31")
	gives("zoned", "local")
	for test, want := range map[string][]string{
		"isNot": {"eve", "next"}, "before": {"eve"}, "until": {"eve", "zoned", "local"},
		"after": {"next"}, "since": {"zoned", "local", "next"},
	} {
		p.choose("Test", test)
		gives(want...)
	}
	p.choose("Test", "is")
	p.click("Negate")
	gives("eve", "next", "never")

	p.click("Remove the filter on at", "Add a filter", "Visit ticket", "Some stored values of ticket", "9007199254740993")
	gives("zoned")

	p.click("Remove the filter on ticket", "Remove the column who", "Add a column", "Visit ticket", "Sort by a column", "Visit ticket")
	p.choose("Order of Visit ticket", "down")
	p.click("Run")
	p.lists(fresh, "9007199254740993", "9007199254740992", "2", "1", "null")

	// This value lies beyond the sample.
	p.click("Start again", "Choose a concept", "Town", "Add a column", "Town code", "Add a filter", "Town name", "Some stored values of name")
	p.fill("Search: Some stored values of name", "town 2499")
	p.click("Town_2499")
	gives("2499")
	p.click("Add a filter", "Town code")
	p.sees(".condition", "Some are stored as string")
}
