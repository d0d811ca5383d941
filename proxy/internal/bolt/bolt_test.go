package bolt

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

func reader(s string) *bufio.Reader { return bufio.NewReader(strings.NewReader(s)) }

func TestUnknownVersionsAreNotOffered(t *testing.T) {
	// Manifest 2 to 1, 7.0, 6.3 to 6.0, and 4.4 to 4.2.
	offers, err := ReadOffers(reader(Magic + "\x00\x01\x02\xFF" + "\x00\x00\x00\x07" + "\x00\x03\x03\x06" + "\x00\x02\x04\x04"))
	if err != nil {
		t.Fatal(err)
	}
	var sent bytes.Buffer
	answer, err := offers.Propose(&sent, reader("\x00\x00\x01\x06"))
	if want := Magic + "\x00\x00\x01\xFF" + "\x00\x01\x01\x06" + "\x00\x00\x04\x04" + "\x00\x00\x00\x00"; sent.String() != want {
		t.Errorf("offered % X, want % X", sent.Bytes(), want)
	}
	if err != nil || answer.Version != 0x0601 {
		t.Errorf("got %v, %v", answer, err)
	}
}

func TestUnknownVersionsAndCapabilitiesLeaveTheManifest(t *testing.T) {
	server := reader("\x00\x00\x01\xFF\x03" + "\x00\x00\x00\x07" + "\x00\x04\x04\x06" + "\x00\x04\x04\x04" + "\x81\x01")
	answer, err := Only(manifest).Propose(io.Discard, server)
	if err != nil {
		t.Fatal(err)
	}
	var toClient, toServer bytes.Buffer
	v, err := answer.Settle(&toClient, reader("\x00\x00\x00\x06\x01"))
	if want := "\x00\x00\x01\xFF\x02" + "\x00\x01\x01\x06" + "\x00\x00\x04\x04" + "\x00"; err != nil || toClient.String() != want {
		t.Errorf("the client got % X, %v", toClient.Bytes(), err)
	}
	if err := answer.Confirm(&toServer, v); err != nil || toServer.String() != "\x00\x00\x00\x06\x00" {
		t.Errorf("the server got % X, %v", toServer.Bytes(), err)
	}
	if _, err := answer.Settle(io.Discard, reader("\x00\x00\x00\x07\x00")); !errors.Is(err, ErrNoVersion) {
		t.Errorf("choosing a version that was removed gave %v", err)
	}
}

func TestAnHTTPPortIsNamedAsSuch(t *testing.T) {
	if _, err := Only(0x0500).Propose(io.Discard, reader("HTTP/1.1 400")); err == nil || !strings.Contains(err.Error(), "not Bolt") {
		t.Errorf("got %v", err)
	}
}

func TestLargeMessagesAreChunked(t *testing.T) {
	parts := [][]byte{bytes.Repeat([]byte{1}, 65534), {2, 2}, nil, bytes.Repeat([]byte{3}, 70000)}
	var wire bytes.Buffer
	w := bufio.NewWriter(&wire)
	WriteMessage(w, parts...)
	if err := w.Flush(); err != nil {
		t.Fatal(err)
	}
	if got, err := AppendMessage(nil, bufio.NewReader(&wire)); err != nil || !bytes.Equal(got, bytes.Join(parts, nil)) || wire.Len() > 0 {
		t.Errorf("read %d bytes, %v", len(got), err)
	}
}

// FuzzCopyRecords checks that, however the bytes arrive, copying stops exactly
// at the end of a message and never passes one that is not a record.
func FuzzCopyRecords(f *testing.F) {
	f.Add([]byte("\x00\x04\xB1\x71\x91\x01\x00\x00"+"\x00\x02\xB1\x71\x00\x02\x91\x02\x00\x00"+"\x00\x03\xB1\x70\xA0\x00\x00"), false)
	f.Add([]byte("\x00\x04\xB1\x71\x91\x01\x00\x00"+"\x00\x00\x00\x71"), true)
	f.Fuzz(func(t *testing.T, wire []byte, trickle bool) {
		var from io.Reader = bytes.NewReader(wire)
		if trickle {
			from = iotest.OneByteReader(from)
		}
		var copied bytes.Buffer
		r, w := bufio.NewReaderSize(from, 32), bufio.NewWriter(&copied)
		for isRecord, _ := NextIsRecord(r); isRecord; isRecord, _ = NextIsRecord(r) {
			if CopyRecords(w, r) != nil {
				return
			}
		}
		if w.Flush() != nil || !bytes.HasPrefix(wire, copied.Bytes()) {
			t.Fatalf("copied % X", copied.Bytes())
		}
		for again := bufio.NewReader(&copied); copied.Len()+again.Buffered() > 0; {
			if m, err := AppendMessage(nil, again); err != nil || len(m) < 2 || m[1] != Record {
				t.Fatalf("copied the message % X, %v", m, err)
			}
		}
	})
}

func FuzzHandshake(f *testing.F) {
	f.Add([]byte(Magic+"\x00\x00\x01\xFF\x00\x08\x08\x05\x00\x02\x04\x04\x00\x00\x00\x03"+"\x00\x00\x08\x05\x00"), []byte("\x00\x00\x01\xFF\x01\x00\x08\x08\x05\x00"))
	f.Fuzz(func(t *testing.T, fromClient, fromServer []byte) {
		client := reader(string(fromClient))
		offers, err := ReadOffers(client)
		if err != nil {
			return
		}
		answer, err := offers.Propose(io.Discard, reader(string(fromServer)))
		if err != nil {
			answer = offers.Alone()
		}
		if v, err := answer.Settle(io.Discard, client); err == nil && (v < 0x0404 || v > 0x0601) {
			t.Fatalf("agreed on %v", v)
		}
	})
}
