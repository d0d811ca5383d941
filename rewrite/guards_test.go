package rewrite_test

import (
	"strings"
	"testing"

	"github.com/easygraph/easygraph/rewrite"
)

func TestLongGuardGoesWhereNoOtherElementHasTheKey(t *testing.T) {
	const groups = `
		same label A B C D E F G
		same key A k l
		same type R S T U V W X
		same key R k l
		node A 10 k
		node B:Other 10 l
		link S A B 10 l
	`
	const node, relationship = "MATCH (n) RETURN n.k", "MATCH ()-[r]->() RETURN r.k"
	for _, c := range []struct {
		graph, write, read string
		guarded            bool
	}{
		{"", "", node, false},
		{"", "", relationship, false},
		{"", "", "CALL apoc.path.expand() YIELD n RETURN n.k", true},
		{"node Other 1 l", "", node, true},
		{"node Other 1 l", "", relationship, false},
		{"link OTHER A A 1 l", "", relationship, true},
		{"", "CREATE (:C {l: 1})", node, false},
		{"", "CREATE (:Other {m: 1})", node, false},
		{"", "CREATE (:Other {l: 1})", node, true},
		{"", "MATCH (n:B|Other) SET n.l = 1", node, true},
		{"", "MATCH (n:B) REMOVE n:B", node, true},
		{"", "MATCH ()-[r]->() SET r = $map", relationship, true},
	} {
		dict := describe(groups + c.graph)
		r := rewrite.Rewrite(c.read, dict, rewrite.Options{Pending: rewrite.Rewrite(c.write, dict, rewrite.Options{}).Changes(nil)})
		if guarded := strings.Contains(r.Statement, "(A|B") || strings.Contains(r.Statement, "(R|S"); guarded != c.guarded || !strings.Contains(r.Statement, ".l") {
			t.Errorf("with %q and after %q: %s", c.graph, c.write, r.Statement)
		}
	}
}
