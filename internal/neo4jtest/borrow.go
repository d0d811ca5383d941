package neo4jtest

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"github.com/gofrs/flock"
)

// borrow returns a server of EASYGRAPH_TEST_SERVERS that fits the request and
// that no other test package is using, or nil.
func borrow(ctx context.Context, r request) (*Neo4j, error) {
	if r.Password != "" || r.Optimize {
		return nil, nil
	}
	for address := range strings.FieldsFuncSeq(os.Getenv("EASYGRAPH_TEST_SERVERS"), func(c rune) bool { return c == ',' }) {
		server, err := discover(ctx, address)
		if err != nil {
			return nil, fmt.Errorf("EASYGRAPH_TEST_SERVERS: %w", err)
		}
		if server.Version != r.Version {
			continue
		}
		lock := flock.New(filepath.Join(os.TempDir(), "easygraph-test-"+server.HTTPAddress+".lock"))
		if locked, err := lock.TryLock(); err != nil {
			return nil, err
		} else if locked {
			server.release = lock.Unlock
			return server, server.connect()
		}
	}
	return nil, nil
}

func discover(ctx context.Context, address string) (*Neo4j, error) {
	u, err := url.Parse(address)
	if err != nil || u.Scheme != "http" || u.Hostname() != "127.0.0.1" {
		return nil, errors.New("tests delete all data, so each address must look like http://127.0.0.1:PORT")
	}
	req, err := http.NewRequestWithContext(ctx, http.MethodGet, address, http.NoBody)
	if err != nil {
		return nil, err
	}
	req.Close = true
	req.Header.Set("Accept", "application/json")
	response, err := http.DefaultClient.Do(req)
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	var discovery struct {
		Bolt    string `json:"bolt_direct"`
		Version string `json:"neo4j_version"`
	}
	if err := json.NewDecoder(response.Body).Decode(&discovery); err != nil {
		return nil, fmt.Errorf("%s is not Neo4j: %w", address, err)
	}
	return &Neo4j{Version: discovery.Version, BoltAddress: strings.TrimPrefix(discovery.Bolt, "bolt://"), HTTPAddress: u.Host}, nil
}
