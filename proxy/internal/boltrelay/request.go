package boltrelay

import (
	"errors"
	"strings"

	"github.com/easygraph/easygraph/internal/catalog"
	"github.com/easygraph/easygraph/internal/report"
	"github.com/easygraph/easygraph/proxy/internal/bolt"
	"github.com/easygraph/easygraph/proxy/internal/packstream"
	"github.com/easygraph/easygraph/proxy/internal/widen"
)

// transaction is an explicit or an auto-commit transaction.
type transaction struct {
	catalog *catalog.Tx
	filter  report.Filter
	// home is set if the client named no database.
	home *home
}

func (t *transaction) end() {
	if t != nil {
		t.catalog.End()
	}
}

// query is a RUN, for as long as replies to it may come.
type query struct {
	report.Statement
	tx *transaction // nil if the request could not be read
}

// forward sends one request on, changed where it must be.
func (c *session) forward(message packstream.Value) error {
	if len(message) == 0 {
		bolt.WriteMessage(c.link.requests)
		return nil
	}
	var room [3]packstream.Value
	fields, err := message.Fields(room[:0], c.Guard.MaxDepth)
	switch tag := message.Tag(); {
	case errors.Is(err, packstream.ErrTooDeep):
		return c.refuse(c.Guard.TooDeep())
	case err != nil:
		return c.refuse(report.Invalid("The message is not a valid PackStream structure."))
	case tag == bolt.Goodbye:
		bolt.WriteMessage(c.link.requests, message)
		return nil
	case tag == bolt.Hello || tag == bolt.Logon || tag == bolt.Logoff:
		return c.forwardLogin(message)
	case !c.login.accepted && tag != bolt.Reset:
		return c.refuse(report.Invalid("The client must log in first."))
	}
	return c.dispatch(message, fields)
}

func (c *session) dispatch(message packstream.Value, fields []packstream.Value) error {
	r := request{tag: message.Tag()}
	switch r.tag {
	case bolt.Run:
		return c.forwardRun(message, fields)
	case bolt.Route:
		return c.forwardRoute(message, fields)
	case bolt.Begin:
		if c.tx == nil { // else Neo4j will reject or ignore it
			var err error
			if c.tx, err = c.begin(message.Body()); err != nil {
				return err
			}
		}
	case bolt.Commit, bolt.Rollback, bolt.Reset:
		r.ends, c.tx = c.tx, nil
	case bolt.Pull, bolt.Discard:
		r.qid, r.address = queryID(message.Body()), c.login.address
	}
	return c.link.send(r, message)
}

// latest is the query id that stands for the last query.
const latest = -1

func queryID(metadata packstream.Value) int64 {
	if qid, ok := metadata.Get("qid").Int(); ok {
		return qid
	}
	return latest
}

func (c *session) forwardRun(message packstream.Value, fields []packstream.Value) (err error) {
	if len(fields) != 3 || !fields[0].IsText() {
		return c.refuse(report.Invalid("RUN takes a statement, its parameters and a map of options."))
	}
	text, parameters, options := fields[0], fields[1], fields[2]
	q := &query{tx: c.tx}
	r := request{tag: bolt.Run, query: q}
	if q.tx == nil {
		if q.tx, err = c.begin(options); err != nil {
			return err
		}
		r.ends = q.tx
	}
	q.Statement = widen.Prepare(c.ctx, q.tx.catalog, text.Text(), false, parameters)
	if h := q.tx.home; h != nil && h.failure != nil && q.dependsOnHome() {
		q.Statement = report.Refused(h.failure)
	}
	if !q.Replaced() {
		return c.link.send(r, message)
	}
	c.text = packstream.AppendText(c.text[:0], q.Result.Statement)
	err = c.link.send(r, message[:2], c.text, message[2+len(text):])
	if cap(c.text) > requestBuffer {
		c.text = nil
	}
	return err
}

// dependsOnHome reports whether the statement needs its own database's dictionary.
func (q *query) dependsOnHome() bool { return q.Result.ReadsNames && q.Result.Database == "" }

// begin finds the transaction's database and the member that should run it,
// given the options of BEGIN or of an auto-commit RUN.
func (c *session) begin(options packstream.Value) (*transaction, error) {
	tx := &transaction{filter: withFilter(c.login.filter, options)}
	t := target{
		database: strings.ToLower(options.Get("db").Text()), user: options.Get("imp_user").Text(),
		bookmarks: options.Get("bookmarks"),
	}
	var err error
	if t.database == "" {
		if tx.home, err = c.homeOf(t); err != nil {
			return nil, err
		}
		t.database = tx.home.name
	}
	if c.login.routed && t.database != "" {
		if err := c.route(t, options.Get("mode").Text() == "r"); err != nil {
			return nil, err
		}
	}
	tx.catalog = c.Catalog.Begin(t.database)
	return tx, nil
}

// withFilter returns f with the choice of notifications that options make.
func withFilter(f report.Filter, options packstream.Value) report.Filter {
	for key, value := range options.Entries {
		switch string(key) {
		case "notifications_minimum_severity":
			f.MinimumSeverity = value.Text()
		case "notifications_disabled_categories", "notifications_disabled_classifications":
			f.Disabled = texts(value)
		}
	}
	return f
}

func texts(list packstream.Value) []string {
	var all []string
	for _, item := range list.Items() {
		all = append(all, item.Text())
	}
	return all
}
