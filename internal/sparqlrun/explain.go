package sparqlrun

import (
	"context"
	"fmt"
	"math"
	"reflect"
	"slices"
	"time"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/catalog"
	"github.com/easygraph/easygraph/ontologybridge"
	"github.com/easygraph/easygraph/rewrite"
)

// Explanation says what becomes of a query. The positions of its reasons are in Cypher.
type Explanation struct {
	*rewrite.Explanation
	// Cypher is the translation before widening.
	Cypher string `json:"cypher"`
	// Parameters holds as text the values that JSON has no type for.
	Parameters map[string]any           `json:"parameters"`
	Form       ontologybridge.QueryForm `json:"form"`
}

// Explain translates and widens a query, and runs nothing.
func (r *Runner) Explain(ctx context.Context, request Request, paper bool) (*Explanation, error) {
	known, err := r.readLayout(ctx, request.Database, "")
	if err != nil {
		return nil, err
	}
	d := r.catalog.Database(request.Database)
	var snapshot *dictionary.Snapshot
	if d != nil && !request.Off {
		snapshot = d.Await(ctx)
	}
	if snapshot == nil && !request.Off {
		return nil, &catalog.NotReadyError{Database: request.Database}
	}
	t, err := request.Query.Translate(known.Layout, snapshot)
	if err != nil {
		return nil, err
	}
	e := &Explanation{Cypher: t.Statement, Parameters: map[string]any{}, Form: request.Query.Form()}
	for name, value := range t.Parameters {
		e.Parameters[name] = plain(value)
	}
	if request.Off {
		e.Explanation = rewrite.Explain(t.Statement, nil, rewrite.Options{}, false)
		return e, nil
	}
	e.Explanation = d.Explain(t.Statement, paper)
	// Other notices are advice on Cypher, which the caller did not write.
	e.Reasons = slices.DeleteFunc(e.Reasons, func(r rewrite.Reason) bool {
		return r.Code != rewrite.NotWidened && r.Code != rewrite.NotParsed && r.Code != rewrite.LimitExceeded
	})
	return e, nil
}

// Variables returns what the Variables of the query's answer will be.
func (r *Runner) Variables(ctx context.Context, request Request) ([]string, error) {
	known, _, err := r.layout(ctx, request.Database)
	if err != nil {
		return nil, err
	}
	t, err := request.Query.Translate(known.Layout, nil)
	if err != nil {
		return nil, err
	}
	return columns(request.Query.Form(), t), nil
}

// plain returns a parameter's value in the types of JSON.
func plain(value any) any {
	switch v := value.(type) {
	case time.Time:
		return v.Format(time.RFC3339Nano)
	case fmt.Stringer:
		return v.String()
	case float64:
		if math.IsNaN(v) || math.IsInf(v, 0) {
			return fmt.Sprint(v)
		}
	}
	switch v := reflect.ValueOf(value); v.Kind() {
	case reflect.Slice:
		items := make([]any, v.Len())
		for i := range items {
			items[i] = plain(v.Index(i).Interface())
		}
		return items
	case reflect.Map:
		entries := map[string]any{}
		for key, item := range v.Seq2() {
			entries[key.String()] = plain(item.Interface())
		}
		return entries
	}
	return value
}
