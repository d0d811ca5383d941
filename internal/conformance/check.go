package conformance

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/easygraph/easygraph/rewrite"
)

// Case is a query to check.
type Case struct {
	Query string
	// Oracle is the same question put to the tidy graph, if that needs other words.
	Oracle     string
	Parameters map[string]any
}

// Verdict is the outcome of a check. Later verdicts are worse.
type Verdict int

// The verdicts.
const (
	// Rejected is a query that Neo4j refuses on the tidy graph.
	Rejected Verdict = iota
	// Same is an equal answer: as a sequence under ORDER BY, else as a bag.
	Same
	// SameButTies is an answer that differs only in which of the rows that tie
	// in the final order come first, or make the LIMIT.
	SameButTies
	// SameWhenPinned is a query shown to have several right answers on the tidy
	// graph, whose answers are equal once the choice is made for it.
	SameWhenPinned
	// SetAside is a different answer to a query that the promise excepts.
	SetAside
	// Unsupported is a query that easygraph says it did not widen.
	Unsupported
	// Wrong is a different answer, an error or a new deprecation warning.
	Wrong
)

func (v Verdict) String() string {
	return [...]string{"rejected by Neo4j", "same", "same but for ties", "same when pinned", "set aside", "unsupported", "wrong"}[v]
}

// Outcome is the worst verdict among the forms of one query.
type Outcome struct {
	Verdict Verdict
	Reason  string
	// Form and Statement are those that earned the verdict.
	Form, Statement string
	// Rewritten and HasRows tell how much the check could show.
	Rewritten, HasRows bool
}

func (o Outcome) String() string {
	return fmt.Sprintf("%s (%s): %s\nsent: %s", o.Verdict, o.Form, o.Reason, o.Statement)
}

// Check compares the tidy graph's answer with that of each form on the messy one.
func (p *Pair) Check(ctx context.Context, c Case) Outcome {
	c.Oracle = cmp.Or(c.Oracle, c.Query)
	want, err := p.Tidy.Ask(ctx, c.Oracle, c.Parameters)
	if err != nil {
		// A lost server must not pass for a refusal.
		var refusal *neo4j.Neo4jError
		if !errors.As(err, &refusal) {
			return Outcome{Verdict: Wrong, Reason: "no answer from the tidy graph: " + err.Error()}
		}
		return Outcome{Verdict: Rejected, Reason: refusal.Code}
	}
	worst := Outcome{HasRows: len(want.Rows) > 0}
	tried := map[string]bool{}
	for _, form := range p.Forms {
		result := form.Rewrite(c.Query)
		worst.Rewritten = worst.Rewritten || result.Status == rewrite.Rewritten
		if id := string(result.Status) + result.Statement; !tried[id] {
			tried[id] = true
			t := trial{Pair: p, Case: c, form: form, result: result, want: want}
			if verdict, reason := t.run(ctx); verdict > worst.Verdict {
				worst.Verdict, worst.Reason, worst.Form, worst.Statement = verdict, reason, form.Name, result.Statement
			}
		}
	}
	return worst
}

// trial is the check of one form of one query.
type trial struct {
	*Pair
	Case
	form   Form
	result *rewrite.Result
	want   *Answer

	oracle *outline
	view   view
}

func (t *trial) run(ctx context.Context) (Verdict, string) {
	if t.result.Status == rewrite.Unsupported {
		if reason := t.notice(rewrite.NotParsed); reason != "" {
			return Wrong, "Neo4j accepts what easygraph cannot parse: " + reason
		}
		return Unsupported, cmp.Or(t.notice(rewrite.NotWidened), t.notice(rewrite.LimitExceeded))
	}
	got, err := t.Messy.Ask(ctx, t.result.Statement, t.Parameters)
	if err != nil {
		return Wrong, "error: " + firstLine(err.Error())
	}
	if !slices.Equal(got.Columns, t.want.Columns) {
		return Wrong, fmt.Sprintf("columns: want %q, got %q", t.want.Columns, got.Columns)
	}
	if added := newWarnings(t.want.Deprecations, got.Deprecations); len(added) > 0 {
		return Wrong, "new deprecation: " + added[0]
	}
	if t.oracle, err = outlineOf(t.Oracle); err != nil {
		return Wrong, "Neo4j accepts what easygraph cannot parse: " + err.Error()
	}
	t.view = t.oracle.view(t.TidyNames)
	return t.judge(ctx, got)
}

func (t *trial) judge(ctx context.Context, got *Answer) (Verdict, string) {
	switch {
	case t.equal(t.want, got):
		return Same, ""
	case t.differsInTies(ctx, got):
		return SameButTies, ""
	case t.notice(rewrite.StoredNames) != "":
		return SetAside, "uses names as stored, and says so"
	case t.oracle.calls("id"):
		return SetAside, "reads internal ids"
	case t.oracle.calls("rand", "randomuuid", "timestamp"):
		return SetAside, "reads the clock or a random number"
	case t.sameWhenPinned(ctx):
		return SameWhenPinned, ""
	}
	return Wrong, difference(t.view.rows(t.want), t.view.rows(got))
}

func (t *trial) equal(want, got *Answer) bool { return t.oracle.same(t.view, want, got) }

func (t *trial) differsInTies(ctx context.Context, got *Answer) bool {
	if t.oracle.final == nil || !orders(t.oracle.final) || len(got.Rows) != len(t.want.Rows) {
		return false
	}
	skip, ok := t.oracle.skipped(t.Parameters)
	up, upErr := t.Tidy.Ask(ctx, t.oracle.uncut(t.want.Columns, "ASC"), t.Parameters)
	down, downErr := t.Tidy.Ask(ctx, t.oracle.uncut(t.want.Columns, "DESC"), t.Parameters)
	return ok && upErr == nil && downErr == nil && fitsTies(t.view.rows(got), skip, t.view.rows(up), t.view.rows(down))
}

// sameWhenPinned first asks for proof that the query has several answers, lest
// it excuse a fault in a rule that does not fire on the pinned query.
func (t *trial) sameWhenPinned(ctx context.Context) bool {
	query, err := outlineOf(t.Query)
	if err != nil {
		return false
	}
	open := false
	for _, direction := range []string{"ASC", "DESC"} {
		want, wantErr := t.Tidy.Ask(ctx, t.oracle.pinned(direction), t.Parameters)
		got, gotErr := t.Messy.Ask(ctx, t.form.Rewrite(query.pinned(direction)).Statement, t.Parameters)
		if wantErr != nil || gotErr != nil || !t.equal(want, got) {
			return false
		}
		open = open || !t.equal(t.want, want)
	}
	return open
}

func (t *trial) notice(code rewrite.Code) string {
	for _, notice := range t.result.Notices {
		if notice.Code == code {
			return notice.Message
		}
	}
	return ""
}

// newWarnings compares warnings by their opening words, since the rest may
// quote the query.
func newWarnings(before, after []string) []string {
	const opening = 60
	return slices.DeleteFunc(slices.Clone(after), func(warning string) bool {
		return slices.ContainsFunc(before, func(old string) bool { return strings.HasPrefix(old, warning[:min(len(warning), opening)]) })
	})
}

func firstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return line
}
