package translate

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
	"github.com/easygraph/easygraph/ontologybridge/internal/sparql"
)

// Some faults show only in the data. Cypher has no way to raise an error, so the statement
// then reads as a date a text that is none, and Neo4j's message quotes that text.

const refusalMark = "easygraph refuses the query, for reason "

var quotedRefusal = regexp.MustCompile(refusalMark + `(\d+)`)

// refusal is an expression, of any type, that ends the statement if it is evaluated.
func (t *translator) refusal(reason string) string {
	at := slices.IndexFunc(t.refusals, func(r lateRefusal) bool { return r == lateRefusal{t.at, reason} })
	if t.spend(len(t.refusals)); at < 0 {
		at, t.refusals = len(t.refusals), append(t.refusals, lateRefusal{t.at, reason})
	}
	return t.format("%[1]s[date(%[1]s[0]).year]", t.named("refusal"+strconv.Itoa(at), []any{refusalMark + strconv.Itoa(at) + ": " + reason}))
}

type lateRefusal struct {
	at     rdf.Position
	reason string
}

// Refusal returns the *rdf.Error that a message of Neo4j stands for, or nil if it is no refusal.
func (t *Translation) Refusal(message string) error {
	refusal := lateRefusal{t.start, "an integer has passed the 64 bits that Neo4j computes with"}
	if quoted := quotedRefusal.FindStringSubmatch(message); quoted != nil {
		at, _ := strconv.Atoi(quoted[1]) // The largest, if it is too large.
		if at >= len(t.refusals) {
			return nil
		}
		refusal = t.refusals[at]
	} else if !strings.Contains(message, "long overflow") {
		return nil
	}
	return rdf.Catch(func() { sparql.Refuse(refusal.at, "%s", refusal.reason) })
}
