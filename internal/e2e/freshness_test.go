package e2e

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/easygraph/easygraph/internal/neo4jtest"
)

// BenchmarkFreshness measures how soon a new spelling is in use, and the share
// of the time that scans take while writes keep coming.
func BenchmarkFreshness(b *testing.B) {
	for _, nodes := range []int{1000, 150_000} {
		b.Run(fmt.Sprint(nodes, "nodes"), func(b *testing.B) {
			db := neo4jtest.Server(b)
			db.Run(b, fmt.Sprintf(`UNWIND range(1, %d) AS i
				CALL (i) { CREATE (:Customer {number: i, city: 'c' + i %% 100}) } IN TRANSACTIONS`, nodes))
			goods := []string{"Apple", "Bicycle", "Curtain", "Drum", "Envelope"}
			for _, label := range goods {
				db.Run(b, fmt.Sprintf("CREATE (:%s {unitPrice: 1}), (:%[1]s {unitPrice: 3})", label))
			}
			site := newSite(b, db.HTTPURL())
			site.run("scan") // which warms Neo4j up
			db.Run(b, "CREATE (:Customer {number: 0})")
			s := site.serve()
			var longestScan float64
			worst := func(unit string, write func(string) string, statement, read, want string, labels []string) {
				var delays []float64
				for i, label := range labels {
					time.Sleep(time.Duration(i) * 230 * time.Millisecond) // to meet the engine at any point of its cycle
					write(fmt.Sprintf(statement, label))
					written := time.Now()
					eventually(b, "the spelling is in use", func() bool {
						longestScan = max(longestScan, s.metric("last_full_scan_seconds"))
						return s.rows(fmt.Sprintf(read, label)) == want
					})
					delays = append(delays, time.Since(written).Seconds())
				}
				b.ReportMetric(slices.Max(delays), unit)
			}
			const count = "MATCH (n:%s) RETURN count(n)"
			worst("s/label-by-proxy", s.rows, "CREATE (:%ss {unitPrice: 2})", count, "[[3]]", goods)
			worst("s/label-direct", direct(site, db).rows, "CREATE (:%s_ {unitPrice: 2})", count, "[[4]]", goods)
			worst("s/key-direct", direct(site, db).rows, "MATCH (n:%s {unitPrice: 1}) REMOVE n.unitPrice SET n.unit_price = 2",
				"MATCH (n:%s) RETURN count(n.unitPrice)", "[[4]]", goods[:2])
			b.ReportMetric(longestScan, "s/longest-scan")
			b.ReportMetric(s.scanningShare(), "%-scanning")
			b.ReportMetric(0, "ns/op")
		})
	}
}

// scanningShare writes steadily from the end of one full scan to the end of
// the second after it.
func (s *service) scanningShare() (percent float64) {
	writeUntil := func(scans float64) (time.Time, float64) {
		for s.metric(fullScans) < scans {
			s.rows("CREATE (:Customer {number: -1})")
			time.Sleep(100 * time.Millisecond)
		}
		return time.Now(), s.metric("scan_seconds_total")
	}
	scans := s.metric(fullScans)
	from, before := writeUntil(scans + 1)
	to, after := writeUntil(scans + 3)
	return 100 * (after - before) / to.Sub(from).Seconds()
}
