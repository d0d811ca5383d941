// Package config reads easygraph's configuration file. The file is YAML, is
// written by people and never by the program, and may be saved in any Unicode
// encoding. Every fault is reported with its file and line.
package config

import (
	"fmt"
	"log/slog"
	"maps"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/easygraph/easygraph/cypher"
	"github.com/easygraph/easygraph/dictionary"
)

// Config is a whole configuration. It is not modified once read.
type Config struct {
	// Administrators names the Neo4j users who may change the dictionary and
	// see stored values through the API.
	Administrators []string
	API            API
	Advertise      Advertise
	TLS            TLS
	Limits         Limits
	Log            Log

	common    Database
	databases map[string]Database
}

// Database is the part of a configuration that may differ between databases.
type Database struct {
	Matching dictionary.Matching
	// Threshold is 0 for the dictionary's default.
	Threshold float64
	Entries   []dictionary.Entry
	Rules     []*dictionary.Rule

	Strict, Observe, Pruning bool
	// Wait is how long a statement waits for the first dictionary.
	Wait time.Duration
}

// API says who may use easygraph's own API while Neo4j's authentication is off.
type API struct {
	// Hosts holds the names under which it answers, beside localhost, the
	// advertised name and IP addresses.
	Hosts []string
	// RemoteChanges accepts changes from other machines.
	RemoteChanges bool
}

// Advertise holds the addresses at which callers reach easygraph, where those
// are not the ones that they dialled.
type Advertise struct {
	// HTTP is a URL, and Bolt a host and port.
	HTTP, Bolt string
}

// TLS names PEM files.
type TLS struct {
	// Certificate and Key turn on TLS for both listeners.
	Certificate, Key string
	// BoltOptional lets the Bolt listener take plain connections too.
	BoltOptional bool
	// Neo4jCA holds authorities to trust for Neo4j's certificate.
	Neo4jCA string
}

// Limits bounds what callers may ask for. A zero field takes the default of the
// package that enforces it.
type Limits struct {
	Statement cypher.Limits
	// Growth is the most bytes that widening may add to a statement.
	Growth int
	// Cache is the most bytes of rewritten statements kept.
	Cache int
	// Request and Buffered bound one request and all large requests together.
	Request, Buffered         int64
	RequestDepth, Connections int
	ReadTimeout, WriteTimeout time.Duration
	// Shutdown is how long open transactions get to finish at the end.
	Shutdown time.Duration
}

// Log says what is logged and how.
type Log struct {
	Level slog.Level
	// Format is text or json.
	Format string
	// Statements allows the text of statements in the log.
	Statements bool
}

// defaults returns the configuration that an empty file gives.
func defaults() *Config {
	return &Config{
		Limits: Limits{Shutdown: 25 * time.Second},
		Log:    Log{Format: "text"},
		common: Database{Matching: dictionary.MatchEvidence, Pruning: true, Wait: 5 * time.Second},
	}
}

// Load reads a configuration file. No name gives the default configuration.
func Load(file string) (*Config, error) {
	data, err := Read(file)
	if err != nil {
		return nil, err
	}
	return Parse(file, data)
}

// Read returns the content of a configuration file, which is empty for no name.
func Read(file string) ([]byte, error) {
	if file == "" {
		return nil, nil
	}
	data, err := os.ReadFile(file)
	if err != nil {
		return nil, fmt.Errorf("cannot read the configuration: %w", err)
	}
	return data, nil
}

// Parse reads the content of a configuration file.
func Parse(file string, data []byte) (*Config, error) {
	text, err := plainText(data)
	if err != nil {
		return nil, located(file, err)
	}
	root, err := parseDocument(file, text)
	if err != nil {
		return nil, err
	}
	c, r := defaults(), &reader{file: file, text: strings.Split(text, "\n")}
	if root != nil {
		r.config(root, c)
	}
	if err := r.err(); err != nil {
		return nil, err
	}
	return c, nil
}

// Database returns what applies to the database with that name.
func (c *Config) Database(name string) Database {
	if d, ok := c.databases[strings.ToLower(name)]; ok {
		return d
	}
	return c.common
}

// Databases returns, sorted, the databases that have a section of their own.
func (c *Config) Databases() []string { return slices.Sorted(maps.Keys(c.databases)) }

// Settings returns what the configuration contributes to a dictionary.
func (d Database) Settings() dictionary.Settings {
	return dictionary.Settings{Matching: d.Matching, Threshold: d.Threshold, Entries: d.Entries, Rules: d.Rules}
}
