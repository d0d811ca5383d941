//go:build linux

package proxy_test

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
	"golang.org/x/sync/errgroup"

	"github.com/easygraph/easygraph/internal/neo4jtest"
	"github.com/easygraph/easygraph/internal/tooltest"
	"github.com/easygraph/easygraph/proxy/internal/bolt"
	"github.com/easygraph/easygraph/proxy/internal/bolttest"
)

// These benchmarks measure the easygraph command as a process of its own. Each
// does a fixed amount of work, whatever b.N is.

const (
	connections = 8
	warmUp      = 100_000 // requests
	turn        = 250 * time.Millisecond
	turns       = 40
	authors     = 3000
	lookUp      = "MATCH (n:Author {id: $id}) RETURN n.name, n.birth_date"
)

// process is a relay that runs until the benchmark ends.
type process struct {
	pid        int
	http, bolt string
}

func newProcess(b *testing.B) *process {
	web, wire := listen(b), listen(b)
	_, _ = web.Close(), wire.Close()
	return &process{http: web.Addr().String(), bolt: wire.Addr().String()}
}

func (p *process) launch(b *testing.B, readyPath, program string, arguments ...string) *process {
	command := exec.Command(program, arguments...)
	command.Env = append(os.Environ(), "NEO4J_USERNAME="+neo4jtest.User, "NEO4J_PASSWORD="+neo4jtest.Password)
	log := &journal{}
	command.Stderr, command.SysProcAttr = log, &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
	if err := command.Start(); err != nil {
		b.Fatal(err)
	}
	b.Cleanup(func() {
		_, _ = command.Process.Kill(), command.Wait()
		if b.Failed() {
			b.Log(log)
		}
	})
	p.pid = command.Process.Pid
	eventually(b, program+" is ready", func() bool {
		a, _ := fetch(client, newRequest(http.MethodGet, "http://"+p.http+readyPath, ""))
		return a.Status == http.StatusOK
	})
	return p
}

// proc returns a number from a file about the process: the one at an index
// among the words that follow a mark.
func (p *process) proc(b *testing.B, file, mark string, index int) float64 {
	content, err := os.ReadFile(fmt.Sprintf("/proc/%d/%s", p.pid, file))
	if err != nil {
		b.Fatal(err)
	}
	_, after, _ := strings.Cut(string(content), mark)
	n, _ := strconv.ParseFloat(strings.Fields(after)[index], 64)
	return n
}

func (p *process) cpuMicroseconds(b *testing.B) float64 {
	const tick = 1e4
	return tick * (p.proc(b, "stat", ") ", 11) + p.proc(b, "stat", ") ", 12))
}

func (p *process) megabytes(b *testing.B, field string) float64 {
	return p.proc(b, "status", field+":", 0) * 1024 / 1e6
}

// serveAuthors starts Neo4j with authors under three indexed labels, and
// easygraph with its default settings.
func serveAuthors(b *testing.B) (*neo4jtest.Neo4j, *process) {
	dir := b.TempDir()
	execute(b, nil, "go", "build", "-o", dir, "../cmd/easygraph")
	server := neo4jtest.Server(b, neo4jtest.Auth(), neo4jtest.Optimized())
	for i, label := range []string{"Author", "author", "AUTHOR"} {
		server.Run(b, "CREATE INDEX FOR (n:"+label+") ON (n.id)", fmt.Sprintf(
			"UNWIND range(%d, %d, 3) AS i CREATE (:%s {id: i, name: 'Author ' + i, %s: 1800 + i %% 200})",
			i, authors-1, label, []string{"birth_date", "birthDate", "BIRTH_DATE"}[i]))
	}
	server.Run(b, "CALL db.awaitIndexes()")
	p := newProcess(b)
	return server, p.launch(b, "/easygraph/ready", filepath.Join(dir, "easygraph"), "serve", "--state", filepath.Join(dir, "state"),
		"--neo4j", server.BoltURL(), "--neo4j-http", server.HTTPURL(), "--http", p.http, "--bolt", p.bolt)
}

func serveHAProxy(b *testing.B, server *neo4jtest.Neo4j) *process {
	p, file := newProcess(b), filepath.Join(b.TempDir(), "haproxy.cfg")
	writeFile(b, file, fmt.Sprintf(`
defaults
  timeout connect 10s
  timeout client 10m
  timeout server 10m
listen bolt
  mode tcp
  bind %s
  server neo4j %s
listen http
  mode http
  http-reuse always
  bind %s
  server neo4j %s
`, p.bolt, server.BoltAddress, p.http, server.HTTPAddress))
	return p.launch(b, "/", "haproxy", "-db", "-f", file)
}

// A seeker looks one author up, and fails unless the right row comes back.
type seeker func(id int) error

func boltSeeker(b *testing.B, p *process, statement string) seeker {
	driver, err := neo4j.NewDriverWithContext("bolt://"+p.bolt, neo4j.BasicAuth(neo4jtest.User, neo4jtest.Password, ""))
	if err != nil {
		b.Fatal(err)
	}
	ctx := context.Background()
	b.Cleanup(func() { _ = driver.Close(ctx) })
	return func(id int) error {
		session := driver.NewSession(ctx, neo4j.SessionConfig{})
		defer session.Close(ctx)
		result, err := session.Run(ctx, statement, map[string]any{"id": id})
		record, err := neo4j.SingleWithContext(ctx, result, err)
		if err == nil && record.Values[1] != int64(1800+id%200) {
			err = fmt.Errorf("author %d is %v", id, record.Values)
		}
		return err
	}
}

func httpSeeker(_ *testing.B, p *process, statement string) seeker {
	body := strings.TrimSuffix(query(statement), "}") + `,"parameters":{"id":`
	return func(id int) error {
		a, err := fetch(client, newRequest(http.MethodPost, "http://"+p.http+queryPath, body+strconv.Itoa(id)+"}}"))
		if err == nil && !strings.Contains(a.Body, fmt.Sprintf(`"Author %d",%d`, id, 1800+id%200)) {
			err = fmt.Errorf("author %d is %s", id, a.Body)
		}
		return err
	}
}

// load keeps some connections busy for one turn, and returns how many requests
// were answered, and how many that makes a second.
func load(b *testing.B, seek seeker, connections int) (requests, rate float64) {
	var sent atomic.Int64
	var callers errgroup.Group
	start := time.Now()
	for range connections {
		callers.Go(func() (err error) {
			for err == nil && time.Since(start) < turn {
				err = seek(int(sent.Add(1) * 7 % authors))
			}
			return err
		})
	}
	if err := callers.Wait(); err != nil {
		b.Fatal(err)
	}
	return float64(sent.Load()), float64(sent.Load()) / time.Since(start).Seconds()
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }

// BenchmarkBesideHAProxy has the two relays take short turns, so that a change
// in the machine or in Neo4j touches both alike.
func BenchmarkBesideHAProxy(b *testing.B) {
	tooltest.Need(b, "haproxy")
	server, ours := serveAuthors(b)
	theirs := serveHAProxy(b, server)
	var explained struct{ Statement, Status string }
	a, _ := fetch(client, newRequest(http.MethodPost, "http://"+ours.http+"/easygraph/api/v1/db/neo4j/explain", query(lookUp)))
	if json.Unmarshal([]byte(a.Body), &explained) != nil || explained.Status != "rewritten" {
		b.Fatalf("not widened: %v", a)
	}
	for i, newSeeker := range []func(*testing.B, *process, string) seeker{boltSeeker, httpSeeker} {
		b.Run([]string{"Bolt", "HTTP"}[i], func(b *testing.B) {
			relays, seekers := [2]*process{ours, theirs}, [2]seeker{newSeeker(b, ours, lookUp), newSeeker(b, theirs, explained.Statement)}
			// With few connections at first, Neo4j's compiler gets the processor.
			for t, done := 0, 0.0; done < warmUp; t++ {
				n, _ := load(b, seekers[t%2], 1+int(done*connections/warmUp))
				done += n
			}
			cpu := [2]float64{ours.cpuMicroseconds(b), theirs.cpuMicroseconds(b)}
			var requests [2]float64
			var rates [2][]float64
			var ratios []float64
			for t := range turns {
				for _, r := range [2]int{t % 2, 1 - t%2} {
					n, rate := load(b, seekers[r], connections)
					requests[r], rates[r] = requests[r]+n, append(rates[r], rate)
				}
				ratios = append(ratios, rates[0][t]/rates[1][t])
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(median(ratios), "of-haproxy")
			b.ReportMetric(median(rates[1][turns/2:])/median(rates[1][:turns/2]), "drift") // near 1 once Neo4j is warm
			for r, name := range []string{"easygraph", "haproxy"} {
				b.ReportMetric(median(rates[r]), name+"-req/s")
				b.ReportMetric((relays[r].cpuMicroseconds(b)-cpu[r])/requests[r], name+"-cpu-µs/req")
			}
		})
	}
}

// BenchmarkMemory reports the resident memory of the idle process, and how much
// its peak has grown once a widened result of 1 GB has passed on each protocol.
func BenchmarkMemory(b *testing.B) {
	const gigabyte = "MATCH (n:Author {id: 1}) UNWIND range(1, 1000000) AS i RETURN $text"
	parameters := options{"text": strings.Repeat("x", 1000)}
	_, p := serveAuthors(b)
	time.Sleep(5 * time.Second)
	idle := p.megabytes(b, "VmRSS")
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(idle, "idle-MB")
	measure := func(name string, receive func() (int64, error)) {
		writeFile(b, fmt.Sprintf("/proc/%d/clear_refs", p.pid), "5") // forgets the peak so far
		if size, err := receive(); err != nil || size < 1e9 {
			b.Fatalf("%s: %d bytes, %v", name, size, err)
		}
		b.ReportMetric(p.megabytes(b, "VmHWM")-idle, name+"-added-MB")
	}
	measure("bolt", func() (int64, error) {
		c := bolttest.Dial(b, p.bolt, 0x0508).Login(neo4jtest.User, neo4jtest.Password, nil)
		c.Succeed(bolttest.New(bolt.Run, gigabyte, parameters, options{}))
		c.Send(pull)
		return io.CopyN(io.Discard, c, 1e9)
	})
	request := options{"statement": gigabyte, "parameters": parameters}
	for _, api := range []struct {
		name, path string
		request    options
	}{{"query-api", queryPath, request}, {"tx-api", commitPath, options{"statements": []any{request}}}} {
		measure(api.name, func() (int64, error) {
			body, _ := json.Marshal(api.request)
			reply, err := client.Do(newRequest(http.MethodPost, "http://"+p.http+api.path, string(body)))
			if err != nil {
				return 0, err
			}
			defer reply.Body.Close()
			return io.Copy(io.Discard, reply.Body)
		})
	}
}
