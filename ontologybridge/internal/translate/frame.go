package translate

import (
	"maps"
	"slices"
	"strings"

	"github.com/easygraph/easygraph/ontologybridge/internal/shape"
	"github.com/easygraph/easygraph/ontologybridge/internal/sparql"
)

// frame is the statement, or one subquery of it, as far as it is written.
type frame struct {
	*translator
	clauses []clause
	// scope holds what each variable of SPARQL is by now.
	scope map[string]operand
	// fixed holds the variables that an enclosing EXISTS has replaced by their values.
	fixed sparql.Set
	// nodes holds the variable of each constant IRI that has been looked up.
	nodes map[string]string
	// aggregates holds the results of grouping.
	aggregates map[*sparql.Expr]operand
	// live lists the variables of Cypher that this frame has declared and not dropped.
	// Those with a serial up to start are imported.
	live  []string
	start int
	// seed names a string that differs in each row, for BNODE.
	seed string
	// empty is set if no row can get this far.
	empty bool
}

// clause is one clause. A MATCH has patterns and the types that they may match, and a
// MATCH or a WITH may have tests.
type clause struct {
	head     string
	patterns []string
	types    []string
	tests    []string
	// closed is set if it takes no more patterns.
	closed bool
}

const (
	matchHead = "MATCH"
	// anyType stands for all types in clause.types.
	anyType = ""
)

func (t *translator) newFrame() *frame {
	return &frame{translator: t, scope: map[string]operand{}, nodes: map[string]string{}, start: t.names}
}

// sub starts a subquery that sees the variables so far.
func (f *frame) sub() *frame {
	const costOfEntry = 16
	f.spend(costOfEntry * (1 + len(f.scope) + len(f.nodes)))
	sub := f.newFrame()
	sub.scope, sub.nodes, sub.fixed = maps.Clone(f.scope), maps.Clone(f.nodes), f.fixed
	return sub
}

// declare makes a variable that the next clause must introduce.
func (f *frame) declare(like string) string {
	name := f.local(like)
	f.live = append(f.live, name)
	return name
}

func (f *frame) add(format string, args ...any) {
	f.clauses = append(f.clauses, clause{head: f.format(format, args...)})
}

// last returns the last clause if it starts with a keyword, and else nil.
func (f *frame) last(keyword string) *clause {
	if len(f.clauses) == 0 || !strings.HasPrefix(f.clauses[len(f.clauses)-1].head, keyword) {
		return nil
	}
	return &f.clauses[len(f.clauses)-1]
}

// match adds a pattern with at most one relationship, which has one of some types. Cypher
// matches a relationship only once in a clause, so one that could recur starts a new clause.
func (f *frame) match(pattern string, types ...string) {
	// The rewriter orders the parts of one clause, up to a limit.
	const mostPatterns = 24
	c := f.last(matchHead)
	clashes := func(name string) bool {
		return slices.Contains(c.types, name) || len(c.types) > 0 && name == anyType || slices.Contains(c.types, anyType)
	}
	if c == nil || c.closed || len(c.patterns) == mostPatterns || slices.ContainsFunc(types, clashes) {
		f.add(matchHead)
		c = f.last(matchHead)
	}
	c.patterns, c.types = append(c.patterns, pattern), append(c.types, types...)
}

// where keeps the rows that pass a test.
func (f *frame) where(test string) {
	if test == always {
		return
	}
	if f.last(matchHead) == nil && f.last("WITH *") == nil {
		f.add("WITH *")
	}
	f.empty = f.empty || test == never || test == null
	c := f.last("")
	c.tests = append(c.tests, test)
}

// hold computes an operand once for each row.
func (f *frame) hold(like string, o operand) operand {
	if o.form == asNothing || o.form == asConstant || isCheap(o.text) && !strings.ContainsAny(o.text, ".[") {
		return o
	}
	name := f.declare(like)
	f.add("WITH *, %s AS %s", bare(o.text), name)
	o.text = name
	return o
}

// unwind gives a row for each item of a list, which is described by an operand whose text is the list.
func (f *frame) unwind(like string, list operand) operand {
	name := f.declare(like)
	f.add("UNWIND %s AS %s", list.text, name)
	list.text = name
	return list
}

// project ends the life of all variables of Cypher but those of some items, which a
// WITH must then introduce.
func (f *frame) project() {
	f.scope, f.nodes, f.live, f.seed = map[string]operand{}, map[string]string{}, nil, ""
}

func (f *frame) text() string {
	lines := make([]string, len(f.clauses))
	for i, c := range f.clauses {
		if lines[i] = c.head; c.patterns != nil {
			lines[i] += " " + strings.Join(c.patterns, ", ")
		}
		if c.tests != nil {
			lines[i] += " WHERE " + bare(f.joined("(%s)", " AND ", always, c.tests))
		}
	}
	return f.format("%s", strings.Join(lines, "\n"))
}

func (t *translator) braces(body string) string {
	return t.format("{\n  %s\n}", strings.ReplaceAll(body, "\n", "\n  "))
}

// call adds a subquery, which imports what it uses of the variables up to a serial.
func (f *frame) call(keyword string, start int, body string) {
	var imports []string
	seen := sparql.Set{}
	for word := range words(body) {
		if n := serial(word); n > 0 && n <= start && !seen[word] {
			seen[word], imports = true, append(imports, word)
		}
	}
	f.add("%s (%s) %s", keyword, strings.Join(imports, ", "), f.braces(body))
}

// items writes the list of a WITH or a RETURN, which cannot be empty.
func (f *frame) items(items []string) string {
	if len(items) == 0 {
		return "true AS " + f.local("row")
	}
	return strings.Join(items, ", ")
}

// known reports whether a term has a value in every row.
func (f *frame) known(term sparql.Term) bool { return f.operand(term).certain }

func (f *frame) operand(term sparql.Term) operand {
	if term.Var == "" {
		return constantOf(term.Constant)
	}
	return f.scope[term.Var]
}

// unify keeps the rows in which a term is compatible with an operand, and binds it if it is unbound.
func (f *frame) unify(term sparql.Term, o operand) {
	old := f.operand(term)
	if o.form == asNothing || o.form == old.form && o.text == old.text && o.constant == old.constant {
		return
	}
	if o = f.hold(term.Var, o); old.form == asNothing {
		f.scope[term.Var] = o
		return
	}
	f.where(f.or(f.not(f.bound(old)), f.not(f.bound(o)), f.same(old, o)))
	switch {
	case old.certain:
	case o.certain:
		f.scope[term.Var] = o
	default:
		f.scope[term.Var] = f.hold(term.Var, f.first([]operand{old, o}))
	}
}

// first is the first of some operands that is bound.
func (t *translator) first(operands []operand) operand {
	operands = slices.DeleteFunc(slices.Clone(operands), func(o operand) bool { return o.form == asNothing })
	if at := slices.IndexFunc(operands, func(o operand) bool { return o.certain }); at >= 0 {
		operands = operands[:at+1]
	}
	if len(operands) == 0 {
		return operand{}
	}
	merged, texts := t.merge(operands, true)
	merged.text, merged.certain = t.coalesce(texts...), operands[len(operands)-1].certain
	return merged
}

// node returns the pattern and the variable of the node that a term must be. The pattern
// must go in the next MATCH. If alone is set it has no relationship.
func (f *frame) node(term sparql.Term, labels []string, alone bool) (pattern, name string) {
	o := f.operand(term)
	if o.form != asNothing && !o.certain {
		o = f.nodeOrAny(term)
	}
	properties, fresh := "", false
	switch {
	case o.form == asNode:
		name = o.text
	case term.Var == "" && f.nodes[term.Constant.Value] != "":
		name = f.nodes[term.Constant.Value]
	case o.form == asNothing:
		fresh = !f.layout.OnlyResources || alone && len(labels) == 0
		name = f.declare(term.Var)
	default:
		address := f.facet(o, func(o operand) string { return f.lexicalIf(o, isResource) })
		name, properties, fresh = f.declare(term.Var), f.format(" {%s: %s}", shape.URIKey, address), true
	}
	if term.Var == "" {
		f.nodes[term.Constant.Value] = name
	} else {
		f.scope[term.Var] = nodeIn(name)
	}
	pattern = "(" + name
	for _, label := range labels {
		pattern += ":" + quote(label)
	}
	if fresh {
		pattern += ":" + shape.ResourceLabel
	}
	return pattern + properties + ")", name
}

// subject is node for a term that needs no relationship. It returns the variable.
func (f *frame) subject(term sparql.Term, labels ...string) string {
	pattern, name := f.node(term, labels, true)
	if pattern != "("+name+")" {
		f.match(pattern)
	}
	return name
}

// nodeOrAny binds a variable that some rows lack: to its node, or else to each node in turn.
func (f *frame) nodeOrAny(term sparql.Term) operand {
	o := f.scope[term.Var]
	has, lacks := f.sub(), f.sub()
	has.where(f.bound(o))
	lacks.where(f.not(f.bound(o)))
	o.certain = true
	has.scope[term.Var] = o
	delete(lacks.scope, term.Var)
	has.subject(term)
	lacks.subject(term)
	f.union([]*frame{has, lacks}, false)
	return f.scope[term.Var]
}
