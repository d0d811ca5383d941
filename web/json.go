package web

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"mime"
	"net/http"
	"strings"
	"time"

	"github.com/easygraph/easygraph/internal/review"
	"github.com/easygraph/easygraph/internal/textenc"
)

// Bounds on a request to the API.
const (
	maxBodyBytes = 32 << 20
	bodyTimeout  = 30 * time.Second
)

// The codes of the API's own errors. A refused login or a missing database has
// Neo4j's code.
const (
	codeInvalid     = "Easygraph.ClientError.Request.Invalid"
	codeNotFound    = "Easygraph.ClientError.Request.NotFound"
	codeForbidden   = "Easygraph.ClientError.Security.Forbidden"
	codeReadOnly    = "Easygraph.ClientError.State.ReadOnly"
	codeNotReady    = "Easygraph.TransientError.Dictionary.NotReady"
	codeUnavailable = "Easygraph.TransientError.Neo4j.Unavailable"
	codeInternal    = "Easygraph.ServerError.General.Failed"
)

// apiError has the shape of Neo4j's HTTP errors, so a client needs one decoder.
type apiError struct {
	status  int
	Code    string `json:"code"`
	Message string `json:"message"`
	// Line and Column place a fault in a SPARQL query.
	Line   int `json:"line,omitempty"`
	Column int `json:"column,omitempty"`
}

func (e *apiError) Error() string { return e.Message }

func failure(status int, code, format string, arguments ...any) error {
	return &apiError{status: status, Code: code, Message: fmt.Sprintf(format, arguments...)}
}

func invalid(format string, arguments ...any) error {
	return failure(http.StatusBadRequest, codeInvalid, format, arguments...)
}

func asAPIError(err error) *apiError {
	if e, ok := errors.AsType[*apiError](err); ok {
		return e
	}
	return &apiError{status: http.StatusInternalServerError, Code: codeInternal, Message: err.Error()}
}

func writeError(w http.ResponseWriter, r *http.Request, err error) {
	e := asAPIError(err)
	setErrorHeaders(w, r, e.status)
	writeJSON(w, e.status, map[string]any{"errors": []*apiError{e}})
}

func setErrorHeaders(w http.ResponseWriter, r *http.Request, status int) {
	// A page's script shows its own form, and a challenge would cover it with
	// the browser's. Over plain HTTP a browser does not say that a script asks, so
	// the script does, with the header that Neo4j takes for this.
	fromScript := r.Header.Get("Sec-Fetch-Dest") == "empty" || r.Header.Get("X-Ajax-Browser-Auth") == "true"
	if status == http.StatusUnauthorized && !fromScript {
		w.Header().Set("WWW-Authenticate", `Basic realm="Neo4j", charset="UTF-8"`)
	}
	if status == http.StatusServiceUnavailable {
		w.Header().Set("Retry-After", "1")
	}
}

func writeJSON(w http.ResponseWriter, status int, value any) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_ = review.WriteJSON(w, value) // fails only when the caller has gone
}

// reply sends a successful answer.
func (c *call) reply(value any) error {
	writeJSON(c.writer, http.StatusOK, value)
	return nil
}

// readJSON reads the request's body, which must hold no field that into lacks.
// A form on another site cannot send the content type that it demands.
func (c *call) readJSON(into any) error {
	if mediaType, _, _ := mime.ParseMediaType(c.request.Header.Get("Content-Type")); mediaType != "application/json" {
		return failure(http.StatusUnsupportedMediaType, codeInvalid, "send the body with Content-Type: application/json")
	}
	body, err := c.readBody(maxBodyBytes, bodyTimeout)
	if err != nil {
		return err
	}
	if body, err = textenc.Decode(body); err != nil {
		return invalid("cannot read the body: %v", err)
	}
	return decodeJSON(body, into)
}

// readBody reads a whole body, which has so many bytes and so much time.
func (c *call) readBody(limit int64, timeout time.Duration) ([]byte, error) {
	controller := http.NewResponseController(c.writer)
	_ = controller.SetReadDeadline(time.Now().Add(timeout)) // every real connection supports it
	body, err := io.ReadAll(http.MaxBytesReader(c.writer, c.request.Body, limit))
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		return nil, failure(http.StatusRequestEntityTooLarge, codeInvalid, "the body is larger than %s", byteSize(limit))
	}
	if err != nil {
		return nil, invalid("cannot read the body: %v", err)
	}
	_ = controller.SetReadDeadline(time.Time{})
	return body, nil
}

func byteSize(n int64) string {
	if n%(1<<20) == 0 {
		return fmt.Sprintf("%d MiB", n>>20)
	}
	return fmt.Sprintf("%d bytes", n)
}

func decodeJSON(body []byte, into any) error {
	decoder := json.NewDecoder(bytes.NewReader(body))
	decoder.DisallowUnknownFields()
	err := decoder.Decode(into)
	mismatch, isMismatch := errors.AsType[*json.UnmarshalTypeError](err)
	switch {
	case errors.Is(err, io.EOF):
		return invalid("the body is empty; send a JSON object")
	case isMismatch && mismatch.Field == "":
		return invalid("the body must be a JSON object")
	case isMismatch:
		return invalid("the field %q cannot be a JSON %s", mismatch.Field, mismatch.Value)
	case err != nil:
		return invalid("cannot read the body as JSON: %s", strings.TrimPrefix(err.Error(), "json: "))
	case len(bytes.TrimSpace(body[decoder.InputOffset():])) > 0:
		return invalid("the body has text after its JSON object")
	}
	return nil
}
