package e2e

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/easygraph/easygraph/internal/config"
	"github.com/easygraph/easygraph/internal/corpora"
	"github.com/easygraph/easygraph/internal/neo4jtest"
)

const top = "../.."

var (
	codeBlock   = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")
	inlineCode  = regexp.MustCompile("`[^`]*`")
	heading     = regexp.MustCompile(`(?m)^#+ (.*)$`)
	link        = regexp.MustCompile(`\]\(([^):]*?)(?:#([^)]*))?\)`)
	notInAnchor = regexp.MustCompile(`[^\w -]`)
)

func manualPages(t *testing.T) []string {
	pages, err := filepath.Glob(top + "/docs/*.md")
	must(t, err)
	return append(pages, top+"/README.md")
}

func readFile(tb testing.TB, path string) string {
	tb.Helper()
	text, err := os.ReadFile(path)
	must(tb, err)
	return string(text)
}

func TestLinksInTheManualLeadSomewhere(t *testing.T) {
	prose := func(page string) string { return codeBlock.ReplaceAllString(readFile(t, page), "") }
	for _, page := range manualPages(t) {
		for _, match := range link.FindAllStringSubmatch(inlineCode.ReplaceAllString(prose(page), ""), -1) {
			target, anchor := page, match[2]
			if match[1] != "" {
				target = filepath.Join(filepath.Dir(page), match[1])
			}
			isAnchor := func(h []string) bool {
				return strings.ReplaceAll(notInAnchor.ReplaceAllString(strings.ToLower(h[1]), ""), " ", "-") == anchor
			}
			if _, err := os.Stat(target); err != nil || anchor != "" && !slices.ContainsFunc(heading.FindAllStringSubmatch(prose(target), -1), isAnchor) {
				t.Errorf("%s: %s leads nowhere", page, match[0])
			}
		}
		if name := filepath.Base(page); name != "README.md" {
			contains(t, readFile(t, top+"/README.md"), "(docs/"+name+")")
		}
	}
}

// reader follows the manual in a folder of their own, with a proxy running.
type reader struct {
	*service
	folder string
}

func TestExamplesInTheManualWork(t *testing.T) {
	db := neo4jtest.Server(t, neo4jtest.Auth())
	db.Load(t, corpora.Example)
	site := newSite(t, db.HTTPURL()).login(neo4jtest.User, neo4jtest.Password).configure("administrators: [neo4j]")
	r := reader{site.serve().as(neo4jtest.User, neo4jtest.Password), t.TempDir()}
	r.saveTheFilesThatExamplesName()
	for _, page := range manualPages(t) {
		for _, block := range codeBlock.FindAllStringSubmatch(readFile(t, page), -1) {
			r.try(page, block[1], block[2])
		}
	}
}

func (r reader) saveTheFilesThatExamplesName() {
	const ontology = turtlePrefixes + ":Student a owl:Class . :Graduate rdfs:subClassOf :Student . :ada a :Graduate .\n"
	var compressed bytes.Buffer
	w := gzip.NewWriter(&compressed)
	_, _ = w.Write([]byte(ontology)) // to memory
	must(r, w.Close())
	must(r, os.Mkdir(filepath.Join(r.folder, "data"), 0o700))
	for name, content := range map[string]string{
		"ontology.owl": ontology, "ours.ttl": ontology, "theirs.owl": ontology, "staff.ttl": ontology, "data/a.ttl.gz": compressed.String(),
		"students.rq": "SELECT ?s { ?s a <http://example.org/Student> }", "workload.queryset": "ASK {}\nSELECT * { ?s a ?class }",
	} {
		must(r, os.WriteFile(filepath.Join(r.folder, name), []byte(content), 0o600))
	}
}

func (r reader) try(page, language, example string) {
	switch language {
	case "": // a diagram, or output
	case "sh":
		for line := range strings.Lines(strings.ReplaceAll(example, "\\\n", "")) {
			r.enter(page, strings.TrimSpace(line))
		}
	case "cypher":
		if strings.HasPrefix(example, "(") {
			example = "CREATE " + example
		}
		equal(r, example, r.queryAPI().run("EXPLAIN "+example, nil).failure, "")
	case "sparql":
		r.ok(r.sparql(example))
	case "turtle":
		must(r, os.WriteFile(filepath.Join(r.folder, "example.ttl"), []byte(turtlePrefixes+example), 0o600))
		r.enter(page, "easygraph import --dry-run example.ttl")
	case "yaml":
		_, err := config.Parse(page, []byte(example))
		must(r, err)
	case "json":
		for decoder := json.NewDecoder(strings.NewReader(example)); decoder.More(); {
			must(r, decoder.Decode(new(any)))
		}
	case "go":
		contains(r, strings.ReplaceAll(readFile(r, top+"/client/example_test.go"), "\n\t", "\n"), example)
	default:
		r.Errorf("%s: nothing checks an example in %s", page, language)
	}
}

var (
	ofTheClone   = regexp.MustCompile(`^(make|go) `)
	ofTheMachine = regexp.MustCompile(`^(\w+=\S+ )*(apt-get|docker|git|cd) `)
	serves       = regexp.MustCompile(`^easygraph serve\b([^#]*)`)
)

// enter runs a line in a shell, with the addresses and the password of the test.
func (r reader) enter(page, line string) {
	line = strings.NewReplacer("neo4j://localhost:7687", r.neo4j, "http://127.0.0.1:7475", r.httpURL,
		"neo4j:password", neo4jtest.User+":"+neo4jtest.Password, "curl ", "curl --fail-with-body --noproxy '*' ").Replace(line)
	command := exec.CommandContext(r.Context(), "bash", "-o", "pipefail", "-c", line)
	command.Dir = r.folder
	switch {
	case ofTheMachine.MatchString(line), strings.HasPrefix(line, "export NEO4J_"):
		return
	case serves.MatchString(line):
		equal(r, line, r.serve(strings.Fields(serves.FindStringSubmatch(line)[1])...).stop(sigterm), 0)
		return
	case ofTheClone.MatchString(line):
		// These build, test or measure, so only their targets and packages are looked up.
		command.Args[len(command.Args)-1] = `make() { command make -n "$@"; }; go() { for a; do [[ $a != ./* ]] || ls "${a%...}" || return; done; }; ` + line
		command.Dir = top
	}
	program, err := binary()
	must(r, err)
	command.Env = append(slices.Clone(r.env), "NEO4J_URI="+r.neo4j, "PATH="+filepath.Dir(program)+string(os.PathListSeparator)+os.Getenv("PATH"))
	if output, err := command.CombinedOutput(); err != nil {
		r.Errorf("%s: %s: %v\n%s", page, line, err, output)
	}
}
