package httprelay

import (
	"net/http"
	"path"
	"strings"
)

// endpoint is a route that runs statements or ends a transaction.
type endpoint struct {
	database string
	queryAPI bool   // else the transactional API
	id       string // of the explicit transaction that it continues
	opens    bool   // an explicit transaction
	commits  bool
}

// closes reports whether no transaction is open after a successful request.
func (e endpoint) closes(method string) bool { return e.commits || method == http.MethodDelete }

// parseEndpoint recognises every spelling of a path under which Neo4j runs
// statements. It errs on the side of yes: the path is forwarded as it came, so
// Neo4j still rejects the spellings that it does not know.
func parseEndpoint(method, decodedPath string) (e endpoint, ok bool) {
	if method != http.MethodPost && method != http.MethodDelete {
		return e, false
	}
	rest, ok := strings.CutPrefix(path.Clean(withoutMatrixParameters(decodedPath)), "/db/")
	if !ok {
		return e, false
	}
	database, rest, _ := strings.Cut(rest, "/")
	e.database = strings.ToLower(database)
	if rest, e.queryAPI = strings.CutPrefix(rest, "query/"); e.queryAPI {
		if _, rest, _ = strings.Cut(rest, "/"); rest == "" { // past the version
			e.commits = true
			return e, true
		}
	}
	if rest, ok = strings.CutPrefix(rest, "tx"); !ok || rest != "" && rest[0] != '/' {
		return e, false
	}
	rest, e.commits = strings.CutSuffix(rest, "/commit")
	e.id = strings.TrimPrefix(rest, "/")
	e.opens = e.id == "" && !e.commits
	return e, !strings.Contains(e.id, "/")
}

// withoutMatrixParameters turns /tx;a=b/commit into /tx/commit.
func withoutMatrixParameters(p string) string {
	if !strings.Contains(p, ";") {
		return p
	}
	segments := strings.Split(p, "/")
	for i, segment := range segments {
		segments[i], _, _ = strings.Cut(segment, ";")
	}
	return strings.Join(segments, "/")
}
