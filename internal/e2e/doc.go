// Package e2e tests easygraph as its users meet it: the binary, started from a
// command line, in front of a real Neo4j. It holds only tests.
package e2e
