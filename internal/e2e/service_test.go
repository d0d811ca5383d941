package e2e

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
	"net/http"
	"os"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

const (
	api     = "/easygraph/api/v1/db/neo4j"
	sigterm = syscall.SIGTERM
)

// service is a running `easygraph serve`.
type service struct {
	*site
	httpURL, boltURL string
	client           *http.Client
	// user and password are the caller's, if any.
	user, password string

	process *os.Process
	exited  chan struct{}
	code    int
	output  *sharedBuffer
}

type sharedBuffer struct {
	mu     sync.Mutex
	buffer bytes.Buffer
}

func (b *sharedBuffer) Write(p []byte) (int, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.buffer.Write(p)
}

func (s *service) log() string {
	s.output.mu.Lock()
	defer s.output.mu.Unlock()
	return s.output.buffer.String()
}

var listening = regexp.MustCompile(`is listening.*?(https?://[\d.:]+).*?(bolt(?:\+s)?://[\d.:]+)`)

// serve starts easygraph and waits for its first dictionary.
func (s *site) serve(arguments ...string) *service {
	s.Helper()
	running := s.start(arguments...)
	running.awaitReady()
	return running
}

// start returns as soon as easygraph listens.
func (s *site) start(arguments ...string) *service {
	s.Helper()
	running := &service{site: s, client: newHTTPClient(), exited: make(chan struct{}), output: &sharedBuffer{}}
	command := s.command(context.Background(), s.flags(append(serveFlags(), arguments...)...)...)
	command.Stderr = running.output
	must(s, command.Start())
	running.process = command.Process
	go func() {
		_ = command.Wait() // the exit code says more
		running.code = command.ProcessState.ExitCode()
		close(running.exited)
	}()
	s.Cleanup(func() {
		if running.stop(os.Kill); s.Failed() {
			s.Logf("easygraph's log:\n%s", running.log())
		}
	})
	eventually(s, "easygraph listens", func() bool {
		select {
		case <-running.exited:
			s.Fatal("easygraph did not start")
		default:
		}
		return listening.MatchString(running.log())
	})
	match := listening.FindStringSubmatch(running.log())
	running.httpURL, running.boltURL = match[1], match[2]
	return running
}

func serveFlags() []string {
	return []string{"serve", "--http", "127.0.0.1:0", "--bolt", "127.0.0.1:0"}
}

func (s *service) awaitReady() {
	s.Helper()
	eventually(s, "easygraph is ready", func() bool { return s.get("/easygraph/ready").status == http.StatusOK })
}

func (s *service) awaitLog(text string) {
	s.Helper()
	eventually(s, "the log says "+text, func() bool { return strings.Contains(s.log(), text) })
}

// stop sends a signal and returns the exit code.
func (s *service) stop(signal os.Signal) int {
	s.Helper()
	_ = s.process.Signal(signal) // it may have ended already
	return s.wait()
}

func (s *service) wait() int {
	s.Helper()
	select {
	case <-s.exited:
	case <-time.After(patience):
		s.Fatal("easygraph did not end")
	}
	return s.code
}

// as returns the same service, called with those credentials.
func (s *service) as(user, password string) *service {
	return &service{site: s.site, httpURL: s.httpURL, boltURL: s.boltURL, client: s.client, output: s.output, user: user, password: password}
}

func (s *service) token() neo4j.AuthToken {
	if s.user == "" {
		return neo4j.NoAuth()
	}
	return neo4j.BasicAuth(s.user, s.password, "")
}

type response struct {
	status int
	header http.Header
	body   string
}

// request sends JSON. headers holds names and values in turn.
func (s *service) request(method, path, body string, headers ...string) response {
	s.Helper()
	request, err := http.NewRequestWithContext(s.Context(), method, s.httpURL+path, strings.NewReader(body))
	must(s, err)
	request.Header.Set("Content-Type", "application/json")
	request.Header.Set("Accept", "application/json")
	if s.user != "" {
		request.SetBasicAuth(s.user, s.password)
	}
	for i := 0; i < len(headers); i += 2 {
		request.Header.Set(headers[i], headers[i+1])
	}
	request.Host = request.Header.Get("Host")
	reply, err := s.client.Do(request)
	must(s, err)
	defer reply.Body.Close()
	content, err := io.ReadAll(reply.Body)
	must(s, err)
	return response{reply.StatusCode, reply.Header, string(content)}
}

func (s *service) get(path string, headers ...string) response {
	s.Helper()
	return s.request(http.MethodGet, path, "", headers...)
}

func (s *service) post(path, body string, headers ...string) response {
	s.Helper()
	return s.request(http.MethodPost, path, body, headers...)
}

// ok returns the body of a reply that must be a success.
func (s *service) ok(r response) string {
	s.Helper()
	if r.status != http.StatusOK {
		s.Fatalf("status %d: %s", r.status, r.body)
	}
	return r.body
}

func decode[T any](s *site, text string) (value T) {
	s.Helper()
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		s.Fatalf("%v in %s", err, text)
	}
	return value
}

func encode(value any) string {
	text, _ := json.Marshal(value) // of plain values only
	return string(text)
}

type explanation struct {
	Statement, Status, Paper, PaperError string
	Reasons                              []struct{ Code, Message string }
	Names                                []struct{ Kind, Name, Added, Source string }
	Plans                                []struct {
		Before, After string
		Rules         []struct{ Rule, Reason string }
	}
	Advice []struct{ Statement string }
}

func (s *service) explain(statement string) explanation {
	s.Helper()
	return decode[explanation](s.site, s.ok(s.post(api+"/explain", encode(map[string]any{"statement": statement, "paper": true}))))
}

// metric returns the value of the series that starts with the given text.
func (s *service) metric(series string) float64 {
	s.Helper()
	for line := range strings.Lines(s.ok(s.get("/easygraph/metrics", "Accept", "text/plain"))) {
		if strings.HasPrefix(line, "easygraph_"+series) {
			fields := strings.Fields(line)
			value, err := strconv.ParseFloat(fields[len(fields)-1], 64)
			must(s, err)
			return value
		}
	}
	s.Fatalf("there is no metric %s", series)
	return 0
}

func newHTTPClient() *http.Client {
	return &http.Client{Timeout: patience, Transport: &http.Transport{}}
}
