package cypher_test

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/easygraph/easygraph/cypher"
	"github.com/easygraph/easygraph/internal/ast"
)

func TestAccepted(t *testing.T) {
	text, err := os.ReadFile("../testdata/cypher/accepted.cypher")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(text)) {
		if line = strings.TrimSpace(line); line == "" || strings.HasPrefix(line, "//") {
			continue
		}
		s, err := cypher.Parse(line, cypher.Limits{})
		if err != nil {
			t.Errorf("%s: %v", line, err)
			continue
		}
		s.Analyze()
		s.Root.Walk(func(n *ast.Node) bool {
			at := n.Start
			for _, kid := range n.Kids {
				if kid.Start < at || kid.End > n.End || kid.Parent != n {
					t.Errorf("%s: %q is out of place in %q", line, line[kid.Start:kid.End], line[n.Start:n.End])
				}
				at = kid.End
			}
			return true
		})
	}
}

func TestErrors(t *testing.T) {
	for statement, want := range map[string]string{
		"":                          "1:1 expected a clause, but the statement ends",
		"MATCH (n RETURN n":         "1:7 ( is never closed",
		"RETURN 'a":                 "1:8 the string is never closed",
		"RETURN `a":                 "1:8 the backticked name is never closed",
		"RETURN 1 /* a":             "1:10 the comment is never closed",
		"RETURN (1]":                "1:10 ] closes nothing",
		"RETURN '😀',\r\n '😀' + §":   `2:9 unexpected character '§'`,
		`RETURN \u0031 +`:           "1:16 expected an expression, but the statement ends",
		"MATCH (n) RETURN n; FOO 1": `1:21 expected a clause or the end of the statement, but found "FOO"`,
	} {
		_, err := cypher.Parse(statement, cypher.Limits{})
		var fault *cypher.Error
		if !errors.As(err, &fault) || fault.Limit {
			t.Errorf("%q: got %v, want a syntax error", statement, err)
			continue
		}
		at := cypher.Locate(statement, fault.Offset)
		if got := fmt.Sprintf("%d:%d %s", at.Line, at.Column, fault.Message); got != want {
			t.Errorf("%q: got %s, want %s", statement, got, want)
		}
	}
}

func TestQuotedNamesStayOneName(t *testing.T) {
	for _, name := range []string{"a", "a b", "1a", "`", "a`b", `\u0060`, `\`, "名前", "where", "IS", "a\nb", "$a", "a.b", "'"} {
		quoted := cypher.QuoteName(name)
		s, err := cypher.Parse(fmt.Sprintf("MATCH (%s:%[1]s) RETURN %[1]s.%[1]s, %s", quoted, cypher.QuoteString(name)), cypher.Limits{})
		if err != nil {
			t.Errorf("%s: %v", quoted, err)
			continue
		}
		found := 0
		s.Root.Walk(func(n *ast.Node) bool {
			if n.Name == name {
				found++
			}
			return true
		})
		if found != 5 {
			t.Errorf("%s is read as %q in %d of 5 places", quoted, name, found)
		}
	}
}

func TestInference(t *testing.T) {
	const prefix = "MATCH p = (a:A)-[r:R]->(b:B|C) "
	for tail, want := range map[string]string{
		"RETURN a":                                               "node [[A]]",
		"RETURN b":                                               "node [[B C]]",
		"WHERE b:D RETURN b":                                     "node [[B C] [D]]",
		"OPTIONAL MATCH (a:D) RETURN a":                          "node [[A]]",
		"WITH a AS x RETURN x":                                   "node [[A]]",
		"WITH 1 AS a RETURN a":                                   "plain",
		"RETURN collect(r)":                                      "list of relationship [[R]]",
		"RETURN head(relationships(p))":                          "relationship [[R]]",
		"RETURN nodes(p)[0]":                                     "node []",
		"RETURN CASE WHEN true THEN a ELSE b END":                "node [[A B C]]",
		"RETURN coalesce(a, null)":                               "node [[A]]",
		"RETURN {k: a}.k":                                        "node [[A]]",
		"RETURN a {.k, other: b}.other":                          "node [[B C]]",
		"RETURN reduce(l = [], x IN [a] | l + x)":                "list of node [[A]]",
		"RETURN COLLECT { MATCH (a)-->(x:X) RETURN x }":          "list of node [[X]]",
		"RETURN [(a)-->(x:X) | x]":                               "list of node [[X]]",
		"CALL (a) { RETURN a AS x } RETURN x":                    "node [[A]]",
		"MATCH (a) ((x:X)-->()){2} () RETURN x":                  "list of node [[X]]",
		"RETURN a.k":                                             "plain",
		"RETURN $p":                                              "plain",
		"CALL db.index.x.y() YIELD node RETURN node":             "node []",
		"CALL plugin.procedure() YIELD node RETURN node":         "anything",
		"UNWIND [a, r] AS x RETURN x":                            "mixed",
		"CALL () { RETURN 1 AS x UNION RETURN 2 AS x } RETURN x": "plain",
	} {
		s, err := cypher.Parse(prefix+tail, cypher.Limits{})
		if err != nil {
			t.Fatal(err)
		}
		if got := describe(s.Analyze().Of(s.Root.Kids[0].Last().Kids[0].Expr()).Value); got != want {
			t.Errorf("%s: got %s, want %s", tail, got, want)
		}
	}
}

func describe(v *ast.Value) string {
	switch v.May {
	case ast.IsNode:
		return fmt.Sprint("node ", v.Labels)
	case ast.IsRelationship:
		return fmt.Sprint("relationship ", v.Types)
	case ast.IsList:
		return "list of " + describe(v.Elem)
	case ast.IsPlain:
		return "plain"
	case ast.IsAnything:
		return "anything"
	}
	return "mixed"
}
