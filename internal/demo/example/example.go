// Package example holds the small graph that the demo and the tests share.
package example

import _ "embed" // for Script

// Script is one Cypher statement that creates the graph.
//
//go:embed example.cypher
var Script string
