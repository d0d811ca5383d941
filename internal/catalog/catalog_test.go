package catalog_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/catalog"
	"github.com/easygraph/easygraph/rewrite"
)

const read = "MATCH (n:Shop) RETURN n"

// joining returns a dictionary in which Shop is also spelt other.
func joining(other string) *dictionary.Snapshot {
	return dictionary.Build(nil, dictionary.Settings{Entries: []dictionary.Entry{
		{Relation: dictionary.Same, Kind: dictionary.Label, Names: []string{"Shop", other}},
	}})
}

// twoDatabases has the default database live, and archive with the alias old.
func twoDatabases() *catalog.Catalog {
	c := catalog.New(catalog.Options{})
	c.List(map[string]string{"": "live", "live": "live", "archive": "archive", "old": "archive"})
	c.Database("live").Publish(joining("Store"), 0)
	c.Database("archive").Publish(joining("Outlet"), 0)
	return c
}

func prepare(t *testing.T, tx *catalog.Tx, statement string) *rewrite.Result {
	t.Helper()
	r, err := tx.Prepare(t.Context(), statement, catalog.PrepareOptions{})
	if err != nil {
		t.Fatalf("%s: %v", statement, err)
	}
	return r
}

func TestEachDatabaseHasItsDictionary(t *testing.T) {
	c := twoDatabases()
	for _, test := range []struct{ database, use, want string }{
		{"", "", "Store"},
		{"ARCHIVE", "", "Outlet"},
		{"old", "", "Outlet"},
		{"", "USE archive ", "Outlet"},
		{"archive", "USE `Live` ", "Store"},
		{"system", "USE old ", "Outlet"},
		{"system", "", "(n:Shop)"},
	} {
		if got := prepare(t, c.Begin(test.database), test.use+read).Statement; !strings.Contains(got, test.want) {
			t.Errorf("on %q, %s%s became %s, without %s", test.database, test.use, read, got, test.want)
		}
	}
}

func TestDatabaseChosenAtRunTimeIsReportedIfThereAreOthers(t *testing.T) {
	c := catalog.New(catalog.Options{})
	names := map[string]string{"": "live"}
	for _, want := range []rewrite.Status{rewrite.Unchanged, rewrite.Unsupported} {
		c.List(names)
		c.Database("").Publish(dictionary.Build(nil, dictionary.Settings{}), 0)
		if got := prepare(t, c.Begin(""), "USE graph.byName($g) "+read).Status; got != want {
			t.Errorf("with the databases %v it is %s, want %s", names, got, want)
		}
		names["archive"] = "archive"
	}
}

func TestTransactionKeepsItsDictionary(t *testing.T) {
	c := twoDatabases()
	tx := c.Begin("")
	before := prepare(t, tx, read).Statement
	c.Database("").Publish(joining("Boutique"), 0)
	if got := prepare(t, tx, read).Statement; got != before {
		t.Errorf("within a transaction, %s became %s", before, got)
	}
	if got := prepare(t, c.Begin(""), read).Statement; !strings.Contains(got, "Boutique") {
		t.Errorf("the next transaction got %s", got)
	}
}

func TestWriteSuspendsPruningUntilALaterScan(t *testing.T) {
	many := "MATCH (n:Shop) SET n.k = 1"
	for i := range 2000 {
		many += fmt.Sprintf(", n.k%d = 1", i)
	}
	for name, write := range map[string]string{
		"a key":                "MATCH (n:Shop) SET n.tel = 1",
		"many keys":            many,
		"an unknown procedure": "CALL plugin.merge()",
		"text not parsed":      "MATCH (n:Shop) SET n.tel = 1 SYNTAX OF TOMORROW",
	} {
		t.Run(name, func(t *testing.T) {
			c := twoDatabases()
			d := c.Database("archive")
			check := func(when string, want bool) {
				t.Helper()
				if d.Suspended() != want || c.Database("live").Suspended() {
					t.Errorf("%s: suspended is %t, and %t in the other database", when, d.Suspended(), c.Database("live").Suspended())
				}
			}
			tx := c.Begin("old")
			prepare(t, tx, read)
			check("after a read", false)
			prepare(t, tx, write)
			check("after the write", true)
			d.Publish(d.Snapshot(), d.Mark())
			check("after a scan during the transaction", true)
			early := d.Mark()
			tx.End()
			d.Publish(d.Snapshot(), early)
			check("after a scan that began before its end", true)
			d.Publish(d.Snapshot(), d.Mark())
			check("after a later scan", false)
		})
	}
}

func TestWriteToAnUnnamedDatabaseSuspendsPruningInAll(t *testing.T) {
	for _, write := range []string{
		"USE graph.byName($g) CREATE (:Shop {tel: 1})",
		"CALL () { USE live MATCH (n:Shop) RETURN n.tel AS tel } CALL (tel) { USE archive CREATE (:Shop {tel: tel}) }",
		"USE archive MATCH (n:Shop) REMOVE n:Shop SYNTAX OF TOMORROW",
	} {
		c := twoDatabases()
		tx := c.Begin("")
		prepare(t, tx, write)
		tx.End()
		for _, name := range []string{"live", "archive"} {
			d := c.Database(name)
			during := d.Suspended()
			if d.Publish(d.Snapshot(), d.Mark()); !during || d.Suspended() {
				t.Errorf("%s: in %s, suspended is %t after it and %t after a scan", write, name, during, d.Suspended())
			}
		}
	}
}

func TestDistrustLastsUntilALaterScan(t *testing.T) {
	d := twoDatabases().Database("")
	early := d.Mark()
	d.Distrust()
	if d.Publish(d.Snapshot(), early); !d.Suspended() {
		t.Error("an earlier scan restored trust")
	}
	if d.Publish(d.Snapshot(), d.Mark()); d.Suspended() {
		t.Error("a later scan did not restore trust")
	}
}

func TestStrictGoesByStatus(t *testing.T) {
	c := catalog.Fixed(joining("Store"), catalog.Policy{Strict: true})
	for statement, refused := range map[string]bool{
		read:                      false,
		"MATCH (n:Shop) DELETE n": false,
		"MATCH (n:Shop RETURN n":  true,
		"MATCH (n:Shop) CALL plugin.rank(n) YIELD rank RETURN rank": true,
	} {
		_, err := c.Begin("").Prepare(t.Context(), statement, catalog.PrepareOptions{})
		if _, got := errors.AsType[*catalog.RefusalError](err); got != refused {
			t.Errorf("%s: got the error %v", statement, err)
		}
	}
}

func TestBeforeTheFirstDictionary(t *testing.T) {
	c := catalog.Fixed(nil, catalog.Policy{})
	for statement, want := range map[string]rewrite.Status{
		read: rewrite.Unsupported,
		"MATCH (n:Shop) CALL plugin.rank(n) YIELD rank RETURN rank": rewrite.Unsupported,
		"RETURN 1":                     rewrite.Unchanged,
		"CREATE (:Shop)":               rewrite.Unchanged,
		"/* easygraph: off */ " + read: rewrite.Unchanged,
	} {
		if r := prepare(t, c.Begin(""), statement); r.Status != want || r.Statement != statement {
			t.Errorf("%s: got %s as %s, want it %s", statement, r.Statement, r.Status, want)
		}
	}

	c = catalog.Fixed(nil, catalog.Policy{Wait: time.Hour})
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := c.Begin("").Prepare(ctx, read, catalog.PrepareOptions{}); !errors.Is(err, context.Canceled) {
		t.Errorf("a caller that left got %v", err)
	}
	time.AfterFunc(10*time.Millisecond, func() { c.Database("").Publish(joining("Store"), 0) })
	if r := prepare(t, c.Begin(""), read); r.Status != rewrite.Rewritten {
		t.Errorf("a read that waited is %s", r.Status)
	}
}

func TestNewDatabaseIsListedOnFirstUse(t *testing.T) {
	c := twoDatabases()
	go func() {
		<-c.Missed()
		c.List(map[string]string{"fresh": "fresh"})
	}()
	prepare(t, c.Begin("fresh"), "CREATE (:Shop {tel: 1})")
	if d := c.Database("fresh"); d == nil || !d.Suspended() {
		t.Error("the first write to a new database was not recorded")
	}
}

func TestConcurrentWritesAndScans(t *testing.T) {
	c := twoDatabases()
	d := c.Database("")
	var all sync.WaitGroup
	for i := range 8 {
		all.Go(func() {
			for range 200 {
				tx := c.Begin("")
				_, err := tx.Prepare(t.Context(), fmt.Sprintf("CREATE (:Shop {k%d: 1})", i), catalog.PrepareOptions{})
				d.Publish(d.Snapshot(), d.Mark())
				if err != nil || !d.Suspended() {
					t.Errorf("an open write is not pending (error %v)", err)
				}
				tx.End()
			}
		})
	}
	all.Wait()
	if d.Publish(d.Snapshot(), d.Mark()); d.Suspended() {
		t.Error("pruning stays suspended after every write was scanned")
	}
}
