package client

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
)

// Summary is what follows a statement's rows.
type Summary struct {
	// Notifications holds Neo4j's, and easygraph's. The code of the latter starts
	// with Neo.ClientNotification.Easygraph, and one of category UNSUPPORTED means
	// that the statement was not widened.
	Notifications []Notification `json:"notifications"`
	// Counters tells what a write changed.
	Counters Counters `json:"counters"`
	// Bookmarks names a committed transaction, for [After].
	Bookmarks []string `json:"bookmarks"`
}

// Notification is a remark on a statement that did not fail.
type Notification struct {
	Code        string `json:"code"`
	Title       string `json:"title"`
	Description string `json:"description"`
	Severity    string `json:"severity"`
	Category    string `json:"category"`
	// Position is zero if the remark is on no one place.
	Position Position `json:"position"`
}

// Position is a place in a statement, in UTF-16 units as Neo4j counts. Offset
// starts at 0, and Line and Column at 1.
type Position struct {
	Offset int `json:"offset"`
	Line   int `json:"line"`
	Column int `json:"column"`
}

// Counters counts the changes that a statement made.
type Counters struct {
	NodesCreated         int64 `json:"nodesCreated"`
	NodesDeleted         int64 `json:"nodesDeleted"`
	RelationshipsCreated int64 `json:"relationshipsCreated"`
	RelationshipsDeleted int64 `json:"relationshipsDeleted"`
	PropertiesSet        int64 `json:"propertiesSet"`
	LabelsAdded          int64 `json:"labelsAdded"`
	LabelsRemoved        int64 `json:"labelsRemoved"`
	IndexesAdded         int64 `json:"indexesAdded"`
	IndexesRemoved       int64 `json:"indexesRemoved"`
	ConstraintsAdded     int64 `json:"constraintsAdded"`
	ConstraintsRemoved   int64 `json:"constraintsRemoved"`
	SystemUpdates        int64 `json:"systemUpdates"`
}

// queryReply streams a reply of the Query API:
//
//	{"data": {"fields": […], "values": [[…], …]}, "errors": […], …}
type queryReply struct {
	json    jsonStream
	status  int
	columns []string
	inRows  bool

	summary     Summary
	errors      []Error
	transaction struct{ ID string }
}

func newQueryReply(response *http.Response) *queryReply {
	return &queryReply{json: newJSONStream(response.Body), status: response.StatusCode}
}

func (q *queryReply) start() (columns []string, err error) {
	if err := q.json.expect('{'); err != nil {
		return nil, unreadable(err)
	}
	if q.inRows, err = q.json.seek("data", q.members()); err == nil && q.inRows {
		q.inRows, err = q.json.enterList("values", map[string]any{"fields": &q.columns})
		if err == nil && !q.inRows {
			_, err = q.json.seek("", q.members())
		}
	}
	if err != nil {
		return nil, unreadable(err)
	}
	return q.columns, q.failure()
}

func (q *queryReply) members() map[string]any {
	return map[string]any{
		"notifications": &q.summary.Notifications, "counters": &q.summary.Counters, "bookmarks": &q.summary.Bookmarks,
		"errors": &q.errors, "transaction": &q.transaction,
	}
}

func (q *queryReply) next() ([]any, error) {
	if !q.inRows {
		return nil, io.EOF
	}
	if !q.json.More() {
		return nil, q.finish(io.EOF)
	}
	var cells []any
	if err := q.json.Decode(&cells); err != nil {
		return nil, unreadable(err)
	}
	// Neo4j cuts a row short at a value that it cannot write, and then says why.
	if len(cells) != len(q.columns) {
		return nil, q.finish(unreadable(errors.New("a row does not fit the columns")))
	}
	for i, cell := range cells {
		var err error
		if cells[i], err = decodeValue(cell); err != nil {
			return nil, unreadable(fmt.Errorf("column %q: %w", q.columns[i], err))
		}
	}
	return cells, nil
}

// finish reads what follows the rows, and returns the failure that it reports or
// else the one given.
func (q *queryReply) finish(otherwise error) error {
	q.inRows = false
	if err := q.json.leaveList(q.members()); err != nil {
		return unreadable(err)
	}
	if err := q.failure(); err != nil {
		return err
	}
	return otherwise
}

func (q *queryReply) failure() error {
	if len(q.errors) == 0 {
		return nil
	}
	q.errors[0].Status = q.status
	return &q.errors[0]
}

// jsonStream walks the outer objects of a document whose rows are a list two
// objects deep.
type jsonStream struct{ *json.Decoder }

func newJSONStream(r io.Reader) jsonStream {
	decoder := json.NewDecoder(r)
	decoder.UseNumber()
	return jsonStream{decoder}
}

func (s jsonStream) expect(delimiter json.Delim) error {
	token, err := s.Token()
	if err == nil && token != delimiter {
		err = fmt.Errorf("found %v in place of %v", token, delimiter)
	}
	return err
}

// seek reads an object's members into those given, skipping others, until the
// value of the wanted one is next or the object has ended.
func (s jsonStream) seek(wanted string, members map[string]any) (found bool, err error) {
	for s.More() {
		token, err := s.Token()
		if err != nil {
			return false, err
		}
		name, _ := token.(string)
		if name == wanted && wanted != "" {
			return true, nil
		}
		into := members[name]
		if into == nil {
			into = new(json.RawMessage)
		}
		if err := s.Decode(into); err != nil {
			return false, err
		}
	}
	return false, s.expect('}')
}

// enterList enters the object that is next, and the list that it has by a name.
func (s jsonStream) enterList(name string, members map[string]any) (found bool, err error) {
	if err = s.expect('{'); err == nil {
		found, err = s.seek(name, members)
	}
	if found {
		err = s.expect('[')
	}
	return found, err
}

// leaveList undoes enterList, and reads the rest of the outermost object.
func (s jsonStream) leaveList(members map[string]any) error {
	err := s.expect(']')
	if err == nil {
		_, err = s.seek("", nil)
	}
	if err == nil {
		_, err = s.seek("", members)
	}
	return err
}
