package web_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/catalog"
	"github.com/easygraph/easygraph/web"
)

// The probes use only the catalog. Readiness comes with the first dictionary.
func ExampleNew() {
	databases := catalog.Fixed(nil, catalog.Policy{})
	handler := web.New(web.Options{Catalog: databases})
	probe := func() {
		reply := httptest.NewRecorder()
		handler.ServeHTTP(reply, httptest.NewRequest(http.MethodGet, "/easygraph/ready", nil))
		fmt.Println(reply.Code)
	}

	probe()
	databases.Database("").Publish(dictionary.Build(nil, dictionary.Settings{}), 0)
	probe()
	// Output:
	// 503
	// 200
}
