// Package web serves everything under /easygraph/: the UI, the probes for
// health and readiness, the metrics, and the API that explains statements and
// reviews dictionaries. docs/api.md describes the routes.
package web

import (
	"log/slog"
	"net/http"
	"strings"

	"github.com/gorilla/mux"

	"github.com/easygraph/easygraph/internal/catalog"
	"github.com/easygraph/easygraph/internal/config"
	"github.com/easygraph/easygraph/internal/sparqlrun"
	"github.com/easygraph/easygraph/internal/state"
	"github.com/easygraph/easygraph/internal/syncer"
	"github.com/easygraph/easygraph/internal/upstream"
)

const prefix = "/easygraph"

// Options holds the parts of a running easygraph that the routes use.
type Options struct {
	Version string
	Catalog *catalog.Catalog
	Engine  *syncer.Engine
	Neo4j   *upstream.Server
	State   *state.Dir
	// Config returns the configuration in force.
	Config  func() *config.Config
	Metrics http.Handler
	SPARQL  *sparqlrun.Service
	// Relay serves every path outside /easygraph/, but for /db/{db}/sparql.
	Relay  http.Handler
	Logger *slog.Logger
}

type site struct {
	Options
	router *mux.Router
}

// New returns the handler of easygraph's HTTP listener.
func New(o Options) http.Handler {
	s := &site{Options: o, router: mux.NewRouter()}
	s.addRoutes()
	return s
}

func (s *site) addRoutes() {
	const get, post, del = http.MethodGet, http.MethodPost, http.MethodDelete
	for path, handler := range map[string]http.Handler{
		"":               http.RedirectHandler(prefix+"/", http.StatusMovedPermanently),
		"/":              front(page),
		"/style.css":     asset(page, "page/style.css"),
		"/assets/{file}": bundled(page),
		"/health":        http.HandlerFunc(health),
		"/ready":         http.HandlerFunc(s.ready),
		"/metrics":       s.Metrics,
	} {
		s.router.Handle(prefix+path, handler).Methods(get, http.MethodHead)
	}
	s.router.HandleFunc(prefix+"/api/v1/openapi.yaml", serveOpenAPI).Methods(get)
	s.router.HandleFunc(prefix+"/api/v1/authentication", s.authentication).Methods(get)
	for _, route := range []struct {
		method, path string
		need         privilege
		serve        endpoint
	}{
		{get, "/session", mayRead, s.session},
		{post, "/db/{db}/explain", mayRead, s.explain},
		{get, "/db/{db}/status", mayRead, s.status},
		{get, "/db/{db}/dictionary", mayRead, s.export("entries")},
		{get, "/db/{db}/pairs", mayRead, s.export("pairs")},
		{get, "/db/{db}/matrices", mayRead, s.export("matrices")},
		{post, "/db/{db}/scores", mayRead, s.scores},
		{get, "/db/{db}/concepts", mayRead, s.concepts},
		{get, "/db/{db}/concept", mayRead, s.concept},
		{get, "/db/{db}/ontologies", mayRead, s.ontologies},
		{post, "/db/{db}/ontologies", mayChange, s.upload},
		{get, "/db/{db}/ontologies/{name}", mayRead, s.ontology},
		{del, "/db/{db}/ontologies/{name}", mayChange, s.removeOntology},
		{get, "/db/{db}/advice", mayRead, s.advice},
		{get, "/db/{db}/observations", maySeeValues, s.observations},
		{get, "/db/{db}/decisions", mayRead, s.decisions},
		{post, "/db/{db}/decisions", mayChange, s.decide},
		{del, "/db/{db}/decisions/{id}", mayChange, s.undo},
	} {
		s.router.Handle(prefix+"/api/v1"+route.path, s.guard(route.need, route.serve)).Methods(route.method)
	}
	s.router.NotFoundHandler = http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		writeError(w, r, failure(http.StatusNotFound, codeNotFound, "easygraph has no such route"))
	})
	s.router.MethodNotAllowedHandler = http.HandlerFunc(s.wrongMethod)
}

func (s *site) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if database, ok := sparqlDatabase(r.URL.Path); ok {
		s.serveSPARQL(w, r, database)
		return
	}
	// Statements are the hot path, and skip the router.
	if rest, ours := strings.CutPrefix(r.URL.Path, prefix); !ours || rest != "" && rest[0] != '/' {
		s.Relay.ServeHTTP(w, r)
		return
	}
	header := w.Header()
	header.Set("Cache-Control", "no-store")
	header.Set("Content-Security-Policy", contentPolicy)
	header.Set("Cross-Origin-Resource-Policy", "same-origin")
	header.Set("X-Content-Type-Options", "nosniff")
	s.router.ServeHTTP(w, r)
}

func (s *site) wrongMethod(w http.ResponseWriter, r *http.Request) {
	var allowed []string
	for _, method := range []string{http.MethodGet, http.MethodPost, http.MethodDelete} {
		other := *r
		other.Method = method
		if match := (mux.RouteMatch{}); s.router.Match(&other, &match) && match.MatchErr == nil {
			allowed = append(allowed, method)
		}
	}
	w.Header().Set("Allow", strings.Join(allowed, ", "))
	writeError(w, r, failure(http.StatusMethodNotAllowed, codeInvalid, "this route takes %s", strings.Join(allowed, " or ")))
}
