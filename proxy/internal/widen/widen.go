// Package widen is the one place where the relays hand a statement to the catalog.
package widen

import (
	"context"
	"errors"

	"github.com/easygraph/easygraph/internal/catalog"
	"github.com/easygraph/easygraph/internal/report"
)

// maxKeys bounds the distinct parameter keys that are listed for a write. With
// more, the catalog assumes that the write may set any key.
const maxKeys = 4096

// Parameters are a statement's parameters in their wire form, empty if it has none.
type Parameters interface {
	~[]byte
	VisitKeys(visit func(key []byte)) bool
}

// Prepare decides what Neo4j is sent for source, and what the caller is told.
func Prepare[P Parameters](ctx context.Context, tx *catalog.Tx, source string, off bool, parameters P) report.Statement {
	result, err := tx.Prepare(ctx, source, catalog.PrepareOptions{
		Off:           off,
		ParameterKeys: func() ([]string, bool) { return distinctKeys(parameters) },
	})
	if err == nil {
		return report.Statement{Source: source, Result: result}
	}
	if refusal, ok := errors.AsType[*catalog.RefusalError](err); ok {
		return report.Strict(source, refusal.Error(), refusal.Notice)
	}
	return report.Refused(report.Unavailable(err.Error()))
}

func distinctKeys[P Parameters](parameters P) (keys []string, ok bool) {
	if len(parameters) == 0 {
		return nil, true
	}
	seen := map[string]bool{}
	ok = parameters.VisitKeys(func(key []byte) {
		if len(keys) <= maxKeys && !seen[string(key)] {
			keys = append(keys, string(key))
			seen[keys[len(keys)-1]] = true
		}
	})
	return keys, ok && len(keys) <= maxKeys
}
