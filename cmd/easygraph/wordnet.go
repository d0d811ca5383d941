package main

import (
	"github.com/spf13/cobra"

	"github.com/easygraph/easygraph/similarity"
)

// newWordNetTopic carries the notice that must accompany every copy of the index.
func newWordNetTopic() *cobra.Command {
	return &cobra.Command{
		Use:   "wordnet",
		Short: "The built-in WordNet, and its licence",
		Long: `easygraph holds an index of WordNet 3.0, from which it learns synonyms and
antonyms. --wordnet DIR reads another dump instead. The index is under this licence:

` + similarity.License(),
	}
}
