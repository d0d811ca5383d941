package proxy_test

import (
	"bufio"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/easygraph/easygraph/internal/catalog"
	"github.com/easygraph/easygraph/internal/neo4jtest"
	"github.com/easygraph/easygraph/proxy"
	"github.com/easygraph/easygraph/proxy/internal/bolt"
	"github.com/easygraph/easygraph/proxy/internal/bolttest"
	"github.com/easygraph/easygraph/proxy/internal/packstream"
)

func mustFail(t *testing.T, m bolttest.Message, code, cause string) {
	t.Helper()
	if m.Code() != code || !strings.Contains(fmt.Sprint(m.Metadata()["message"]), cause) {
		t.Errorf("got %v, want %s naming %q", m, code, cause)
	}
}

// turnedAway returns the reply to a new client's credentials.
func turnedAway(t *testing.T, address string, v bolt.Version) bolttest.Message {
	t.Helper()
	c := bolttest.Dial(t, address, v)
	defer c.Close()
	replies := c.Exchange(c.Greeting("", "", nil)...)
	return replies[len(replies)-1]
}

func TestBoltRefusesWhatIsPastALimitAndGoesOn(t *testing.T) {
	p := inFrontOf(t, loaded(t, neo4jtest.LTS), proxy.Options{Limits: proxy.Limits{MaxRequestBytes: 100_000, MaxDepth: 5}})
	c := login(t, p.bolt, 0x0508)
	for cause, value := range map[string]any{
		"100000 bytes": strings.Repeat("x", 1<<20),
		"5 levels":     packstream.Value("\x91\x91\x91\x91\x91\x01"),
		"PackStream":   packstream.Value{0xC4},
	} {
		replies := c.Exchange(begin, bolttest.New(bolt.Run, "RETURN $x", options{"x": value}, options{}), pull, commit)
		same(t, cause, tags(replies), []byte{bolt.Success, bolt.Failure, bolt.Ignored, bolt.Ignored})
		mustFail(t, replies[1], invalidRequest, cause)
		c.Succeed(reset)
	}
	rows, _ := c.Succeed(run(countAuthors), pull)
	same(t, "rows afterwards", rows, oneRow(4))

	for range 2 {
		c.SendChunk(make([]byte, 60_000))
	}
	mustFail(t, c.Receive(), invalidRequest, "100000 bytes") // before the message has ended
	same(t, "refusals", p.Stats().LimitRefusals, 3)

	stranger := bolttest.Dial(t, p.bolt, 0x0508)
	stranger.Send(stranger.Greeting("", strings.Repeat("x", 70_000), nil)...)
	mustFail(t, stranger.Drain()[1], invalidRequest, "65536 bytes")
}

// scripted starts a proxy for servers that accept anything.
func scripted(t *testing.T, limits proxy.Limits, script bolttest.Script, handler http.HandlerFunc) (*front, *bolttest.Server) {
	if script == nil {
		script = func(*bolttest.Peer, bolttest.Message) messages { return nil }
	}
	if handler == nil {
		handler = func(_ http.ResponseWriter, r *http.Request) { _, _ = io.Copy(io.Discard, r.Body) }
	}
	web, server := httptest.NewServer(handler), bolttest.Serve(t, nil, script)
	t.Cleanup(web.Close)
	return start(t, proxy.Options{Neo4jHTTP: web.URL, Neo4jBolt: "bolt://" + server.Address, Limits: limits}), server
}

// partial sends the head of a request and the start of its body.
func partial(t *testing.T, p *front, head, body string) net.Conn {
	t.Helper()
	conn, err := net.Dial("tcp", strings.TrimPrefix(p.url, "http://"))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = conn.Close() })
	if _, err := fmt.Fprintf(conn, "POST %s HTTP/1.1\r\nHost: h\r\n%s\r\n\r\n%s", queryPath, head, body); err != nil {
		t.Fatal(err)
	}
	return conn
}

func receive(t *testing.T, conn net.Conn) answer {
	t.Helper()
	_ = conn.SetDeadline(time.Now().Add(time.Minute))
	reply, err := http.ReadResponse(bufio.NewReader(conn), nil)
	if err != nil {
		t.Fatal(err)
	}
	defer reply.Body.Close()
	body, _ := io.ReadAll(reply.Body)
	return answer{reply.StatusCode, reply.Header, string(body)}
}

func TestHTTPRefusesWhatIsPastALimit(t *testing.T) {
	p, _ := scripted(t, proxy.Limits{MaxRequestBytes: 2000, MaxDepth: 5}, nil, nil)
	receive(t, partial(t, p, "Content-Length: 1000000000", "")).mustHave(t, http.StatusRequestEntityTooLarge, invalidRequest, "2000 bytes")
	for size, status := range map[int]int{2000: http.StatusOK, 2001: http.StatusRequestEntityTooLarge} {
		receive(t, partial(t, p, "Transfer-Encoding: chunked", fmt.Sprintf("%x\r\n%*s\r\n0\r\n\r\n", size, size, "{}"))).mustHave(t, status)
		post(t, p.url+queryPath, fmt.Sprintf("%*s", size, "{}")).mustHave(t, status)
	}
	post(t, p.url+queryPath, `{"parameters":{"x":[[[[1]]]]}}`).mustHave(t, http.StatusOK)
	post(t, p.url+queryPath, `{"parameters":{"x":[[[[[1]]]]]}}`).mustHave(t, http.StatusBadRequest, invalidRequest, "5 levels")
}

func TestLargeRequestsShareABudget(t *testing.T) {
	arrived, release := make(chan struct{}), make(chan struct{})
	p, _ := scripted(t, proxy.Limits{MaxRequestBytes: 200_000, MaxBufferedBytes: 200_000}, nil, func(_ http.ResponseWriter, r *http.Request) {
		if _, _ = io.Copy(io.Discard, r.Body); r.Header.Get("Hold") != "" {
			close(arrived)
			<-release
		}
	})
	large := strings.Repeat(" ", 150_000)
	held := partial(t, p, "Hold: 1\r\nContent-Length: 150000", large)
	<-arrived
	post(t, p.url+queryPath, large).mustHave(t, http.StatusServiceUnavailable, busy)
	post(t, p.url+queryPath, "{}").mustHave(t, http.StatusOK)
	close(release)
	receive(t, held).mustHave(t, http.StatusOK)
	post(t, p.url+queryPath, large).mustHave(t, http.StatusOK)
}

func TestConnectionsAreLimited(t *testing.T) {
	p, server := scripted(t, proxy.Limits{MaxConnections: 1}, nil, nil)
	first := login(t, p.bolt, 0x0508)
	mustFail(t, turnedAway(t, p.bolt, 0x0508), busy, "1 connections")
	same(t, "connections to Neo4j", server.Open.Load(), 1)
	_ = first.Close()
	eventually(t, "both have left", func() bool { return p.Stats().BoltConnections == 0 })
	login(t, p.bolt, 0x0508)

	partial(t, p, "Content-Length: 2", "{")
	eventually(t, "a request is in progress", func() bool { return p.Stats().HTTPRequests == 1 })
	post(t, p.url+queryPath, "{}").mustHave(t, http.StatusServiceUnavailable, busy)
}

func TestSlowSendersAreDroppedAndRestingOnesKept(t *testing.T) {
	p, _ := scripted(t, proxy.Limits{ReadTimeout: 2 * time.Second}, nil, nil)
	resting, halfway, anonymous := login(t, p.bolt, 0x0508), login(t, p.bolt, 0x0508), bolttest.Dial(t, p.bolt, 0x0508)
	halfway.SendChunk([]byte{0xB3, bolt.Run})
	mute, err := net.Dial("tcp", p.bolt)
	if err != nil {
		t.Fatal(err)
	}
	defer mute.Close()

	receive(t, partial(t, p, "Content-Length: 2", "{")).mustHave(t, http.StatusRequestTimeout, invalidRequest, "waited 2s")
	mustFail(t, halfway.Drain()[0], invalidRequest, "waited 2s")
	mustFail(t, anonymous.Drain()[0], invalidRequest, "waited 2s")
	eventually(t, "only the resting client is left", func() bool { return p.Stats().BoltConnections == 1 })
	resting.Succeed(run("RETURN 1"), pull)
}

func TestClientsThatStopReadingAreDropped(t *testing.T) {
	row := strings.Repeat("x", 1<<20)
	p, server := scripted(t, proxy.Limits{WriteTimeout: 200 * time.Millisecond},
		func(_ *bolttest.Peer, request bolttest.Message) (replies messages) {
			for i := 0; request.Tag == bolt.Pull && i < 100; i++ {
				replies = append(replies, bolttest.New(bolt.Record, []any{row}))
			}
			return replies
		},
		func(w http.ResponseWriter, _ *http.Request) {
			for range 100 {
				_, _ = io.WriteString(w, row)
			}
		})
	login(t, p.bolt, 0x0508).Send(run("RETURN 1"), pull)
	eventually(t, "the Bolt client is gone", func() bool { return server.Open.Load() == 0 })
	if _, err := partial(t, p, "Content-Length: 2", "{}").Read(make([]byte, 1)); err != nil {
		t.Fatal(err)
	}
	eventually(t, "the HTTP caller is gone", func() bool { return p.Stats().HTTPRequests == 0 })
	same(t, "failures blamed on Neo4j", p.Stats().Neo4jFailures, 0)
}

func TestNewNamesTheFaultyOption(t *testing.T) {
	for cause, spoil := range map[string]func(*proxy.Options){
		"Catalog":                func(o *proxy.Options) { o.Catalog = nil },
		"either a Dictionary":    func(o *proxy.Options) { o.Dictionary = spellings() },
		"HTTP address of Neo4j":  func(o *proxy.Options) { o.Neo4jHTTP = "http://user:secret@:x" },
		`scheme is "http"`:       func(o *proxy.Options) { o.Neo4jBolt = "http://user:secret@h" },
		"advertised Bolt":        func(o *proxy.Options) { o.AdvertisedBolt = "bolt://h:1" },
		"advertised HTTP":        func(o *proxy.Options) { o.AdvertisedHTTP = "https://h/path" },
		"negative":               func(o *proxy.Options) { o.Limits.MaxDepth = -1 },
		"below the limit on one": func(o *proxy.Options) { o.Limits.MaxBufferedBytes = 1 },
	} {
		o := proxy.Options{Catalog: catalog.Fixed(nil, catalog.Policy{}), Neo4jHTTP: "http://h", Neo4jBolt: "neo4j+s://h"}
		spoil(&o)
		if _, err := proxy.New(o); err == nil || !strings.Contains(err.Error(), cause) || strings.Contains(err.Error(), "secret") {
			t.Errorf("got %v, want an error about %s", err, cause)
		}
	}
}
