// Package eval measures the matcher against known answers: tidy graphs, graphs
// whose names were scrambled, and public benchmarks.
package eval

// Row is the result of one way of matching on one data set.
type Row struct {
	Set, Matching string
	// Correct counts the matches that were both found and expected.
	Correct, Found, Expected int
	Note                     string
	// Mistakes describes what was wrong or missed.
	Mistakes []string
}

// Precision is the share of the matches found that are correct; 1 if none was found.
func (r Row) Precision() float64 { return share(r.Correct, r.Found) }

// Recall is the share of the expected matches that were found; 1 if none was expected.
func (r Row) Recall() float64 { return share(r.Correct, r.Expected) }

// F1 is the harmonic mean of precision and recall.
func (r Row) F1() float64 { return share(2*r.Correct, r.Found+r.Expected) }

func share(part, whole int) float64 {
	if whole == 0 {
		return 1
	}
	return float64(part) / float64(whole)
}
