package profile

// ValueType names the stored type of a property value. A list's type is
// ListOf followed by the type of its items, or by nothing if it is empty.
type ValueType string

// The types of property values.
const (
	Boolean  ValueType = "boolean"
	Integer  ValueType = "integer"
	Float    ValueType = "float"
	String   ValueType = "string"
	Date     ValueType = "date"
	DateTime ValueType = "datetime"
	Time     ValueType = "time"
	Duration ValueType = "duration"
	Point    ValueType = "point"
	Other    ValueType = "other"
	ListOf   ValueType = "list of "
)

// Shape is what a string looks like, named in the plural.
type Shape string

// The shapes of strings.
const (
	Numbers  Shape = "numbers"
	Dates    Shape = "dates"
	URLs     Shape = "URLs"
	Emails   Shape = "e-mail addresses"
	Digits   Shape = "digits with punctuation"
	Codes    Shape = "codes"
	Words    Shape = "words"
	Numbered Shape = "words with numbers"
)

// Values summarises the values of one key within a class: all of them in a
// small class, an evenly spread sample in a large one. It is derived from
// stored data, so only administrators may see it.
type Values struct {
	// Read is the number of values that the summary rests on.
	Read  int64               `json:"read"`
	Types map[ValueType]int64 `json:"types,omitempty"`
	// Distinct estimates the number of different values in the whole class.
	Distinct int64 `json:"distinct"`
	// Quantiles holds evenly spaced quantiles, least and greatest included, of
	// the values that have a magnitude: numbers, dates and instants (in seconds
	// since 1970), and strings that spell either.
	Quantiles []float64 `json:"quantiles,omitempty"`
	// Lengths holds the same for the lengths of strings.
	Lengths []float64 `json:"lengths,omitempty"`
	// Shapes counts the strings of each shape.
	Shapes map[Shape]int64 `json:"shapes,omitempty"`
	// Sketch holds the SketchSize least hashes of the different values, sorted.
	// Two sketches estimate how many values two keys share.
	Sketch []uint32 `json:"sketch,omitempty"`
}

// SketchSize bounds the length of Values.Sketch.
const SketchSize = 128
