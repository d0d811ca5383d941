package sketch

import (
	"fmt"
	"hash/fnv"
	"math"
	"math/rand/v2"
	"net/url"
	"strconv"
	"strings"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j/dbtype"
)

// generator makes a value for the node at a position.
type generator func(r *rand.Rand, node int) any

var plain = map[string]generator{
	"id":    func(_ *rand.Rand, node int) any { return int64(node) },
	"bool":  func(r *rand.Rand, _ int) any { return r.IntN(2) == 0 },
	"words": func(r *rand.Rand, _ int) any { return word(r) + " " + word(r) },
	"list":  func(r *rand.Rand, _ int) any { return []any{word(r), word(r)} },
	"email": func(r *rand.Rand, _ int) any { return word(r) + "@example.org" },
	"url":   func(r *rand.Rand, _ int) any { return "https://example.org/" + word(r) },
	"phone": func(r *rand.Rand, _ int) any { return fmt.Sprintf("555-%03d-%04d", r.IntN(1000), r.IntN(10000)) },
	"code":  func(r *rand.Rand, _ int) any { return fmt.Sprintf("%c%05d", 'A'+r.IntN(26), r.IntN(100000)) },
}

var ranged = map[string]func(x float64) any{
	"int":    func(x float64) any { return int64(math.Round(x)) },
	"float":  func(x float64) any { return math.Round(100*x) / 100 },
	"digits": func(x float64) any { return strconv.Itoa(int(x)) },
	"date": func(year float64) any {
		return dbtype.Date(time.Date(int(year), 1, 1+int(365*(year-math.Floor(year))), 0, 0, 0, 0, time.UTC))
	},
}

// newGenerator reads a name from plain; a name from ranged with two bounds, as
// in "int:1:9"; "pool:colour:5", for one of five words that the pool's name
// determines; or "like:" and a URL-escaped text, for texts of the same shape.
func newGenerator(text string) (generator, error) {
	parts := strings.SplitN(text, ":", 3)
	switch {
	case plain[text] != nil:
		return plain[text], nil
	case parts[0] == "like" && len(parts) == 2:
		model, err := url.QueryUnescape(parts[1])
		return func(r *rand.Rand, _ int) any { return like(r, model) }, err
	case parts[0] == "pool" && len(parts) == 3:
		size, err := strconv.ParseUint(parts[2], 10, 64)
		name := fnv.New64a()
		_, _ = name.Write([]byte(parts[1])) // cannot fail
		return func(r *rand.Rand, _ int) any {
			return word(rand.New(rand.NewPCG(name.Sum64(), r.Uint64N(max(size, 1)))))
		}, err
	case ranged[parts[0]] != nil:
		var low, high float64
		_, err := fmt.Sscanf(strings.Join(parts[1:], " "), "%g %g", &low, &high)
		return func(r *rand.Rand, _ int) any { return ranged[parts[0]](low + (high-low)*r.Float64()) }, err
	}
	return nil, fmt.Errorf("unknown values %q", text)
}

func word(r *rand.Rand) string {
	var letters []byte
	for range 3 + r.IntN(2) {
		letters = append(letters, pick(r, []byte("bdfgklmnprstv")), pick(r, []byte("aeiou")))
	}
	return string(letters)
}

// like redraws the last few letters and digits of a text.
func like(r *rand.Rand, model string) string {
	text := []rune(model)
	for i := max(len(text)-4, 0); i < len(text); i++ {
		for _, class := range []string{"123456789", "abcdefghijklmnopqrstuvwxyz", "ABCDEFGHIJKLMNOPQRSTUVWXYZ"} {
			if strings.ContainsRune(class, text[i]) {
				text[i] = pick(r, []rune(class))
			}
		}
	}
	return string(text)
}
