package client

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"time"
)

// ErrTxDone is the error for using a transaction after Commit or Rollback.
var ErrTxDone = errors.New("easygraph: the transaction has ended")

// rollbackGrace bounds a rollback whose context has ended.
const rollbackGrace = 5 * time.Second

// affinity is the header by which Aura keeps a transaction on one server.
const affinity = "Neo4j-Cluster-Affinity"

// Tx is an explicit transaction. It runs one statement at a time, and is not safe
// for concurrent use. Once a statement has failed it can only be rolled back.
// Neo4j rolls back one that is left idle, after 60 seconds by default.
type Tx struct {
	client   *Client
	options  options
	route    string
	affinity string

	rows   *Rows // of the latest statement
	failed error
	done   bool
}

// Begin opens a transaction. The context covers only the opening.
func (c *Client) Begin(ctx context.Context, more ...Option) (*Tx, error) {
	o := options{}.with(more)
	rows, err := c.query(ctx, "/tx", o.header(typedJSON, typedReplies), queryRequest{}.opening(o))
	if _, err := summarise(rows, err); err != nil {
		return nil, err
	}
	reply, ok := rows.source.(*queryReply)
	if !ok || reply.transaction.ID == "" {
		return nil, unreadable(errors.New("it names no transaction"))
	}
	return &Tx{
		client: c, options: options{asStored: o.asStored},
		route: "/tx/" + url.PathEscape(reply.transaction.ID), affinity: rows.response.Header.Get(affinity),
	}, nil
}

func (t *Tx) header(o options) http.Header {
	header := o.header(typedJSON, typedReplies)
	if t.affinity != "" {
		header.Set(affinity, t.affinity)
	}
	return header
}

// usable returns the reason why no more can be done in the transaction, if any.
func (t *Tx) usable() error {
	if t.failed == nil && t.rows != nil {
		t.failed = t.rows.Err()
	}
	switch {
	case t.done:
		return ErrTxDone
	case t.failed != nil:
		return fmt.Errorf("easygraph: the transaction has failed: %w", t.failed)
	}
	return nil
}

// Query runs a statement in the transaction. The rows of the one before must
// have been read or closed.
func (t *Tx) Query(ctx context.Context, statement string, params Params, more ...Option) (*Rows, error) {
	if err := t.usable(); err != nil {
		return nil, err
	}
	t.rows, t.failed = t.run(ctx, statement, params, t.options.with(more))
	if t.failed != nil {
		return nil, t.failed
	}
	return t.rows, nil
}

func (t *Tx) run(ctx context.Context, statement string, params Params, o options) (*Rows, error) {
	if t.rows != nil && !t.rows.done {
		return t.rows, errors.New("easygraph: the rows of the transaction's last statement are still open")
	}
	if o.readOnly || o.bookmarks != nil {
		return nil, errors.New("easygraph: ReadOnly and After apply to a whole transaction; give them to Begin")
	}
	request, err := newStatement(statement, params)
	if err != nil {
		return nil, err
	}
	return t.client.query(ctx, t.route, t.header(o), request)
}

// Exec runs a statement in the transaction, and drops its rows.
func (t *Tx) Exec(ctx context.Context, statement string, params Params, more ...Option) (Summary, error) {
	return summarise(t.Query(ctx, statement, params, more...))
}

// Commit closes any open rows and commits, and returns the bookmarks for [After].
// If a statement failed it rolls back instead, and returns that failure.
func (t *Tx) Commit(ctx context.Context) (bookmarks []string, err error) {
	if t.rows != nil {
		_ = t.rows.Close() // usable reports it
	}
	if err = t.usable(); err == nil {
		err = ctx.Err()
	}
	if err != nil {
		_ = t.Rollback(ctx) // the first failure says more
		return nil, err
	}
	t.done = true
	summary, err := summarise(t.client.query(ctx, t.route+"/commit", t.header(t.options), queryRequest{}))
	return summary.Bookmarks, err
}

// Rollback undoes the transaction. After Commit it does nothing, so it may be
// deferred. It is attempted for a few seconds even if ctx has ended, since an
// abandoned transaction would hold its locks until it expires.
func (t *Tx) Rollback(ctx context.Context) error {
	if t.done {
		return nil
	}
	if t.done = true; t.rows != nil {
		t.rows.end(ErrTxDone)
	}
	if ctx.Err() != nil {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(context.WithoutCancel(ctx), rollbackGrace)
		defer cancel()
	}
	response, err := t.client.send(ctx, http.MethodDelete, t.client.databasePath("/query/v2"+t.route), t.header(t.options), nil)
	if failure, ok := errors.AsType[*Error](err); ok && failure.Status == http.StatusNotFound {
		return nil // Neo4j has rolled it back already
	} else if err != nil {
		return err
	}
	return response.Body.Close()
}
