package ontologybridge

import (
	"bufio"
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"iter"
	"math"
	"net/url"
	"os"
	"slices"

	"github.com/easygraph/easygraph/internal/axioms"
	"github.com/easygraph/easygraph/ontologybridge/internal/endpoint"
	"github.com/easygraph/easygraph/ontologybridge/internal/owl"
	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
	"github.com/easygraph/easygraph/ontologybridge/internal/shape"
)

// Document is RDF that has been read to its end without a fault, and is ready
// for [Import]. Its statements stay on disk. Close it after use.
type Document struct {
	// Name is that of the file, or the address of the endpoint without credentials.
	Name string `json:"name"`
	// Statements counts those that will be imported, repeats included.
	Statements int `json:"statements"`
	// InNamedGraphs counts those of them that lie in a named graph.
	InNamedGraphs int `json:"inNamedGraphs"`
	// Imports lists the objects of owl:imports, which are not followed.
	Imports []string `json:"imports,omitempty"`
	// Ontology holds the axioms, or is nil if the document has only instances.
	Ontology *axioms.Ontology `json:"-"`

	read  iter.Seq2[Quad, error]
	graph string
	// scope is a digest of the statements about blank nodes. It keeps the blank
	// nodes of two documents apart, and finds them again when one is repeated.
	scope string
	spool *os.File
}

// DocumentOptions adjusts the opening of a [Document]. The zero value gives the defaults.
type DocumentOptions struct {
	ReadOptions
	// Graph keeps only the named graph with this IRI.
	Graph string
	// PageSize is how many statements to ask of an endpoint at once.
	PageSize int
	// Progress is called now and then with the number of statements read, and the
	// number of them all, or 0 if that is unknown.
	Progress func(done, total int)
}

// progressStep is how many statements pass between reports, and between looks at the context.
const progressStep = 4096

// OpenFile checks a file in any syntax that [Read] knows.
func OpenFile(ctx context.Context, path string, o DocumentOptions) (*Document, error) {
	if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
		d := &Document{Name: path, read: ReadFile(path, o.ReadOptions), graph: o.Graph}
		return d.checked(ctx, o.Progress)
	} else if err == nil && info.IsDir() {
		return nil, fmt.Errorf("%s is a directory; name the files in it", path)
	}
	pipe, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer pipe.Close()
	return OpenReader(ctx, pipe, path, o)
}

// OpenReader copies a stream to a temporary file, and checks it.
func OpenReader(ctx context.Context, r io.Reader, name string, o DocumentOptions) (*Document, error) {
	d := &Document{Name: name, graph: o.Graph}
	err := d.fillSpool(name, o.ReadOptions, func(w io.Writer) error {
		_, err := io.Copy(w, r)
		return err
	})
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return d.checked(ctx, o.Progress)
}

// OpenEndpoint copies a graph from a SPARQL endpoint to a temporary file, page by
// page. The address may hold a user and a password.
func OpenEndpoint(ctx context.Context, address string, o DocumentOptions) (*Document, error) {
	u, err := url.Parse(address)
	if err != nil || u.Scheme != "http" && u.Scheme != "https" || u.Host == "" {
		return nil, errors.New("the address of a SPARQL endpoint is an http:// or https:// URL")
	}
	source := endpoint.Endpoint{URL: u, Graph: o.Graph, PageSize: cmp.Or(max(o.PageSize, 0), DefaultPageSize)}
	d := &Document{Name: (&url.URL{Scheme: u.Scheme, Host: u.Host, Path: u.Path}).String()}
	err = d.fillSpool("endpoint.nt", ReadOptions{}, func(w io.Writer) error {
		done := 0
		return source.Copy(ctx, func(q Quad, total int) error {
			if done++; done%progressStep == 0 && o.Progress != nil {
				o.Progress(done, total)
			}
			_, err := fmt.Fprintln(w, q)
			return err
		})
	})
	if err != nil {
		return nil, fmt.Errorf("the endpoint %s: %w", d.Name, err)
	}
	return d.checked(ctx, nil)
}

func (d *Document) fillSpool(name string, o ReadOptions, fill func(io.Writer) error) (err error) {
	if d.spool, err = os.CreateTemp("", "easygraph-import-"); err != nil {
		return err
	}
	// Where an open file can be removed, it then goes however the process ends.
	_ = os.Remove(d.spool.Name())
	buffered := bufio.NewWriter(d.spool)
	if err = fill(buffered); err == nil {
		err = buffered.Flush()
	}
	if err != nil {
		d.Close()
		return err
	}
	d.read = func(yield func(Quad, error) bool) {
		Read(io.NewSectionReader(d.spool, 0, math.MaxInt64), name, o)(yield)
	}
	return nil
}

// Close frees the temporary file, if there is one.
func (d *Document) Close() {
	if d.spool != nil {
		d.spool.Close()
		_ = os.Remove(d.spool.Name()) // On most systems it has gone already.
	}
}

func (d *Document) checked(ctx context.Context, progress func(done, total int)) (*Document, error) {
	var err error
	schema := owl.NewCollector()
	d.scope, err = d.each(ctx, func(q Quad) error {
		if d.Statements++; d.Statements%progressStep == 0 && progress != nil {
			progress(d.Statements, 0)
		}
		schema.Add(q)
		if q.Graph != (Term{}) {
			d.InNamedGraphs++
		}
		if q.Predicate.Value == rdf.OWL+"imports" {
			d.Imports = append(d.Imports, q.Object.Value)
		}
		return nil
	})
	if err != nil {
		d.Close()
		return nil, err
	}
	d.Ontology = schema.Ontology()
	slices.Sort(d.Imports)
	d.Imports = slices.Compact(d.Imports)
	return d, nil
}

// each visits the statements to import, and returns the scope that they make.
func (d *Document) each(ctx context.Context, visit func(Quad) error) (scope string, err error) {
	digest, read := sha256.New(), 0
	for q, err := range d.read {
		if err != nil {
			return "", err
		}
		if read++; read%progressStep == 0 && ctx.Err() != nil {
			return "", ctx.Err()
		}
		if d.graph != "" && q.Graph != rdf.NewIRI(d.graph) {
			continue
		}
		if err := shape.Check(q); err != nil {
			return "", &Error{File: d.Name, Err: err}
		}
		if q.Subject.Kind == Blank || q.Object.Kind == Blank {
			fmt.Fprintln(digest, q.Subject, q.Predicate, q.Object)
		}
		if err := visit(q); err != nil {
			return "", err
		}
	}
	return string(digest.Sum(nil)), nil
}
