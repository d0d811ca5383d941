package upstream

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"strconv"
	"strings"
)

// defaultPorts holds the schemes that an address may have.
var defaultPorts = map[string]string{
	"bolt": "7687", "bolt+s": "7687", "bolt+ssc": "7687",
	"neo4j": "7687", "neo4j+s": "7687", "neo4j+ssc": "7687",
	"http": "80", "https": "443",
}

// parseAddress reads an address as a person gives it, or pastes it from a
// browser. Its errors never quote the text, which may hold a password.
func parseAddress(text string) (*url.URL, error) {
	const example = "such as neo4j://localhost:7687 or http://localhost:7474"
	text = strings.TrimSpace(text)
	if text == "" {
		return nil, errors.New("no address for Neo4j: give --neo4j or NEO4J_URI, " + example)
	}
	scheme, _, found := strings.Cut(text, "://")
	if !found || defaultPorts[strings.ToLower(scheme)] == "" {
		return nil, errors.New("the address of Neo4j must start with neo4j://, bolt:// (either may add +s or +ssc), http:// or https://, " + example)
	}
	u, err := url.Parse(text)
	if err != nil || u.Hostname() == "" || strings.Contains(u.Path+u.RawQuery+u.Fragment, "@") {
		return nil, errors.New("the address of Neo4j is not a valid URL, " + example + "; a password is best given in NEO4J_PASSWORD")
	}
	port := cmp.Or(u.Port(), defaultPorts[u.Scheme])
	if n, err := strconv.ParseUint(port, 10, 16); err != nil || n == 0 {
		return nil, errors.New("the port in the address of Neo4j must be from 1 to 65535")
	}
	if path := strings.Trim(u.Path, "/"); path != "" && !strings.HasPrefix(path, "browser") {
		return nil, errors.New("the address of Neo4j must not have a path; choose a database with --database or NEO4J_DATABASE")
	}
	return &url.URL{Scheme: u.Scheme, User: u.User, Host: net.JoinHostPort(strings.ToLower(u.Hostname()), port)}, nil
}

func isHTTP(u *url.URL) bool { return strings.HasPrefix(u.Scheme, "http") }

// resolve fills in both of the server's addresses from the one given.
func (s *Server) resolve(ctx context.Context, given *url.URL, httpURL string) error {
	if isHTTP(given) {
		found, err := s.discover(ctx, given)
		if err != nil {
			return err
		}
		s.HTTP = given
		if s.Bolt, err = found.bolt(given); err != nil {
			return err
		}
	} else {
		s.Bolt, s.HTTP, s.guessedHTTP = given, usualHTTP(given), httpURL == ""
	}
	if httpURL == "" {
		return nil
	}
	u, err := parseAddress(httpURL)
	if err != nil || !isHTTP(u) {
		return errors.New("--neo4j-http must be an HTTP address, such as http://localhost:7474")
	}
	u.User = nil
	s.HTTP = u
	return nil
}

// usualHTTP returns the HTTP address that usually goes with a Bolt one.
func usualHTTP(bolt *url.URL) *url.URL {
	host, scheme, port := bolt.Hostname(), "http", "7474"
	if strings.Contains(bolt.Scheme, "+") {
		scheme, port = "https", "7473"
		if strings.HasSuffix(host, ".neo4j.io") { // Aura
			port = "443"
		}
	}
	return &url.URL{Scheme: scheme, Host: net.JoinHostPort(host, port)}
}

// discovery is the document that Neo4j serves at the root of its HTTP port.
type discovery struct {
	Direct  string `json:"bolt_direct"`
	Routing string `json:"bolt_routing"`
	Version string `json:"neo4j_version"`
	Edition string `json:"neo4j_edition"`
	// Data is only in the document of Neo4j 3.
	Data string `json:"data"`
}

func (s *Server) discover(ctx context.Context, at *url.URL) (*discovery, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, at.String()+"/", nil)
	if err != nil {
		return nil, err
	}
	request.Header.Set("Accept", "application/json")
	client := &http.Client{
		Transport:     &http.Transport{TLSClientConfig: s.TLS.Clone(), DisableKeepAlives: true},
		Timeout:       connectTimeout,
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}
	response, err := client.Do(request)
	if err != nil {
		return nil, unreachable(at, errors.Unwrap(err))
	}
	defer response.Body.Close()
	if response.StatusCode >= http.StatusInternalServerError {
		return nil, unreachable(at, errors.New("it answered "+response.Status))
	}
	var d discovery
	err = json.NewDecoder(io.LimitReader(response.Body, 1<<20)).Decode(&d)
	switch {
	case errors.Is(err, io.EOF) && response.StatusCode == http.StatusOK:
		return nil, fmt.Errorf("%s does not answer as Neo4j's HTTP port does; if it is the Bolt port, write bolt://%s", at, at.Host)
	case strings.HasSuffix(d.Data, "/db/data/"):
		return nil, tooOld("3", at)
	case err != nil || d.Version == "":
		return nil, fmt.Errorf("%s does not answer as Neo4j's HTTP port does (status %s)", at, response.Status)
	}
	return &d, checkVersion(d.Version, at)
}

// bolt returns the Bolt address of the server whose document was read at from.
// It is encrypted if from is, so that a password is never sent in the clear
// because of a guess.
func (d *discovery) bolt(from *url.URL) (*url.URL, error) {
	u, err := parseAddress(cmp.Or(d.Direct, d.Routing))
	if err != nil {
		return nil, fmt.Errorf("the server at %s names no Bolt address; easygraph needs its Bolt connector enabled", from)
	}
	// A server that was not told its own name calls itself localhost.
	if IsLocal(u.Hostname()) {
		u.Host = net.JoinHostPort(from.Hostname(), u.Port())
	}
	_, security, _ := strings.Cut(u.Scheme, "+")
	u.Scheme = "bolt"
	if d.Edition == "enterprise" { // perhaps a cluster
		u.Scheme = "neo4j"
	}
	if security != "" || from.Scheme == "https" {
		u.Scheme += "+s"
	}
	return u, nil
}

// IsLocal reports whether a host name means the machine that uses it.
func IsLocal(host string) bool {
	ip := net.ParseIP(host)
	return host == "localhost" || ip != nil && (ip.IsLoopback() || ip.IsUnspecified())
}

// CheckHTTP reports why the HTTP address cannot be relied on, if it cannot. An
// address that was derived from the Bolt one may belong to nothing, or to
// another server.
func (s *Server) CheckHTTP(ctx context.Context) error {
	found, err := s.discover(ctx, s.HTTP)
	if !s.guessedHTTP {
		return err
	}
	if err == nil {
		if bolt, errBolt := found.bolt(s.HTTP); errBolt == nil && bolt.Port() != s.Bolt.Port() {
			err = fmt.Errorf("the server at %s has Bolt on port %s, not %s, so it may be another Neo4j", s.HTTP, bolt.Port(), s.Bolt.Port())
		}
	}
	if err != nil {
		return fmt.Errorf("%w; name Neo4j's HTTP address with --neo4j-http", err)
	}
	return nil
}
