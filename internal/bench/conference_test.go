package bench

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"testing"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/corpora"
	"github.com/easygraph/easygraph/internal/graphdata"
	"github.com/easygraph/easygraph/ontologybridge"
)

// The paper does not print its ten queries. These follow its description: three
// projections, from one key to the whole node, three selections, and four of both.
var conferenceQueries = []corpora.Query{
	{Name: "Q1.1", Text: "MATCH (p:Paper) RETURN p.title"},
	{Name: "Q1.2", Text: "MATCH (a:Author)-[:writePaper]->(p:Paper) RETURN a.hasFirstName, a.hasLastName, p.title"},
	{Name: "Q1.3", Text: "MATCH (m:Participant) RETURN *"},
	{Name: "Q2.1", Text: "MATCH (a:Author) WHERE a.email STARTS WITH 'email 12' RETURN a"},
	{Name: "Q2.2", Text: "MATCH (m:Participant) WHERE m.hasLastName = 'hasLastName 7' RETURN m"},
	{Name: "Q2.3", Text: "MATCH (a:Author)-[:writePaper]->(p:Paper) WHERE a.hasFirstName < 'hasFirstName 11' RETURN a, p"},
	{Name: "Q3.1", Text: "MATCH (a:Author) WHERE a.email = 'email 42' RETURN a.hasFirstName, a.hasLastName"},
	{Name: "Q3.2", Text: "MATCH (a:Author)-[:writePaper]->(p:Paper) WHERE a.email = 'email 42' RETURN p.title"},
	{Name: "Q3.3", Text: "MATCH (a:Author)-[:writePaper]->(p:Paper) WHERE p.title STARTS WITH 'title 9' RETURN a.email, p.title"},
	{Name: "Q3.4", Text: "MATCH (m:Participant) WHERE m.hasFirstName > 'hasFirstName 8' AND m.hasLastName < 'hasLastName 2' RETURN m.email"},
}

var (
	// askedLabels and askedNames are the spellings that the queries use, and so
	// the ones that the cleaned graph keeps.
	askedLabels = []string{"Author", "Paper", "Participant"}
	askedNames  = append([]string{"writePaper", "email", "title", "hasFirstName", "hasLastName"}, askedLabels...)

	conferenceIndexes = []graphdata.Index{{Owner: "Author", Keys: []string{"email"}}, {Owner: "Paper", Keys: []string{"title"}}}
)

// A class that the queries ask for has many instances, and any other a few.
const manyInstances, fewInstances = 1500, 20

// BenchmarkConference repeats the experiment of El Malki et al. (2018): synthetic
// instances of the sixteen Conference ontologies in one graph, each under its own
// ontology's names. The track's reference alignments are the dictionary.
func BenchmarkConference(b *testing.B) {
	dir := corpora.Dir(b, "oaei-conference")
	files, err := filepath.Glob(filepath.Join(dir, "ontologies", "*.owl"))
	must(b, err)
	p := &population{
		synonyms: readAlignments(b, filepath.Join(dir, "ra1")), random: rand.New(rand.NewPCG(1, 1)),
		tidy: &graphdata.Graph{Indexes: conferenceIndexes}, messy: &graphdata.Graph{}, declared: map[string]bool{},
	}
	for _, file := range files {
		p.instantiate(readOntology(b, file))
	}
	newExperiment(b, p.tidy, p.messy, p.entries).run(b, conferenceQueries)
}

// population builds the messy graph and its cleaned twin side by side.
type population struct {
	synonyms    synonyms
	random      *rand.Rand
	tidy, messy *graphdata.Graph
	entries     []dictionary.Entry
	declared    map[string]bool
}

func (p *population) clean(name string) string {
	group := p.synonyms.of(name)
	return group[max(0, slices.IndexFunc(group, func(n string) bool { return slices.Contains(askedNames, n) }))]
}

func (p *population) declare(kind dictionary.Kind, of, name string) {
	entry := dictionary.Entry{Relation: dictionary.Same, Kind: kind, Of: of, Names: p.synonyms.of(name)}
	if len(entry.Names) > 1 && !p.declared[entry.ID()] {
		p.declared[entry.ID()] = true
		p.entries = append(p.entries, entry)
	}
}

// instantiate gives each class instances with its own and inherited datatype
// properties, and links each instance of a property's domain to one of its range.
func (p *population) instantiate(o ontology) {
	instances := map[ontologybridge.Term][]int{}
	for _, class := range o.declared("Class") {
		lineage := o.lineage(class)
		var keys []string
		for _, property := range o.declared("DatatypeProperty") {
			if slices.ContainsFunc(o.classes(property, rdfs+"domain"), func(c ontologybridge.Term) bool { return slices.Contains(lineage, c) }) {
				keys = append(keys, localName(property.Value))
			}
		}
		instances[class] = p.addNodes(localName(class.Value), keys)
	}
	for _, property := range o.declared("ObjectProperty") {
		domain, targets := o.classes(property, rdfs+"domain"), o.classes(property, rdfs+"range")
		if len(domain) > 0 && len(targets) > 0 && len(instances[targets[0]]) > 0 {
			p.link(instances[domain[0]], localName(property.Value), instances[targets[0]])
		}
	}
}

func (p *population) addNodes(label string, keys []string) []int {
	p.declare(dictionary.Label, "", label)
	for _, key := range keys {
		p.declare(dictionary.Key, p.clean(label), key)
		if slices.ContainsFunc(conferenceIndexes, func(i graphdata.Index) bool { return i.Owner == p.clean(label) && i.Keys[0] == p.clean(key) }) {
			p.messy.Indexes = append(p.messy.Indexes, graphdata.Index{Owner: label, Keys: []string{key}})
		}
	}
	positions := make([]int, fewInstances)
	if slices.Contains(askedLabels, p.clean(label)) {
		positions = make([]int, manyInstances)
	}
	for i := range positions {
		stored, cleaned := map[string]any{}, map[string]any{}
		for _, key := range keys {
			if cleaned[p.clean(key)] == nil {
				cleaned[p.clean(key)] = fmt.Sprint(p.clean(key), " ", p.random.IntN(manyInstances))
			}
			stored[key] = cleaned[p.clean(key)]
		}
		p.tidy.AddNode(cleaned, p.clean(label))
		positions[i] = p.messy.AddNode(stored, label)
	}
	return positions
}

func (p *population) link(sources []int, name string, targets []int) {
	p.declare(dictionary.Type, "", name)
	for _, from := range sources {
		to := targets[p.random.IntN(len(targets))]
		p.messy.Link(from, name, to, nil)
		p.tidy.Link(from, p.clean(name), to, nil)
	}
}
