package httprelay

import (
	"bytes"
	"net/http"
	"slices"
	"time"

	"github.com/easygraph/easygraph/cypher"
	"github.com/easygraph/easygraph/internal/report"
	"github.com/easygraph/easygraph/proxy/internal/jsonscan"
)

// editEnd edits the object that follows the rows: the rest of a document, or
// the body of one of a stream's last events.
func (x *exchange) editEnd(end jsonscan.Value) jsonscan.Value {
	if !x.mayEdit(end) {
		return end
	}
	members := end.Members()
	if members == nil && string(end) != "{}" {
		return end
	}
	if errs := members.Get("errors"); len(errs.Items()) > 0 {
		members = members.With("errors", x.editErrors(errs))
	}
	if commit := members.Get("commit"); commit.IsText() {
		members = members.With("commit", jsonscan.Text(x.origin.own(commit.Text())))
	}
	if open := members.Get("transaction"); open != nil {
		x.keepOpen(open.Members())
	}
	return members.With("notifications", x.editNotifications(members.Get("notifications"))).Object()
}

// mayEdit spares the usual reply, which has nothing to report, from being taken apart.
func (x *exchange) mayEdit(end []byte) bool {
	return x.opens || x.id != "" || bytes.Contains(end, []byte(`"code"`)) ||
		slices.ContainsFunc(x.statements, func(s report.Statement) bool { return len(s.Result.Notices) > 0 })
}

func (x *exchange) keepOpen(tx jsonscan.Members) {
	if x.closes(x.req.Method) {
		return
	}
	id := x.id
	if x.opens {
		id = tx.Get("id").Text() // the transactional API gave it in Location
	}
	if id != "" {
		x.transactions.register(x.tx, id)
	}
	for _, layout := range []string{time.RFC3339, http.TimeFormat} {
		if expires, err := time.Parse(layout, tx.Get("expires").Text()); err == nil {
			x.transactions.extend(x.tx, expires)
		}
	}
}

func (x *exchange) editErrors(list jsonscan.Value) jsonscan.Value {
	x.failed = true
	errs := list.Items()
	for i, item := range errs {
		members := item.Members()
		code, message := members.Get("code"), members.Get("message")
		if report.EndsTransaction(unwrap(code)) {
			x.transactions.finish(x.tx)
		}
		s := x.culprit(unwrap(message))
		switch {
		case s == nil || !s.Replaced():
		case s.Refusal != nil:
			errs[i] = members.With("code", rewrap(code, s.Refusal.Code)).With("message", rewrap(message, s.Refusal.Message)).Object()
		default:
			errs[i] = members.With("message", rewrap(message, s.Message(unwrap(message)))).Object()
		}
	}
	return jsonscan.Array(errs...)
}

// culprit returns the statement whose text an error points into, if any.
func (x *exchange) culprit(message string) *report.Statement {
	for i := range x.statements {
		if s := &x.statements[i]; s.Quoted(message) || len(x.statements) == 1 && s.Rewritten() {
			return s
		}
	}
	return nil
}

// unwrap reads a string that strict Jolt may have written as {"U": ...}.
func unwrap(v jsonscan.Value) string {
	if v.IsText() {
		return v.Text()
	}
	return v.Get("U").Text()
}

func rewrap(like jsonscan.Value, s string) jsonscan.Value {
	if like.Get("U") != nil {
		return jsonscan.Members{}.With("U", jsonscan.Text(s)).Object()
	}
	return jsonscan.Text(s)
}

// editNotifications returns the list for the caller, or nil for none.
func (x *exchange) editNotifications(list jsonscan.Value) jsonscan.Value {
	var kept []jsonscan.Value
	for _, item := range list.Items() {
		edited, keep := x.review(item)
		repeated := !bytes.Equal(edited, item) && slices.ContainsFunc(kept, func(v jsonscan.Value) bool { return bytes.Equal(v, edited) })
		if keep && !repeated {
			kept = append(kept, edited)
		}
	}
	// A failed request has no answer to qualify, and may be a stranger's.
	for i := 0; i < len(x.statements) && !x.failed; i++ {
		for _, n := range x.statements[i].Notifications(x.filter) {
			kept = append(kept, x.encodeNotification(n))
		}
	}
	if len(kept) == 0 && string(list) != "[]" {
		return nil
	}
	return jsonscan.Array(kept...)
}

// review edits one of Neo4j's notifications. The transactional API does not
// say which statement one is about, so it is dropped only if every statement
// that it fits agrees, and loses its position if they disagree on that.
func (x *exchange) review(item jsonscan.Value) (edited jsonscan.Value, keep bool) {
	members := item.Members()
	given := report.Warning{
		Code: members.Get("code").Text(), Description: members.Get("description").Text(),
		Position: decodePosition(members.Get("position").Members()),
	}
	var verdicts []report.Warning
	fitted := false
	for i := range x.statements {
		if s := &x.statements[i]; len(x.statements) == 1 || s.CouldCause(given) {
			fitted = true
			if w, ok := s.Review(given); ok && !slices.Contains(verdicts, w) {
				verdicts = append(verdicts, w)
			}
		}
	}
	switch {
	case len(verdicts) == 0:
		return item, !fitted
	case len(verdicts) > 1:
		return members.With("position", nil).Object(), true
	case verdicts[0] == given:
		return item, true
	}
	w := verdicts[0]
	return members.With("description", jsonscan.Text(w.Description)).With("position", encodePosition(w.Position)).Object(), true
}

func (x *exchange) encodeNotification(n report.Notification) jsonscan.Value {
	members := jsonscan.Members{
		{Key: "code", Value: jsonscan.Text(n.Code)},
		{Key: "severity", Value: jsonscan.Text(report.Severity)},
		{Key: "title", Value: jsonscan.Text(n.Title)},
		{Key: "description", Value: jsonscan.Text(n.Description)},
		{Key: "position", Value: encodePosition(n.Position)},
	}
	if x.queryAPI {
		members = members.With("category", jsonscan.Text(n.Category))
	}
	return members.Object()
}

func decodePosition(m jsonscan.Members) (p cypher.Position) {
	p.Offset, _ = m.Get("offset").Int()
	p.Line, _ = m.Get("line").Int()
	p.Column, _ = m.Get("column").Int()
	return p
}

func encodePosition(p cypher.Position) jsonscan.Value {
	return jsonscan.Members{
		{Key: "offset", Value: jsonscan.Int(p.Offset)},
		{Key: "line", Value: jsonscan.Int(p.Line)},
		{Key: "column", Value: jsonscan.Int(p.Column)},
	}.Object()
}
