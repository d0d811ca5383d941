package rdfxml

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
)

// input feeds encoding/xml byte by byte, and adds what that package lacks:
// columns in characters, the raw text of a token, and limits on its size
// before and after entities are expanded.
type input struct {
	r      *bufio.Reader
	cursor rdf.Cursor
	// raw holds what was read for the current token, and start is where it began.
	raw   []byte
	start rdf.Cursor
	// before is the cursor as it was before the last byte.
	before   rdf.Cursor
	entities map[string]string
	// reference is where in raw the name of an entity starts, or 0.
	reference int
	read      int64
	// expanded counts the bytes that entities gave, and added those in this token.
	expanded, added int64
}

// begin starts a token. The decoder may hold back one byte, the "<" that ended
// some text; offset, its own count of bytes, tells whether it does.
func (in *input) begin(offset int64) {
	in.raw, in.start, in.reference, in.added = in.raw[:0], in.cursor, 0, 0
	if offset < in.read {
		in.raw, in.start = append(in.raw, '<'), in.before
	}
}

// Read exists because a decoder asks for an io.Reader. It uses only ReadByte.
func (in *input) Read([]byte) (int, error) { return 0, errors.ErrUnsupported }

// ReadByte implements io.ByteReader.
func (in *input) ReadByte() (byte, error) {
	b, err := in.r.ReadByte()
	if err != nil {
		return 0, err
	}
	in.before = in.cursor
	in.cursor.Pass(b)
	in.read++
	in.raw = append(in.raw, b)
	switch {
	case b == '&':
		in.reference = len(in.raw)
	case b == ';' && in.reference > 0:
		size := int64(len(in.entities[string(in.raw[in.reference:len(in.raw)-1])]))
		in.expanded, in.added, in.reference = in.expanded+size, in.added+size, 0
		if in.expanded > freeExpansion+maxAmplification*in.read {
			return 0, fmt.Errorf("entities expand the document more than the limit of %d times", maxAmplification)
		}
	}
	if int64(len(in.raw))+in.added > rdf.MaxToken {
		return 0, errTooLong
	}
	return b, nil
}

var errTooLong = fmt.Errorf("one tag or text is longer than the limit of %d MiB", rdf.MaxToken>>20)

// positionOf returns the position of an offset in the raw token.
func (in *input) positionOf(offset int) rdf.Position {
	cursor := in.start
	for _, b := range in.raw[:offset] {
		cursor.Pass(b)
	}
	return cursor.Position()
}

// flattened returns the raw token with spaces for its tabs and line endings.
func (in *input) flattened() io.Reader {
	flat := bytes.ReplaceAll(in.raw, []byte("\r\n"), []byte(" "))
	for i, b := range flat {
		if b == '\t' || b == '\n' || b == '\r' {
			flat[i] = ' '
		}
	}
	return bytes.NewReader(flat)
}
