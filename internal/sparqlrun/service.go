package sparqlrun

import (
	"cmp"
	"sync/atomic"
	"time"

	"github.com/easygraph/easygraph/internal/catalog"
	"github.com/easygraph/easygraph/internal/upstream"
)

// defaultConnections is that of the relays.
const defaultConnections = 4096

// Service is a Runner for many callers, with their connections and their counts.
type Service struct {
	*Runner
	Callers *upstream.Callers
	Meter   Meter
}

// NewService returns a service that runs so many queries at once. Close its Callers at the end.
func NewService(c *catalog.Catalog, server *upstream.Server, connections int) (*Service, error) {
	callers, err := server.NewCallers(cmp.Or(connections, defaultConnections))
	if err != nil {
		return nil, err
	}
	return &Service{Runner: New(c, server.Driver), Callers: callers}, nil
}

// Outcome is how a request ended.
type Outcome int

// The outcomes.
const (
	Answered Outcome = iota
	// Refused is a fault of the request.
	Refused
	// Failed is a fault of easygraph or of Neo4j, or an answer that was broken off.
	Failed
	// Abandoned is a caller who left.
	Abandoned
)

var outcomeNames = [...]string{"answered", "refused", "failed", "abandoned"}

// Meter counts requests.
type Meter struct {
	inFlight, nanoseconds atomic.Int64
	outcomes              [len(outcomeNames)]atomic.Uint64
}

// Begin counts a request until end is called. inFlight includes it.
func (m *Meter) Begin() (inFlight int, end func(Outcome)) {
	began := time.Now()
	return int(m.inFlight.Add(1)), func(outcome Outcome) {
		m.nanoseconds.Add(int64(time.Since(began)))
		m.outcomes[outcome].Add(1)
		m.inFlight.Add(-1)
	}
}

// InFlight counts the requests that have not ended.
func (m *Meter) InFlight() int { return int(m.inFlight.Load()) }

// Time adds up the lengths of the requests that have ended.
func (m *Meter) Time() time.Duration { return time.Duration(m.nanoseconds.Load()) }

// Outcomes counts the requests that have ended, by the name of their outcome.
func (m *Meter) Outcomes() map[string]uint64 {
	counts := map[string]uint64{}
	for i, name := range outcomeNames {
		counts[name] = m.outcomes[i].Load()
	}
	return counts
}
