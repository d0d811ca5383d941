package proxy_test

import (
	"fmt"
	"strings"
	"sync"
	"testing"

	"github.com/easygraph/easygraph/internal/catalog"
	"github.com/easygraph/easygraph/proxy"
	"github.com/easygraph/easygraph/proxy/internal/bolt"
	"github.com/easygraph/easygraph/proxy/internal/bolttest"
)

// Neo4j Community has neither clusters nor several databases, so these tests
// script them from the protocol's documentation.

// cluster answers every statement with one row: the member that ran it, the
// user, and the statement. It forwards nothing, so a write on a follower fails.
type cluster struct {
	members []*bolttest.Server

	mu      sync.Mutex
	leader  int
	homes   map[string]string // by user; "neo4j" if absent
	revoked bool              // logins fail
	logins  int
}

func newCluster(t *testing.T, size int) *cluster {
	c := &cluster{leader: size - 1, homes: map[string]string{}}
	c.mu.Lock()
	defer c.mu.Unlock()
	for range size {
		c.members = append(c.members, bolttest.Serve(t, nil, c.script))
	}
	return c
}

func (c *cluster) change(f func()) {
	c.mu.Lock()
	defer c.mu.Unlock()
	f()
}

func failure(code string) messages {
	return messages{bolttest.New(bolt.Failure, options{"code": code, "message": "scripted"})}
}

func (c *cluster) script(p *bolttest.Peer, request bolttest.Message) messages {
	c.mu.Lock()
	defer c.mu.Unlock()
	switch request.Tag {
	case bolt.Logon:
		if c.logins++; c.revoked {
			return append(failure("Neo.ClientError.Security.TokenExpired"), bolttest.HangUp)
		}
	case bolt.Route:
		database := c.database(p.User, request.Metadata())
		if database == "dropped" {
			return failure("Neo.ClientError.Database.DatabaseNotFound")
		}
		return messages{bolttest.New(bolt.Success, options{"rt": options{"ttl": 300, "db": database, "servers": c.servers()}})}
	case bolt.Run:
		if p.Options["mode"] != "r" && p.Server != c.members[c.leader].Address {
			return failure("Neo.ClientError.Cluster.NotALeader")
		}
	case bolt.Pull:
		return messages{
			bolttest.New(bolt.Record, []any{p.Server, p.User, p.Statement}),
			bolttest.New(bolt.Success, options{"db": c.database(p.User, p.Options)}),
		}
	}
	return nil
}

func (c *cluster) database(user string, o options) string {
	if named, ok := o["db"].(string); ok {
		return named
	}
	if impersonated, ok := o["imp_user"].(string); ok {
		user = impersonated
	}
	if home, ok := c.homes[user]; ok {
		return home
	}
	return "neo4j"
}

func (c *cluster) servers() []any {
	var all, followers []any
	for i, m := range c.members {
		if all = append(all, m.Address); i != c.leader {
			followers = append(followers, m.Address)
		}
	}
	return []any{
		options{"role": "WRITE", "addresses": []any{all[c.leader]}},
		options{"role": "READ", "addresses": followers},
		options{"role": "ROUTE", "addresses": all},
	}
}

// column lists one column of the cluster's rows.
func column(rows []any, i int) (values []string) {
	for _, row := range rows {
		values = append(values, row.([]any)[i].(string))
	}
	return values
}

var (
	routing = options{"routing": options{"address": "proxy.example:7687"}}
	write   = run("CREATE ()")
	read    = bolttest.Run("RETURN 1", options{"mode": "r"})
)

func TestWritesReachTheLeader(t *testing.T) {
	for name, c := range map[string]struct {
		scheme  string
		version bolt.Version
		hello   options
	}{
		"the client asks for routing": {"bolt://", 0x0508, routing},
		"the proxy is told to route":  {"neo4j://", 0x0601, nil},
		"credentials come in HELLO":   {"neo4j://", 0x0404, routing},
	} {
		t.Run(name, func(t *testing.T) {
			cl := newCluster(t, 2)
			follower, leader := cl.members[0].Address, cl.members[1].Address
			conn := bolttest.Dial(t, start(t, proxy.Options{Neo4jBolt: c.scheme + follower}).bolt, c.version).Login("ann", "", c.hello)
			rows, _ := conn.Succeed(write, pull, read, pull, begin, write, pull, run("RETURN 1"), pull, commit, read, pull)
			same(t, "members", column(rows, 0), []string{leader, follower, leader, leader, follower})
			same(t, "users", column(rows, 1), strings.Fields("ann ann ann ann ann"))
			same(t, "connections", []int64{cl.members[0].Open.Load(), cl.members[1].Open.Load()}, []int64{1, 1})
		})
	}
}

func TestADirectClientStaysWithItsMember(t *testing.T) {
	cl := newCluster(t, 2)
	c := login(t, start(t, proxy.Options{Neo4jBolt: "bolt://" + cl.members[0].Address}).bolt, 0x0508)
	same(t, "a write on a follower", c.Exchange(write)[0].Code(), any("Neo.ClientError.Cluster.NotALeader"))
}

func TestAClustersTableNamesOnlyTheProxy(t *testing.T) {
	cl := newCluster(t, 3)
	c := login(t, start(t, proxy.Options{Neo4jBolt: "neo4j://" + cl.members[0].Address}).bolt, 0x0508)
	_, summary := c.Succeed(bolttest.New(bolt.Route, routing["routing"], []any{}, options{}))
	same(t, "table", fmt.Sprint(summary["rt"]), "map[db:neo4j servers:[map[addresses:[proxy.example:7687] role:WRITE] "+
		"map[addresses:[proxy.example:7687] role:READ] map[addresses:[proxy.example:7687] role:ROUTE]] ttl:300]")
}

func TestTheProxyFollowsAnElection(t *testing.T) {
	cl := newCluster(t, 3)
	p := start(t, proxy.Options{Neo4jBolt: "neo4j://" + cl.members[0].Address})
	c := login(t, p.bolt, 0x0508)
	c.Succeed(write, pull)

	cl.change(func() { cl.leader = 1 })
	// The statement is not sent again, and what follows it is ignored, not moved to a reader.
	same(t, "the old leader's replies", tags(c.Exchange(write, pull, read, pull)), []byte{bolt.Failure, bolt.Ignored, bolt.Ignored, bolt.Ignored})
	rows, _ := c.Succeed(reset, write, pull)
	same(t, "member on retry", column(rows, 0), []string{cl.members[1].Address})

	cl.members[0].Stop()
	for _, c := range []*bolttest.Client{c, login(t, p.bolt, 0x0508)} {
		rows, _ = c.Succeed(write, pull, read, pull)
		same(t, "members once the configured one is down", column(rows, 0), []string{cl.members[1].Address, cl.members[2].Address})
	}
}

func TestANewUserDoesNotInheritConnections(t *testing.T) {
	cl := newCluster(t, 2)
	c := bolttest.Dial(t, start(t, proxy.Options{Neo4jBolt: "neo4j://" + cl.members[0].Address}).bolt, 0x0508).Login("ann", "", nil)
	rows, _ := c.Succeed(write, pull, read, pull, bolttest.New(bolt.Logoff), c.Greeting("bob", "", nil)[1], write, pull, read, pull)
	same(t, "users", column(rows, 1), strings.Fields("ann ann bob bob"))
}

func TestRejectedCredentialsAreTriedOnce(t *testing.T) {
	cl := newCluster(t, 4)
	c := login(t, start(t, proxy.Options{Neo4jBolt: "neo4j://" + cl.members[3].Address}).bolt, 0x0508)
	cl.change(func() { cl.revoked = true })
	c.Send(read, pull)
	same(t, "replies", c.Drain(), failure("Neo.ClientError.Security.TokenExpired"))
	cl.change(func() { same(t, "logins", cl.logins, 2) })
}

func TestEachDatabaseHasItsDictionary(t *testing.T) {
	cl := newCluster(t, 1)
	cl.change(func() { cl.homes["ann"], cl.homes["dan"] = "archive", "dropped" })
	dictionaries := catalog.Fixed(joining("Author", "Writer"), catalog.Policy{})
	dictionaries.List(map[string]string{"archive": "archive", "neo4j": "neo4j"})
	publish(dictionaries, "neo4j", joining("Author", "Writer"))
	publish(dictionaries, "archive", joining("Author", "Scribe"))
	p := start(t, proxy.Options{Neo4jBolt: "bolt://" + cl.members[0].Address, Catalog: dictionaries})

	c := bolttest.Dial(t, p.bolt, 0x0508).Login("ann", "", nil)
	widens := func(what, added string, requests ...bolttest.Message) options {
		t.Helper()
		rows, summary := c.Succeed(append(requests, pull)...)
		if sent := column(rows, 2)[0]; !strings.Contains(sent, added) {
			t.Errorf("%s: Neo4j got %s, without %s", what, sent, added)
		}
		return summary
	}
	widens("home", "Scribe", run(countAuthors))
	widens("named", "Writer", bolttest.Run(countAuthors, options{"db": "NEO4J"}))
	widens("USE", "Writer", run("USE neo4j "+countAuthors))
	widens("impersonated", "Writer", bolttest.Run(countAuthors, options{"imp_user": "bob"}))
	widens("explicit", "Scribe", begin, run(countAuthors))
	widens("another user", "Writer", commit, bolttest.New(bolt.Logoff), c.Greeting("bob", "", nil)[1], run(countAuthors))

	cl.change(func() { cl.homes["bob"] = "archive" })
	if told := fmt.Sprint(notified(widens("a home that just moved", "Writer", run(countAuthors)))); !strings.Contains(told, "home database") {
		t.Errorf("the caller was told %s", told)
	}
	widens("the new home", "Scribe", run(countAuthors))

	c = bolttest.Dial(t, p.bolt, 0x0508).Login("ann", "", nil)
	c.Succeed(begin, commit)
	cl.change(func() { delete(cl.homes, "ann") })
	if told := fmt.Sprint(notified(widens("a home that moved before its first use", "Scribe", run(countAuthors)))); !strings.Contains(told, "home database") {
		t.Errorf("the caller was told %s", told)
	}

	c = bolttest.Dial(t, p.bolt, 0x0508).Login("dan", "", nil)
	widens("no home, and none needed", "SHOW DATABASES", run("SHOW DATABASES"))
	widens("no home", "easygraph refused", run(countAuthors))
}
