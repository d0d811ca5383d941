// Package translate writes a SPARQL query as one Cypher statement over the stored
// shape of RDF.
//
// Patterns become a pipeline of clauses, in which each part starts from the rows of
// those before it. The statement names classes and properties as the query does, and
// leaves it to the rewriter to widen them.
package translate

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
	"github.com/easygraph/easygraph/ontologybridge/internal/shape"
	"github.com/easygraph/easygraph/ontologybridge/internal/sparql"
)

// Translation is a statement, and the way from its rows to RDF.
type Translation struct {
	Statement  string
	Parameters map[string]any
	Variables  []string

	columns  []decoder
	template []sparql.Triple
	refusals []lateRefusal
	// start is the place of the query's pattern.
	start rdf.Position
}

// maxWork bounds the steps of one translation, each about the cost of writing a byte.
const maxWork = 64 << 20

// translator holds what all parts of a statement share. It fails through sparql.Refuse.
type translator struct {
	vocabulary
	query      *sparql.Query
	parameters map[string]any
	// names counts the variables made so far, and constants the numbered parameters.
	names, constants int
	work             int
	// loops counts the enclosing calls of reduce, within which Cypher cannot aggregate.
	loops int
	// at is the place in the query to blame for a refusal.
	at       rdf.Position
	refusals []lateRefusal
}

// Translate writes a query for a database. dict may be nil. The error is an
// *rdf.Error whose cause is a sparql.RefusalError.
func Translate(q *sparql.Query, layout *shape.Layout, dict *dictionary.Snapshot) (*Translation, error) {
	t := &translator{vocabulary: newVocabulary(layout, dict), query: q, parameters: map[string]any{}, at: q.Select.Where.At}
	out := &Translation{Parameters: map[string]any{}, template: q.Template, start: t.at}
	if err := rdf.Catch(func() { t.statement(out) }); err != nil {
		return nil, err
	}
	out.refusals = t.refusals
	for word := range words(out.Statement) {
		if name, ok := strings.CutPrefix(word, "$"); ok {
			out.Parameters[name] = t.parameters[name]
		}
	}
	return out, nil
}

func (t *translator) statement(out *Translation) {
	if t.query.Dataset != nil {
		sparql.Refuse(*t.query.Dataset, "FROM is not supported, because an import merges all graphs into the default one")
	}
	f, s := t.newFrame(), t.query.Select
	f.solutions(s)
	switch t.query.Form {
	case "ASK":
		f.narrow(s)
		f.add("RETURN true AS found LIMIT 1")
		out.Statement = f.text()
		return
	case "DESCRIBE":
		f.narrow(s)
		s, out.template = f.describe(t.query.Described)
	}
	for _, c := range s.Columns {
		out.Variables = append(out.Variables, c.Var)
	}
	out.columns = f.result(s)
	out.Statement = f.text()
}

func (t *translator) refuse(format string, args ...any) { sparql.Refuse(t.at, format, args...) }

func (t *translator) spend(steps int) {
	if t.work += steps; t.work > maxWork {
		t.refuse("the query is too large to translate: its Cypher would pass the limit of %d MiB of work", maxWork>>20)
	}
}

// format is fmt.Sprintf within the limit on work. Its arguments are Cypher, never
// the text of the query.
func (t *translator) format(format string, args ...any) string {
	text := fmt.Sprintf(format, args...)
	t.spend(len(text))
	return text
}

// parameter passes a constant of the query, or a table made for it.
func (t *translator) parameter(value any) string {
	const cost = 32
	t.spend(cost)
	t.constants++
	return t.named("p"+strconv.Itoa(t.constants), value)
}

// named passes a value that is the same wherever the statement uses that name.
func (t *translator) named(name string, value any) string {
	t.parameters[name] = value
	return "$" + name
}

// local makes a variable whose name recalls the given one. All end in "_" and a
// number that grows, which tells a subquery those that it must import.
func (t *translator) local(like string) string {
	const longest = 24
	like = strings.TrimLeft(strings.Map(func(r rune) rune {
		if r != '_' && isWordByte(r) {
			return r
		}
		return -1
	}, like), "0123456789")
	t.names++
	return cmp.Or(like[:min(len(like), longest)], "v") + "_" + strconv.Itoa(t.names)
}

// hidden makes a variable of SPARQL that the query cannot name.
func (t *translator) hidden() sparql.Term {
	t.names++
	return sparql.Hidden("!" + strconv.Itoa(t.names))
}
