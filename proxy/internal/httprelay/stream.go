package httprelay

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/easygraph/easygraph/internal/report"
	"github.com/easygraph/easygraph/proxy/internal/jsonscan"
)

// Neo4j writes a reply's rows first and everything that may need editing after
// them. So the rows are passed on as they arrive, and only the end is held.

func (x *exchange) editReply(contentType string) error {
	if slices.ContainsFunc(x.statements, func(s report.Statement) bool { return s.AsksForRoutes() }) {
		if err := x.ownRoutes(); err != nil {
			return err
		}
	}
	switch {
	case strings.Contains(contentType, "jolt"), strings.Contains(contentType, "jsonl"):
		return x.editEvents()
	case strings.Contains(contentType, "json"), strings.Contains(contentType, "vnd.neo4j.query"):
		return x.editDocument()
	}
	return copyRest(x.caller, x.reply)
}

// ownRoutes replaces the reply, if it is as small as a routing table, by one
// that names easygraph.
func (x *exchange) ownRoutes() error {
	address := x.BoltAddress(x.origin.hostname())
	if address == "" {
		return nil
	}
	start, err := io.ReadAll(io.LimitReader(x.reply, 1<<20))
	x.reply = bufio.NewReader(io.MultiReader(bytes.NewReader(ownRoutingTable(start, address)), x.reply))
	return err
}

// editDocument relays a reply that is one JSON object.
func (x *exchange) editDocument() error {
	rows, err := skipPrefix(x.reply, `{"results":`, `{"data":`)
	if err != nil {
		return err
	}
	// In place of the rows, the held text gets a member that keeps it an object.
	const standIn = `{"":0`
	x.held = x.held[:0]
	if rows != "" {
		if _, err := io.WriteString(x.caller, rows); err != nil {
			return err
		}
		if err := copyContainer(x.caller, x.reply); err != nil {
			return err
		}
		x.held = append(x.held, standIn...)
	}
	tail := bytes.NewBuffer(x.held)
	if err := copyRest(tail, x.reply); err != nil {
		return err
	}
	x.held = tail.Bytes()
	edited := x.editEnd(x.held)
	if rows != "" {
		edited = edited[len(standIn):]
	}
	_, err = x.caller.Write(edited)
	return err
}

// editEvents relays a reply that is one JSON object a line.
func (x *exchange) editEvents() error {
	for {
		if err := x.copyLead(); err != nil {
			return ignoreEOF(err)
		}
		event, err := skipPrefix(x.reply, `{"error":`, `{"info":`, `{"$event":"Summary","_body":`, `{"$event":"Error","_body":`)
		if err != nil {
			return err
		}
		if event == "" {
			err = copyLine(x.caller, x.reply)
		} else {
			err = x.editEvent(event)
		}
		if err != nil {
			return ignoreEOF(err)
		}
	}
}

// copyLead copies the space or record separator before an event.
func (x *exchange) copyLead() error {
	for {
		next, err := x.reply.Peek(1)
		if err != nil || next[0] > ' ' {
			return err
		}
		if err := pass(x.caller, x.reply, next); err != nil {
			return err
		}
	}
}

func (x *exchange) editEvent(prefix string) error {
	var body bytes.Buffer
	if err := copyContainer(&body, x.reply); err != nil {
		return err
	}
	edited := jsonscan.Value(body.Bytes())
	if edited[0] == '[' {
		edited = x.editErrors(edited)
	} else {
		edited = x.editEnd(edited)
	}
	if _, err := x.caller.Write(append([]byte(prefix), edited...)); err != nil {
		return err
	}
	return copyLine(x.caller, x.reply)
}

// skipPrefix passes whichever prefix r starts with, and returns it or "". It
// waits for no more bytes than it takes to tell.
func skipPrefix(r *bufio.Reader, prefixes ...string) (string, error) {
	for _, prefix := range prefixes {
		for n := min(max(r.Buffered(), 1), len(prefix)); ; n++ {
			start, err := r.Peek(n)
			if err != nil {
				return "", ignoreEOF(err)
			}
			if string(start) != prefix[:n] {
				break
			}
			if n == len(prefix) {
				_, err = r.Discard(n)
				return prefix, err
			}
		}
	}
	return "", nil
}

// copyUntil passes bytes on as they arrive, until end says how many of a piece
// are the last. It returns io.EOF if the reply ends first.
func copyUntil(w io.Writer, r *bufio.Reader, end func(piece []byte) (n int, found bool)) error {
	for {
		if _, err := r.Peek(1); err != nil {
			return err
		}
		piece, _ := r.Peek(r.Buffered())
		n, found := end(piece)
		if err := pass(w, r, piece[:n]); err != nil || found {
			return err
		}
	}
}

func pass(w io.Writer, r *bufio.Reader, peeked []byte) error {
	_, err := w.Write(peeked)
	_, _ = r.Discard(len(peeked))
	return err
}

func copyRest(w io.Writer, r *bufio.Reader) error {
	return ignoreEOF(copyUntil(w, r, func(piece []byte) (int, bool) { return len(piece), false }))
}

func copyLine(w io.Writer, r *bufio.Reader) error {
	return copyUntil(w, r, func(piece []byte) (int, bool) {
		if i := bytes.IndexByte(piece, '\n'); i >= 0 {
			return i + 1, true
		}
		return len(piece), false
	})
}

func copyContainer(w io.Writer, r *bufio.Reader) error {
	var container jsonscan.Container
	err := copyUntil(w, r, container.Feed)
	if errors.Is(err, io.EOF) {
		return io.ErrUnexpectedEOF
	}
	return err
}

func ignoreEOF(err error) error {
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}
