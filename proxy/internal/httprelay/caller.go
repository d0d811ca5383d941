package httprelay

import (
	"io"
	"net/http"

	"github.com/easygraph/easygraph/internal/report"
	"github.com/easygraph/easygraph/proxy/internal/guard"
	"github.com/easygraph/easygraph/proxy/internal/jsonscan"
)

// caller is the two directions of a request, each with a deadline that moves
// as long as the caller makes progress.
type caller struct {
	http.ResponseWriter
	body             io.ReadCloser
	control          *http.ResponseController
	reading, writing guard.Deadline
	writeErr         error
}

func newCaller(w http.ResponseWriter, req *http.Request, g *guard.Guard) *caller {
	control := http.NewResponseController(w)
	return &caller{
		ResponseWriter: w, body: req.Body, control: control,
		reading: guard.Deadline{Timeout: g.ReadTimeout, Set: control.SetReadDeadline},
		writing: guard.Deadline{Timeout: g.WriteTimeout, Set: control.SetWriteDeadline},
	}
}

func (c *caller) Read(p []byte) (int, error) {
	c.reading.Extend()
	n, err := c.body.Read(p)
	if err == io.EOF {
		c.reading.Clear()
	}
	return n, err
}

func (c *caller) Close() error { return c.body.Close() }

func (c *caller) Write(p []byte) (n int, _ error) {
	c.writing.Extend()
	n, c.writeErr = c.ResponseWriter.Write(p)
	return n, c.writeErr
}

// Flush sends what has been written, ahead of a wait for Neo4j that must not
// count against the caller.
func (c *caller) Flush() {
	c.writing.Extend()
	_ = c.control.Flush() // a caller who has gone fails the next write
	c.writing.Clear()
}

func (c *caller) Unwrap() http.ResponseWriter { return c.ResponseWriter }

// writeFailure answers as both APIs do when they reject a whole request.
func writeFailure(w http.ResponseWriter, f *report.Failure) {
	w.Header().Set("Content-Type", "application/json")
	w.Header().Set("Access-Control-Allow-Origin", "*") // as Neo4j's default, or a page could not read the cause
	if f.HTTPStatus == http.StatusServiceUnavailable {
		w.Header().Set("Retry-After", "1")
	}
	w.WriteHeader(f.HTTPStatus)
	failure := jsonscan.Members{}.With("code", jsonscan.Text(f.Code)).With("message", jsonscan.Text(f.Message))
	_, _ = w.Write(jsonscan.Members{}.With("errors", jsonscan.Array(failure.Object())).Object())
}
