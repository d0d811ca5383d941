package httprelay

import (
	"net"
	"net/http"
	"net/url"
	"strings"

	"github.com/easygraph/easygraph/proxy/internal/jsonscan"
)

// origin is the scheme and host under which a caller reached easygraph.
type origin struct{ scheme, host string }

// originOf follows Neo4j in letting a load balancer's headers override Host.
func (r *Relay) originOf(req *http.Request) origin {
	if r.Advertised != nil {
		return origin{r.Advertised.Scheme, r.Advertised.Host}
	}
	o := origin{"http", req.Host}
	if req.TLS != nil {
		o.scheme = "https"
	}
	if scheme := firstValue(req.Header, "X-Forwarded-Proto"); scheme == "http" || scheme == "https" {
		o.scheme = scheme
	}
	if host := firstValue(req.Header, "X-Forwarded-Host"); host != "" && !strings.ContainsAny(host, " \t/\\@?#\"") {
		o.host = host
	}
	if local, ok := req.Context().Value(http.LocalAddrContextKey).(net.Addr); ok && o.host == "" {
		o.host = local.String()
	}
	return o
}

func firstValue(h http.Header, name string) string {
	first, _, _ := strings.Cut(h.Get(name), ",")
	return strings.TrimSpace(first)
}

func (o origin) hostname() string { return (&url.URL{Host: o.host}).Hostname() }

// address sets the headers from which Neo4j builds the URLs in its replies,
// those inside rows included, and returns the Host to send.
func (r *Relay) address(h http.Header, o origin) (host string) {
	delete(h, "X-Forwarded-Host")
	delete(h, "X-Forwarded-Proto")
	if o.scheme != r.Neo4j.Scheme {
		h.Set("X-Forwarded-Proto", o.scheme)
	}
	if r.Neo4j.Scheme == "http" {
		return o.host
	}
	// A server behind TLS may be chosen, or checked, by its own name. An IP
	// address with a port in X-Forwarded-Host makes Neo4j fail.
	if net.ParseIP(o.hostname()) == nil {
		h.Set("X-Forwarded-Host", o.host)
	}
	return r.Neo4j.Host
}

// own returns an absolute HTTP URL under the caller's origin, and any other
// text as it is. The URL may be a template, so it is not parsed.
func (o origin) own(link string) string {
	scheme, rest, _ := strings.Cut(link, "://")
	if scheme != "http" && scheme != "https" {
		return link
	}
	_, rest, _ = strings.Cut(rest, "/")
	return o.scheme + "://" + o.host + "/" + rest
}

// ownLocation rewrites a Location that names Neo4j, and leaves one that leads
// elsewhere, such as to a login page.
func (r *Relay) ownLocation(h http.Header, o origin) {
	location := h.Get("Location")
	if location == "" {
		return
	}
	if u, err := url.Parse(location); err == nil && (u.Hostname() == r.Neo4j.Hostname() || u.Hostname() == o.hostname()) {
		h.Set("Location", o.own(location))
	}
}

// ownDiscovery makes the discovery document name easygraph. With no Bolt
// listener the Bolt addresses go, since they would lead around it.
func (r *Relay) ownDiscovery(document jsonscan.Value, o origin) jsonscan.Value {
	members := document.Members()
	if members == nil {
		return document
	}
	bolt := r.BoltAddress(o.hostname())
	for _, m := range members {
		scheme, _, isURL := strings.Cut(m.Value.Text(), "://")
		switch {
		case !isURL:
		case !strings.HasPrefix(m.Key, "bolt"):
			members = members.With(m.Key, jsonscan.Text(o.own(m.Value.Text())))
		case bolt == "":
			members = members.With(m.Key, nil)
		default:
			scheme, _, _ = strings.Cut(scheme, "+") // Neo4j's TLS says nothing about ours
			members = members.With(m.Key, jsonscan.Text(scheme+"://"+bolt))
		}
	}
	return members.Object()
}

// ownRoutingTable replaces the addresses in a reply that holds the rows of a
// routing procedure, in whichever format. It reads strings only: those that
// look like an address, inside a value whose key is "addresses".
func ownRoutingTable(reply []byte, address string) []byte {
	const key = `"addresses":`
	var out []byte
	for rest := string(reply); ; {
		before, after, found := strings.Cut(rest, key)
		if out = append(out, before...); !found {
			return out
		}
		s := jsonscan.Scanner{Text: []byte(after), MaxDepth: 4}
		list, _ := s.Skip()
		pieces := strings.Split(string(list), `"`)
		for i := 1; i < len(pieces); i += 2 {
			if _, _, err := net.SplitHostPort(pieces[i]); err == nil {
				pieces[i] = address
			}
		}
		out = append(append(out, key...), strings.Join(pieces, `"`)...)
		rest = strings.TrimLeft(after, " ")[len(list):]
	}
}
