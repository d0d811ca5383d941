package catalog

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"slices"
	"sync"

	"github.com/easygraph/easygraph/rewrite"
)

// Bounds on what observing remembers for one database. Statements past them
// are still counted in the outcomes.
const (
	maxObservations     = 1000
	maxObservationBytes = 4 << 20
)

// Observation is a statement that would have been widened, or reported as not
// widened, had the policy not been to observe.
type Observation struct {
	// Fingerprint names the statement in the log.
	Fingerprint string         `json:"fingerprint"`
	Statement   string         `json:"statement"`
	Status      rewrite.Status `json:"status"`
	Count       uint64         `json:"count"`
}

type observations struct {
	mu          sync.Mutex
	bytes       int
	byStatement map[string]*Observation
}

// observe counts what would have become of a statement, and logs it the first
// time that it is seen.
func (c *Catalog) observe(d *Database, statement string, r *rewrite.Result) {
	switch r.Status {
	case rewrite.Rewritten:
		d.count(WouldRewrite)
	case rewrite.Unsupported:
		d.count(WouldBeUnsupported)
	default:
		d.count(Unchanged)
		return
	}
	fingerprint, first := d.observed.add(statement, r.Status)
	if !first {
		return
	}
	attributes := []any{"database", d.name, "would_be", r.Status, "fingerprint", fingerprint}
	if c.logStatements.Load() {
		attributes = append(attributes, "statement", statement)
	}
	c.logger.Info("observed a statement", attributes...)
}

func (o *observations) add(statement string, status rewrite.Status) (fingerprint string, first bool) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if seen := o.byStatement[statement]; seen != nil {
		seen.Status = status
		seen.Count++
		return seen.Fingerprint, false
	}
	if len(o.byStatement) >= maxObservations || o.bytes+len(statement) > maxObservationBytes {
		return "", false
	}
	if o.byStatement == nil {
		o.byStatement = map[string]*Observation{}
	}
	sum := sha256.Sum256([]byte(statement))
	fingerprint = hex.EncodeToString(sum[:8])
	o.byStatement[statement] = &Observation{fingerprint, statement, status, 1}
	o.bytes += len(statement)
	return fingerprint, true
}

// Observations returns what observing has found, the most frequent first.
func (d *Database) Observations() []Observation {
	d.observed.mu.Lock()
	defer d.observed.mu.Unlock()
	all := make([]Observation, 0, len(d.observed.byStatement))
	for _, o := range d.observed.byStatement {
		all = append(all, *o)
	}
	slices.SortFunc(all, func(a, b Observation) int {
		return cmp.Or(cmp.Compare(b.Count, a.Count), cmp.Compare(a.Statement, b.Statement))
	})
	return all
}
