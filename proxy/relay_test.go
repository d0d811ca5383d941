package proxy_test

import (
	"bufio"
	"context"
	"errors"
	"io"
	"net"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/easygraph/easygraph/proxy"
	"github.com/easygraph/easygraph/proxy/internal/bolt"
	"github.com/easygraph/easygraph/proxy/internal/bolttest"
)

// These tests script Neo4j, to see what it is sent or to make it pause or fail
// at an exact point.

func TestOnlyTheStatementChanges(t *testing.T) {
	p, _ := scripted(t, proxy.Limits{}, nil, func(w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		for _, name := range []string{"Authorization", "Neo4j-Cluster-Affinity", "Easygraph-Widen"} {
			w.Header().Set("Got-"+name, r.Header.Get(name))
		}
		w.Header().Set("Content-Type", "text/plain")
		_, _ = w.Write(body)
	})
	const before, after = "{ \"parameters\" :{\"b\":1.0e0,\"a\":\"\\u00e9\"},\n\"statement\": \"", `" } rest`
	untouched := before + `MATCH (n:City)\u0020RETURN n` + after
	a := post(t, p.url+queryPath, untouched, "Authorization", "Bearer t", "Neo4j-Cluster-Affinity", "m1", "Easygraph-Widen", "on")
	same(t, "body with nothing to widen", a.Body, untouched)
	same(t, "headers", []string{a.Header.Get("Got-Authorization"), a.Header.Get("Got-Neo4j-Cluster-Affinity"), a.Header.Get("Got-Easygraph-Widen")},
		[]string{"Bearer t", "m1", ""})
	widened := post(t, p.url+queryPath, before+countAuthors+after).mustHave(t, http.StatusOK, "Writer").Body
	if !strings.HasPrefix(widened, before) || !strings.HasSuffix(widened, after) {
		t.Errorf("Neo4j got %s", widened)
	}
}

func TestNeo4jIsOfferedNoWayToReadWhatTheProxyCannot(t *testing.T) {
	p, _ := scripted(t, proxy.Limits{}, nil, func(w http.ResponseWriter, r *http.Request) {
		_, _ = io.WriteString(w, r.Header.Get("Upgrade")+r.Header.Get("Content-Encoding"))
	})
	upgrade := []string{"Connection", "Upgrade, HTTP2-Settings", "Upgrade", "h2c", "HTTP2-Settings", "AAMAAABk"}
	same(t, "an upgrade at discovery", send(t, http.MethodGet, p.url, "", upgrade...).Body, "")
	same(t, "an upgrade with a statement", post(t, p.url+queryPath, query(countAuthors), upgrade...).Body, "")
	same(t, "a packed statement", post(t, p.url+queryPath, "packed", "Content-Encoding", "br").Body, "")
}

func TestRowsArriveBeforeTheReplyEnds(t *testing.T) {
	for contentType, parts := range map[string][2]string{
		"application/json":           {`{"data":{"values":[["}\"]"],` + "\n", `[2]]}}`},
		"application/vnd.neo4j.jolt": {`{"data":[1]}` + "\n", `{"info":{}}` + "\n"},
	} {
		proceed := make(chan struct{})
		p, _ := scripted(t, proxy.Limits{}, nil, func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Content-Type", contentType)
			_, _ = io.WriteString(w, parts[0])
			_ = http.NewResponseController(w).Flush()
			<-proceed
			_, _ = io.WriteString(w, parts[1])
		})
		reply, err := client.Do(newRequest(http.MethodPost, p.url+queryPath, query(narrowWrite)))
		if err != nil {
			t.Fatal(err)
		}
		in := bufio.NewReader(reply.Body)
		first, _ := in.ReadString('\n')
		close(proceed)
		rest, _ := io.ReadAll(in)
		_ = reply.Body.Close()
		same(t, "first rows", first, parts[0])
		same(t, "notices", len(answer{Body: first + string(rest)}.find(t, "notifications")), 1)
	}
}

func TestKeepAlivesArriveWhileAQueryWaits(t *testing.T) {
	p, _ := scripted(t, proxy.Limits{}, func(_ *bolttest.Peer, request bolttest.Message) messages {
		if request.Tag == bolt.Pull {
			return messages{{}}
		}
		return nil
	}, nil)
	c := login(t, p.bolt, 0x0508)
	c.Send(run("RETURN 1"), pull)
	same(t, "replies", tags(messages{c.Receive(), c.Receive()}), []byte{bolt.Success, 0})
}

func TestWithNeo4jDownCallersAreToldToRetry(t *testing.T) {
	p := start(t, proxy.Options{})
	for _, v := range []bolt.Version{0x0404, 0x0601} {
		mustFail(t, turnedAway(t, p.bolt, v), unavailable, "cannot reach Neo4j")
	}
	post(t, p.url+queryPath, query(countAuthors)).mustHave(t, http.StatusServiceUnavailable, unavailable)
	send(t, http.MethodGet, p.url, "").mustHave(t, http.StatusServiceUnavailable, unavailable)
	same(t, "failures", p.Stats().Neo4jFailures, 4)
}

func TestALostCommitIsNeitherResentNorCalledTransient(t *testing.T) {
	var received atomic.Int64
	p, _ := scripted(t, proxy.Limits{},
		func(_ *bolttest.Peer, request bolttest.Message) messages {
			if request.Tag == bolt.Commit {
				return messages{bolttest.HangUp}
			}
			return nil
		},
		func(w http.ResponseWriter, r *http.Request) {
			received.Add(1)
			switch r.Header.Get("Die") {
			case "midway":
				_, _ = io.WriteString(w, `{"data":[`)
				_ = http.NewResponseController(w).Flush()
				fallthrough
			case "at once":
				panic(http.ErrAbortHandler)
			}
		})
	c := login(t, p.bolt, 0x0508)
	c.Send(begin, write, pull, commit)
	same(t, "replies before the connection closes", tags(c.Drain()), []byte{bolt.Success, bolt.Success, bolt.Success})

	post(t, p.url+queryPath, query("RETURN 1")).mustHave(t, http.StatusOK) // leaves a connection to reuse
	post(t, p.url+queryPath, query("CREATE ()"), "Die", "at once").mustHave(t, http.StatusBadGateway, "TransactionCommitFailed", "may or may not")
	post(t, p.url+queryPath+"/tx", query("CREATE ()"), "Die", "at once").mustHave(t, http.StatusServiceUnavailable, unavailable)
	post(t, p.url+queryPath, query(countAuthors), "Die", "at once").mustHave(t, http.StatusServiceUnavailable, unavailable)
	if a, err := fetch(client, newRequest(http.MethodPost, p.url+queryPath, query("RETURN 1"), "Die", "midway")); err == nil {
		t.Errorf("a cut reply looks whole: %v", a)
	}
	same(t, "requests that Neo4j got", received.Load(), 5)
}

func TestAnHTTPCallerWhoLeavesFreesTheConnection(t *testing.T) {
	arrived, freed := make(chan struct{}), make(chan struct{})
	p, _ := scripted(t, proxy.Limits{}, nil, func(_ http.ResponseWriter, r *http.Request) {
		_, _ = io.Copy(io.Discard, r.Body)
		close(arrived)
		<-r.Context().Done()
		close(freed)
	})
	conn := partial(t, p, "Content-Length: 2", "{}")
	<-arrived
	_ = conn.Close()
	<-freed
	eventually(t, "the request is over", func() bool { return p.Stats() == proxy.Stats{} })
}

func TestShutdownLetsTransactionsFinish(t *testing.T) {
	p, server := scripted(t, proxy.Limits{}, nil, nil)
	idle, explicit, streaming, stubborn := login(t, p.bolt, 0x0508), login(t, p.bolt, 0x0508), login(t, p.bolt, 0x0508), login(t, p.bolt, 0x0508)
	explicit.Succeed(begin, write, pull)
	streaming.Succeed(write)
	stubborn.Succeed(begin)

	ctx, giveUp := context.WithCancel(t.Context())
	defer giveUp()
	stopped := make(chan error, 1)
	go func() { stopped <- p.Shutdown(ctx) }()
	same(t, "the idle client's last replies", idle.Drain(), nil)
	explicit.Succeed(write, pull, commit)
	streaming.Succeed(pull)
	same(t, "replies after the transactions", append(explicit.Drain(), streaming.Drain()...), nil)

	stubborn.Succeed(write, pull)
	giveUp()
	if err := <-stopped; !errors.Is(err, context.Canceled) {
		t.Errorf("Shutdown returned %v", err)
	}
	eventually(t, "Neo4j has no connection left", func() bool { return server.Open.Load() == 0 })
}

func TestAnOldClientIsToldThereIsNoVersion(t *testing.T) {
	p, _ := scripted(t, proxy.Limits{}, nil, nil)
	conn, err := net.Dial("tcp", p.bolt)
	if err != nil {
		t.Fatal(err)
	}
	defer conn.Close()
	_, _ = io.WriteString(conn, bolt.Magic+"\x00\x01\x03\x04\x00\x00\x00\x03"+strings.Repeat("\x00", 8))
	reply, _ := io.ReadAll(conn)
	same(t, "answer", reply, make([]byte, 4))
	if !strings.Contains(p.log.String(), "4.4 to 6.1") {
		t.Errorf("the log says: %s", p.log)
	}
}
