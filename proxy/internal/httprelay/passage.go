package httprelay

import (
	"bytes"
	"context"
	"io"
	"log/slog"
	"net"
	"net/http"
	"net/http/httputil"
	"path"
	"strconv"
	"time"

	"github.com/easygraph/easygraph/internal/report"
)

type originKey struct{}

// newPassage builds the relay for everything that holds no statement:
// discovery, Browser's files, cluster status and extensions.
func (r *Relay) newPassage() (*http.Transport, *httputil.ReverseProxy) {
	dial := func(ctx context.Context, _, _ string) (net.Conn, error) { return r.Dial(ctx) }
	transport := &http.Transport{
		DialContext: dial, DialTLSContext: dial,
		DisableCompression: true, MaxIdleConnsPerHost: 16, IdleConnTimeout: 20 * time.Second,
	}
	return transport, &httputil.ReverseProxy{
		Transport:      transport,
		Rewrite:        r.redirect,
		ModifyResponse: r.ownAddresses,
		ErrorLog:       slog.NewLogLogger(r.Log.Handler(), slog.LevelDebug),
		ErrorHandler: func(w http.ResponseWriter, req *http.Request, err error) {
			r.noteLost(req.Context(), err)
			writeFailure(w, report.Unavailable("easygraph got no answer from Neo4j."))
		},
	}
}

func (r *Relay) pass(c *caller, req *http.Request) {
	req = req.WithContext(context.WithValue(req.Context(), originKey{}, r.originOf(req)))
	req.Body = c
	r.others.ServeHTTP(c, req)
}

func (r *Relay) redirect(p *httputil.ProxyRequest) {
	o, _ := p.In.Context().Value(originKey{}).(origin)
	p.Out.URL.Scheme, p.Out.URL.Host, p.Out.URL.RawQuery = r.Neo4j.Scheme, r.Neo4j.Host, p.In.URL.RawQuery
	p.Out.Host = r.address(p.Out.Header, o)
	p.Out.Header["X-Forwarded-For"] = p.In.Header["X-Forwarded-For"]
	// An upgrade to HTTP/2 would turn the connection into a tunnel, through
	// which later statements would pass unseen.
	p.Out.Header.Del("Connection")
	p.Out.Header.Del("Upgrade")
	if isDiscovery(p.In) {
		p.Out.Header.Del("Accept-Encoding")
	}
}

func isDiscovery(req *http.Request) bool {
	return req.Method == http.MethodGet && path.Clean("/"+withoutMatrixParameters(req.URL.Path)) == "/"
}

func (r *Relay) ownAddresses(reply *http.Response) error {
	o, _ := reply.Request.Context().Value(originKey{}).(origin)
	r.ownLocation(reply.Header, o)
	if !isDiscovery(reply.Request) || reply.StatusCode != http.StatusOK {
		return nil
	}
	document, err := io.ReadAll(reply.Body)
	_ = reply.Body.Close()
	document = r.ownDiscovery(document, o)
	reply.Body, reply.ContentLength = io.NopCloser(bytes.NewReader(document)), int64(len(document))
	reply.Header.Set("Content-Length", strconv.Itoa(len(document)))
	return err
}

// noteLost records a failed exchange with Neo4j, unless the caller's leaving ended it.
func (r *Relay) noteLost(ctx context.Context, err error) {
	if ctx.Err() == nil {
		r.Guard.Neo4jFailures.Add(1)
		r.Log.Warn("HTTP request to Neo4j failed", "address", r.Neo4j.Host, "error", err)
	}
}
