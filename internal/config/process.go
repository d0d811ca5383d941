package config

import (
	"log/slog"
	"maps"
	"net"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"
)

// config reads the top level: the fields of the process, and those that every
// database inherits.
func (r *reader) config(root *yaml.Node, c *Config) {
	var databases *yaml.Node
	common := &section{reader: r, Database: &c.common}
	known := common.fields()
	maps.Copy(known, r.processFields(c))
	known["databases"] = func(n *yaml.Node) { databases = n }
	r.mapping(root, known)
	common.checkConflicts()
	if databases != nil {
		r.databases(databases, c)
	}
}

// databases reads the sections of single databases. Their values replace the
// common ones, and their lists add to them.
func (r *reader) databases(n *yaml.Node, c *Config) {
	c.databases = map[string]Database{}
	r.entries(n, "the name of a database with its fields, such as archive: {matching: none}", func(key, value *yaml.Node) {
		name := strings.ToLower(r.name(key))
		if _, twice := c.databases[name]; twice {
			r.fail(key, "database %q has two sections; the case of its name does not matter", name)
		}
		d := c.common
		d.Entries, d.Rules = slices.Clone(d.Entries), slices.Clone(d.Rules)
		own := &section{reader: r, Database: &d}
		known := own.fields()
		for field := range r.processFields(c) {
			known[field] = func(n *yaml.Node) { r.fail(n, "%q applies to all databases, so it belongs at the top level", field) }
		}
		r.mapping(value, known)
		own.checkConflicts()
		c.databases[name] = d
	})
}

func (r *reader) processFields(c *Config) fields {
	return fields{
		"administrators": r.names(&c.Administrators),
		"api": r.nested(fields{
			"hosts":          r.names(&c.API.Hosts),
			"remote_changes": r.boolean(&c.API.RemoteChanges),
		}),
		"advertise": r.nested(fields{
			"http": scalar(r, &c.Advertise.HTTP, "a URL with no path, such as https://graph.example.com", parseOrigin),
			"bolt": scalar(r, &c.Advertise.Bolt, "a host and a port, such as graph.example.com:7687", parseHostPort),
		}),
		"tls":    func(n *yaml.Node) { r.tls(n, &c.TLS) },
		"limits": r.nested(r.limitFields(&c.Limits)),
		"log": r.nested(fields{
			"level":      scalar(r, &c.Log.Level, "one of debug, info, warn, error", parseLevel),
			"format":     r.choice(&c.Log.Format, "text", "json"),
			"statements": r.boolean(&c.Log.Statements),
		}),
	}
}

func (r *reader) limitFields(l *Limits) fields {
	return fields{
		"statement_size":   size(r, &l.Statement.MaxBytes),
		"statement_depth":  r.count(&l.Statement.MaxDepth),
		"statement_growth": size(r, &l.Growth),
		"cache_size":       size(r, &l.Cache),
		"request_size":     size(r, &l.Request),
		"request_depth":    r.count(&l.RequestDepth),
		"buffered_size":    size(r, &l.Buffered),
		"connections":      r.count(&l.Connections),
		"read_timeout":     r.timeout(&l.ReadTimeout),
		"write_timeout":    r.timeout(&l.WriteTimeout),
		"shutdown_timeout": r.duration(&l.Shutdown),
	}
}

func (r *reader) tls(n *yaml.Node, t *TLS) {
	r.mapping(n, fields{
		"certificate":   r.path(&t.Certificate),
		"key":           r.path(&t.Key),
		"bolt_optional": r.boolean(&t.BoltOptional),
		"neo4j_ca":      r.path(&t.Neo4jCA),
	})
	if (t.Certificate == "") != (t.Key == "") && len(r.faults) == 0 {
		r.fail(n, "tls needs both a certificate and its key")
	}
}

func parseOrigin(text string) (string, bool) {
	text = strings.TrimSuffix(text, "/")
	u, err := url.Parse(text)
	ok := err == nil && (u.Scheme == "http" || u.Scheme == "https") && u.Hostname() != ""
	return text, ok && text == u.Scheme+"://"+u.Host
}

func parseHostPort(text string) (string, bool) {
	host, port, err := net.SplitHostPort(text)
	number, errPort := strconv.ParseUint(port, 10, 16)
	return text, err == nil && host != "" && errPort == nil && number > 0
}

func parseLevel(text string) (slog.Level, bool) {
	var level slog.Level
	err := level.UnmarshalText([]byte(text))
	return level, err == nil
}
