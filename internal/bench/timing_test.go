package bench

import (
	"cmp"
	"flag"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/conformance"
	"github.com/easygraph/easygraph/internal/corpora"
	"github.com/easygraph/easygraph/internal/graphdata"
	"github.com/easygraph/easygraph/internal/neo4jtest"
	"github.com/easygraph/easygraph/rewrite"
)

var (
	perQuery = flag.Duration("per-query", 2*time.Second, "time to spend measuring each query, and again warming it up")
	only     = flag.String("only", "", "time only the queries whose name matches this `regexp`, and print their statements")
)

// patience bounds one run of a query.
const patience = 10 * time.Second

func TestMain(m *testing.M) { neo4jtest.Main(m) }

// The ways in which a query is run, in the order of the table's columns.
const (
	cleaned   = iota // as written, on the cleaned graph
	proxied          // as written, through easygraph's Bolt listener
	rewritten        // as easygraph rewrites it, straight to Neo4j
	plain            // the plain form, straight to Neo4j
	union            // the paper's union of branches, straight to Neo4j
	wayCount
)

// way is one statement and where to send it. It is zero if there is none.
type way struct {
	database  *conformance.Database
	statement string
}

// experiment is a messy graph, its cleaned twin, and easygraph before the first.
type experiment struct {
	*conformance.Pair
	proxy *conformance.Database
}

func newExperiment(b *testing.B, tidy, messy *graphdata.Graph, entries []dictionary.Entry) *experiment {
	server := neo4jtest.Server(b, neo4jtest.Optimized())
	pair := conformance.NewPair(server.Driver, server.Driver)
	must(b, pair.LoadTogether(b.Context(), tidy, messy, entries))

	proxy, err := conformance.StartProxy(b.Context(), server.HTTPURL(), entries, b.TempDir())
	must(b, err)
	b.Cleanup(proxy.Close)
	fmt.Printf("\nNeo4j %s, %d nodes, %d relationships\n\n", server.Version, len(messy.Nodes), len(messy.Relationships))
	return &experiment{pair, &proxy.Database}
}

// run prints a table with a row for each query, and reports easygraph's median
// and worst ratio to the cleaned graph.
func (e *experiment) run(b *testing.B, queries []corpora.Query) {
	chosen := regexp.MustCompile("^(" + cmp.Or(*only, ".*") + ")$")
	queries = slices.DeleteFunc(queries, func(q corpora.Query) bool { return !chosen.MatchString(q.Name) })
	ways := make([][wayCount]way, len(queries))
	for i, q := range queries {
		ways[i] = e.ways(b, q)
		measure(b, ways[i], q.Parameters) // warms the server's compiler and caches
	}

	fmt.Println("| Query | Cleaned (ms) | easygraph | Its statement alone | Plain form | Paper's union |")
	fmt.Println("| --- | ---: | ---: | ---: | ---: | ---: |")
	var ratios [wayCount][]float64
	for i, q := range queries {
		times := measure(b, ways[i], q.Parameters)
		fmt.Printf("| %s | %.2f |", q.Name, times[cleaned]*1000)
		for w := proxied; w < wayCount; w++ {
			if times[w] == 0 {
				fmt.Print(" none |")
				continue
			}
			ratio := times[w] / times[cleaned]
			if times[w] >= patience.Seconds() {
				ratio = math.Inf(1)
			}
			ratios[w] = append(ratios[w], ratio)
			fmt.Printf(" %s |", formatRatio(ratio))
		}
		fmt.Println()
	}
	printSummary("Median", ratios, median)
	printSummary("Worst", ratios, slices.Max)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(median(ratios[proxied]), "median-ratio")
	b.ReportMetric(slices.Max(ratios[proxied]), "worst-ratio")
}

func formatRatio(ratio float64) string {
	if math.IsInf(ratio, 1) {
		return "over " + patience.String()
	}
	return fmt.Sprintf("%.2f", ratio)
}

func printSummary(name string, ratios [wayCount][]float64, summarise func([]float64) float64) {
	fmt.Printf("| **%s** | |", name)
	for _, column := range ratios[proxied:] {
		if len(column) == 0 {
			fmt.Print(" none |")
		} else {
			fmt.Printf(" **%s** |", formatRatio(summarise(column)))
		}
	}
	fmt.Println()
}

// ways first makes sure that what is timed is right.
func (e *experiment) ways(b *testing.B, q corpora.Query) (ways [wayCount]way) {
	forTwin, err := conformance.ForTwin(q.Text)
	must(b, err)
	outcome := e.Check(b.Context(), conformance.Case{Query: q.Text, Oracle: forTwin, Parameters: q.Parameters})
	if outcome.Verdict == conformance.Rejected || outcome.Verdict >= conformance.SetAside {
		b.Errorf("%s: %s", q.Name, outcome)
	}
	explanation := rewrite.Explain(q.Text, e.Rules().Dictionary, rewrite.Options{}, true)
	ways[cleaned] = way{e.Tidy, forTwin}
	ways[proxied] = way{e.proxy, q.Text}
	ways[rewritten] = way{e.Messy, explanation.Statement}
	ways[plain] = way{e.Messy, e.Plain().Rewrite(q.Text).Statement}
	if explanation.Paper != "" {
		ways[union] = way{e.Messy, explanation.Paper}
	}
	if *only != "" {
		fmt.Printf("%s:\n%s\n\n", q.Name, explanation.Statement)
	}
	want, got := ways[cleaned].ask(b, q.Parameters), ways[proxied].ask(b, q.Parameters)
	if want == nil || got == nil || len(got.Rows) != len(want.Rows) {
		b.Errorf("%s: the proxy's answer is late, or has another number of rows", q.Name)
	}
	return ways
}

// ask returns nil if the query ran out of time.
func (w way) ask(b *testing.B, parameters map[string]any) *conformance.Answer {
	database := *w.database
	database.Timeout = patience
	answer, err := database.Ask(b.Context(), w.statement, parameters)
	if err != nil && !strings.Contains(err.Error(), "TransactionTimedOut") {
		b.Fatalf("%s\n%v", w.statement, err)
	}
	return answer
}

// measure returns each way's median time in seconds. The ways take turns, so that
// a disturbance hits them alike, and each gets an equal share of the time. One that
// runs out of patience counts as taking that long.
func measure(b *testing.B, ways [wayCount]way, parameters map[string]any) (medians [wayCount]float64) {
	const turns = 10
	var times [wayCount][]float64
	var spent [wayCount]time.Duration
	var allowed time.Duration
	for range turns {
		allowed += *perQuery / turns / wayCount
		for i, w := range ways {
			for w.database != nil && spent[i] < allowed {
				start := time.Now()
				w.ask(b, parameters)
				elapsed := time.Since(start)
				times[i], spent[i] = append(times[i], elapsed.Seconds()), spent[i]+elapsed
			}
		}
	}
	for i := range times {
		medians[i] = median(times[i])
	}
	return medians
}

func median(values []float64) float64 {
	if len(values) == 0 {
		return 0
	}
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[len(sorted)/2] + sorted[(len(sorted)-1)/2]) / 2
}

func must(b *testing.B, err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}
