package e2e

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"net/http"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/easygraph/easygraph/internal/neo4jtest"
	"github.com/easygraph/easygraph/internal/sparqltest"
	"github.com/easygraph/easygraph/internal/tooltest"
)

var (
	sparqlSeed    = flag.Uint64("seed", 6, "the first of the generated RDF graphs; every second has an ontology, and every third joined spellings")
	sparqlWorlds  = flag.Uint64("worlds", 1, "how many RDF graphs to generate")
	sparqlQueries = flag.Int("queries", 12, "how many SPARQL queries to generate for each graph")
	sparqlOnly    = flag.String("only", "", "run only the generated SPARQL queries whose name matches this `regexp`")
	sparqlShrink  = flag.Duration("shrink", 20*time.Second, "time to spend shortening a generated SPARQL query that fails")
)

// The verdicts on a generated query.
const (
	sameRows    = "same"
	sameEmpty   = "same, with no row"
	asFuseki    = "same as Fuseki, where Oxigraph differs"
	refused     = "refused"
	undecided   = "different in all three"
	unusable    = "rejected by Oxigraph, or too large"
	wrongRows   = "wrong"
	failedToRun = "failed"
)

// jury compares easygraph with Oxigraph on one graph at a time. Where they differ
// it asks Fuseki, because Oxigraph has faults too.
type jury struct {
	*testing.T
	oxigraph *sparqltest.Oxigraph
	client   *http.Client
	service  *service
	// fuseki is started at the first difference, and holds loaded.
	fuseki, loaded, closure string
}

func (j *jury) askFuseki(query string) (sparqltest.Answer, error) {
	if j.fuseki == "" {
		j.fuseki = tooltest.Fuseki(j.T, "--mem", "--strict", "/ds").String() + "/ds"
	}
	if j.loaded != j.closure {
		_, errClear := sparqltest.Post(j.client, j.fuseki, "application/sparql-update", "CLEAR ALL")
		_, errLoad := sparqltest.Post(j.client, j.fuseki+"?default", "text/turtle", j.closure)
		must(j, errors.Join(errClear, errLoad))
		j.loaded = j.closure
	}
	return sparqltest.Ask(j.client, j.fuseki, query)
}

func (j *jury) judge(q sparqltest.Query) (verdict, details string) {
	query := sparqltest.Prologue + q.String()
	want, err := j.oxigraph.Ask(query)
	if err != nil || len(want) > 5000 {
		return unusable, fmt.Sprint(err)
	}
	got, err := sparqltest.Ask(j.client, j.service.httpURL+sparqlPath, query)
	if err == nil && len(got) >= 200 && got.Differences(want, q.Ordered) == nil {
		// A long answer comes from Neo4j in another way the second time.
		got, err = sparqltest.Ask(j.client, j.service.httpURL+sparqlPath, query)
	}
	if status, ok := errors.AsType[*sparqltest.StatusError](err); ok && status.Status == http.StatusBadRequest && !strings.Contains(status.Body, "SyntaxError") {
		return refused, status.Body
	}
	if err != nil {
		return failedToRun, err.Error()
	}
	differences := got.Differences(want, q.Ordered)
	if differences == nil && len(want) == 0 {
		return sameEmpty, ""
	} else if differences == nil {
		return sameRows, ""
	}
	second, err := j.askFuseki(query)
	if err == nil && got.Differences(second, q.Ordered) == nil {
		return asFuseki, ""
	}
	brief := func(lines []string) string { return strings.Join(lines[:min(len(lines), 4)], "\n") }
	if err != nil || second.Differences(want, q.Ordered) != nil {
		return undecided, fmt.Sprintf("Beside Oxigraph:\n%s\nBeside Fuseki (error: %v):\n%s", brief(differences), err, brief(got.Differences(second, q.Ordered)))
	}
	return wrongRows, brief(differences)
}

// enter puts a world into an empty Neo4j, and its closure into Oxigraph.
func (j *jury) enter(w *sparqltest.World) {
	site := newSite(j.T, neo4jtest.Server(j.T).HTTPURL()).configure(w.Configuration())
	site.run("import", saved(j.T, "data.ttl", w.Data()))
	if w.Ontology() != "" {
		site.run("import", "--axioms-only", saved(j.T, "axioms.ttl", w.Ontology()))
	}
	j.service, j.closure = site.serve(), w.Closure()
	j.oxigraph.Load(j.closure)
}

// A query is named by its graph and its number. To run 4-17 alone, and see its graph:
//
//	go test ./internal/e2e -v -run SPARQLGenerated -seed 4 -worlds 1 -queries 17 -only 4-17
func TestSPARQLGenerated(t *testing.T) {
	j := &jury{T: t, oxigraph: sparqltest.StartOxigraph(t), client: &http.Client{Timeout: time.Minute}}
	chosen := regexp.MustCompile("^(" + cmp.Or(*sparqlOnly, ".*") + ")$")
	verdicts, total := map[string]int{}, 0
	for seed := *sparqlSeed; seed < *sparqlSeed+*sparqlWorlds; seed++ {
		world := sparqltest.NewWorld(rand.New(rand.NewPCG(seed, 0)), seed%2 == 0, seed%3 == 0)
		j.enter(world)
		t.Logf("graph %d\n%s", seed, strings.TrimPrefix(world.Ontology(), sparqltest.Prologue))
		if *sparqlOnly != "" {
			t.Log(world.Data())
		}
		for i := 1; i <= *sparqlQueries; i++ {
			if name := fmt.Sprint(seed, "-", i); chosen.MatchString(name) {
				verdicts[j.try(name, j.draw(rand.New(rand.NewPCG(seed, uint64(i)))))]++
				total++
			}
		}
		j.service.stop(sigterm)
		t.Logf("so far: %v", verdicts)
	}
	if *sparqlOnly == "" && (verdicts[sameRows] < total/2 || verdicts[refused]+verdicts[unusable]+verdicts[undecided] > total/5) {
		t.Error("too few queries were compared")
	}
}

// draw passes over most queries that have no answer, since those show little.
func (j *jury) draw(r *rand.Rand) sparqltest.Query {
	for {
		q := sparqltest.NewQuery(r)
		if answer, err := j.oxigraph.Ask(sparqltest.Prologue + q.String()); err != nil || len(answer) > 0 || r.IntN(6) == 0 {
			return q
		}
	}
}

// try reports what is amiss with a query, in the shortest form that shows it.
func (j *jury) try(name string, q sparqltest.Query) (verdict string) {
	began := time.Now()
	verdict, details := j.judge(q)
	took := time.Since(began)
	if verdict == wrongRows || verdict == failedToRun || verdict == undecided {
		deadline := time.Now().Add(*sparqlShrink)
		q = q.Shrink(func(smaller sparqltest.Query) bool {
			if time.Now().After(deadline) {
				return false
			}
			again, why := j.judge(smaller)
			if again == verdict {
				details = why
			}
			return again == verdict
		})
	}
	switch verdict {
	case wrongRows, failedToRun:
		j.Errorf("%s is %s: %v\n%s", name, verdict, q, details)
	case refused, unusable, undecided:
		j.Logf("%s is %s: %v\n%s", name, verdict, q, details)
	default:
		if took > 20*time.Second {
			j.Logf("%s took %v: %v", name, took.Round(time.Second), q)
		}
	}
	return verdict
}
