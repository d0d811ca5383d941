package surface

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/easygraph/easygraph/internal/config"
)

var expectsFields = regexp.MustCompile(`unknown field "probe+"; expected one of (.*)`)

// fieldsAt finds the fields under a path from what the parser says that it expected.
// The template is a document with %s at that path.
func fieldsAt(path, template string) []string {
	_, err := config.Parse("probe", fmt.Appendf(nil, template, "{probeeeeee: x}"))
	message := fmt.Sprint(err)
	inside := func(step, shape string) []string { return fieldsAt(path+step, fmt.Sprintf(template, shape)) }
	switch match := expectsFields.FindStringSubmatch(message); {
	case match != nil:
		var fields []string
		for name := range strings.SplitSeq(match[1], ", ") {
			fields = append(fields, inside("."+name, "{"+name+": %s}")...)
		}
		return fields
	case path == ".databases":
		return inside(".NAME", "{archive: %s}")
	case strings.Contains(message, "expected a list") && !strings.HasSuffix(path, "[]"):
		return inside("[]", "[%s]")
	}
	return []string{path[1:]}
}

func TestConfigurationIsAsPromised(t *testing.T) { Hold(t, "configuration.txt", fieldsAt("", "%s")) }
