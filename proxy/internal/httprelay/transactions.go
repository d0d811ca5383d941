package httprelay

import (
	"sync"
	"time"

	"github.com/easygraph/easygraph/internal/catalog"
)

const (
	// assumedLife stands in for an expiry that Neo4j did not state.
	assumedLife = time.Minute
	// expiryMargin allows for a difference between the two clocks.
	expiryMargin = 30 * time.Second
)

// transactionKey is the endpoint's part in naming an explicit transaction.
type transactionKey struct {
	database, id string
	queryAPI     bool
}

// transaction ties one of Neo4j's transactions to one dictionary snapshot.
type transaction struct {
	mu      sync.Mutex // held while statements are prepared
	catalog *catalog.Tx
	wrote   bool

	// Guarded by transactions.mu.
	key     transactionKey
	users   int
	life    time.Duration
	expires time.Time
	timer   *time.Timer
}

// transactions remembers the explicit transactions between their requests. One
// is entered or removed only on Neo4j's word, never on a caller's, who may have
// no right to it.
type transactions struct {
	mu   sync.Mutex
	open map[transactionKey]*transaction
}

// use returns the endpoint's transaction, or a new one, until release.
func (ts *transactions) use(e endpoint, c *catalog.Catalog) *transaction {
	key := transactionKey{e.database, e.id, e.queryAPI}
	if e.id != "" {
		ts.mu.Lock()
		defer ts.mu.Unlock()
		if tx := ts.open[key]; tx != nil {
			tx.users++
			return tx
		}
	}
	// A transaction that began elsewhere may have written.
	return &transaction{catalog: c.Begin(e.database), wrote: e.id != "", key: key, users: 1, life: assumedLife}
}

// register records that Neo4j holds the transaction open under id.
func (ts *transactions) register(tx *transaction, id string) {
	ts.mu.Lock()
	defer ts.mu.Unlock()
	if ts.open[tx.key] == tx {
		return
	}
	if ts.open == nil {
		ts.open = map[transactionKey]*transaction{}
	}
	tx.key.id = id
	ts.open[tx.key] = tx // one from before a restart of Neo4j gives way, and still expires
}

// extend records when Neo4j will give the transaction up.
func (ts *transactions) extend(tx *transaction, expires time.Time) {
	ts.mu.Lock()
	defer ts.mu.Unlock()
	tx.life = max(time.Until(expires), assumedLife)
}

// finish records that the transaction will be over when its requests are.
func (ts *transactions) finish(tx *transaction) {
	ts.mu.Lock()
	defer ts.mu.Unlock()
	ts.forget(tx)
}

func (ts *transactions) forget(tx *transaction) {
	if ts.open[tx.key] == tx {
		delete(ts.open, tx.key)
	}
}

func (ts *transactions) release(tx *transaction) {
	ts.mu.Lock()
	defer ts.mu.Unlock()
	if tx.users--; tx.users > 0 {
		return
	}
	if tx.timer != nil {
		tx.timer.Stop()
	}
	if ts.open[tx.key] != tx {
		tx.catalog.End()
		return
	}
	tx.expires = time.Now().Add(tx.life + expiryMargin)
	tx.timer = time.AfterFunc(tx.life+expiryMargin, func() { ts.expire(tx) })
}

func (ts *transactions) expire(tx *transaction) {
	ts.mu.Lock()
	defer ts.mu.Unlock()
	if tx.users == 0 && !time.Now().Before(tx.expires) {
		ts.forget(tx)
		tx.catalog.End()
	}
}

func (ts *transactions) closeAll() {
	ts.mu.Lock()
	defer ts.mu.Unlock()
	for _, tx := range ts.open {
		if tx.users == 0 {
			tx.timer.Stop()
			tx.catalog.End()
		}
	}
	clear(ts.open)
}
