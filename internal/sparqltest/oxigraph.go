package sparqltest

import (
	_ "embed" // for the script
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"testing"

	"github.com/easygraph/easygraph/internal/tooltest"
)

//go:embed oxigraph.py
var oxigraphScript string

// Python returns a command that runs python3 with pyoxigraph, SPARQLWrapper and rdflib.
func Python(tb testing.TB, arguments ...string) *exec.Cmd {
	tb.Helper()
	python := exec.CommandContext(tb.Context(), "python3", arguments...)
	python.Env = append(os.Environ(), tooltest.PythonPath(tb, "pyoxigraph==0.5.13", "SPARQLWrapper==2.0.0", "rdflib==7.6.0"))
	python.Stderr = os.Stderr
	return python
}

// Oxigraph is an RDF store in another process, which ends with the test.
type Oxigraph struct {
	tb       testing.TB
	requests *json.Encoder
	replies  *json.Decoder
	graph    string
}

// StartOxigraph returns an empty store.
func StartOxigraph(tb testing.TB) *Oxigraph {
	tb.Helper()
	python := Python(tb, "-c", oxigraphScript)
	in, errIn := python.StdinPipe()
	out, errOut := python.StdoutPipe()
	if err := errors.Join(errIn, errOut, python.Start()); err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(func() { _ = python.Wait() }) // the end of the test has killed it
	return &Oxigraph{tb: tb, requests: json.NewEncoder(in), replies: json.NewDecoder(out)}
}

func (o *Oxigraph) exchange(verb, text string) (string, error) {
	var reply struct{ Answer, Error string }
	if err := errors.Join(o.requests.Encode(map[string]string{verb: text}), o.replies.Decode(&reply)); err != nil {
		if verb != "query" {
			o.tb.Fatalf("Oxigraph: %v, on\n%.2000s", err, text)
		}
		// It may abort when it sorts literals of many types.
		graph := o.graph
		*o = *StartOxigraph(o.tb)
		o.Load(graph)
		return "", fmt.Errorf("the process ended: %w", err)
	}
	if reply.Error != "" {
		return "", errors.New(reply.Error)
	}
	return reply.Answer, nil
}

// Load replaces the store's graph with one in Turtle.
func (o *Oxigraph) Load(turtle string) {
	o.tb.Helper()
	o.graph = turtle
	if _, err := o.exchange("load", turtle); err != nil {
		o.tb.Fatal(err)
	}
}

// Ask answers a query.
func (o *Oxigraph) Ask(query string) (Answer, error) {
	text, err := o.exchange("query", query)
	if err != nil {
		return nil, err
	}
	return ReadAnswer([]byte(text))
}
