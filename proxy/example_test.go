package proxy_test

import (
	"encoding/json"
	"fmt"
	"log"
	"net/http"
	"net/http/httptest"
	"strings"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/proxy"
)

func Example() {
	// In place of Neo4j, a server that prints the statements it is sent.
	neo4j := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		var request struct{ Statement string }
		_ = json.NewDecoder(r.Body).Decode(&request)
		fmt.Println(request.Statement)
	}))
	defer neo4j.Close()

	p, err := proxy.New(proxy.Options{
		Neo4jHTTP: neo4j.URL,
		Neo4jBolt: "bolt://127.0.0.1:7687", // unused until p.ServeBolt is given a listener
		Dictionary: dictionary.Build(nil, dictionary.Settings{Entries: []dictionary.Entry{
			{Relation: dictionary.Same, Kind: dictionary.Label, Names: []string{"Customer", "Client"}},
		}}),
	})
	if err != nil {
		log.Print(err)
		return
	}
	front := httptest.NewServer(p)
	defer front.Close()

	for _, statement := range []string{"MATCH (c:Customer) RETURN c", "MATCH (c:Customer) DELETE c"} {
		reply, err := http.Post(front.URL+"/db/neo4j/query/v2", "application/json", strings.NewReader(`{"statement": "`+statement+`"}`))
		if err == nil {
			reply.Body.Close()
		}
	}
	// Output:
	// MATCH (c:Customer|Client) RETURN c
	// MATCH (c:Customer) DELETE c
}
