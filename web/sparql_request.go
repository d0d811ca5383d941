package web

import (
	"bytes"
	"cmp"
	"io"
	"mime"
	"net/http"
	"net/url"
	"strings"

	"github.com/easygraph/easygraph/internal/config"
	"github.com/easygraph/easygraph/internal/textenc"
)

const (
	queryType  = "application/sparql-query"
	updateType = "application/sparql-update"
	formType   = "application/x-www-form-urlencoded"
)

// readSPARQLRequest returns the query of a GET or of either sort of POST, and
// whether widening is switched off. It ignores parameters that it does not know,
// of which clients send several.
func readSPARQLRequest(c *call, limits config.Limits) (query string, off bool, err error) {
	parameters := url.Values{}
	if err := addParameters(parameters, c.request.URL.RawQuery); err != nil {
		return "", false, err
	}
	if c.request.Method == http.MethodPost {
		if err := addSPARQLBody(parameters, c, limits); err != nil {
			return "", false, err
		}
	}
	if parameters.Has("update") {
		return "", false, errUpdate
	}
	for _, name := range []string{"default-graph-uri", "named-graph-uri"} {
		// A form sends its empty fields too.
		if strings.Join(parameters[name], "") != "" {
			return "", false, failure(http.StatusBadRequest, codeUnsupported,
				"datasets are not supported, so %s cannot be followed: a database holds one default graph", name)
		}
	}
	for _, value := range append(parameters["widen"], c.request.Header.Values("Easygraph-Widen")...) {
		if value = strings.ToLower(value); value != "" && value != "on" && value != "off" {
			return "", false, invalid("the parameter widen and the header Easygraph-Widen must be on or off")
		}
		off = off || value == "off"
	}
	switch queries := parameters["query"]; len(queries) {
	case 0:
		return "", false, invalid("there is no query: give it as the parameter query, or POST it with Content-Type: %s", queryType)
	case 1:
		text, err := textenc.Decode([]byte(queries[0]))
		if err != nil {
			return "", false, invalid("cannot read the query: %v", err)
		}
		return string(text), off, nil
	default:
		return "", false, invalid("the request has %d queries; send one at a time", len(queries))
	}
}

var errUpdate = failure(http.StatusBadRequest, codeUnsupported, "SPARQL Update is not supported; add triples with easygraph import")

func addParameters(parameters url.Values, encoded string) error {
	// Only "&" separates, and browsers leave a ";" as it is.
	values, err := url.ParseQuery(strings.ReplaceAll(encoded, ";", "%3B"))
	if err != nil {
		return invalid("the parameters are not URL-encoded (%v); a query as it stands needs Content-Type: %s", err, queryType)
	}
	for name, list := range values {
		parameters[name] = append(parameters[name], list...)
	}
	return nil
}

func addSPARQLBody(parameters url.Values, c *call, limits config.Limits) error {
	header := c.request.Header
	mediaType, options, _ := mime.ParseMediaType(header.Get("Content-Type"))
	switch coding := header.Get("Content-Encoding"); {
	case mediaType == updateType:
		return errUpdate
	case mediaType != queryType && mediaType != formType:
		return failure(http.StatusUnsupportedMediaType, codeInvalid, "send the body with Content-Type: %s or %s", queryType, formType)
	case coding != "" && !strings.EqualFold(coding, "identity"):
		return failure(http.StatusUnsupportedMediaType, codeInvalid, "send the body without a Content-Encoding")
	}
	body, err := c.readBody(min(cmp.Or(limits.Request, maxBodyBytes), maxBodyBytes), cmp.Or(limits.ReadTimeout, bodyTimeout))
	if err != nil {
		return err
	}
	if mediaType == formType {
		return addParameters(parameters, string(body))
	}
	text, marked := textenc.Detect(bytes.NewReader(body))
	if charset := options["charset"]; charset != "" && !marked {
		if text, err = textenc.Declared(charset, text); err != nil {
			return failure(http.StatusUnsupportedMediaType, codeInvalid, "the charset %q is unknown; send the query as UTF-8", charset)
		}
	}
	if body, err = io.ReadAll(text); err != nil {
		return invalid("cannot read the query: %v", err)
	}
	parameters.Add("query", string(body))
	return nil
}
