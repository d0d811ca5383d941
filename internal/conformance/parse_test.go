package conformance

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/corpora"
	"github.com/easygraph/easygraph/internal/graphdata"
	"github.com/easygraph/easygraph/internal/neo4jtest"
	"github.com/easygraph/easygraph/rewrite"
)

// unparsed rewrites the statements under an empty dictionary, and returns those
// that do not parse. All must come out byte for byte.
func unparsed(t *testing.T, statements []string) map[string][]rewrite.Notice {
	empty := dictionary.Build(nil, dictionary.Settings{Matching: dictionary.MatchNone})
	failures := map[string][]rewrite.Notice{}
	for _, statement := range statements {
		result := rewrite.Rewrite(statement, empty, rewrite.Options{})
		if result.Statement != statement {
			t.Errorf("%s\ncame out as\n%s", statement, result.Statement)
		}
		if result.Status != rewrite.Unchanged {
			failures[statement] = result.Notices
		}
	}
	t.Logf("%d statements, of which %d distinct ones do not parse", len(statements), len(failures))
	return failures
}

// wantParsed fails for each statement that does not parse, unless every version
// of Neo4j refuses it too.
func wantParsed(t *testing.T, statements []string) {
	failures := unparsed(t, statements)
	if len(failures) == 0 {
		return
	}
	for _, version := range neo4jtest.Versions() {
		server := neo4jtest.Server(t, neo4jtest.Version(version))
		for statement, notices := range failures {
			_, err := graphdata.Query(t.Context(), server.Driver, "EXPLAIN "+statement, nil)
			if err == nil || !strings.Contains(err.Error(), "Neo.ClientError.Statement.SyntaxError") {
				t.Errorf("Neo4j %s finds no syntax error (%v)\n%s\n%v", version, err, statement, notices)
			}
		}
	}
}

func texts(queries []corpora.Query) []string {
	statements := make([]string, len(queries))
	for i, q := range queries {
		statements[i] = q.Text
	}
	return statements
}

func TestParseText2Cypher(t *testing.T) {
	queries, err := corpora.ReadText2Cypher(corpora.Dir(t, "text2cypher"))
	must(t, err)
	wantParsed(t, texts(slices.Concat(slices.Collect(maps.Values(queries))...)))
}

func TestParseLDBC(t *testing.T) {
	var all []corpora.Query
	for _, kind := range []string{"complex", "short", "update"} {
		queries, err := corpora.ReadLDBCQueries(corpora.Dir(t, corpora.LDBC.Name), kind, false)
		must(t, err)
		all = append(all, queries...)
	}
	for statement, notices := range unparsed(t, texts(all)) {
		t.Errorf("%s\n%v", statement, notices)
	}
}

func TestParseTCK(t *testing.T) {
	scenarios, err := corpora.ReadTCK(corpora.Dir(t, "opencypher-tck"))
	must(t, err)
	var statements []string
	for _, s := range scenarios {
		statements = append(statements, slices.Concat(s.Setup, []string{s.Query}, s.Controls)...)
	}
	wantParsed(t, statements)
}
