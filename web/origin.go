package web

import (
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"

	"github.com/easygraph/easygraph/internal/config"
)

// checkOrigin refuses a request that a page of another site made. Unlike the
// standard library's check it covers GET too, whose answers hold the graph's
// names. Programs send neither header and pass.
func checkOrigin(r *http.Request, c *config.Config) error {
	site, origin := r.Header.Get("Sec-Fetch-Site"), r.Header.Get("Origin")
	own := site == "" || site == "same-origin" || site == "none"
	if origin != "" && site != "same-origin" {
		u, err := url.Parse(origin)
		own = own && err == nil && (strings.EqualFold(u.Host, r.Host) || strings.EqualFold(origin, c.Advertise.HTTP))
	}
	if !own {
		return forbidden("pages of other sites may not use easygraph's API")
	}
	return nil
}

// checkHost refuses a host name that is not known to be easygraph's. Another
// site can point its own name at this address, and its pages then count as
// ours. That gains it nothing where a login is needed.
func checkHost(r *http.Request, c *config.Config) error {
	host := hostname(r.Host)
	if _, err := netip.ParseAddr(host); err == nil || host == "localhost" || strings.HasSuffix(host, ".localhost") {
		return nil
	}
	_, advertised, _ := strings.Cut(c.Advertise.HTTP, "://")
	known := func(name string) bool { return name != "" && hostname(name) == host }
	if known(advertised) || slices.ContainsFunc(c.API.Hosts, known) {
		return nil
	}
	return forbidden("Neo4j's authentication is off, so the API answers to the name %q only if it is listed under api.hosts", host)
}

// hostname drops the port, and the case, of a host.
func hostname(host string) string {
	return strings.TrimSuffix(strings.ToLower((&url.URL{Host: host}).Hostname()), ".")
}

// isFromLoopback reports whether the caller is on this machine. A request that
// a reverse proxy here forwarded is not taken to be.
func isFromLoopback(r *http.Request) bool {
	for _, header := range []string{"Forwarded", "X-Forwarded-For", "X-Real-Ip"} {
		if r.Header.Get(header) != "" {
			return false
		}
	}
	remote, err := netip.ParseAddrPort(r.RemoteAddr)
	return err == nil && remote.Addr().Unmap().IsLoopback()
}
