package cypher

import (
	"strings"

	"github.com/easygraph/easygraph/internal/ast"
)

func isAggregate(function string) bool {
	switch function {
	case "count", "sum", "avg", "min", "max", "collect", "collect_list", "stdev", "stdevp", "stdev_samp", "stdev_pop",
		"percentilecont", "percentiledisc", "percentile_cont", "percentile_disc":
		return true
	}
	return strings.HasPrefix(function, "apoc.agg.")
}

// isBuiltIn reports whether Neo4j itself defines a function. Plugins must use a
// namespace, and these are Neo4j's.
func isBuiltIn(function string) bool {
	namespace, _, dotted := strings.Cut(function, ".")
	switch namespace {
	case "date", "datetime", "localdatetime", "time", "localtime", "duration", "point", "vector", "graph", "db", "coll", "string", "uuid":
		return true
	}
	return !dotted
}

func (a *analyzer) function(n *ast.Node) *ast.Value {
	facts := a.Of(n)
	facts.Aggregates = facts.Aggregates || isAggregate(n.Name)
	facts.Foreign = !isBuiltIn(n.Name) || a.defined[n.Name]
	facts.Volatile = facts.Volatile || facts.Foreign || strings.HasSuffix(n.Name, ".realtime") ||
		n.Name == "rand" || n.Name == "randomuuid" || n.Name == "uuid"
	switch {
	case facts.Foreign:
		return opaque(a.exposed(n.Kids))
	case len(n.Kids) == 0:
		return plain
	}
	if v := a.graphFunction(n.Name, n.Kids[0]); v != nil {
		return v
	}
	return a.valueFunction(n)
}

// graphFunction infers the functions that take elements and paths apart.
func (a *analyzer) graphFunction(name string, argument *ast.Node) *ast.Value {
	v := a.value(argument)
	switch name {
	case "startnode", "endnode":
		return anyNode
	case "nodes":
		return listOf(anyNode)
	case "relationships":
		return listOf(having(anyRelationship, v.Types))
	case "type":
		return &ast.Value{May: ast.IsPlain, Stored: a.storedOf(argument, ast.ShowsType)}
	case "labels":
		return wholeList(a.storedOf(argument, ast.ShowsLabel))
	case "properties":
		return a.properties(argument)
	case "keys":
		stored := a.properties(argument).Stored
		if stored == nil {
			return plain
		}
		keys := *stored
		keys.Shows, keys.Derived = ast.ShowsKey, stored.Derived || len(v.Fields) > 0
		return wholeList(&keys)
	}
	return nil
}

func wholeList(stored *ast.Stored) *ast.Value {
	stored.Whole = true
	return listOf(&ast.Value{May: ast.IsPlain, Stored: stored})
}

func (a *analyzer) storedOf(element *ast.Node, shows ast.Shows) *ast.Stored {
	v := a.value(element)
	of := &ast.Value{May: v.May, Labels: v.Labels, Types: v.Types}
	if of.May&(ast.IsList|ast.IsMap) != 0 {
		of.May = ast.IsAnything
	}
	return &ast.Stored{Shows: shows, Of: of, Subject: a.Of(element.Unparen()).Symbol}
}

// properties infers properties(x), which is x itself for a map.
func (a *analyzer) properties(argument *ast.Node) *ast.Value {
	v := a.value(argument)
	if v.May&ast.IsElement == 0 {
		return v
	}
	stored := a.storedOf(argument, ast.ShowsProperties)
	if v.Stored != nil {
		stored = derived(mergeStored(stored, v.Stored))
	}
	return mapOf(nil, anyFieldOf(v), stored)
}

// valueFunction infers the functions that pass on or digest their arguments.
func (a *analyzer) valueFunction(n *ast.Node) *ast.Value {
	first := a.value(n.Kids[0])
	switch n.Name {
	case "collect", "collect_list":
		return listOf(first)
	case "coalesce":
		return a.merged(n.Kids)
	case "nullif":
		return first
	case "min", "max":
		return positionalIfStored(first)
	case "head", "last":
		if element := first.Elem; element != nil && element.Stored != nil && element.Stored.Whole && element.Stored.Shows == ast.ShowsKey {
			return positional(element)
		}
		return elementOf(first)
	case "reverse", "coll.distinct":
		if first.May == ast.IsList {
			return first
		}
		return positionalIfStored(first)
	case "tail", "coll.sort", "coll.remove":
		return listOf(positional(elementOf(first)))
	case "coll.min", "coll.max":
		return positionalIfStored(elementOf(first))
	case "coll.insert", "coll.flatten":
		if all := a.merged(n.Kids); !isSimple(all) {
			return opaque(a.exposed(n.Kids))
		}
	case "count", "id", "elementid", "valuetype":
		return plain
	case "size", "isempty", "cardinality":
		if first.May == ast.IsList {
			return plain
		}
	case "tostring", "tostringornull":
		if first.May == ast.IsPlain {
			return first
		}
	}
	return computed(a.exposed(n.Kids))
}

// positionalIfStored is a value chosen by how it is spelt, if it is a stored name.
func positionalIfStored(v *ast.Value) *ast.Value {
	switch {
	case v.Exposed() == nil:
		return v
	case v.May == ast.IsPlain:
		return computed(v.Stored)
	}
	return opaque(v.Exposed())
}

// procedureField returns what a procedure yields under a name.
func procedureField(procedure, field string) *ast.Value {
	switch name := strings.ToLower(procedure); {
	case name == "db.schema.visualization":
		return plain // virtual elements that describe the schema
	case !strings.HasPrefix(name, "db.") && !strings.HasPrefix(name, "dbms."):
		return anything
	case field == "node":
		return anyNode
	case field == "relationship":
		return anyRelationship
	}
	return plain
}
