package e2e

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/easygraph/easygraph/internal/corpora"
	"github.com/easygraph/easygraph/internal/neo4jtest"
)

func TestQueryCommandWidens(t *testing.T) {
	s, db := loaded(t, corpora.Example)
	const early = "MATCH (n:Author) WHERE n.birth_date < $year RETURN n.lastname, n.birth_date AS born ORDER BY born"
	e := s.exactly(s.flags("query", "--compare", "-p", "year=1850", early)...)
	equal(t, "table", e.stdout, "  n.lastname  born\n  ----------  ----\n  Baudelaire  1821\n+ Verlaine    1844\n")
	equal(t, "summary", e.stderr, "2 rows; 1 without easygraph (1 added, 0 removed)\n")
	equal(t, "CSV", s.run("query", "--format", "csv", "-p", "year=1850", early), "n.lastname,born\nBaudelaire,1821\nVerlaine,1844\n")

	const count = "MATCH (n:Author) RETURN count(n)"
	equal(t, "a changed row in CSV", s.run("query", "--compare", "--format", "csv", count), "widening,count(n)\nadded,4\nremoved,2\n")
	equal(t, "a changed row in JSON", encode(decode[any](s, s.run("query", "--compare", "--format", "json", count))),
		`{"added":[0],"columns":["count(n)"],"removed":[[2]],"rows":[[4]]}`)
	contains(t, s.exactly(s.flags("query", "--compare", "MATCH (n:Author)--() RETURN 1")...).stderr, "9 rows; 4 without easygraph (5 added")

	file := filepath.Join(t.TempDir(), "count.cypher")
	must(t, os.WriteFile(file, []byte("\ufeff// all\r\n"+count+";\r\n"), 0o600))
	equal(t, "from a file", s.run("query", "--format", "csv", "-f", file), "count(n)\n4\n")
	s.stdin = count
	db.Run(t, "CREATE (:Writer {lastname: 'Sand'})")
	equal(t, "from standard input, after a write", s.run("query", "--format", "csv"), "count(n)\n5\n")
}

func TestQueryCommandKeepsValues(t *testing.T) {
	s := newSite(t, neo4jtest.Server(t).BoltURL())
	s.env = append(s.env, "TZ=Europe/Paris")
	equal(t, "JSON", s.run("query", "--format", "json", "-p", `v=[9223372036854775807, 1.0, {"a": "1"}]`, "-p", "zip=01234",
		"RETURN [$v, $zip, 0.0 / 0, localdatetime('2020-03-29T02:30'), datetime('2020-01-01T00:00[Europe/Paris]'), datetime('2020-01-01T00:00+02:00'), point({x: 1, y: 2})] AS v"),
		`{"columns": ["v"], "rows": [`+"\n"+`[[[9223372036854775807,1.0,{"a":"1"}],"01234","NaN","2020-03-29T02:30:00",`+
			`"2020-01-01T00:00:00+01:00[Europe/Paris]","2020-01-01T00:00:00+02:00",{"srid":7203,"x":1.0,"y":2.0}]]`+"\n]}\n")

	records, err := csv.NewReader(strings.NewReader(s.run("query", "--format", "csv", `UNWIND ['=1+1', -1, null, 'a,"b"\nc'] AS v RETURN v AS `+"`@v`"))).ReadAll()
	must(t, err)
	equal(t, "CSV", encode(records), `[["'@v"],["'=1+1"],["-1"],[""],["a,\"b\"\nc"]]`)
	equal(t, "a table", s.run("query", `UNWIND ['日本', '\u001b[2J'] AS v RETURN v, 1 AS n`), "v        n\n-------  -\n日本     1\n\\x1b[2J  1\n")
	contains(t, s.run("query", "--write", "CREATE p = (:A {k: 'x'})<-[:`R S`]-() RETURN p"), "(:A {k: \"x\"})<-[:`R S`]-()")
	equal(t, "a long table", strings.Count(s.run("query", "UNWIND range(1, 2500) AS n RETURN n"), "\n"), 2502)
}

func TestQueryCommandFailsClearly(t *testing.T) {
	s, db := loaded(t, corpora.Example)
	query := func(arguments ...string) exit {
		return s.exactly(s.flags(append([]string{"query"}, arguments...)...)...)
	}
	const deletion = "MATCH (n:Author) DETACH DELETE n"
	fails(t, query(deletion), 2, "--write")
	fails(t, query("--write", "--compare", deletion), 2, "twice")
	fails(t, query(), 2, "give a statement")
	fails(t, query("MATCH", "(n)"), 2, "in quotes")
	fails(t, query("-f", "absent.cypher"), 1, "absent.cypher")
	fails(t, query("-p", "v=[1,", "RETURN $v"), 2, "not valid JSON")
	fails(t, query("-p", "v=[9223372036854775808]", "RETURN $v"), 2, "too large")
	fails(t, query("USE other MATCH (n:Author) RETURN n"), 2, `"other"`, "--database")
	fails(t, query("MATCH (n:Author) RETURN n.birth_date, nope(n)"), 1, "SyntaxError", "column 39", "n.birth_date, nope(n)")
	equal[any](t, "nodes", db.Value(t, "MATCH (n) RETURN count(n)", nil), int64(13))

	cut := query("--format", "json", "UNWIND range(5000, 0, -1) AS n RETURN 1 / n")
	equal(t, "exit code", cut.code, 1)
	lacks(t, cut.stdout, "]}")

	const unsupported = "MATCH (n) WHERE any(l IN labels(n) WHERE toLower(l) = 'author') RETURN count(n)"
	contains(t, query(unsupported).stderr, "warning: line 1", "Not widened")
	s.configure("strict: true\n")
	fails(t, query(unsupported), 1, "strict")

	contains(t, query("--write", deletion).stderr, "Writer", "nodes deleted: 2")
}

func TestExplainCommand(t *testing.T) {
	s, db := loaded(t, corpora.Example)
	const statement = "MATCH (n:Author) RETURN count(n.birth_date)"
	contains(t, s.run("explain", "--paper", statement), "Rewritten", "label Author also matches Writer (WordNet)", "never on the same node", "Algebra", "UNION")
	equal(t, "status", decode[explanation](s, s.run("explain", "--format", "json", statement)).Status, "rewritten")
	equal[any](t, "the Cypher, on Neo4j alone", db.Value(t, s.run("explain", "--format", "cypher", statement), nil), int64(4))
	contains(t, s.run("explain", "MATCH (n:Author) DELETE n"), "Unchanged", "misses Writer")

	e := s.exactly(s.flags("explain", "MATCH (n:Author")...)
	equal(t, "exit code", e.code, 3)
	contains(t, e.stdout, "Unsupported", "never closed")
}

func TestEveryCommandHasAnExample(t *testing.T) {
	s := newSite(t, "")
	var visit func(path ...string)
	visit = func(path ...string) {
		help := s.exactly(append(path, "--help")...).stdout
		contains(t, help, "Examples:\n")
		lacks(t, help, "\x1b")
		_, commands, _ := strings.Cut(help, "Available Commands:\n")
		commands, _, _ = strings.Cut(commands, "\n\n")
		for _, match := range regexp.MustCompile(`(?m)^  (\S+)`).FindAllStringSubmatch(commands, -1) {
			if match[1] != "help" && match[1] != "completion" {
				visit(append(path[:len(path):len(path)], match[1])...)
			}
		}
	}
	visit()
	contains(t, s.exactly("completion", "bash").stdout, "__start_easygraph")
	contains(t, s.exactly("__complete", "query", "--format", "").stdout, "table\ncsv\njson\n")
}
