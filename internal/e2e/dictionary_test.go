package e2e

import (
	"encoding/csv"
	"slices"
	"strings"
	"testing"

	"github.com/easygraph/easygraph/internal/corpora"
)

func TestRulesAndNeverShapeTheDictionary(t *testing.T) {
	s := newSite(t, shops(t).HTTPURL()).configure("").serve()
	s.reconfigure("never: {labels: [shop]}")
	s.awaitRows(countShops, "[[2]]")
	s.awaitLog("shop is never widened")

	s.reconfigure("rules:\n  - when: a == 'Shop' && b == 'Outlet'\n    then: join\n")
	s.awaitRows(countShops, "[[4]]")
	s.awaitLog("easygraph.yaml:2")

	s.reconfigure("rules:\n  - when: kind == 'label' && a.lowerAscii() == b\n    then: suggest\n")
	s.awaitRows(countShops, "[[2]]")
	suggestion := named(s.listing().Suggestions, "Shop", "shop")
	contains(t, s.run("review"), suggestion.ID)
	s.decide("accept", suggestion.ID)
	equal(t, "shops once accepted", s.rows(countShops), "[[3]]")
	equal(t, "suggestions", len(s.listing().Suggestions), 0)
}

func TestPaperMatchingJoinsWhatEvidenceDoesNot(t *testing.T) {
	site, _ := loaded(t, corpora.Example)
	groups := site.configure("matching: paper").scan().Groups
	equal(t, "Poet is joined", slices.ContainsFunc(groups, func(g item) bool { return slices.Contains(g.Names, "Poet") }), true)
	equal(t, "groups with none", len(site.configure("matching: none").scan().Groups), 0)
}

func TestPinnedConfigurationGivesTheSameDictionary(t *testing.T) {
	site, db := loaded(t, corpora.Example)
	ids := func(l listing) (all []string) {
		for _, item := range slices.Concat(l.Groups, l.Relations) {
			// Every Poet is stored as an Author too, so that entry changes no answer.
			if !slices.Contains(item.Names, "Poet") {
				all = append(all, item.ID)
			}
		}
		return slices.Sorted(slices.Values(all))
	}
	pinned := site.run("dictionary", "--format", "yaml")
	contains(t, pinned, "matching: none", "Writer", "hops:")
	equal(t, "entries", encode(ids(newSite(t, db.HTTPURL()).configure(pinned).scan())), encode(ids(site.scan())))
}

func TestCommandAndAPIExportAlike(t *testing.T) {
	db := shops(t)
	db.Run(t, "CREATE (:`=Shop` {name: 'West'})")
	site := newSite(t, db.HTTPURL()).configure("same: {labels: [[Shop, =Shop]]}")
	s := site.serve()
	for path, arguments := range map[string]string{
		"/dictionary":             "dictionary",
		"/dictionary?format=csv":  "dictionary --format csv",
		"/dictionary?format=yaml": "dictionary entries --format yaml",
		"/pairs":                  "dictionary pairs",
		"/matrices":               "dictionary matrices",
		"/matrices?format=csv":    "dictionary matrices --format csv",
	} {
		got := s.ok(s.get(api + path))
		equal(t, path, got, site.run(strings.Fields(arguments)...))
		contains(t, got, "opened_in")
	}
	type matrix struct {
		Rows             []string
		Levenshtein, Lin [][]float64
	}
	labels := decode[struct{ Matrices []matrix }](site, site.run("dictionary", "matrices")).Matrices[0]
	equal(t, "labels", encode(labels.Rows), `["=Shop","Outlet","Shop","shop"]`)
	equal(t, "Levenshtein score of =Shop and Shop", labels.Levenshtein[0][2], 0.8)

	lines, err := csv.NewReader(strings.NewReader(site.run("dictionary", "--format", "csv"))).ReadAll()
	must(t, err)
	equal(t, "the name stays text", slices.Contains(slices.Concat(lines...), "'=Shop"), true)
}
