// Package sparqltest generates RDF graphs and SPARQL queries, and compares the
// answers of easygraph with those of Oxigraph and Fuseki.
package sparqltest

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/easygraph/easygraph/ontologybridge"
)

const xsd = "http://www.w3.org/2001/XMLSchema#"

// Answer has a line for each solution or triple, or the one line of an ASK.
// Blank nodes lose their labels and languages their case. Numbers are rounded to nine digits, because the
// standard fixes neither the precision nor the spelling of a computed one.
type Answer []string

// Differences lists the rows that only one of the answers has, or else says that
// their order differs. It is empty if they agree.
func (a Answer) Differences(want Answer, ordered bool) (lines []string) {
	surplus := map[string]int{}
	for _, row := range a {
		surplus[row]++
	}
	for _, row := range want {
		surplus[row]--
	}
	for _, row := range slices.Sorted(maps.Keys(surplus)) {
		if n := surplus[row]; n > 0 {
			lines = append(lines, fmt.Sprintf("%d too many: %s", n, row))
		} else if n < 0 {
			lines = append(lines, fmt.Sprintf("%d missing: %s", -n, row))
		}
	}
	if lines == nil && ordered && !slices.Equal(a, want) {
		return []string{fmt.Sprintf("the order is %q, not %q", a, want)}
	}
	return lines
}

// ReadAnswer reads SPARQL results in JSON, or N-Triples.
func ReadAnswer(text []byte) (answer Answer, err error) {
	if !bytes.HasPrefix(text, []byte("{")) {
		for q, err := range ontologybridge.Read(bytes.NewReader(text), "answer.nt", ontologybridge.ReadOptions{}) {
			if err != nil {
				return nil, err
			}
			answer = append(answer, show(q.Subject)+" "+show(q.Predicate)+" "+show(q.Object))
		}
		return answer, nil
	}
	var results struct {
		Boolean *bool
		Results *struct{ Bindings []map[string]binding }
	}
	switch err := json.Unmarshal(text, &results); {
	case err != nil:
		return nil, err
	case results.Boolean != nil:
		return Answer{strconv.FormatBool(*results.Boolean)}, nil
	case results.Results == nil:
		return nil, fmt.Errorf("these are no SPARQL results: %s", text)
	}
	for _, solution := range results.Results.Bindings {
		var cells []string
		for _, name := range slices.Sorted(maps.Keys(solution)) {
			cells = append(cells, "?"+name+"="+show(solution[name].term()))
		}
		answer = append(answer, strings.Join(cells, " "))
	}
	return answer, nil
}

type binding struct {
	Type, Value, Datatype string
	Language              string `json:"xml:lang"`
}

func (b binding) term() ontologybridge.Term {
	t := ontologybridge.Term{Kind: ontologybridge.Literal, Value: b.Value, Datatype: cmp.Or(b.Datatype, xsd+"string"), Language: b.Language}
	switch b.Type {
	case "uri":
		t.Kind = ontologybridge.IRI
	case "bnode":
		t.Kind = ontologybridge.Blank
	}
	return t
}

var abbreviations = strings.NewReplacer(namespace, ":", xsd, "xsd:")

func show(t ontologybridge.Term) string {
	if t.Kind == ontologybridge.Blank {
		return "[]"
	}
	if t.Datatype == xsd+"decimal" || t.Datatype == xsd+"double" || t.Datatype == xsd+"float" {
		if number, err := strconv.ParseFloat(t.Value, 64); err == nil {
			t.Value = strconv.FormatFloat(number+0, 'g', 9, 64) // adding 0 drops the sign of a zero
		}
	}
	t.Language = strings.ToLower(t.Language)
	return abbreviations.Replace(t.String())
}

// StatusError is a service's refusal or failure.
type StatusError struct {
	Status int
	Body   string
}

func (e *StatusError) Error() string { return fmt.Sprintf("status %d: %.600s", e.Status, e.Body) }

// Ask sends a query to a SPARQL service.
func Ask(client *http.Client, url, query string) (Answer, error) {
	body, err := Post(client, url, "application/sparql-query", query)
	if err != nil {
		return nil, err
	}
	return ReadAnswer(body)
}

// Post returns the body of a successful reply, in the formats that ReadAnswer reads.
func Post(client *http.Client, url, contentType, content string) ([]byte, error) {
	request, err := http.NewRequest(http.MethodPost, url, strings.NewReader(content))
	if err != nil {
		return nil, err
	}
	request.Header.Set("Content-Type", contentType)
	request.Header.Set("Accept", "application/sparql-results+json, application/n-triples, application/json;q=0.5")
	request.Header.Set("Accept-Encoding", "identity")
	reply, err := client.Do(request)
	if err != nil {
		return nil, err
	}
	defer reply.Body.Close()
	body, err := io.ReadAll(reply.Body)
	if reply.StatusCode >= http.StatusMultipleChoices {
		err = errors.Join(err, &StatusError{reply.StatusCode, string(body)})
	}
	return body, err
}
