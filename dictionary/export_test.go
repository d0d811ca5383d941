package dictionary_test

import (
	"encoding/csv"
	"encoding/json"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/graphdata"
	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/scan/offline"
)

func asJSON(t *testing.T, value any) string {
	t.Helper()
	text, err := json.MarshalIndent(value, "", " ")
	if err != nil {
		t.Error(err)
	}
	return string(text)
}

func asCSV(t *testing.T, write func(io.Writer) error) [][]string {
	t.Helper()
	var text strings.Builder
	check(t, write(&text), nil)
	records, err := csv.NewReader(strings.NewReader(text.String())).ReadAll()
	check(t, err, nil)
	return records
}

func TestPinnedEntriesGiveTheSameAnswers(t *testing.T) {
	s := matched(t, harbour, dictionary.Settings{})
	pinned := dictionary.Build(s.Profile(), dictionary.Settings{Matching: dictionary.MatchNone, Entries: s.Pinned()})
	check(t, pinned.Conflicts(), []dictionary.Conflict(nil))
	for _, kind := range []profile.Kind{profile.Node, profile.Relationship} {
		check(t, [][]string{pinned.Names(kind), pinned.Keys(kind)}, [][]string{s.Names(kind), s.Keys(kind)})
		for _, name := range s.Names(kind) {
			check(t, pinned.Name(kind, name), s.Name(kind, name))
		}
		for _, key := range s.Keys(kind) {
			check(t, pinned.Key(kind, key), s.Key(kind, key))
		}
	}
}

func TestPairsKeepScoresEvidenceAndOutcomes(t *testing.T) {
	s := matched(t, "40 Stay colour|color=int:1821:1880 price=float:1:9 prices=float:1:9 zip=int:1:9\n9 Stay Zip=words", dictionary.Settings{})
	outcomes := map[string]dictionary.Outcome{}
	for _, p := range s.Pairs(true) {
		outcomes[strings.Join(p.Names, " ")] = p.Outcome
	}
	check(t, outcomes, map[string]dictionary.Outcome{"color colour": dictionary.Joined, "price prices": dictionary.Apart, "Zip zip": dictionary.Suggested})
	group := s.Listing(true).Groups[0]
	check(t, group.Scores, &dictionary.Scores{Levenshtein: 5.0 / 6, Lin: 1})
	check(t, group.Evidence[1:3], []string{"never on the same node", "both integers"})
	check(t, strings.HasPrefix(group.Values[0], "both integers from 182"), true)

	public := asJSON(t, []any{s.Pairs(false), s.Listing(false), asCSV(t, func(w io.Writer) error { return s.WriteCSV(w, false) })})
	check(t, strings.Contains(public, "from 182"), false)
}

func TestMatricesAndCSV(t *testing.T) {
	const formula = "=cmd,\"x\"\n"
	g := &graphdata.Graph{}
	g.AddNode(map[string]any{"car": true, "automobile": true}, formula)
	g.AddNode(nil, strings.ToUpper(formula))
	s := offline.Dictionary(g, dictionary.Settings{})

	keys := words("automobile car")
	check(t, slices.Collect(s.Matrices())[1], dictionary.Matrix{
		Kind: dictionary.Key, Of: strings.ToUpper(formula), OfKind: dictionary.Label, Rows: keys, Columns: keys,
		Levenshtein: [][]float64{{1, 0}, {0, 1}}, Lin: [][]float64{{1, 1}, {1, 1}},
	})
	check(t, asCSV(t, s.WriteMatricesCSV), [][]string{
		words("kind of_kind of a b levenshtein lin"),
		{"label", "", "", "'" + strings.ToUpper(formula), "'" + formula, "1", "1"},
		{"key", "label", "'" + strings.ToUpper(formula), "automobile", "car", "0", "1"},
	})
	records := asCSV(t, func(w io.Writer) error { return s.WriteCSV(w, true) })
	check(t, records[2][1:9], []string{"joined", "same", "label", "", "", "'" + formula, "", "name form"})
}

func TestThePapersRuleJoinsWhatTheEvidenceHoldsApart(t *testing.T) {
	const graph = "9 Employee address1=words address2=words start_date=date:2019:2024\n9 Employer\n9 Van"
	check(t, inForce(matched(t, graph, dictionary.Settings{})), []string(nil))
	paper := dictionary.Settings{Matching: dictionary.MatchPaper}
	check(t, inForce(matched(t, graph, paper)), []string{"same labels: Employee, Employer", "same keys of Employee: address1, address2"})
	paper.Entries = []dictionary.Entry{entry(dictionary.Different, dictionary.Key, "address1 address2")}
	check(t, inForce(matched(t, graph, paper)), []string{"same labels: Employee, Employer"})
	paper.Threshold = 0.99
	check(t, inForce(matched(t, graph, paper)), []string(nil))
}

func TestAnImportsRecordsAreNotMatched(t *testing.T) {
	s := matched(t, "20 Thing label/_rdf_label=words\n1 _RdfGraph\n1 RdfGraph", dictionary.Settings{})
	check(t, s.Pairs(false), []dictionary.Pair(nil))
}
