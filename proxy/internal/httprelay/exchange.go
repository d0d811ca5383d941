package httprelay

import (
	"bufio"
	"errors"
	"net/http"
	"path"
	"slices"
	"strings"

	"github.com/easygraph/easygraph/internal/report"
	"github.com/easygraph/easygraph/proxy/internal/guard"
	"github.com/easygraph/easygraph/proxy/internal/httppool"
	"github.com/easygraph/easygraph/proxy/internal/widen"
)

// widenHeader, with the value "off", switches widening off for one request.
const widenHeader = "Easygraph-Widen"

// scratch is the memory that an exchange borrows.
type scratch struct {
	request *guard.Buffer
	reply   *bufio.Reader
	held    []byte
}

func newScratch(g *guard.Guard) *scratch {
	return &scratch{request: g.NewBuffer(), reply: bufio.NewReaderSize(nil, 32<<10)}
}

// exchange is one request to a statement endpoint, with its reply.
type exchange struct {
	*Relay
	*scratch
	endpoint
	caller *caller
	req    *http.Request
	origin origin

	tx         *transaction
	statements []report.Statement
	filter     report.Filter
	failed     bool // the reply has shown an error
}

func (r *Relay) relayStatements(c *caller, req *http.Request, e endpoint) {
	s, _ := r.scratches.Get().(*scratch)
	defer func() {
		s.request.Reset()
		s.reply.Reset(nil)
		if cap(s.held) > s.reply.Size() {
			s.held = nil
		}
		r.scratches.Put(s)
	}()
	x := &exchange{Relay: r, scratch: s, endpoint: e, caller: c, req: req, origin: r.originOf(req)}
	if failure := x.run(); failure != nil {
		writeFailure(c, failure)
	}
}

// run returns a failure if no reply has been started.
func (x *exchange) run() *report.Failure {
	off, failure := wideningOff(x.req.Header)
	if failure != nil {
		return failure
	}
	if failure := readBody(x.request, x.caller, x.req.ContentLength, x.Guard); failure != nil {
		return failure
	}
	d, err := parseDocument(x.request.Bytes, x.queryAPI, x.Guard.MaxDepth)
	if err != nil {
		return x.Guard.TooDeep()
	}
	x.tx = x.transactions.use(x.endpoint, x.Catalog)
	defer x.transactions.release(x.tx)
	x.prepare(d, off)

	reply, err := x.pool.Do(x.req.Context(), x.forwarded(d))
	if err != nil {
		x.noteLost(x.req.Context(), err)
		return x.lost(err)
	}
	defer func() { _ = reply.Body.Close() }()
	if err := x.relayReply(reply); err != nil {
		if x.caller.writeErr == nil {
			x.noteLost(x.req.Context(), err)
		}
		panic(http.ErrAbortHandler) // only a broken connection tells a cut reply from a whole one
	}
	return nil
}

func wideningOff(h http.Header) (bool, *report.Failure) {
	switch strings.ToLower(h.Get(widenHeader)) {
	case "", "on":
		return false, nil
	case "off":
		return true, nil
	}
	return false, report.Invalid("The header " + widenHeader + " must be on or off.")
}

func (x *exchange) prepare(d *document, off bool) {
	x.tx.mu.Lock()
	defer x.tx.mu.Unlock()
	x.filter, x.statements = d.filter, make([]report.Statement, len(d.slots))
	for i, s := range d.slots {
		x.statements[i] = widen.Prepare(x.req.Context(), x.tx.catalog, d.source(s), off, s.parameters)
		x.tx.wrote = x.tx.wrote || x.statements[i].MayWrite()
	}
}

func (x *exchange) forwarded(d *document) *httppool.Request {
	h := make(http.Header, len(x.req.Header))
	copyEndToEnd(h, x.req.Header)
	// Neo4j ignores Content-Encoding, but a gateway before it could unpack a
	// statement that was not seen here.
	for _, name := range [...]string{"Content-Length", "Content-Encoding", "Expect", "Accept-Encoding", widenHeader} {
		delete(h, name)
	}
	return &httppool.Request{
		Method: x.req.Method, Target: x.req.URL.RequestURI(), Host: x.address(h, x.origin),
		Header: h, Body: d.splice(x.statements), Stalled: x.caller.Flush,
	}
}

// lost chooses between an error that invites a retry and one that must not.
func (x *exchange) lost(err error) *report.Failure {
	x.tx.mu.Lock()
	defer x.tx.mu.Unlock()
	if x.commits && x.tx.wrote && !errors.Is(err, httppool.ErrNotSent) {
		return report.OutcomeUnknown()
	}
	return report.Unreachable()
}

func (x *exchange) relayReply(reply *http.Response) error {
	h := x.caller.Header()
	copyEndToEnd(h, reply.Header)
	if _, typed := h["Content-Type"]; !typed {
		h["Content-Type"] = nil // or net/http would guess one
	}
	accepted := reply.StatusCode < http.StatusMultipleChoices
	if location := h.Get("Location"); location != "" {
		h.Set("Location", x.origin.own(location))
		if x.opens && accepted {
			x.transactions.register(x.tx, path.Base(location))
		}
	}
	if accepted && x.closes(x.req.Method) {
		x.transactions.finish(x.tx)
	}
	x.reply.Reset(reply.Body)
	if !x.needsEditing() {
		x.caller.WriteHeader(reply.StatusCode)
		return copyRest(x.caller, x.reply)
	}
	delete(h, "Content-Length")
	x.caller.WriteHeader(reply.StatusCode)
	x.failed = !accepted
	return x.editReply(h.Get("Content-Type"))
}

func (x *exchange) needsEditing() bool {
	return x.opens || x.id != "" || slices.ContainsFunc(x.statements, func(s report.Statement) bool {
		return s.Replaced() || len(s.Result.Notices) > 0 || s.AsksForRoutes()
	})
}

// copyEndToEnd copies the headers that are not about one connection.
func copyEndToEnd(dst, src http.Header) {
	for name, values := range src {
		switch name {
		case "Connection", "Keep-Alive", "Proxy-Connection", "Proxy-Authenticate", "Proxy-Authorization",
			"Te", "Trailer", "Transfer-Encoding", "Upgrade", "Http2-Settings":
		default:
			dst[name] = values
		}
	}
	for _, list := range src["Connection"] {
		for name := range strings.SplitSeq(list, ",") {
			dst.Del(strings.TrimSpace(name))
		}
	}
}
