// Package bolt is the wire format of Neo4j's Bolt protocol, 4.4 to 6.1:
// handshakes, framing and message tags.
package bolt

import (
	"bufio"
	"encoding/binary"
	"io"
	"math"
	"slices"
)

// The tags of requests.
const (
	Hello    byte = 0x01
	Goodbye  byte = 0x02
	Reset    byte = 0x0F
	Run      byte = 0x10
	Begin    byte = 0x11
	Commit   byte = 0x12
	Rollback byte = 0x13
	Discard  byte = 0x2F
	Pull     byte = 0x3F
	Route    byte = 0x66
	Logon    byte = 0x6A
	Logoff   byte = 0x6B
)

// The tags of replies. All but Record are summaries, of which every request
// except Goodbye gets exactly one.
const (
	Success byte = 0x70
	Record  byte = 0x71
	Ignored byte = 0x7E
	Failure byte = 0x7F
)

// ReadChunkSize reads the length of the next chunk. Zero ends a message, or
// between messages is a keep-alive.
func ReadChunkSize(r *bufio.Reader) (int, error) {
	head, err := r.Peek(2)
	if err != nil {
		return 0, err
	}
	size := int(binary.BigEndian.Uint16(head))
	_, err = r.Discard(2)
	return size, err
}

// AppendChunk appends the size bytes of a chunk's body to dst.
func AppendChunk(dst []byte, r io.Reader, size int) ([]byte, error) {
	dst = slices.Grow(dst, size)
	_, err := io.ReadFull(r, dst[len(dst):len(dst)+size])
	return dst[:len(dst)+size], err
}

// AppendMessage appends the next message, of any size, to dst. A keep-alive
// adds nothing.
func AppendMessage(dst []byte, r *bufio.Reader) ([]byte, error) {
	for {
		size, err := ReadChunkSize(r)
		if err != nil || size == 0 {
			return dst, err
		}
		if dst, err = AppendChunk(dst, r, size); err != nil {
			return dst, err
		}
	}
}

// WriteMessage frames the parts as one message. No parts make a keep-alive.
// A failed write shows when w is flushed.
func WriteMessage(w *bufio.Writer, parts ...[]byte) {
	left := 0
	for _, part := range parts {
		left += len(part)
	}
	room := 0 // in the current chunk
	for _, part := range parts {
		for len(part) > 0 {
			if room == 0 {
				room = min(left, math.MaxUint16)
				writeChunkSize(w, room)
			}
			n := min(room, len(part))
			_, _ = w.Write(part[:n])
			part, room, left = part[n:], room-n, left-n
		}
	}
	writeChunkSize(w, 0)
}

func writeChunkSize(w *bufio.Writer, size int) {
	_ = w.WriteByte(byte(size >> 8))
	_ = w.WriteByte(byte(size))
}

// NextIsRecord waits for the next message and reports whether its first chunk
// shows it to be a record.
func NextIsRecord(r *bufio.Reader) (bool, error) {
	head, err := r.Peek(2)
	if err != nil || binary.BigEndian.Uint16(head) < 2 {
		return false, err
	}
	head, err = r.Peek(4)
	return err == nil && head[3] == Record, err
}

// CopyRecords copies the record that comes next, and those behind it that have
// already arrived, in their own framing and in constant memory.
func CopyRecords(w *bufio.Writer, r *bufio.Reader) error {
	arrived, _ := r.Peek(r.Buffered())
	if n := wholeRecords(arrived); n > 0 {
		return copyBytes(w, r, n)
	}
	for {
		head, err := r.Peek(2)
		if err != nil {
			return err
		}
		size := int(binary.BigEndian.Uint16(head))
		if err := copyBytes(w, r, 2+size); err != nil || size == 0 {
			return err
		}
	}
}

// wholeRecords returns the length of the run of one-chunk records that b starts with.
func wholeRecords(b []byte) (n int) {
	for n+4 <= len(b) && b[n+3] == Record {
		size := int(binary.BigEndian.Uint16(b[n:]))
		end := n + 2 + size
		if size < 2 || end+2 > len(b) || b[end] != 0 || b[end+1] != 0 {
			break
		}
		n = end + 2
	}
	return n
}

func copyBytes(w *bufio.Writer, r *bufio.Reader, n int) error {
	for n > 0 {
		piece, err := r.Peek(min(n, max(r.Buffered(), 1)))
		if err != nil {
			return err
		}
		if _, err := w.Write(piece); err != nil {
			return err
		}
		n -= len(piece)
		_, _ = r.Discard(len(piece))
	}
	return nil
}
