package scan_test

import (
	"testing"
	"time"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/neo4jtest"
	"github.com/easygraph/easygraph/internal/scan"
)

// BenchmarkMillionNodes compares a scan, with the dictionary and all that it
// asks, to Neo4j's two procedures that list the keys of labels and types.
func BenchmarkMillionNodes(b *testing.B) {
	server := neo4jtest.Server(b, neo4jtest.Optimized(), neo4jtest.Private())
	server.Run(b, `UNWIND range(1, 250000) AS i CALL (i) {
		CREATE (:Customer {id: i, name: 'name ' + i, city: 'city ' + i % 90})-[:PLACED {at: i}]->(:Order {id: i, total: i % 977 * 1.5}),
			(:customer {ID: i, Name: 'name ' + i, town: 'city ' + i % 90})-[:placed {at: i}]->(:Orders {id: i, totals: i % 977 * 1.5})
		} IN TRANSACTIONS OF 5000 ROWS`)
	scanner := scan.New(server.Driver, "")
	timed := func(best *time.Duration, run func()) {
		start := time.Now()
		run()
		*best = min(*best, time.Since(start))
	}
	for b.Loop() {
		procedures, full, whole := time.Hour, time.Hour, time.Hour
		for range 6 {
			timed(&procedures, func() { server.Run(b, "CALL db.schema.nodeTypeProperties()", "CALL db.schema.relTypeProperties()") })
			timed(&full, func() { must(scanner.Full(b.Context(), nil)) })
			timed(&whole, func() {
				if s := must(scanner.Dictionary(b.Context(), must(scanner.Full(b.Context(), nil)), dictionary.Settings{})); len(s.Held()) < 6 {
					b.Fatalf("inferred only %v", s.Held())
				}
			})
		}
		b.ReportMetric(procedures.Seconds(), "s/procedures")
		b.ReportMetric(float64(full)/float64(procedures), "x/scan")
		b.ReportMetric(float64(whole)/float64(procedures), "x/dictionary")
	}
}
