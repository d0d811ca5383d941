package e2e

import (
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"sync"
	"testing"

	"github.com/easygraph/easygraph/internal/neo4jtest"
)

func (s *service) listing() listing {
	s.Helper()
	return decode[listing](s.site, s.ok(s.get(api+"/dictionary")))
}

func (s *service) decide(action, id string) {
	s.Helper()
	s.ok(s.post(api+"/decisions", fmt.Sprintf(`{"action": %q, "id": %q}`, action, id)))
}

func TestDecisionsThroughTheAPIOutlastRescansAndRestarts(t *testing.T) {
	db := shops(t)
	site := newSite(t, db.HTTPURL())
	s := site.serve()
	group := named(s.listing().Groups, "Shop", "shop")
	s.decide("reject", group.ID)
	equal(t, "after rejecting", s.rows(countShops), "[[2]]")
	s.ok(s.post(api+"/decisions", addOutlet))
	equal(t, "after adding", s.rows(countShops), "[[3]]")
	equal(t, "source", named(s.listing().Groups, "Shop", "Outlet").Source, "person")

	db.Run(t, "CREATE (:shop {name: 'West'}), (:Outlet {volts: 110})")
	eventually(t, "the graph is scanned again", func() bool { return s.metric(fullScans) > 1 })
	equal(t, "after a rescan", s.rows(countShops), "[[4]]")
	s.stop(os.Kill)
	s = site.serve()
	equal(t, "after a restart", s.rows(countShops), "[[4]]")

	contains(t, s.ok(s.get(api+"/decisions")), group.ID, `"reject": true`)
	s.ok(s.request(http.MethodDelete, api+"/decisions/"+group.ID, ""))
	equal(t, "after undoing", s.rows(countShops), "[[6]]")
	equal(t, "undoing twice", s.request(http.MethodDelete, api+"/decisions/"+group.ID, "").status, http.StatusNotFound)
}

func TestReviewCommandReachesARunningProxy(t *testing.T) {
	site := newSite(t, shops(t).HTTPURL())
	s := site.serve()
	contains(t, site.run("review", "add", "same", "label", "Shop", "Outlet"), "accepted")
	s.awaitRows(countShops, "[[4]]")
	contains(t, site.run("review", "decisions"), "Shop, Outlet")
	contains(t, site.run("review", "undo"), "no longer")
	s.awaitRows(countShops, "[[3]]")
	site.run("review", "reject", named(site.scan().Groups, "Shop", "shop").ID)
	s.awaitRows(countShops, "[[2]]")
}

func TestReplicasShareDecisions(t *testing.T) {
	db := shops(t)
	site := newSite(t, db.HTTPURL())
	replicas := []*service{site.serve(), site.serve()}
	var requests sync.WaitGroup
	for i := range 10 {
		requests.Go(func() {
			body := fmt.Sprintf(`{"action": "add", "entry": {"relation": "same", "kind": "label", "names": ["Shop", "Shop%d"]}}`, i)
			equal(t, "status", replicas[i%2].post(api+"/decisions", body).status, http.StatusOK)
		})
	}
	requests.Wait()
	eventually(t, "both have every decision", func() bool {
		return len(replicas[0].listing().Groups[0].Names) == 12 && encode(replicas[0].listing()) == encode(replicas[1].listing())
	})
	equal(t, "statement", replicas[0].explain(countShops).Statement, replicas[1].explain(countShops).Statement)

	apart := newSite(t, db.HTTPURL())
	must(t, os.CopyFS(apart.state, os.DirFS(site.state)))
	s := apart.serve("--read-only")
	equal(t, "the listing on a copy", encode(s.listing()), encode(replicas[0].listing()))
	equal(t, "a change on a copy", s.post(api+"/decisions", addOutlet).status, http.StatusConflict)
}

func TestDamagedStateLosesNothing(t *testing.T) {
	site := newSite(t, shops(t).HTTPURL())
	site.run("review", "add", "same", "label", "Shop", "Outlet")
	dir := filepath.Join(site.state, "databases", "neo4j")
	for _, name := range []string{"scan.json", "inferred.json"} {
		must(t, os.WriteFile(filepath.Join(dir, name), []byte(`{"format": 1, "prof`), 0o600))
	}
	s := site.serve()
	equal(t, "shops", s.rows(countShops), "[[4]]")

	const conflict = "{\n<<<<<<< HEAD\n"
	decisions := filepath.Join(dir, "decisions.json")
	must(t, os.WriteFile(decisions, []byte(conflict), 0o600))
	s.awaitLog("kept the last decisions")
	equal(t, "shops", s.rows(countShops), "[[4]]")
	equal(t, "a change", s.post(api+"/decisions", addOutlet).status, http.StatusInternalServerError)
	fails(t, site.exactly(site.flags(serveFlags()...)...), 1, "decisions.json:2")
	content, err := os.ReadFile(decisions)
	must(t, err)
	equal(t, "the file", string(content), conflict)
}

func TestCommandsAgreeOnTheDefaultStateDirectory(t *testing.T) {
	db := shops(t)
	site := newSite(t, db.HTTPURL())
	equal(t, "exit code", site.exactly("review", "add", "same", "label", "Shop", "Outlet", "--neo4j", db.HTTPURL()).code, 0)
	site.env = append(site.env, "NEO4J_URI="+db.BoltURL())
	contains(t, site.exactly("review", "decisions").stdout, "Outlet")
}

func TestReviewAsksAboutEachSuggestion(t *testing.T) {
	db := shops(t)
	db.Run(t, "CREATE (:outlet {volts: 110})")
	site := newSite(t, db.HTTPURL()).configure("rules: [{when: a.lowerAscii() == b, then: suggest}]")
	site.stdin = "what?\nreject\nu\na\na\n"
	contains(t, site.run("review", "--interactive"), "2 suggestions left", "rejected", "no longer", "accepted", "No more suggestions")
	equal(t, "source", named(site.scan().Groups, "Shop", "shop").Source, "person")
}

func TestReviewWarnsOnlyOfWhatADecisionCauses(t *testing.T) {
	site := newSite(t, shops(t).HTTPURL())
	review := func(arguments ...string) string {
		return site.exactly(site.flags(append([]string{"review"}, arguments...)...)...).stderr
	}
	contains(t, review("add", "same", "label", "Shop", "Outlte"), "the graph lacks Outlte")
	lacks(t, review("add", "same", "type", "SELLS", "OFFERS"), "Outlte")

	site = newSite(t, site.neo4j)
	id := named(site.scan().Groups, "Shop", "shop").ID
	lacks(t, review("accept", id)+review("reject", id), "warning")
}

func TestReviewTellsOfANameThatAJoinLeavesBehind(t *testing.T) {
	db := neo4jtest.Server(t)
	db.Run(t, "UNWIND range(1, 9) AS i CREATE (:Shop {address: 'High St ' + i}), (:Shop {adress: 'Main St ' + i, street: 'Side St'})")
	site := newSite(t, db.HTTPURL())
	e := site.exactly(site.flags("review", "add", "same", "key", "--of", "Shop", "address", "street")...)
	contains(t, e.stderr, "that broke up", "adress", "different values")
}
