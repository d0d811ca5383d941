package conformance

import (
	"flag"
	"fmt"
	"hash/fnv"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/easygraph/easygraph/internal/neo4jtest"
	"github.com/easygraph/easygraph/internal/scramble"
)

var (
	full = flag.Bool("full", false, "run every query instead of a sample")
	seed = flag.Uint64("seed", 1, "seed of the scrambler, the samples and the first generated graph")
	only = flag.String("only", "", "run only the queries whose name matches this `regexp`")
)

func TestMain(m *testing.M) { neo4jtest.Main(m) }

// onEachVersion runs a subtest on an empty pair of servers of each version.
func onEachVersion(t *testing.T, test func(t *testing.T, s *servers)) {
	for _, version := range neo4jtest.Versions() {
		t.Run(version, func(t *testing.T) {
			t.Parallel() // the versions share no server
			test(t, newServers(t, version))
		})
	}
}

type servers struct {
	*Pair
	tidy, messy *neo4jtest.Neo4j
}

func newServers(t *testing.T, version string) *servers {
	tidy := neo4jtest.Server(t, neo4jtest.Version(version))
	messy := neo4jtest.Server(t, neo4jtest.Version(version), neo4jtest.Instance("messy"))
	return &servers{Pair: NewPair(tidy.Driver, messy.Driver), tidy: tidy, messy: messy}
}

// chosen reports whether a query is in the sample, which holds about one in
// every so many on the older server and a third of that on the newer. Zero
// chooses all.
func (s *servers) chosen(name string, oneIn uint64) bool {
	if *only != "" {
		return regexp.MustCompile("^(" + *only + ")$").MatchString(name)
	}
	if s.tidy.Version == neo4jtest.Latest {
		oneIn *= 3
	}
	return *full || oneIn == 0 || hash(s.tidy.Version+name)%oneIn == 0
}

func hash(text string) uint64 {
	h := fnv.New64a()
	fmt.Fprint(h, *seed, text)
	return h.Sum64() >> 8
}

var word = regexp.MustCompile("`[^`]*`|\\w+")

// thorough scrambles in every way at once, and keeps clear of the words of the
// queries: one that asks for a name that the tidy graph lacks must find nothing.
func thorough(seed uint64, queries ...string) scramble.Options {
	reserved := map[string]bool{}
	for _, query := range queries {
		for _, w := range word.FindAllString(query, -1) {
			reserved[strings.Trim(w, "`")] = true
		}
	}
	return scramble.Options{
		Seed: seed, Styles: append(scramble.Realistic(), scramble.Awkward), Reserved: reserved,
		KeysByOwner: true, Overlap: 0.15, Decoys: true, RandomIndexes: true,
	}
}

// tally counts the outcomes of one test and reports them at its end.
type tally struct {
	t                  *testing.T
	verdicts           [Wrong + 1]int
	rewritten, hasRows int
	// names lists the queries behind each verdict and reason worth listing.
	names map[string][]string
}

func newTally(t *testing.T) *tally { return &tally{t: t, names: map[string][]string{}} }

func (y *tally) add(name string, c Case, o Outcome) {
	y.t.Helper()
	y.verdicts[o.Verdict]++
	if o.Rewritten {
		y.rewritten++
	}
	if o.HasRows {
		y.hasRows++
	}
	switch {
	case o.Verdict == Wrong:
		y.t.Errorf("%s (rerun with -seed %d -only %s)\nquery: %s\n%s\n", name, *seed, name, c.Query, o)
	case *only == name:
		y.t.Logf("%s\nquery: %s\n%s\n", name, c.Query, o)
	case o.Verdict == Rejected || o.Verdict == SetAside || o.Verdict == Unsupported:
		heading := fmt.Sprintf("%s: %.200s", o.Verdict, o.Reason)
		y.names[heading] = append(y.names[heading], name)
	}
}

// report logs the counts. Lest a test pass by comparing little, it fails if more than
// the given share of the queries were unsupported or set aside, or if Neo4j rejects
// over a tenth on the tidy graph.
func (y *tally) report(excused float64) {
	y.t.Helper()
	var counts []string
	total := 0
	for verdict, n := range y.verdicts {
		total += n
		counts = append(counts, fmt.Sprintf("%d %s", n, Verdict(verdict)))
	}
	y.t.Logf("%d queries (%d rewritten, %d with rows): %s", total, y.rewritten, y.hasRows, strings.Join(counts, ", "))
	for _, heading := range slices.Sorted(maps.Keys(y.names)) {
		y.t.Logf("%s (%d): %s", heading, len(y.names[heading]), strings.Join(y.names[heading], " "))
	}
	exceeds := func(n int, share float64) bool { return float64(n) > share*float64(total)+2 }
	rejected, others := y.verdicts[Rejected], y.verdicts[SetAside]+y.verdicts[Unsupported]
	if *only == "" && (total == 0 || exceeds(rejected, 0.1) || exceeds(others, excused)) {
		y.t.Errorf("%d of %d queries went uncompared", rejected+others, total)
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
