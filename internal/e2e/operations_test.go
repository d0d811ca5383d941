package e2e

import (
	"crypto/tls"
	"crypto/x509"
	"encoding/pem"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

const joinOutlet = "same:\n  labels: [[Shop, Outlet]]\n"

// reconfigure returns once easygraph has tried a new configuration.
func (s *service) reconfigure(text string) {
	s.Helper()
	tries := func() int { return strings.Count(s.log(), " configuration\"") }
	before := tries()
	s.configure(text)
	must(s, s.process.Signal(syscall.SIGHUP))
	eventually(s, "the configuration is read", func() bool { return tries() > before })
}

func TestReloadKeepsTheOldConfigurationIfTheNewIsFaulty(t *testing.T) {
	site := newSite(t, shops(t).HTTPURL()).configure("matching: none\n")
	s := site.serve()
	equal(t, "shops", s.rows(countShops), "[[2]]")

	site.configure(joinOutlet) // and no signal
	s.awaitRows(countShops, "[[4]]")

	s.reconfigure("matching: none\nsame:\n  lables: []\n")
	contains(t, s.log(), "kept the old configuration", "easygraph.yaml:3", "lables")
	equal(t, "config_current", s.metric("config_current"), 0)
	equal(t, "shops", s.rows(countShops), "[[4]]")

	s.reconfigure("databases:\n  neo4j: {matching: none}\n  gone: {strict: true}\nlog: {format: json}\n")
	s.awaitRows(countShops, "[[2]]")
	equal(t, "config_current", s.metric("config_current"), 1)
	s.awaitLog("only after a restart")
	contains(t, s.log(), "log.format", "database=gone")
}

func TestObserveChangesNoQueryAndReportsThem(t *testing.T) {
	s := newSite(t, shops(t).HTTPURL()).configure("observe: true\nstrict: true").serve()
	s.eachProtocol(t, func(t *testing.T, c client) {
		equal(t, "shops", c.run(countShops, nil).json(), "[[2]]")
		contains(t, c.run("MATCH (n:Shop RETURN n", nil).failure, "SyntaxError")
	})
	type observation struct {
		Statement, Status string
		Count             int
	}
	seen := decode[struct{ Observations []observation }](s.site, s.ok(s.get(api+"/observations"))).Observations
	equal(t, "observations", encode(seen), encode([]observation{{"MATCH (n:Shop RETURN n", "unsupported", 3}, {countShops, "rewritten", 3}}))
	equal(t, "metric", s.metric(`statements_total{outcome="would_rewrite"}`), 3)
	equal(t, "log lines", strings.Count(s.log(), "observed a statement"), 2)
	lacks(t, s.log(), "MATCH")

	s.reconfigure("observe: true\nlog: {statements: true}")
	s.rows("MATCH (other:Shop) RETURN 1")
	s.awaitLog("MATCH (other:Shop) RETURN 1")
}

func TestStrictRefusesWhatCannotBeWidenedAndNoWrite(t *testing.T) {
	s := newSite(t, shops(t).HTTPURL()).configure("strict: true\nlimits: {statement_size: 200}").serve()
	long := countShops + " // " + strings.Repeat("x", 200)
	s.eachProtocol(t, func(t *testing.T, c client) {
		contains(t, c.run(long, nil).failure, "strict", "200")
		equal(t, "a read", c.run(countShops, nil).json(), "[[3]]")
		equal(t, "a write", c.run("MATCH (n:Shop) SET n.seen = true RETURN count(n)", nil).json(), "[[2]]")
	})
	equal(t, "metric", s.metric(`statements_total{outcome="refused"}`), 3)
}

func TestShutdownLetsATransactionFinish(t *testing.T) {
	db := shops(t)
	s := newSite(t, db.HTTPURL()).serve()
	tx := s.bolt().begin()
	tx.run("CREATE (:Order)", nil)
	must(t, s.process.Signal(sigterm))
	eventually(t, "no connection is taken", func() bool {
		c, err := net.Dial("tcp", strings.TrimPrefix(s.boltURL, "bolt://"))
		return err != nil || c.Close() != nil
	})
	equal(t, "a read in the transaction", tx.run(countShops, nil).json(), "[[3]]")
	tx.commit()
	equal(t, "exit code", s.wait(), 0)
	equal[any](t, "orders", db.Value(t, "MATCH (n:Order) RETURN count(n)", nil), int64(1))
}

func TestShutdownHasALimit(t *testing.T) {
	db := shops(t)
	s := newSite(t, db.HTTPURL()).configure("limits: {shutdown_timeout: 50ms}").serve()
	s.bolt().begin().run("CREATE (:Order)", nil)
	equal(t, "exit code", s.stop(os.Interrupt), 0)
	contains(t, s.log(), "cut off")
	equal[any](t, "orders", db.Value(t, "MATCH (n:Order) RETURN count(n)", nil), int64(0))
}

func TestLogsAndMetricsHoldNoSecrets(t *testing.T) {
	s := newSite(t, shops(t).HTTPURL()).configure("log: {format: json, level: debug}").serve()
	s.eachProtocol(t, func(t *testing.T, c client) {
		equal(t, "rows", c.run("MATCH (n:Shop {name: $name}) RETURN 'literal'", parameters{"name": "argument"}).json(), "[]")
	})
	equal(t, "metric", s.metric(`statements_total{outcome="rewritten"}`), 3)
	lacks(t, s.ok(s.get("/easygraph/metrics")), "Shop", "openedIn")
	s.stop(sigterm)
	lacks(t, s.log(), "literal", "argument")
	for line := range strings.Lines(s.log()) {
		equal(t, "a message in "+line, decode[struct{ Msg string }](s.site, line).Msg != "", true)
	}
}

func TestTLSOnBothSides(t *testing.T) {
	site := newSite(t, shops(t).HTTPURL())
	// The standard library has a certificate for 127.0.0.1.
	lender := httptest.NewTLSServer(nil)
	lender.Close()
	certificate := lender.TLS.Certificates[0]
	key, err := x509.MarshalPKCS8PrivateKey(certificate.PrivateKey)
	must(t, err)
	for name, block := range map[string]*pem.Block{
		"cert.pem": {Type: "CERTIFICATE", Bytes: certificate.Certificate[0]},
		"key.pem":  {Type: "PRIVATE KEY", Bytes: key},
	} {
		must(t, os.WriteFile(filepath.Join(filepath.Dir(site.config), name), pem.EncodeToMemory(block), 0o600))
	}
	s := site.configure("tls: {certificate: cert.pem, key: key.pem}").start()
	trusted := x509.NewCertPool()
	trusted.AddCert(lender.Certificate())
	s.client.Transport = &http.Transport{TLSClientConfig: &tls.Config{RootCAs: trusted}, ForceAttemptHTTP2: true}
	s.boltURL = strings.Replace(s.boltURL, "bolt+s:", "bolt+ssc:", 1)
	s.awaitReady()
	contains(t, s.httpURL+s.boltURL, "https://", "bolt+ssc://")
	s.eachProtocol(t, func(t *testing.T, c client) { equal(t, "shops", c.run(countShops, nil).json(), "[[3]]") })

	// For a second easygraph, the first stands for a Neo4j whose certificate is private.
	s.reconfigure("tls: {certificate: cert.pem, key: key.pem}\nobserve: true")
	second := newSite(t, s.httpURL)
	fails(t, second.exactly(second.flags("scan")...), 1, "tls.neo4j_ca")
	second.configure(joinOutlet + "\ntls: {neo4j_ca: " + filepath.Join(filepath.Dir(site.config), "cert.pem") + "}")
	second.serve().eachProtocol(t, func(t *testing.T, c client) { equal(t, "shops", c.run(countShops, nil).json(), "[[4]]") })
}

func TestConfigurationMayComeFromAPipe(t *testing.T) {
	site := newSite(t, shops(t).HTTPURL())
	site.stdin = joinOutlet
	s := site.serve("--config", "/dev/stdin")
	must(t, s.process.Signal(syscall.SIGHUP))
	s.awaitLog("kept the old configuration")
	equal(t, "shops", s.rows(countShops), "[[4]]")
}
