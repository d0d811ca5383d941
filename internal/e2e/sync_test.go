package e2e

import (
	"net/http"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/easygraph/easygraph/internal/neo4jtest"
)

const (
	countShops = "MATCH (n:Shop) RETURN count(n)"
	fullScans  = `scans_total{database="neo4j",kind="full"}`
)

// shops returns a Neo4j with two Shop nodes, one shop and one Outlet.
func shops(tb testing.TB, options ...neo4jtest.Option) *neo4jtest.Neo4j {
	db := neo4jtest.Server(tb, options...)
	db.Run(tb, `CREATE (:Shop {name: 'North', openedIn: 1991}), (:Shop {name: 'South', openedIn: 1994}),
		(:shop {name: 'East', opened_in: 1997}), (:Outlet {volts: 230})`)
	return db
}

func TestNewSpellingsComeIntoUse(t *testing.T) {
	db := shops(t)
	s := newSite(t, db.HTTPURL()).serve()
	equal(t, "shops", s.rows(countShops), "[[3]]")

	s.rows("CREATE (:SHOP {name: 'West'})")
	s.awaitRows(countShops, "[[4]]")
	db.Run(t, "CREATE (:shops {name: 'Centre'})")
	s.awaitRows(countShops, "[[5]]")
	db.Run(t, "MATCH (n:SHOP) SET n.OPENED_IN = 1999") // which moves no count
	s.awaitRows("MATCH (n:Shop {name: 'West'}) RETURN n.openedIn", "[[1999]]")
	contains(t, s.log(), "the dictionary changed", "SHOP", "cause=")
}

func TestIdleGraphIsNotScannedAgain(t *testing.T) {
	site, tap := tapped(t, shops(t))
	s := site.serve()
	scanned, probed := strings.Count(tap.received(), counting), strings.Count(tap.received(), "RETURN 1")
	eventually(t, "the graph has been probed twice", func() bool { return strings.Count(tap.received(), "RETURN 1") >= probed+2 })
	equal(t, "scans", strings.Count(tap.received(), counting), scanned)
	equal(t, "full scans", s.metric(fullScans), 1)
}

func TestRestartServesTheStoredScan(t *testing.T) {
	site, tap := tapped(t, shops(t))
	equal(t, "exit code", site.serve().stop(sigterm), 0)
	tap.holdScans()
	s := site.serve()
	equal(t, "shops", s.rows(countShops), "[[3]]")
	equal(t, "full scans", s.metric(fullScans), 0)
}

func TestStoredScanDoesNotHideWhatChangedMeanwhile(t *testing.T) {
	db := shops(t)
	site := newSite(t, db.HTTPURL())
	site.serve().stop(os.Kill)
	db.Run(t, "CREATE (:SHOP {name: 'West'})")
	equal(t, "shops", site.serve().rows(countShops), "[[4]]")
}

func TestReadBeforeTheFirstDictionaryWaitsOrIsTold(t *testing.T) {
	site, tap := tapped(t, shops(t))
	tap.holdScans()
	s := site.configure("wait: 10ms").start()
	equal(t, "health", s.get("/easygraph/health").status, http.StatusOK)
	equal(t, "readiness", s.get("/easygraph/ready").status, http.StatusServiceUnavailable)
	equal(t, "explain", s.post(api+"/explain", `{"statement": "RETURN 1"}`).status, http.StatusServiceUnavailable)
	s.eachProtocol(t, func(t *testing.T, c client) {
		told := c.run(countShops, nil)
		equal(t, "shops", told.json(), "[[2]]")
		contains(t, told.notices, "no dictionary")
		lacks(t, c.run("RETURN 1", nil).notices, "no dictionary")
	})

	s.reconfigure("wait: 10ms\nstrict: true")
	s.eachProtocol(t, func(t *testing.T, c client) {
		contains(t, c.run(countShops, nil).failure, "TransientError", "no dictionary")
		equal(t, "a write", c.run("MATCH (n:Shop) SET n.name = n.name", nil).failure, "")
	})

	s.reconfigure("wait: 1m")
	time.AfterFunc(300*time.Millisecond, tap.release)
	equal(t, "shops after waiting", s.rows(countShops), "[[3]]")
}

func TestEngineResumesAfterAnOutage(t *testing.T) {
	db := shops(t)
	site, tap := tapped(t, db)
	s := site.serve()
	tap.cut(true)
	s.awaitLog("cannot keep the dictionary up to date")
	equal(t, "readiness", s.get("/easygraph/ready").status, http.StatusOK)
	equal(t, "failures are counted", s.metric("sync_failures_total") > 0, true)
	db.Run(t, "CREATE (:SHOP {name: 'West'})")

	tap.cut(false)
	s.awaitRows(countShops, "[[4]]")
	s.awaitLog("following the graph again")
}

func TestEmptyGraphIsServed(t *testing.T) {
	site := newSite(t, neo4jtest.Server(t).HTTPURL())
	equal(t, "listing", strings.Join(strings.Fields(site.run("scan", "--format", "json")), ""), `{"groups":[],"suggestions":[],"relations":[],"advice":[]}`)
	equal(t, "shops", site.serve().rows(countShops), "[[0]]")
}
