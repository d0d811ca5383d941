package boltrelay

import (
	"bufio"
	"bytes"
	"io"

	"github.com/easygraph/easygraph/proxy/internal/bolt"
	"github.com/easygraph/easygraph/proxy/internal/guard"
	"github.com/easygraph/easygraph/proxy/internal/packstream"
)

// replySide is the part of a link that its own goroutine owns.
type replySide struct {
	in      *bufio.Reader
	out     *bufio.Writer // to the client
	message []byte

	current  request // being answered, if awaited
	awaited  bool
	answered int64

	last       *query // the latest RUN's
	lastID     int64
	open       map[int64]*query // results of an explicit transaction, by query id
	autoCommit *transaction     // whose result is open
	routes     bool             // the records now due may hold a routing table
}

// replyReader sends the replies read so far before it waits for more.
type replyReader struct{ *link }

func (r replyReader) Read(p []byte) (int, error) {
	if err := r.flush(); err != nil {
		return 0, err
	}
	return r.conn.Read(p)
}

func (l *link) flush() error {
	if err := l.out.Flush(); err != nil {
		l.session.close()
		return err
	}
	if l.settled.Swap(l.answered) != l.answered {
		select {
		case l.progress <- struct{}{}:
		default:
		}
	}
	return nil
}

// replyWriter gives up on a client that takes no bytes for too long.
type replyWriter struct {
	to       io.Writer
	deadline guard.Deadline
}

func (w *replyWriter) Write(p []byte) (int, error) {
	w.deadline.Extend()
	return w.to.Write(p)
}

// relayReplies runs until the link is lost. The client then loses its
// connection too, exactly as it would without easygraph: drivers know from that
// when to retry, and that they must not if a commit was under way.
func (l *link) relayReplies() {
	c := l.session
	defer close(l.done)
	defer c.survive()
	var err error
	for err == nil {
		err = l.relayReply()
	}
	if l.awaited || len(l.queue) > 0 && !l.failed.Load() {
		c.noteLost(l.address, err)
		c.tables.forget(l.address)
	}
	_ = l.conn.Close()
	if l.lost.Store(true); !l.parked.Load() {
		_ = l.flush()
		c.close()
	}
}

func (l *link) relayReply() error {
	isRecord, err := bolt.NextIsRecord(l.in)
	if err != nil {
		return err
	}
	if !l.awaited {
		l.takeRequest()
	}
	if isRecord && l.awaited && !l.routes {
		return bolt.CopyRecords(l.out, l.in)
	}
	if cap(l.message) > replyBuffer {
		l.message = nil
	}
	if l.message, err = bolt.AppendMessage(l.message[:0], l.in); err != nil {
		return err
	}
	switch message := packstream.Value(l.message); {
	case !l.awaited && l.parked.Load():
	case !l.awaited || len(message) == 0: // a keep-alive, or a server's last word
		bolt.WriteMessage(l.out, message)
	case message.Tag() == bolt.Record:
		bolt.WriteMessage(l.out, l.editRecord(message))
	default:
		l.relaySummary(message)
	}
	return nil
}

func (l *link) takeRequest() {
	select {
	case l.current = <-l.queue:
		l.awaited = true
		q := l.queryOf(l.current)
		l.routes = l.current.tag == bolt.Pull && q != nil && q.AsksForRoutes()
	default:
	}
}

// queryOf returns the query that a request runs or reads from, if any.
func (l *link) queryOf(r request) *query {
	switch {
	case r.tag != bolt.Pull && r.tag != bolt.Discard:
		return r.query
	case r.qid == latest:
		return l.last
	}
	return l.open[r.qid]
}

func (l *link) editRecord(record packstream.Value) packstream.Value {
	if !l.routes {
		return record
	}
	return packstream.Struct(bolt.Record, ownServers(record.Body(), l.current.address))
}

func (l *link) relaySummary(summary packstream.Value) {
	r := l.current
	l.failed.Store(summary.Tag() != bolt.Success)
	switch {
	case r.own != nil:
		*r.own = bytes.Clone(summary)
	case summary.Tag() == bolt.Success:
		bolt.WriteMessage(l.out, l.succeed(r, summary))
	default:
		if summary.Tag() == bolt.Failure {
			summary = l.editFailure(l.queryOf(r), summary)
		}
		r.ends.end()
		l.closeResults()
		bolt.WriteMessage(l.out, summary)
	}
	l.current, l.awaited = request{}, false
	l.answered++
}

// succeed follows Neo4j's state past a SUCCESS, and returns it edited.
func (l *link) succeed(r request, summary packstream.Value) packstream.Value {
	metadata := summary.Body()
	switch r.tag {
	case bolt.Run:
		l.openResult(r, queryID(metadata))
	case bolt.Pull, bolt.Discard:
		if q := l.queryOf(r); q != nil && !metadata.Get("has_more").IsTrue() {
			summary = l.editResultSummary(q, summary)
			l.closeResult(r.qid)
		}
	case bolt.Commit, bolt.Rollback, bolt.Reset:
		r.ends.end()
		l.closeResults()
	case bolt.Hello, bolt.Logon:
		if metadata.Get("advertised_address") != nil {
			return packstream.Struct(bolt.Success, metadata.With("advertised_address", packstream.Text(r.address)))
		}
	case bolt.Route:
		table := metadata.Get("rt")
		l.session.tables.learn(table.Get("db").Text(), r.context, table)
		return packstream.Struct(bolt.Success, ownServers(metadata, r.address))
	}
	return summary
}

func (l *link) openResult(r request, qid int64) {
	l.last, l.lastID = r.query, qid
	if r.ends != nil {
		l.autoCommit.end()
		l.autoCommit = r.ends
		l.streaming.Store(true)
	}
	if qid != latest {
		if l.open == nil {
			l.open = map[int64]*query{}
		}
		l.open[qid] = r.query
	}
}

func (l *link) closeResult(qid int64) {
	if qid == latest {
		qid = l.lastID
	}
	delete(l.open, qid)
	if l.autoCommit != nil {
		l.closeResults()
	}
}

func (l *link) closeResults() {
	l.autoCommit.end()
	l.autoCommit, l.last = nil, nil
	l.streaming.Store(false)
	clear(l.open)
}
