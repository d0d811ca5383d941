package web

import (
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/google/go-cmp/cmp"
	"github.com/gorilla/mux"
)

func TestOpenAPIListsExactlyTheRoutes(t *testing.T) {
	document, err := openapi3.NewLoader().LoadFromData(openAPI)
	if err == nil {
		err = document.Validate(t.Context())
	}
	if err != nil {
		t.Fatal(err)
	}
	var described []string
	for path, item := range document.Paths.Map() {
		if _, isSPARQL := sparqlDatabase(path); isSPARQL {
			continue // served before the router
		}
		for method := range item.Operations() {
			described = append(described, method+" "+path)
		}
	}

	pages := []string{"", "/", "/style.css", "/assets/{file}"}
	var served []string
	err = New(Options{}).(*site).router.Walk(func(route *mux.Route, _ *mux.Router, _ []*mux.Route) error {
		path, err := route.GetPathTemplate()
		if err != nil || slices.Contains(pages, strings.TrimPrefix(path, prefix)) {
			return err
		}
		methods, err := route.GetMethods()
		for _, method := range methods {
			if method != http.MethodHead {
				served = append(served, method+" "+path)
			}
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	slices.Sort(described)
	slices.Sort(served)
	if difference := cmp.Diff(served, described); difference != "" {
		t.Errorf("openapi.yaml differs from the routes (-served +described):\n%s", difference)
	}
}
