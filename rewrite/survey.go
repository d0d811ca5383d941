package rewrite

import (
	"strings"

	"github.com/easygraph/easygraph/cypher"
	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/ast"
)

// outline is what a statement does, whatever its names.
type outline struct {
	// writes is set if it changes data, the schema or the server.
	writes bool
	// opaque is the first call of a procedure that may or may not write.
	opaque *ast.Node
	// callsWriter is set if a procedure may change the data in unknown ways.
	callsWriter bool
	readsNames  bool
	database    string
	// elsewhere is a USE that the one dictionary of database does not answer for.
	elsewhere *ast.Node
}

func survey(s *cypher.Statement, dict *dictionary.Snapshot) (o outline) {
	s.Root.Walk(func(n *ast.Node) bool {
		switch n.Kind {
		case ast.Command, ast.Create, ast.Merge, ast.Set, ast.Remove, ast.Delete, ast.Foreach:
			o.writes = true
		case ast.Show:
			o.writes = o.writes || n.Has(ast.Writes)
		case ast.NodePattern:
			o.readsNames = true
		case ast.Function:
			o.readsNames = o.readsNames || strings.HasPrefix(n.Name, "apoc.") || strings.HasPrefix(n.Name, "gds.")
		case ast.Call:
			o.call(n, dict)
		case ast.Use:
			o.use(n)
		}
		return true
	})
	return o
}

func (o *outline) use(n *ast.Node) {
	if o.database == "" {
		o.database = n.Name
	}
	if n.Name == "" || !strings.EqualFold(n.Name, o.database) {
		o.elsewhere = n
	}
}

func (o *outline) call(n *ast.Node, dict *dictionary.Snapshot) {
	procedure := strings.ToLower(n.Name)
	builtIn := strings.HasPrefix(procedure, "db.") || strings.HasPrefix(procedure, "dbms.") || strings.HasPrefix(procedure, "tx.")
	o.readsNames = o.readsNames || !builtIn || strings.HasPrefix(procedure, "db.index.")
	mode := ""
	switch {
	case readOnlyProcedures[procedure]:
		return
	case dict != nil && dict.Profile() != nil:
		mode = dict.Profile().Procedures[n.Name]
	}
	switch mode {
	case "READ":
	case "SCHEMA", "DBMS":
		o.writes = true
	case "WRITE":
		o.writes, o.callsWriter = true, true
	default:
		o.callsWriter = o.callsWriter || !strings.HasPrefix(procedure, "dbms.")
		if o.opaque == nil {
			o.opaque = n
		}
	}
}

// readOnlyProcedures are those of Neo4j that change nothing, in lower case. The
// server's own list, which the scan reads, adds those of plugins.
var readOnlyProcedures = map[string]bool{
	"db.labels": true, "db.relationshiptypes": true, "db.propertykeys": true, "db.info": true, "db.ping": true,
	"db.awaitindex": true, "db.awaitindexes": true, "db.stats.retrieve": true,
	"db.schema.visualization": true, "db.schema.nodetypeproperties": true, "db.schema.reltypeproperties": true,
	"db.index.fulltext.querynodes": true, "db.index.fulltext.queryrelationships": true,
	"db.index.fulltext.listavailableanalyzers": true, "db.index.fulltext.awaiteventuallyconsistentindexrefresh": true,
	"db.index.vector.querynodes": true, "db.index.vector.queryrelationships": true,
	"dbms.components": true, "dbms.info": true, "dbms.showcurrentuser": true, "dbms.listconfig": true,
	"dbms.listcapabilities": true, "dbms.clientconfig": true, "dbms.queryjmx": true,
	"dbms.routing.getroutingtable": true, "dbms.cluster.routing.getroutingtable": true, "tx.getmetadata": true,
}
