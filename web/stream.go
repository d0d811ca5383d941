package web

import (
	"encoding/json"
	"io"
	"net/http"
	"strings"
	"time"
)

const jsonLines = "application/jsonl"

// steadyReader reads a body of any length, as long as the caller never pauses for
// longer than bodyTimeout.
type steadyReader struct {
	body       io.Reader
	controller *http.ResponseController
}

func (r *steadyReader) Read(p []byte) (int, error) {
	_ = r.controller.SetReadDeadline(time.Now().Add(bodyTimeout)) // every real connection supports it
	n, err := r.body.Read(p)
	if err == io.EOF {
		_ = r.controller.SetReadDeadline(time.Time{})
	}
	return n, err
}

// progressReply answers a slow call. A caller who accepts JSON Lines gets a line for
// each step, and last the result or the errors.
type progressReply struct {
	*call
	lines, begun bool
}

func newProgressReply(c *call) *progressReply {
	return &progressReply{call: c, lines: strings.Contains(c.request.Header.Get("Accept"), jsonLines)}
}

func (p *progressReply) progress(done, total int) {
	if p.lines {
		p.line(map[string]any{"progress": map[string]int{"done": done, "total": total}})
	}
}

func (p *progressReply) finish(result any, err error) error {
	switch {
	case err != nil && !p.begun:
		return err
	case err != nil:
		p.line(map[string]any{"errors": []*apiError{asAPIError(err)}})
	case p.lines:
		p.line(result)
	default:
		return p.reply(result)
	}
	return nil
}

// line fails only when the caller has gone, which also ends the call's context.
func (p *progressReply) line(value any) {
	p.begun = true
	p.writer.Header().Set("Content-Type", jsonLines)
	_ = json.NewEncoder(p.writer).Encode(value)
	_ = http.NewResponseController(p.writer).Flush()
}
