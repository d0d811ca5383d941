// Package bench times widened queries on a real Neo4j, beside the same queries on
// a cleaned twin of the graph. It holds benchmarks only; docs/performance.md has
// their method and results.
package bench
