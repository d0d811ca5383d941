package e2e

import (
	"cmp"
	"flag"
	"fmt"
	"maps"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/easygraph/easygraph/internal/neo4jtest"
	"github.com/easygraph/easygraph/internal/sparqltest"
	"github.com/easygraph/easygraph/internal/tooltest"
)

var operatorTables = flag.String("operators", "", "compare the tables of SPARQL operators whose name matches this `regexp`")

// excused matches the cells, written "TABLE of OPERANDS", in which easygraph differs from both others on purpose.
var excused = regexp.MustCompile(strings.Join([]string{
	// In SPARQL 1.1 an ill-formed number is false, and neither NaN nor a term of unknown value has an order.
	`^(!|IF|\?x \|\|).* of .*"x\\"\^\^xsd:integer`,
	`^\?x [<>].* of .*(:a|:unit|anyURI|"x\\"\^\^xsd:integer|"NaN\\"\^\^xsd:double)"$`,
	// As in XPath, the start of a substring is rounded, and may lie before the text.
	`^SUBSTR.* of .*, (-|0|[0-9]+[.]|\\"[-0-9.]+\\"\^\^xsd:(double|float))`,
	// A float is not cut to single precision.
	`^(\?x [-+*/]|SUM|AVG|FLOOR\(\?x /).* of .*xsd:float`,
}, "|"))

// TestSPARQLOperators demands each result on which Oxigraph and Fuseki agree.
func TestSPARQLOperators(t *testing.T) {
	if *operatorTables == "" {
		t.Skip("this takes minutes; run it with -operators .")
	}
	oxigraph, client := sparqltest.StartOxigraph(t), &http.Client{Timeout: 5 * time.Minute}
	oxigraph.Load(sparqltest.Terms())
	terms := saved(t, "terms.ttl", sparqltest.Terms())
	fuseki := tooltest.Fuseki(t, "--file", terms, "/ds").String() + "/ds"
	site := newSite(t, neo4jtest.Server(t).HTTPURL()).configure("matching: none")
	site.run("import", terms)
	s := site.serve()

	chosen, verdicts := regexp.MustCompile(*operatorTables), map[string]int{}
	for _, table := range sparqltest.Tables() {
		if !chosen.MatchString(table.Name) {
			continue
		}
		query := sparqltest.Prologue + table.Query
		first, err := oxigraph.Ask(query)
		must(t, err)
		second, err := sparqltest.Ask(client, fuseki, query)
		// Fuseki breaks off its answer at some operands, and then decides nothing.
		decides := err == nil
		if !decides {
			second = first
		}
		ours, err := sparqltest.Ask(client, s.httpURL+sparqlPath, query)
		if err != nil {
			t.Errorf("%s: %v", table.Name, err)
			continue
		}
		a, b, got := first.Cells(), second.Cells(), ours.Cells()
		all := maps.Clone(a)
		maps.Copy(all, b)
		maps.Copy(all, got)
		lines := map[string][]string{}
		for _, operands := range slices.Sorted(maps.Keys(all)) {
			verdict := sameRows
			switch {
			case got[operands] == a[operands] || got[operands] == b[operands]:
			case excused.MatchString(table.Name + " of " + operands):
				verdict = "excused"
			case a[operands] == b[operands] && decides:
				verdict = wrongRows
			default:
				verdict = undecided
			}
			verdicts[verdict]++
			lines[verdict] = append(lines[verdict], fmt.Sprintf("%s: %s; Oxigraph %s; Fuseki %s", strings.ReplaceAll(operands, `\"`, "'"),
				cmp.Or(got[operands], "none"), cmp.Or(a[operands], "none"), cmp.Or(b[operands], "none")))
		}
		if lines[wrongRows] != nil {
			t.Errorf("%s is wrong:\n%s", table.Name, strings.Join(lines[wrongRows], "\n"))
		}
		if lines[undecided] != nil {
			t.Logf("%s is %s:\n%s", table.Name, undecided, strings.Join(lines[undecided], "\n"))
		}
	}
	t.Log(verdicts)
}
