package rewrite_test

import (
	"fmt"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/rewrite"
)

func ExampleRewrite() {
	dict := dictionary.Build(nil, dictionary.Settings{Entries: []dictionary.Entry{
		{Relation: dictionary.Same, Kind: dictionary.Label, Names: []string{"Shop", "Store"}},
		{Relation: dictionary.Same, Kind: dictionary.Key, Of: "Shop", OfKind: dictionary.Label, Names: []string{"phone", "tel"}},
	}})

	read := rewrite.Rewrite("MATCH (s:Shop) RETURN s.phone", dict, rewrite.Options{})
	fmt.Println(read.Status, read.Statement)

	write := rewrite.Rewrite("MATCH (s:Shop) DELETE s", dict, rewrite.Options{})
	fmt.Println(write.Status, write.Notices[0].Message)
	// Output:
	// rewritten MATCH (s:Shop|Store) RETURN coalesce(s.phone, s.tel) AS `s.phone`
	// unchanged Writes are never widened: the label Shop does not match its other spellings here (Store).
}
