// Package rewrite widens a Cypher statement so that it returns what it would on
// the cleaned graph that a dictionary describes. Every protocol and command goes
// through Rewrite.
//
// A rewrite is a set of edits to the caller's text. Whatever needs no edit stays
// byte for byte, and a statement that cannot be widened correctly as a whole is
// not edited at all.
package rewrite

import (
	"errors"
	"fmt"
	"strings"

	"github.com/easygraph/easygraph/cypher"
	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/profile"
)

// Options adjusts a rewrite. The zero value is the default.
type Options struct {
	Limits cypher.Limits
	// MaxGrowth is the most bytes that widening may add. The default is 32 MiB.
	MaxGrowth int
	// Plain keeps to label disjunctions and coalesce, with no cost-based rule.
	Plain bool
	// NoPruning keeps the combinations of names that the last scan found absent.
	NoPruning bool
	// OtherGraphs is set if the server has further databases, which an empty dictionary
	// does not answer for.
	OtherGraphs bool
	// Graph, if set, is a later scan than the dictionary's, to prune and plan by.
	Graph *profile.Graph
	// Pending holds the writes that the scan may not have seen.
	Pending *profile.Changes
}

const (
	defaultMaxGrowth = 32 << 20
	highestMaxGrowth = 1 << 29
)

// Rewrite widens one statement. With a nil dictionary it only classifies it. It
// is pure and safe for concurrent use.
func Rewrite(statement string, dict *dictionary.Snapshot, o Options) *Result {
	r, _ := run(statement, dict, o, false)
	return r
}

// run also returns the widener that made the result, if one did.
func run(statement string, dict *dictionary.Snapshot, o Options, explaining bool) (r *Result, w *widener) {
	r = &Result{Statement: statement, Status: Unchanged}
	defer func() {
		// A fault of ours must cost the caller no more than the widening.
		if fault := recover(); fault != nil {
			w = nil
			r.refuse(Notice{Code: NotWidened, Message: fmt.Sprintf("internal error in easygraph: %v", fault)})
		}
	}()
	parsed, err := cypher.Parse(statement, o.Limits)
	if err != nil {
		r.unparsed(err)
		return r, nil
	}
	s := survey(parsed, dict)
	r.Database, r.Write, r.ReadsNames = s.database, s.writes || s.opaque != nil, s.readsNames && !switchedOff(statement)
	r.AnyDatabase = s.elsewhere != nil
	widens := dict != nil && r.ReadsNames && (!dict.Empty() || o.OtherGraphs && s.elsewhere != nil)
	if !widens && !r.Write {
		return r, nil
	}
	scopes := parsed.Analyze()
	if r.Write {
		r.effects = effectsOf(parsed.Root, scopes, s)
	}
	if !widens {
		return r, nil
	}
	o.Plain = o.Plain || r.Write
	w = newWidener(parsed, scopes, dict, o, explaining)
	if !w.widen(r, s) && !o.Plain {
		// The plain form is shorter, and may fit.
		o.Plain = true
		r.Status, r.Notices = Unchanged, nil
		w = newWidener(parsed, scopes, dict, o, explaining)
		w.widen(r, s)
	}
	return r, w
}

// refuse leaves the statement as it is and says why.
func (r *Result) refuse(why Notice) {
	why.Message = "Not widened: " + why.Message + "."
	r.Status, r.Notices = Unsupported, append(r.Notices, why)
}

func (r *Result) unparsed(err error) {
	// Neo4j may accept what we cannot read, and it may be a write.
	if mayHold(r.Statement, "create", "insert", "merge", "set", "remove", "call") {
		r.effects, r.AnyDatabase = &effects{fixed: profile.AllChanges()}, mayHold(r.Statement, "use")
	}
	var fault *cypher.Error
	if !errors.As(err, &fault) || switchedOff(r.Statement) {
		return
	}
	if fault.Limit {
		r.refuse(Notice{Code: LimitExceeded, Offset: fault.Offset, Message: fault.Message})
	} else {
		r.refuse(Notice{Code: NotParsed, Offset: fault.Offset, Message: "easygraph cannot parse the statement: " + fault.Message})
	}
}

// mayHold reports whether a text that did not parse may have one of some keywords.
func mayHold(statement string, keywords ...string) bool {
	const longestSearched = 1 << 20
	if len(statement) > longestSearched {
		return true
	}
	lower := strings.ToLower(statement)
	for _, sign := range append(keywords, `\u`) {
		if strings.Contains(lower, sign) {
			return true
		}
	}
	return false
}

// switchedOff reports whether one of the comments that open the statement, or
// follow its EXPLAIN or PROFILE, is "easygraph: off".
func switchedOff(statement string) bool {
	for rest := statement; ; {
		rest = strings.TrimLeft(rest, " \t\r\n")
		var comment string
		switch word := rest[:min(len(rest), len("EXPLAIN"))]; {
		case strings.HasPrefix(rest, "/*"):
			comment, rest, _ = strings.Cut(rest[2:], "*/")
		case strings.HasPrefix(rest, "//"):
			comment, rest, _ = strings.Cut(rest[2:], "\n")
		case strings.EqualFold(word, "EXPLAIN") || strings.EqualFold(word, "PROFILE"):
			rest = rest[len(word):]
		default:
			return false
		}
		key, value, _ := strings.Cut(comment, ":")
		if strings.EqualFold(strings.TrimSpace(key), "easygraph") && strings.EqualFold(strings.TrimSpace(value), "off") {
			return true
		}
	}
}
