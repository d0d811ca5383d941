// Package metrics exposes easygraph's counters to Prometheus. It reads them
// when scraped, so the request path pays only for its own atomic counters. No
// metric holds a name from a graph.
package metrics

import (
	"maps"
	"net/http"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"github.com/easygraph/easygraph/internal/catalog"
	"github.com/easygraph/easygraph/internal/sparqlrun"
	"github.com/easygraph/easygraph/internal/syncer"
	"github.com/easygraph/easygraph/proxy"
)

// Sources holds what is measured.
type Sources struct {
	Version string
	Catalog *catalog.Catalog
	Engine  *syncer.Engine
	Proxy   *proxy.Proxy
	SPARQL  *sparqlrun.Meter
	// ConfigCurrent reports whether the configuration file is the one in force.
	ConfigCurrent func() bool
}

// Handler serves the metrics.
func Handler(s Sources) http.Handler {
	registry := prometheus.NewRegistry()
	registry.MustRegister(
		collectors.NewGoCollector(),
		collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}),
		collector{s},
	)
	return promhttp.HandlerFor(registry, promhttp.HandlerOpts{})
}

type collector struct{ Sources }

// Describe says nothing, because the set of databases changes.
func (collector) Describe(chan<- *prometheus.Desc) {}

func (c collector) Collect(metrics chan<- prometheus.Metric) {
	out := sink{metrics: metrics}
	out.with("version", c.Version).gauge("build_info", "The version of easygraph.", 1)
	out.gauge("config_current", "0 while a faulty configuration file is ignored.", number(c.ConfigCurrent()))
	for outcome, count := range c.Catalog.Outcomes() {
		out.with("outcome", outcome.String()).counter("statements_total", "Statements, by what became of them.", float64(count))
	}
	stats := c.Proxy.Stats()
	out.gauge("bolt_connections", "Open Bolt connections.", float64(stats.BoltConnections))
	out.gauge("http_requests_in_flight", "HTTP requests being relayed.", float64(stats.HTTPRequests))
	out.counter("neo4j_failures_total", "Times that a relay could not reach Neo4j or lost it.", float64(stats.Neo4jFailures))
	out.counter("limit_refusals_total", "Requests and connections refused for passing a limit.", float64(stats.LimitRefusals))
	collectSPARQL(out, c.SPARQL)
	for _, status := range c.Engine.Statuses() {
		collectDatabase(out.with("database", status.Name), status)
	}
}

func collectSPARQL(out sink, m *sparqlrun.Meter) {
	for outcome, count := range m.Outcomes() {
		out.with("outcome", outcome).counter("sparql_requests_total", "Requests to the SPARQL service, by how they ended.", float64(count))
	}
	out.gauge("sparql_requests_in_flight", "SPARQL requests being answered.", float64(m.InFlight()))
	out.counter("sparql_seconds_total", "Time taken by the SPARQL requests that have ended.", m.Time().Seconds())
}

func collectDatabase(out sink, s syncer.Status) {
	out.gauge("dictionary_ready", "1 once the database has a dictionary.", number(s.Ready))
	out.gauge("pruning_suspended", "1 while some pruning waits for a scan.", number(s.Suspended))
	if !s.Exact.IsZero() {
		out.gauge("dictionary_age_seconds", "Time since the profile was last known to be exact; the longest that a direct write has gone unseen.",
			time.Since(s.Exact).Seconds())
	}
	for kind, count := range map[string]int{"group": s.Groups, "relation": s.Relations, "suggestion": s.Suggestions} {
		out.with("kind", kind).gauge("dictionary_entries", "Entries in the dictionary.", float64(count))
	}
	out.counter("dictionary_changes_total", "Entries added to or removed from the dictionary.", float64(s.Changes))
	for kind, count := range map[string]int{"full": s.FullScans, "quick": s.QuickUpdates} {
		out.with("kind", kind).counter("scans_total", "Scans of the graph.", float64(count))
	}
	out.counter("scan_seconds_total", "Time spent scanning and building dictionaries.", s.ScanTime.Seconds())
	out.gauge("last_full_scan_seconds", "Length of the last full scan.", s.LastFullScan.Seconds())
	out.counter("sync_failures_total", "Failures to check, scan or read stored decisions.", float64(s.Failures))
}

// sink sends metrics that share some labels.
type sink struct {
	metrics chan<- prometheus.Metric
	labels  prometheus.Labels
}

func (s sink) with(label, value string) sink {
	labels := prometheus.Labels{label: value}
	maps.Copy(labels, s.labels)
	return sink{s.metrics, labels}
}

func (s sink) gauge(name, help string, value float64) {
	s.send(prometheus.GaugeValue, name, help, value)
}

func (s sink) counter(name, help string, value float64) {
	s.send(prometheus.CounterValue, name, help, value)
}

func (s sink) send(kind prometheus.ValueType, name, help string, value float64) {
	s.metrics <- prometheus.MustNewConstMetric(prometheus.NewDesc("easygraph_"+name, help, nil, s.labels), kind, value)
}

func number(b bool) float64 {
	if b {
		return 1
	}
	return 0
}
