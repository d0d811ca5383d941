package shape

import (
	"slices"
	"testing"
	"time"
	_ "time/tzdata" // for a zone whose clocks change

	"pgregory.net/rapid"

	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
)

var (
	texts = rapid.OneOf(
		rapid.String(),
		rapid.StringMatching(` ?[+-]?\d{0,21}(\.\d{0,3})?([eE]-?\d{1,3})?|true|false|NaN|-?INF|Inf|0x1p2`),
		rapid.StringMatching(`(\d{4}-[01]\d-[0-3]\d)?T?([0-2]\d:[0-5]\d:[0-6]\d(\.\d{1,11})?)?(Z|[+-][01]\d:[03]0)?`),
		rapid.StringMatching(`-?P(\d{1,9}Y)?(\dM)?(\dD)?(T(\d{1,3}H)?(\d{1,13}(\.\d{1,10})?S)?)?`),
	)
	datatypes = rapid.SampledFrom([]string{
		"string", "integer", "int", "decimal", "double", "boolean", "date", "dateTime", "time", "duration", "gYear", "", "@a", "a:b",
	})
	literals = rapid.Custom(func(t *rapid.T) rdf.Term {
		text := texts.Draw(t, "text")
		return rapid.SampledFrom([]rdf.Term{
			rdf.Typed(text, rdf.XSD+datatypes.Draw(t, "datatype")), rdf.Text(text, "en-GB"), rdf.Typed(text, "urn:integer"),
		}).Draw(t, "literal")
	})
)

func throughDriver(value any, notes []string) (returned, returnedNotes any) {
	if returned = asReturned(value); notes != nil {
		list := make([]any, len(notes))
		for i, note := range notes {
			list[i] = note
		}
		returnedNotes = list
	}
	if list, ok := value.([]any); ok {
		for i, item := range list {
			list[i] = asReturned(item)
		}
	}
	return returned, returnedNotes
}

func checkRoundTrip(t *rapid.T) {
	want := rapid.SliceOfNDistinct(literals, 1, 3, rapid.ID).Draw(t, "literals")
	if got, ok := Decode(throughDriver(Encode(want))); !ok || !slices.Equal(got, want) {
		t.Fatalf("got %v", got)
	}
}

func TestLiteralsComeBackExactly(t *testing.T) {
	for range 30 {
		rapid.Check(t, checkRoundTrip)
	}
}

func FuzzLiterals(f *testing.F) { f.Fuzz(rapid.MakeFuzz(checkRoundTrip)) }

func TestAnHourThatTheClocksSkip(t *testing.T) {
	paris, err := time.LoadLocation("Europe/Paris")
	if err != nil {
		t.Fatal(err)
	}
	defer func(zone *time.Location) { time.Local = zone }(time.Local)
	time.Local = paris
	want := []rdf.Term{rdf.Typed("2024-03-31T02:30:00", rdf.XSD+"dateTime")}
	if got, _ := Decode(throughDriver(Encode(want))); !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}
