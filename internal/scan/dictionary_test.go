package scan_test

import (
	"slices"
	"testing"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/corpora"
	"github.com/easygraph/easygraph/internal/neo4jtest"
	"github.com/easygraph/easygraph/internal/scan"
)

func dictionaryOf(t *testing.T, scanner *scan.Scanner) (inForce, suggested []string) {
	t.Helper()
	listing := must(scanner.Dictionary(t.Context(), must(scanner.Full(t.Context(), nil)), dictionary.Settings{})).Listing(false)
	for _, item := range slices.Concat(listing.Groups, listing.Relations) {
		inForce = append(inForce, item.String())
	}
	for _, item := range listing.Suggestions {
		suggested = append(suggested, item.String())
	}
	return inForce, suggested
}

func TestThePapersExampleOnEveryVersion(t *testing.T) {
	for _, version := range neo4jtest.Versions() {
		t.Run(version, func(t *testing.T) {
			server := neo4jtest.Server(t, neo4jtest.Version(version))
			server.Load(t, corpora.Example)
			inForce, suggested := dictionaryOf(t, scan.New(server.Driver, ""))
			check(t, inForce, []string{
				"same labels: Author, Writer, author",
				"same labels: Book, Publication, Work, book",
				"same types: To_Compose, To_Write",
				"same keys of Author: birth, birth_date",
				"same keys of Author: date_of_death, death, death_of_death",
				"narrower labels: Poet, Author",
				"hop keys of Book: year from <-[:To_Write {year}]-()",
			})
			check(t, suggested, []string(nil))
		})
	}
}

func TestOneNodeOutsideTheSampleStopsAJoin(t *testing.T) {
	server := neo4jtest.Server(t)
	server.Run(t, "UNWIND range(1, 2000) AS i CREATE (:Site {zip_code: i}), (:Site {zipCode: i})")
	scanner := scan.New(server.Driver, "").AsIfLarge(50)
	const group = "same keys of Site: zipCode, zip_code"
	inForce, _ := dictionaryOf(t, scanner)
	check(t, inForce, []string{group})

	server.Run(t, "MATCH (s:Site {zip_code: 777}) SET s.zipCode = 1")
	inForce, suggested := dictionaryOf(t, scanner)
	check(t, [][]string{inForce, suggested}, [][]string{nil, {group}})
}
