package web

import (
	"errors"
	"mime"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/easygraph/easygraph/internal/axioms"
	"github.com/easygraph/easygraph/internal/catalog"
	"github.com/easygraph/easygraph/internal/state"
	"github.com/easygraph/easygraph/internal/upstream"
	"github.com/easygraph/easygraph/ontologybridge"
)

const (
	maxUploadBytes = 256 << 20
	maxFileName    = 255
	// uploadBatch is smaller than the command's, so that progress shows.
	uploadBatch = 5000
)

type uploadResult struct {
	Statements int `json:"statements"`
	// Added counts the statements that were written to the graph and that it lacked.
	Added         int               `json:"added"`
	InNamedGraphs int               `json:"inNamedGraphs,omitempty"`
	Prefixed      map[string]string `json:"prefixed,omitempty"`
	// SkippedImports holds the objects of owl:imports that no ontology here meets.
	SkippedImports []string         `json:"skippedImports,omitempty"`
	Ontology       *ontologySummary `json:"ontology,omitempty"`
}

// upload applies a document's axioms, and with ?import=true also writes its
// statements to the graph, with the caller's own rights.
func (s *site) upload(c *call) error {
	query := c.request.URL.Query()
	name, writes := query.Get("name"), query.Get("import") == "true"
	switch {
	case !isFileName(name):
		return invalid("give the file's name, without its folder, as ?name=FILE")
	case !slices.Contains([]string{"", "true", "false"}, query.Get("import")):
		return invalid("import must be true or false")
	case s.State.ReadOnly():
		return stateError(state.ErrReadOnly)
	}
	d, _, err := s.dictionary(c)
	if err != nil {
		return err
	}
	// A damaged state must show before the graph is written to.
	if _, err := s.State.Database(d.Name()).Ontologies(nil); err != nil {
		return err
	}
	document, err := c.readDocument(name)
	if err != nil {
		return err
	}
	defer document.Close()
	if !writes && document.Ontology == nil {
		return invalid("%s has no class, property or axiom; to store its data, import it into the graph", name)
	}
	reply := newProgressReply(c)
	return reply.finish(s.apply(c, d, document, writes, reply.progress))
}

func isFileName(name string) bool {
	return strings.Trim(name, ". ") != "" && len(name) <= maxFileName && utf8.ValidString(name) &&
		!strings.ContainsAny(name, `/\#`) && !strings.ContainsFunc(name, unicode.IsControl)
}

// readDocument checks the body to its end. A form on another site cannot send the
// content type that it demands.
func (c *call) readDocument(name string) (*ontologybridge.Document, error) {
	if mediaType, _, _ := mime.ParseMediaType(c.request.Header.Get("Content-Type")); mediaType != "application/octet-stream" {
		return nil, failure(http.StatusUnsupportedMediaType, codeInvalid, "send the file as it is, with Content-Type: application/octet-stream")
	}
	body := &steadyReader{http.MaxBytesReader(c.writer, c.request.Body, maxUploadBytes), http.NewResponseController(c.writer)}
	options := ontologybridge.ReadOptions{Base: (&url.URL{Scheme: "file", Path: "/" + name}).String()}
	document, err := ontologybridge.OpenReader(c.request.Context(), body, name, ontologybridge.DocumentOptions{ReadOptions: options})
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		return nil, failure(http.StatusRequestEntityTooLarge, codeInvalid,
			"the file is larger than %d MiB; compress it with gzip, or use `easygraph import`", maxUploadBytes>>20)
	} else if err != nil {
		return nil, invalid("%v. Nothing was changed", err)
	}
	return document, nil
}

func (s *site) apply(c *call, d *catalog.Database, document *ontologybridge.Document, writes bool, progress func(done, total int)) (*uploadResult, error) {
	var imported ontologybridge.ImportResult
	if writes {
		ctx := c.request.Context()
		progress(0, document.Statements)
		err := s.Neo4j.WriteAs(ctx, c.credentials, d.Name(), func(session neo4j.SessionWithContext) (err error) {
			options := ontologybridge.ImportOptions{BatchSize: uploadBatch, Progress: progress}
			imported, err = ontologybridge.Import(ctx, session, []*ontologybridge.Document{document}, options)
			return err
		})
		if err != nil {
			return nil, importError(err, imported.Written, document.Statements)
		}
	}
	ended := time.Now()
	result := &uploadResult{Statements: document.Statements, Added: imported.Added, InNamedGraphs: document.InNamedGraphs, Prefixed: imported.Prefixed}
	err := s.changeOntologies(c, d, "upload", document.Name, func(set *axioms.Set) error {
		if imported.Names != nil {
			set.Names = *imported.Names
		}
		if o := document.Ontology; o != nil {
			o.Source = document.Name
			o.Name = set.Add(*o)
			result.Ontology = new(c.summarise(*o))
		}
		result.SkippedImports = slices.DeleteFunc(slices.Clone(document.Imports), set.Provides)
		return nil
	})
	if err == nil && writes {
		s.awaitScan(c, d, ended)
	}
	return result, err
}

func importError(err error, written, total int) error {
	status, code := http.StatusInternalServerError, codeInternal
	switch {
	case upstream.Code(err) == upstream.CodeForbidden:
		status, code = http.StatusForbidden, upstream.CodeForbidden
	case upstream.IsUnreachable(err):
		status, code = http.StatusServiceUnavailable, codeUnavailable
	}
	return failure(status, code, "the import stopped after %d of %d statements, and resumes if you send the file again: %v", written, total, err)
}

// awaitScan waits, as long as a statement would for a dictionary, until the scan has
// seen what was written before a moment.
func (s *site) awaitScan(c *call, d *catalog.Database, moment time.Time) {
	limit := time.After(d.Policy().Wait)
	for s.Engine.Status(d.Name()).Exact.Before(moment) {
		select {
		case <-limit:
			return
		case <-c.request.Context().Done():
			return
		case <-time.After(50 * time.Millisecond):
		}
	}
}
