package boltrelay

import (
	"bytes"
	"slices"
	"strings"

	"github.com/easygraph/easygraph/cypher"
	"github.com/easygraph/easygraph/internal/report"
	"github.com/easygraph/easygraph/proxy/internal/bolt"
	"github.com/easygraph/easygraph/proxy/internal/packstream"
)

func text(key, value string) packstream.Entry {
	return packstream.Entry{Key: key, Value: packstream.Text(value)}
}

// encodeFailure writes the whole shape that drivers expect of the version.
func encodeFailure(f *report.Failure, v bolt.Version) packstream.Value {
	if v < bolt.GQLFailures {
		return packstream.Struct(bolt.Failure, packstream.Map(text("code", f.Code), text("message", f.Message)))
	}
	classification := "CLIENT_ERROR"
	if strings.HasPrefix(f.Code, "Neo.TransientError.") {
		classification = "TRANSIENT_ERROR"
	}
	return packstream.Struct(bolt.Failure, packstream.Map(
		text("neo4j_code", f.Code), text("message", f.Message),
		text("gql_status", f.GQL.Code), text("description", f.GQL.Description),
		packstream.Entry{Key: "diagnostic_record", Value: packstream.Map(text("_classification", classification))},
	))
}

// codeOf returns Neo4j's code from a failure or a notification of any version.
func codeOf(metadata packstream.Value) string {
	if code := metadata.Get("neo4j_code"); code != nil {
		return code.Text()
	}
	return metadata.Get("code").Text()
}

// editFailure returns the failure for the caller of q, which may be nil.
func (l *link) editFailure(q *query, failure packstream.Value) packstream.Value {
	metadata := failure.Body()
	if slices.Contains(wrongMemberCodes, codeOf(metadata)) {
		l.session.tables.forget(l.address)
	}
	switch {
	case q == nil:
	case q.Refusal != nil && q.Quoted(metadata.Get("message").Text()):
		return encodeFailure(q.Refusal, l.session.version)
	case q.Rewritten():
		return packstream.Struct(bolt.Failure, q.editCause(metadata))
	}
	return failure
}

// editCause puts an error, and those that it wraps, in terms of the caller's text.
func (q *query) editCause(cause packstream.Value) packstream.Value {
	for key, value := range cause.Entries {
		switch key := string(key); {
		case value.IsText():
			cause = cause.With(key, packstream.Text(q.Message(value.Text())))
		case key == "_position":
			if p := decodePosition(value); p.Line > 0 {
				cause = cause.With(key, withPosition(value, q.Position(p.Offset)))
			}
		case key == "cause" || key == "diagnostic_record":
			cause = cause.With(key, q.editCause(value))
		}
	}
	return cause
}

// editResultSummary edits the SUCCESS that ends a result.
func (l *link) editResultSummary(q *query, summary packstream.Value) packstream.Value {
	if q.tx == nil {
		return summary
	}
	metadata, gql := summary.Body(), l.session.version >= bolt.GQLStatuses
	added := q.Notifications(q.tx.filter)
	if q.tx.home.moved(metadata.Get("db"), l.session.Catalog) && q.dependsOnHome() {
		added = append(added, report.HomeMoved(q.tx.filter)...)
	}
	if len(added) == 0 && (!q.Rewritten() || !bytes.Contains(metadata, []byte("position"))) {
		return summary
	}
	key := "notifications"
	if gql {
		key = "statuses"
	}
	kept := q.review(metadata.Get(key).Items(), gql)
	// GQL orders statuses: no data, then warnings, then success and information.
	at := len(kept)
	if i := slices.IndexFunc(kept, followsWarnings); i >= 0 {
		at = i
	}
	for i, n := range added {
		kept = slices.Insert(kept, at+i, encodeNotification(n, gql))
	}
	var list packstream.Value
	if len(kept) > 0 {
		list = packstream.List(kept...)
	}
	return packstream.Struct(bolt.Success, metadata.With(key, list))
}

func followsWarnings(status packstream.Value) bool {
	code := status.Get("gql_status").Text()
	return strings.HasPrefix(code, "00") || strings.HasPrefix(code, "03")
}

// review returns those of Neo4j's notifications that the caller should see.
func (q *query) review(items []packstream.Value, gql bool) (kept []packstream.Value) {
	var seen []report.Warning
	for _, item := range items {
		position := item.Get("position")
		if gql {
			position = item.Get("diagnostic_record").Get("_position")
		}
		description := item.Get("description")
		if description == nil {
			description = item.Get("status_description")
		}
		given := report.Warning{Code: codeOf(item), Description: description.Text(), Position: decodePosition(position)}
		w, keep := q.Review(given)
		if !keep || given.Position.Line > 0 && q.Rewritten() && slices.Contains(seen, w) {
			continue
		}
		if seen = append(seen, w); w != given {
			item = withWarning(item, w, withPosition(position, w.Position), gql)
		}
		kept = append(kept, item)
	}
	return kept
}

func withWarning(item packstream.Value, w report.Warning, position packstream.Value, gql bool) packstream.Value {
	if item.Get("description") != nil {
		item = item.With("description", packstream.Text(w.Description))
	}
	if !gql {
		return item.With("position", position)
	}
	return item.With("diagnostic_record", item.Get("diagnostic_record").With("_position", position))
}

func encodeNotification(n report.Notification, gql bool) packstream.Value {
	position := withPosition(nil, n.Position)
	if !gql {
		return packstream.Map(
			text("code", n.Code), text("title", n.Title), text("description", n.Description),
			text("severity", report.Severity), text("category", n.Category),
		).With("position", position)
	}
	diagnosis := packstream.Map(text("_severity", report.Severity), text("_classification", n.Category))
	return packstream.Map(
		text("gql_status", n.GQL().Code), text("status_description", n.GQL().Description),
		text("neo4j_code", n.Code), text("title", n.Title), text("description", n.Description),
	).With("diagnostic_record", diagnosis.With("_position", position))
}

func decodePosition(position packstream.Value) cypher.Position {
	field := func(key string) int {
		n, _ := position.Get(key).Int()
		return int(n)
	}
	return cypher.Position{Offset: field("offset"), Line: field("line"), Column: field("column")}
}

func withPosition(position packstream.Value, p cypher.Position) packstream.Value {
	return position.
		With("offset", packstream.Int(int64(p.Offset))).
		With("line", packstream.Int(int64(p.Line))).
		With("column", packstream.Int(int64(p.Column)))
}
