package web

import (
	"bytes"
	"fmt"
	"io"
	"maps"
	"net/http"
	"os"
	"strconv"
	"time"
)

const (
	// heldBytes is how much of an answer is held back, so that a failure within
	// it still gets its own status.
	heldBytes = 64 << 10
	// maxSpoolBytes bounds the file that holds an answer for a caller of HTTP/1.0.
	maxSpoolBytes = 1 << 30
)

// sparqlReply carries an answer to the caller, in such a way that a part of it is
// never taken for the whole. HTTP/1.0 ends a reply and breaks one off in the same way,
// so its callers get nothing until the length is known.
type sparqlReply struct {
	// header is sent only with an answer.
	header  http.Header
	writer  http.ResponseWriter
	control *http.ResponseController
	timeout time.Duration
	chunked bool

	size  int64
	held  bytes.Buffer
	spool *os.File
	// begun is set once the status has been sent.
	begun, callerLeft bool
}

func newSPARQLReply(w http.ResponseWriter, r *http.Request, timeout time.Duration) *sparqlReply {
	return &sparqlReply{header: http.Header{}, writer: w, control: http.NewResponseController(w), timeout: timeout, chunked: r.ProtoAtLeast(1, 1)}
}

func (r *sparqlReply) Write(p []byte) (n int, err error) {
	switch r.size += int64(len(p)); {
	case r.size <= heldBytes:
		return r.held.Write(p)
	case r.chunked:
		if _, err := r.held.WriteTo(sender{r}); err != nil {
			return 0, err
		}
		return sender{r}.Write(p)
	case r.size > maxSpoolBytes:
		return 0, failure(http.StatusHTTPVersionNotSupported, codeInvalid, "an answer over %d GiB needs HTTP/1.1 or later", maxSpoolBytes>>30)
	case r.spool == nil:
		if r.spool, err = os.CreateTemp("", "easygraph-answer"); err != nil {
			return 0, fmt.Errorf("cannot hold the answer for a caller of HTTP/1.0: %w", err)
		}
	}
	return r.spool.Write(p)
}

// finish sends what is still held of an answer that is complete.
func (r *sparqlReply) finish() error {
	r.header.Set("Content-Length", strconv.FormatInt(r.size, 10))
	rest := io.Reader(&r.held)
	if r.spool != nil {
		rest = io.MultiReader(rest, io.NewSectionReader(r.spool, 0, r.size))
	}
	r.begin()
	if _, err := io.Copy(sender{r}, rest); err != nil {
		return err
	}
	return r.flush()
}

func (r *sparqlReply) flush() error { return r.timed(r.control.Flush) }

// timed gives the caller only so long to take what send writes.
func (r *sparqlReply) timed(send func() error) error {
	_ = r.control.SetWriteDeadline(time.Now().Add(r.timeout)) // every real connection supports it
	err := send()
	_ = r.control.SetWriteDeadline(time.Time{}) // a wait for Neo4j is not the caller's fault
	r.callerLeft = r.callerLeft || err != nil
	return err
}

func (r *sparqlReply) begin() {
	if !r.begun {
		maps.Copy(r.writer.Header(), r.header)
		r.begun = true
	}
}

func (r *sparqlReply) release() {
	if r.spool != nil {
		r.spool.Close()
		os.Remove(r.spool.Name())
	}
}

// sender writes to the caller at once.
type sender struct{ *sparqlReply }

func (s sender) Write(p []byte) (n int, err error) {
	s.begin()
	err = s.timed(func() error {
		n, err = s.writer.Write(p)
		return err
	})
	return n, err
}
