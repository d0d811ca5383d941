package rewrite_test

import (
	"fmt"
	"strings"
	"sync"
	"testing"

	"github.com/easygraph/easygraph/cypher"
	"github.com/easygraph/easygraph/rewrite"
)

// repeat writes a template n times, with # replaced by a number.
func repeat(template, separator string, n int) string {
	parts := make([]string, n)
	for i := range parts {
		parts[i] = strings.ReplaceAll(template, "#", fmt.Sprintf("%06d", 100_000+i))
	}
	return strings.Join(parts, separator)
}

// growing holds statements whose length is in proportion to n.
var growing = map[string]func(n int) string{
	"or":   func(n int) string { return "MATCH (a:Author) WHERE " + repeat("a.born = #", " OR ", n) + " RETURN a" },
	"and":  func(n int) string { return "MATCH (a:Author) WHERE " + repeat("a.born <> #", " AND ", n) + " RETURN a" },
	"list": func(n int) string { return "MATCH (a:Author) WHERE a.born IN [" + repeat("#", ", ", n) + "] RETURN a" },
	"columns": func(n int) string {
		return "MATCH (a:Author) RETURN " + repeat("a.born + #", ", ", n) + " ORDER BY a.born"
	},
	"union":   func(n int) string { return repeat("MATCH (a:Author {born: #}) RETURN a.born", " UNION ", n) },
	"clauses": func(n int) string { return repeat("MATCH (a#:Author {born: #})", " ", n) + " RETURN *" },
	"stars":   func(n int) string { return repeat("OPTIONAL MATCH (a#:Author {born: #}) WITH *", " ", n) + " RETURN 1" },
	"path":    func(n int) string { return "MATCH " + repeat("(:Author {born: #})", "-[:WROTE]-", n) + " RETURN 1" },
	"labels":  func(n int) string { return "MATCH (a:Author|" + repeat("L#", "|", n) + ") RETURN a.born" },
	"types":   func(n int) string { return "MATCH ()-[r:WROTE|" + repeat("T#", "|", n) + "]->() RETURN r.share" },
	"map":     func(n int) string { return "MATCH (a:Author {born: 1, " + repeat("k#: 1", ", ", n) + "}) RETURN a" },
	"names": func(n int) string {
		return "MATCH ()-[r]->() WHERE type(r) IN ['WROTE', " + repeat("'T#'", ", ", n) + "] RETURN r"
	},
}

func TestLargeStatements(t *testing.T) {
	dict := library(t)
	for name, statement := range growing {
		small, large := rewrite.Rewrite(statement(500), dict, rewrite.Options{}), rewrite.Rewrite(statement(5000), dict, rewrite.Options{})
		if large.Status != rewrite.Rewritten || len(large.Statement) > 11*len(small.Statement) {
			t.Errorf("%s: %s %v, %d bytes against %d for a tenth", name, large.Status, large.Notices, len(large.Statement), len(small.Statement))
		}
	}
	statement := growing["union"](25_000)
	if r := rewrite.Rewrite(statement, dict, rewrite.Options{}); len(statement) < 1<<20 || r.Status != rewrite.Rewritten {
		t.Errorf("%d bytes: %s %v", len(statement), r.Status, r.Notices)
	}
}

func TestLimitsAreNamed(t *testing.T) {
	const deep = 100_000
	nested := func(before, after string, n int) string {
		return "MATCH (a:Author) RETURN " + strings.Repeat(before, n) + "a" + strings.Repeat(after, n) + " AS x"
	}
	for _, c := range []struct {
		statement string
		options   rewrite.Options
		want      string
	}{
		{nested("(", ")", deep), rewrite.Options{}, "deeper than the limit of 500"},
		{nested("NOT ", "", deep), rewrite.Options{}, "deeper than the limit of 500"},
		{nested("", ".k", deep), rewrite.Options{}, "deeper than the limit of 500"},
		{nested("", "[0]", deep), rewrite.Options{}, "deeper than the limit of 500"},
		{nested("CASE WHEN true THEN ", " END", deep), rewrite.Options{}, "deeper than the limit of 500"},
		{nested("COUNT { RETURN ", " }", deep), rewrite.Options{}, "deeper than the limit of 500"},
		{"MATCH (a:" + strings.Repeat("!", deep) + "Author) RETURN a", rewrite.Options{}, "deeper than the limit of 500"},
		{nested("[", "]", 11), rewrite.Options{Limits: cypher.Limits{MaxDepth: 10}}, "deeper than the limit of 10"},
		{nested("", "", 0), rewrite.Options{Limits: cypher.Limits{MaxBytes: 10}}, "size limit of 10"},
		{growing["or"](100), rewrite.Options{MaxGrowth: 100}, "expansion limit of 100"},
	} {
		r := rewrite.Rewrite(c.statement, library(t), c.options)
		if r.Status != rewrite.Unsupported || r.Statement != c.statement || r.Notices[0].Code != rewrite.LimitExceeded ||
			!strings.Contains(r.Notices[0].Message, c.want) {
			t.Errorf("%.60s: got %s %v, want %s", c.statement, r.Status, r.Notices, c.want)
		}
	}
}

// An edit that repeats its operand would double the text at each level.
func TestNestingDoesNotMultiply(t *testing.T) {
	const levels = 100
	for _, level := range [][2]string{
		{"coalesce(a, ", ").born"}, {"a[", "]"}, {"startNode(", ").born"}, {"reduce(s = a, x IN [a] | ", ").born"},
		{"COLLECT { MATCH (b:Author)-->() WHERE b.born > 1 AND b.id = ", " RETURN b ORDER BY b.born LIMIT 1 }"},
		{"[(b:Author {born: ", "})-->() | b]"}, {"CASE WHEN ", " IN labels(a) THEN 'x' END"},
	} {
		statement := "MATCH (a:Author) RETURN " + strings.Repeat(level[0], levels) + "a" + strings.Repeat(level[1], levels) + " AS x"
		if r := rewrite.Rewrite(statement, library(t), rewrite.Options{}); r.Status != rewrite.Rewritten || len(r.Statement) > 200*len(statement) {
			t.Errorf("%s: %s %v, %d bytes from %d", level[0], r.Status, r.Notices, len(r.Statement), len(statement))
		}
	}
}

// Each label has every spelling of the key, each with an index.
func TestTextGrowsWithTheSumOfSpellings(t *testing.T) {
	size := func(n int) int {
		labels, keys := strings.Fields(repeat("L#", " ", n)), strings.Fields(repeat("k#", " ", n))
		graph := fmt.Sprintf("same label %s\nsame key %s %s\n", strings.Join(labels, " "), labels[0], strings.Join(keys, " "))
		for _, label := range labels {
			for _, key := range keys {
				graph += fmt.Sprintf("node %s 1000 %s\nindex RANGE node %[1]s %s\n", label, key, key)
			}
			graph += fmt.Sprintf("link T %s %[1]s 1000\n", label)
		}
		const statement = "MATCH (a:L100000 {k100000: 1})-[:T]->(b:L100000)-[:T]->(c:L100000) WHERE b.k100000 > 1 RETURN c.k100000"
		return len(rewrite.Rewrite(statement, describe(graph), rewrite.Options{}).Statement)
	}
	if few, many := size(4), size(40); many > 12*few {
		t.Errorf("%d bytes for 4 spellings of each name, and %d for 40", few, many)
	}
}

func TestPrunesByALaterScan(t *testing.T) {
	const statement, graph = "MATCH (:A)-[:R]->(b:B) RETURN b", "same label B C\nnode A 1\nnode B 1\nnode C 1\nlink R A B 1\n"
	dict, later := describe(graph), describe(graph+"link R A C 1").Profile()
	if r := rewrite.Rewrite(statement, dict, rewrite.Options{}); r.Status != rewrite.Unchanged {
		t.Errorf("by its own scan: %s", r.Statement)
	}
	if r := rewrite.NewCache(1<<20).Rewrite(statement, dict, rewrite.Options{Graph: later}); !strings.Contains(r.Statement, "B|C") {
		t.Errorf("by the later scan: %s", r.Statement)
	}
}

func TestAnEmptyDictionaryDoesNotAnswerForOtherGraphs(t *testing.T) {
	const statement = "USE graph.byName($g) MATCH (a:Author) RETURN a"
	for others, want := range map[bool]rewrite.Status{false: rewrite.Unchanged, true: rewrite.Unsupported} {
		if r := rewrite.Rewrite(statement, describe(""), rewrite.Options{OtherGraphs: others}); r.Status != want {
			t.Errorf("with other graphs %t: %s", others, r.Status)
		}
	}
}

func TestCache(t *testing.T) {
	const statement = "MATCH (a:Author) RETURN a"
	dict, cache := library(t), rewrite.NewCache(64<<10)
	first := cache.Rewrite(statement, dict, rewrite.Options{})
	if cache.Rewrite(statement, dict, rewrite.Options{}) != first {
		t.Error("the result was not kept")
	}
	if r := cache.Rewrite(statement, describe("same label Author Poet"), rewrite.Options{}); !strings.Contains(r.Statement, "Poet") {
		t.Errorf("another dictionary gets %s", r.Statement)
	}
	if cache.Rewrite(statement, dict, rewrite.Options{NoPruning: true}) == first {
		t.Error("other options share a result")
	}
	var all sync.WaitGroup
	for worker := range 4 {
		all.Go(func() {
			for i := range 500 {
				want := fmt.Sprintf("RETURN %d, %d", worker, i)
				if got := cache.Rewrite(want, dict, rewrite.Options{}).Statement; got != want {
					t.Errorf("got %s for %s", got, want)
				}
			}
		})
	}
	all.Wait()
	if cache.Rewrite(statement, dict, rewrite.Options{}) == first {
		t.Error("a result outlived many times the budget")
	}
}
