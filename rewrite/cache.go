package rewrite

import (
	"hash/maphash"
	"sync"
	"sync/atomic"

	"github.com/easygraph/easygraph/dictionary"
)

// Cache remembers rewrites, within a budget of bytes. It is safe for concurrent
// use, and a hit takes no lock.
//
// It keeps two generations, each of half the budget. New entries go to the young
// one; when that is full the old one is dropped. An entry hit in the old generation
// is carried over, so statements in use stay while the rest, and those of past
// dictionaries, fall away.
type Cache struct {
	budget      int64
	generations atomic.Pointer[generations]
}

type generations struct{ young, old *generation }

type generation struct {
	// entries maps a hash of the statement, dictionary and options to a *cached.
	entries sync.Map
	bytes   atomic.Int64
}

type cacheKey struct {
	statement string
	version   uint64
	options   Options
}

type cached struct {
	key    cacheKey
	result *Result
}

var cacheSeed = maphash.MakeSeed()

// NewCache returns a cache that holds at most about maxBytes.
func NewCache(maxBytes int) *Cache {
	c := &Cache{budget: int64(maxBytes) / 2}
	c.generations.Store(&generations{young: &generation{}, old: &generation{}})
	return c
}

// Rewrite is the function Rewrite, remembered. The cache keeps the statement, so
// the string must not share memory with a buffer that is reused.
func (c *Cache) Rewrite(statement string, dict *dictionary.Snapshot, o Options) *Result {
	if o.Graph != nil {
		// An entry would keep the whole profile alive.
		return Rewrite(statement, dict, o)
	}
	key := cacheKey{statement: statement, options: o}
	if dict != nil {
		key.version = dict.Version() + 1
	}
	hash := maphash.Comparable(cacheSeed, key)
	current := c.generations.Load()
	if entry := current.young.find(hash, key); entry != nil {
		return entry.result
	}
	entry := current.old.find(hash, key)
	if entry == nil {
		entry = &cached{key, Rewrite(statement, dict, o)}
	}
	c.add(hash, entry)
	return entry.result
}

func (g *generation) find(hash uint64, key cacheKey) *cached {
	value, _ := g.entries.Load(hash)
	if entry, ok := value.(*cached); ok && entry.key == key {
		return entry
	}
	return nil
}

func (c *Cache) add(hash uint64, entry *cached) {
	size := entry.size()
	// One huge statement must not flush the rest.
	if size > c.budget/4 {
		return
	}
	for {
		current := c.generations.Load()
		if current.young.bytes.Add(size) <= c.budget {
			current.young.entries.Store(hash, entry)
			return
		}
		c.generations.CompareAndSwap(current, &generations{young: &generation{}, old: current.young})
	}
}

func (e *cached) size() int64 {
	const overhead, perSegment, perName, perChange = 384, 12, 16, 40
	r := e.result
	size := overhead + len(e.key.statement) + perSegment*cap(r.segments) + perName*cap(r.added)
	if r.Status == Rewritten {
		size += len(r.Statement)
	}
	for _, notice := range r.Notices {
		size += perChange + len(notice.Message)
	}
	if r.effects != nil {
		size += perChange * (len(r.effects.fixed.List()) + len(r.effects.fromParameters))
	}
	return int64(size)
}
