package web

import "net/http"

type probe struct {
	Status string `json:"status"`
}

func health(w http.ResponseWriter, _ *http.Request) {
	writeJSON(w, http.StatusOK, probe{"alive"})
}

// ready stays 200 while Neo4j is down. Every replica would be affected alike,
// and callers are better served by the relays' retryable errors than by none.
func (s *site) ready(w http.ResponseWriter, _ *http.Request) {
	if s.Catalog.Ready() {
		writeJSON(w, http.StatusOK, probe{"ready"})
	} else {
		writeJSON(w, http.StatusServiceUnavailable, probe{"waiting for the first dictionary"})
	}
}
