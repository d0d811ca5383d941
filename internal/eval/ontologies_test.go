package eval

import (
	"testing"

	"github.com/easygraph/easygraph/internal/corpora"
)

func TestConferenceAlignment(t *testing.T) {
	rows, err := conferenceRows(corpora.Dir(t, "oaei-conference"))
	if err != nil {
		t.Fatal(err)
	}
	if evidence := rows[0]; evidence.Expected != 174 || evidence.F1() < 0.70 {
		t.Errorf("%+v has an F1 of %.3f, want 0.70 or more over 174 correspondences", evidence, evidence.F1())
	}
}
