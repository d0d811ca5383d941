package cypher

import "github.com/easygraph/easygraph/internal/ast"

// scope is one frame of variables. A frame's own variables are what * stands
// for; those of its parents are visible, as an enclosing query's are.
type scope struct {
	parent *scope
	// imports marks the frame of CALL { WITH * … }, whose * takes in the parent.
	imports bool
	vars    []ast.Binding
	// index is built once a linear search would be slow.
	index map[string]int
}

const largestUnindexed = 16

func (s *scope) own(name string) *ast.Binding {
	if s.index != nil {
		if i, ok := s.index[name]; ok {
			return &s.vars[i]
		}
		return nil
	}
	for i := range s.vars {
		if s.vars[i].Name == name {
			return &s.vars[i]
		}
	}
	return nil
}

func (s *scope) lookup(name string) *ast.Binding {
	for ; s != nil; s = s.parent {
		if b := s.own(name); b != nil {
			return b
		}
	}
	return nil
}

func (s *scope) bind(b ast.Binding) {
	if old := s.own(b.Name); old != nil {
		*old = b
		return
	}
	if s.vars == nil {
		s.vars = make([]ast.Binding, 0, 4)
	}
	s.vars = append(s.vars, b)
	if s.index == nil && len(s.vars) <= largestUnindexed {
		return
	}
	if s.index == nil {
		s.index = map[string]int{}
	}
	for i := len(s.index); i < len(s.vars); i++ {
		s.index[s.vars[i].Name] = i
	}
}

// starred captures what * stands for now. The list is built only if asked for.
func (s *scope) starred() func() []ast.Binding {
	own := s.vars
	if !s.imports {
		return func() []ast.Binding { return own }
	}
	imported := s.parent.starred()
	return func() []ast.Binding {
		all := &scope{}
		for _, list := range [][]ast.Binding{imported(), own} {
			for _, b := range list {
				all.bind(b)
			}
		}
		return all.vars
	}
}
