package evidence

import "github.com/easygraph/easygraph/internal/profile"

// keySets tells quickly how often two keys are on one element of some classes.
type keySets struct {
	// in lists, for each key, the positions of the sets that have it, in order.
	in     map[string][]int
	counts []int64
	// unknown holds the classes whose sets were not kept.
	unknown []*profile.Class
}

func newKeySets(classes []*profile.Class) *keySets {
	s := &keySets{in: map[string][]int{}}
	for _, class := range classes {
		if len(class.KeySets) == 0 {
			s.unknown = append(s.unknown, class)
		}
		for _, set := range class.KeySets {
			for _, key := range set.Keys {
				s.in[key] = append(s.in[key], len(s.counts))
			}
			s.counts = append(s.counts, set.Count)
		}
	}
	return s
}

// both counts the elements that have both keys. If known is false there may be more.
func (s *keySets) both(a, b string) (count int64, known bool) {
	for x, y := s.in[a], s.in[b]; len(x) > 0 && len(y) > 0; {
		switch {
		case x[0] < y[0]:
			x = x[1:]
		case x[0] > y[0]:
			y = y[1:]
		default:
			count += s.counts[x[0]]
			x, y = x[1:], y[1:]
		}
	}
	for _, class := range s.unknown {
		if _, known := class.Both(a, b); !known {
			return count, false
		}
	}
	return count, true
}
