package e2e

import (
	"context"
	"flag"
	"fmt"
	"io"
	"math"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/easygraph/easygraph/internal/neo4jtest"
	"github.com/easygraph/easygraph/internal/tooltest"
)

var (
	perWay         = flag.Duration("per-way", time.Second, "time to spend measuring each way to ask a LUBM query, and again warming it up")
	reasoner       = flag.String("reasoner", "OWLMicroFBRuleReasoner", "Jena's reasoner for the LUBM benchmark, or none to leave Fuseki out")
	fusekiPatience = flag.Duration("fuseki-patience", 20*time.Second, "the longest that Fuseki may take over a LUBM query")
)

// lubmByHand is the 14 queries as someone who knows the data would write them for
// Neo4j alone: with the stored labels and types that the ontology comes down to,
// without tests that the data always pass, and with parameters.
var lubmByHand = []string{
	"MATCH (x:GraduateStudent)-[:takesCourse]->(:Resource {uri: $course}) RETURN x.uri",
	"MATCH (x:GraduateStudent)-[:memberOf]->(z:Department)-[:subOrganizationOf]->(y:University)<-[:undergraduateDegreeFrom]-(x) RETURN x.uri, y.uri, z.uri",
	"MATCH (x:Publication)-[:publicationAuthor]->(:Resource {uri: $author}) RETURN x.uri",
	"MATCH (x:FullProfessor|AssociateProfessor|AssistantProfessor)-[:worksFor]->(:Resource {uri: $department}) RETURN x.uri, x.name, x.emailAddress, x.telephone",
	"MATCH (x)-[:memberOf|worksFor]->(:Resource {uri: $department}) RETURN x.uri",
	"MATCH (x:UndergraduateStudent|GraduateStudent) RETURN x.uri",
	"MATCH (:Resource {uri: $teacher})-[:teacherOf]->(y)<-[:takesCourse]-(x) RETURN x.uri, y.uri",
	"MATCH (x)-[:memberOf]->(y:Department)-[:subOrganizationOf]->(:Resource {uri: $university}) RETURN x.uri, y.uri, x.emailAddress",
	"MATCH (x)-[:advisor]->(y)-[:teacherOf]->(z)<-[:takesCourse]-(x) RETURN x.uri, y.uri, z.uri",
	"MATCH (x)-[:takesCourse]->(:Resource {uri: $course}) RETURN x.uri",
	"MATCH (x:ResearchGroup)-[:subOrganizationOf*]->(:Resource {uri: $university}) RETURN DISTINCT x.uri",
	"MATCH (x)-[:headOf]->(y:Department)-[:subOrganizationOf]->(:Resource {uri: $university}) RETURN x.uri, y.uri",
	"MATCH (x)-[:undergraduateDegreeFrom|mastersDegreeFrom|doctoralDegreeFrom]->(:Resource {uri: $university}) RETURN DISTINCT x.uri",
	"MATCH (x:UndergraduateStudent) RETURN x.uri",
}

const lubmDepartment = "http://www.Department0.University0.edu"

var lubmConstants = map[string]any{
	"department": lubmDepartment, "course": lubmDepartment + "/GraduateCourse0", "university": "http://www.University0.edu",
	"author": lubmDepartment + "/AssistantProfessor0", "teacher": lubmDepartment + "/AssociateProfessor0",
}

// The ways to ask a query.
const (
	byHandOnHTTP = iota
	byHandOnBolt
	translatedOnBolt
	sparqlOnEasygraph
	sparqlOnFuseki
	lubmWays
)

// lubmBench holds LUBM(1) in Neo4j, behind easygraph, and in Fuseki.
type lubmBench struct {
	*service
	db     *neo4jtest.Neo4j
	fuseki string
}

func BenchmarkSPARQLOnLUBM(b *testing.B) {
	lubmCase(b, 1) // which skips without the data
	db := neo4jtest.Server(b, neo4jtest.Optimized())
	site := newSite(b, db.HTTPURL())
	equal(b, "the import's exit code", site.importLUBM().code, 0)
	bench := &lubmBench{service: site.serve(), db: db}
	if *reasoner != "none" {
		bench.startFuseki()
	}
	ways := make([][lubmWays]func(), len(lubmByHand))
	for i := range ways {
		ways[i] = bench.ways(i + 1)
		takeTurns(ways[i]) // warms the servers' compilers and caches
	}
	// Neo4j's HTTP server needs thousands of requests to reach its speed.
	for range 20_000 {
		ways[0][byHandOnHTTP]()
	}

	fmt.Println("\n| Query | Cypher, HTTP | Cypher, Bolt | Translation, Bolt | easygraph | Fuseki | easygraph ÷ HTTP | easygraph ÷ Bolt |")
	fmt.Println("| --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: |")
	var toHTTP, toBolt []float64
	var totals [lubmWays]float64
	for i := range ways {
		times := takeTurns(ways[i])
		toHTTP, toBolt = append(toHTTP, times[sparqlOnEasygraph]/times[byHandOnHTTP]), append(toBolt, times[sparqlOnEasygraph]/times[byHandOnBolt])
		fmt.Printf("| %d |", i+1)
		for way, time := range times {
			totals[way] += time
			fmt.Print(strings.Replace(fmt.Sprintf(" %.2f |", time), "NaN", "none", 1))
		}
		fmt.Printf(" %.2f | %.2f |\n", toHTTP[i], toBolt[i])
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(totals[sparqlOnEasygraph]/totals[byHandOnHTTP], "total-to-http")
	b.ReportMetric(totals[sparqlOnEasygraph]/totals[byHandOnBolt], "total-to-bolt")
	b.ReportMetric(middle(toHTTP), "median-to-http")
	b.ReportMetric(slices.Max(toHTTP), "worst-to-http")
	b.ReportMetric(middle(toBolt), "median-to-bolt")
	b.ReportMetric(slices.Max(toBolt), "worst-to-bolt")
}

func (l *lubmBench) startFuseki() {
	dir := l.TempDir()
	assembler := fmt.Sprintf(`PREFIX fuseki: <http://jena.apache.org/fuseki#> PREFIX ja: <http://jena.hpl.hp.com/2005/11/Assembler#>
		[] a fuseki:Service ; fuseki:name "lubm" ; fuseki:endpoint [ fuseki:operation fuseki:query ] ;
			fuseki:dataset [ a ja:RDFDataset ; ja:defaultGraph [ a ja:InfModel ;
				ja:reasoner [ ja:reasonerURL <http://jena.hpl.hp.com/2003/%s> ] ;
				ja:baseModel [ a ja:MemoryModel ; ja:content [ ja:externalContent <lubm.nt> ] ] ] ] .`, *reasoner)
	must(l, os.WriteFile(filepath.Join(dir, "lubm.nt"), []byte(l.run("export")), 0o600))
	must(l, os.WriteFile(filepath.Join(dir, "lubm.ttl"), []byte(assembler), 0o600))
	l.fuseki = tooltest.Fuseki(l, "--config", filepath.Join(dir, "lubm.ttl"), "--timeout", fmt.Sprint(fusekiPatience.Milliseconds())).String() + "/lubm"
	// The reasoner does its forward work at the first query, which is not timed.
	began := time.Now()
	_, _ = l.fetch(l.fuseki, sparqlQuery, "text/csv", "ASK { ?s a ?class }") // a timeout does not undo that work
	fmt.Printf("Fuseki's %s took %.1f s to prepare.\n", *reasoner, time.Since(began).Seconds())
}

// ways returns those that give the published rows. Fuseki alone may fail to.
func (l *lubmBench) ways(number int) (ways [lubmWays]func()) {
	query, published := lubmCase(l, number)
	byHand, parameters := lubmByHand[number-1], map[string]any{}
	for name, value := range lubmConstants {
		if strings.Contains(byHand, "$"+name) {
			parameters[name] = value
		}
	}
	var rows []string
	for _, row := range l.db.Rows(l, byHand, parameters) {
		rows = append(rows, strings.Join(strings.Fields(fmt.Sprintln(row...)), ","))
	}
	if !slices.Equal(slices.Sorted(slices.Values(rows)), published) || !slices.Equal(sortedRows(l.ok(l.sparql(query))), published) {
		l.Fatalf("query %d does not give the published rows", number)
	}
	translated := decode[struct {
		Statement  string
		Parameters map[string]any
	}](l.site, l.ok(l.post(api+"/explain", encode(map[string]any{"statement": query, "language": "sparql"}))))

	const results = "application/sparql-results+json"
	ways[byHandOnHTTP] = l.overHTTP(l.db.HTTPURL()+"/db/neo4j/query/v2", "application/json", "application/json",
		encode(map[string]any{"statement": byHand, "parameters": parameters, "accessMode": "READ"}))
	ways[byHandOnBolt] = l.overBolt(byHand, parameters)
	ways[translatedOnBolt] = l.overBolt(translated.Statement, translated.Parameters)
	ways[sparqlOnEasygraph] = l.overHTTP(l.httpURL+sparqlPath, sparqlQuery, results, query)
	if l.fuseki == "" {
		return ways
	}
	switch answer, err := l.fetch(l.fuseki, sparqlQuery, "text/csv", query); {
	case err != nil || strings.Contains(answer, "timeout"):
		fmt.Printf("Fuseki did not answer query %d within %v.\n", number, *fusekiPatience)
	case !slices.Equal(sortedRows(answer), published):
		fmt.Printf("Fuseki gives %d rows for query %d, and not the %d published.\n", len(sortedRows(answer)), number, len(published))
	default:
		ways[sparqlOnFuseki] = l.overHTTP(l.fuseki, sparqlQuery, results, query)
	}
	return ways
}

func (l *lubmBench) send(url, contentType, accept, body string, to io.Writer) error {
	request, err := http.NewRequestWithContext(l.Context(), http.MethodPost, url, strings.NewReader(body))
	must(l, err)
	request.Header = http.Header{"Content-Type": {contentType}, "Accept": {accept}, "Accept-Encoding": {"identity"}}
	reply, err := l.client.Do(request)
	if err != nil {
		return err
	}
	defer reply.Body.Close()
	if reply.StatusCode >= http.StatusMultipleChoices {
		return fmt.Errorf("%s: %s", url, reply.Status)
	}
	_, err = io.Copy(to, reply.Body)
	return err
}

func (l *lubmBench) fetch(url, contentType, accept, body string) (string, error) {
	var answer strings.Builder
	err := l.send(url, contentType, accept, body, &answer)
	return answer.String(), err
}

func (l *lubmBench) overHTTP(url, contentType, accept, body string) func() {
	return func() { must(l, l.send(url, contentType, accept, body, io.Discard)) }
}

// overBolt asks in the quickest way: in one round trip, and keeping no row.
func (l *lubmBench) overBolt(statement string, parameters map[string]any) func() {
	return func() {
		ctx := context.Background() // which spares the driver a goroutine for each read
		session := l.db.Driver.NewSession(ctx, neo4j.SessionConfig{DatabaseName: "neo4j", AccessMode: neo4j.AccessModeRead, FetchSize: neo4j.FetchAll})
		defer session.Close(ctx)
		result, err := session.Run(ctx, statement, parameters)
		must(l, err)
		for _, err := range result.Records(ctx) {
			must(l, err)
		}
	}
}

// takeTurns returns each way's median time in milliseconds. The ways take turns, so
// that a disturbance hits them alike.
func takeTurns(ways [lubmWays]func()) (medians [lubmWays]float64) {
	const turns = 20
	var times [lubmWays][]float64
	var spent [lubmWays]time.Duration
	for turn := range turns {
		for i, ask := range ways {
			for ask != nil && spent[i] < *perWay/turns*time.Duration(turn+1) {
				began := time.Now()
				ask()
				took := time.Since(began)
				times[i], spent[i] = append(times[i], took.Seconds()*1000), spent[i]+took
			}
		}
	}
	for i := range times {
		medians[i] = middle(times[i])
	}
	return medians
}

func middle(values []float64) float64 {
	if len(values) == 0 {
		return math.NaN()
	}
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[len(sorted)/2] + sorted[(len(sorted)-1)/2]) / 2
}
