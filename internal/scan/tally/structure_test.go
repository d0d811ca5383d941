package tally

import (
	"testing"

	"github.com/easygraph/easygraph/internal/profile"
)

func TestARelationshipDeletedWhileItIsReadDoesNotCount(t *testing.T) {
	var s Structure
	for _, name := range []string{"", "R"} {
		s.AddElements(profile.Relationship, []string{name}, []string{"k"}, 1)
		s.AddKey(profile.Relationship, []string{name}, "", 1)
		s.AddLinks(name, nil, nil, 1)
	}
	if classes, links := s.Classes(), s.Links(); len(classes) != 1 || classes[0].Names[0] != "R" || len(links) != 1 || links[0].Type != "R" {
		t.Errorf("got %v and %v; want R alone", classes, links)
	}
}
