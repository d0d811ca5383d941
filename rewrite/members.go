package rewrite

import (
	"fmt"
	"strconv"

	"github.com/easygraph/easygraph/internal/ast"
	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/term"
)

// A label that an ontology defines also matches nodes that lack it. No label expression can
// say that, so it becomes a predicate.

// isDefined reports whether a part of a label expression names such a label.
func (w *widener) isDefined(n *ast.Node) bool {
	asked, static := staticName(n)
	return static && w.planner.Members(asked) != nil
}

// memberTest writes that the node in a variable counts as having a defined label.
func (w *widener) memberTest(label string, node text) text {
	m := w.planner.Members(label)
	w.mention(m.Cover)
	return w.membership(&m.Membership, node, 0)
}

// checkDefined reports the defined labels in an expression that cannot be widened, and
// records the others.
func (w *widener) checkDefined(labels *ast.Node) {
	labels.Walk(func(n *ast.Node) bool {
		if asked, _ := staticName(n); w.isDefined(n) {
			m := w.planner.Members(asked)
			if m.Err != nil {
				w.unsupported(n, "the label %s cannot be tested: %v", listNames([]string{asked}), m.Err)
			}
			w.useDefined(asked, m, n)
		}
		return n.Kind != ast.LabelDynamic
	})
}

func (w *widener) useDefined(label string, m *term.Members, at *ast.Node) {
	if len(m.Labels) > 1 {
		w.used(useKey{kind: profile.Node, name: label}, m.Labels[1:], at)
	}
	w.implied = addNotice(w.implied, Notice{Offset: int(at.Start), Message: fmt.Sprintf(
		"the label %s does not match the nodes that an ontology implies it for", listNames([]string{label}))})
}

func (w *widener) membership(m *term.Membership, node text, depth int) text {
	var tests []text
	if m.Labels != nil {
		w.mention(m.Labels)
		tests = append(tests, hasAny(node, m.Labels))
	}
	for _, rule := range m.Rules {
		tests = append(tests, w.rule(rule, node, depth))
	}
	return anyHolds(tests)
}

// rule writes a test that is never null for a node, so that it can be negated.
func (w *widener) rule(r term.Rule, node text, depth int) text {
	var tests []text
	for _, m := range r.Also {
		tests = append(tests, w.membership(m, node, depth))
	}
	for _, v := range r.Values {
		w.mention([]string{v.Key})
		anyNode := &ast.Value{May: ast.IsNode}
		k := w.keyOf(anyNode, v.Key)
		if v.Equals == nil {
			tests = append(tests, format("%s IS NOT NULL", w.read(&k, node)))
		} else {
			values := w.eachValue(anyNode, v.Key, w.read(&k, node), node)
			tests = append(tests, format("coalesce(%s IN [] + %s, false)", literal(v.Equals), join(" + ", values)))
		}
	}
	for _, link := range r.Links {
		w.addsPatterns = true
		far := w.local("Far" + strconv.Itoa(depth))
		ways := make([]text, len(link.Routes))
		for i, route := range link.Routes {
			if link.To == nil && route[len(route)-1].Repeats {
				route = route[:len(route)-1]
			}
			ways[i] = w.route(route, node, far, nil, depth)
			if link.To != nil {
				ways[i] = format("%s WHERE %s", ways[i], w.membership(link.To, far, depth+1))
			}
			ways[i] = format("EXISTS { %s }", ways[i])
		}
		tests = append(tests, anyHolds(ways))
	}
	return join(" AND ", tests)
}

func literal(value any) text {
	if s, ok := value.(string); ok {
		return stringLiteral(s)
	}
	if f, ok := value.(float64); ok {
		return words(strconv.FormatFloat(f, 'e', -1, 64))
	}
	return words(fmt.Sprint(value))
}

// coverOf returns labels that can stand in a pattern for an expression with defined ones.
func (w *widener) coverOf(labels *ast.Node) text {
	if asked := alternatives(labels); asked != nil {
		if cover := w.planner.Cover(profile.Node, asked...); cover != nil {
			return format(":%s", anyOf(cover))
		}
	}
	return nil
}

// refuseImplied refuses a use of a name, by its stored spellings alone, if an ontology
// implies it for more.
func (w *widener) refuseImplied(kind profile.Kind, asked string, at *ast.Node) {
	if kind == profile.Node && w.planner.Members(asked) != nil {
		w.unsupported(at, "an ontology implies the label %s for nodes that lack it, which only n:%[1]s can test", listNames([]string{asked}))
	}
}
