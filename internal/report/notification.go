package report

import (
	"slices"
	"strings"

	"github.com/easygraph/easygraph/cypher"
	"github.com/easygraph/easygraph/rewrite"
)

// Severity is the severity of all of easygraph's notifications.
const Severity = "WARNING"

// Notification is a notice of easygraph's, in Neo4j's terms.
type Notification struct {
	Code, Title, Description, Category string
	Position                           cypher.Position
}

// GQL returns the notification's status.
func (n Notification) GQL() GQLStatus { return GQLStatus{"01000", "warn: " + n.Description} }

// Filter is a caller's choice of notifications.
type Filter struct {
	MinimumSeverity string
	Disabled        []string // categories
}

func (f Filter) allows(category string) bool {
	return !strings.EqualFold(f.MinimumSeverity, "OFF") &&
		!slices.ContainsFunc(f.Disabled, func(c string) bool { return strings.EqualFold(c, category) })
}

// Notifications returns the statement's notices that pass the filter.
func (s *Statement) Notifications(f Filter) []Notification {
	var all []Notification
	for _, notice := range s.Result.Notices {
		title, category := describe(notice.Code)
		if f.allows(category) {
			all = append(all, Notification{
				Code:        "Neo.ClientNotification.Easygraph." + string(notice.Code),
				Title:       title,
				Description: notice.Message,
				Category:    category,
				Position:    cypher.Locate(s.Source, notice.Offset),
			})
		}
	}
	return all
}

func describe(code rewrite.Code) (title, category string) {
	switch code {
	case rewrite.NotParsed, rewrite.LimitExceeded, rewrite.NotWidened:
		return "easygraph did not widen this statement.", "UNSUPPORTED"
	case rewrite.WriteNotWidened:
		return "easygraph does not widen statements that write.", "GENERIC"
	case rewrite.StoredNames:
		return "This statement sees names as they are stored.", "GENERIC"
	case rewrite.DidYouMean:
		return "The graph has a similar name.", "UNRECOGNIZED"
	}
	return "easygraph has a notice about this statement.", "GENERIC"
}

// HomeMoved returns the notification, if it passes the filter, for a statement
// that was widened for the database that used to be the caller's home.
func HomeMoved(f Filter) []Notification {
	s := Statement{Result: &rewrite.Result{Notices: []rewrite.Notice{{
		Code:    rewrite.NotWidened,
		Message: "The home database has just changed, and this statement was widened for the old one. Run it again.",
	}}}}
	return s.Notifications(f)
}
