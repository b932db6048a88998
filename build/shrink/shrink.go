// Package shrink makes a WebAssembly module that Go has linked smaller to download, and leaves its code alone.
//
// The linker splits the memory's first contents at every short run of zeros, into up to 100,000 segments
// whose addresses compress badly. Here they are joined again, without the tables of source lines.
package shrink

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"go/version"
	"slices"
)

// The parts of WebAssembly's binary format that are met here.
const (
	preamble    = "\x00asm\x01\x00\x00\x00"
	dataSection = 11
	// A segment of memory 0 is placed by the expression `i32.const address end`.
	beforeAddress = "\x00\x41"
	afterAddress  = "\x0b"
)

var errFormat = errors.New("this is not a WebAssembly module as Go links it")

// knownVersions are the releases of Go whose private tables lines.go has been tested on. To add one,
// compare lines.go with that release's runtime, and run this package's tests under it.
var knownVersions = []string{"go1.26"}

// ErrUnknownGo says that the module must be used as Go linked it.
var ErrUnknownGo = errors.New("the layout of this Go's tables is not known")

// Module returns the smaller module, given the version of the Go that linked it, such as go1.26.8. A trace
// of the smaller module's stack names functions, but no files or lines.
func Module(module []byte, goVersion string) ([]byte, error) {
	if !slices.Contains(knownVersions, version.Lang(goVersion)) {
		return nil, fmt.Errorf("%s: %w", goVersion, ErrUnknownGo)
	}
	in := reader{rest: module}
	in.expect(preamble)
	out := []byte(preamble)
	for len(in.rest) > 0 {
		id := in.take(1)
		content := in.take(in.number())
		if !in.failed && id[0] == dataSection {
			memory, err := readData(content)
			if err != nil {
				return nil, err
			}
			dropLines(memory)
			content = writeData(memory)
		}
		out = append(out, id...)
		out = appendSized(out, content)
	}
	if in.failed {
		return nil, errFormat
	}
	return out, nil
}

// readData gives the first contents of the memory, which a data section describes.
func readData(section []byte) (memory []byte, err error) {
	in := reader{rest: section}
	for segments := in.number(); segments > 0 && !in.failed; segments-- {
		in.expect(beforeAddress)
		address := in.number()
		in.expect(afterAddress)
		content := in.take(in.number())
		missing := max(0, address+len(content)-len(memory))
		memory = append(memory, make([]byte, missing)...)
		copy(memory[address:], content)
	}
	if in.failed {
		return nil, errFormat
	}
	return memory, nil
}

// writeData leaves out only long runs of zeros.
func writeData(memory []byte) []byte {
	const longRun = 4096
	gap := make([]byte, longRun)
	var segments []byte
	count := uint64(0)
	rest := bytes.TrimLeft(memory, "\x00")
	for len(rest) > 0 {
		address := len(memory) - len(rest)
		content, after, _ := bytes.Cut(rest, gap)
		segments = append(segments, beforeAddress...)
		segments = append(segments, signed(address)...)
		segments = append(segments, afterAddress...)
		segments = appendSized(segments, content)
		count++
		rest = bytes.TrimLeft(after, "\x00")
	}
	return append(binary.AppendUvarint(nil, count), segments...)
}

func appendSized(to, content []byte) []byte {
	return append(binary.AppendUvarint(to, uint64(len(content))), content...)
}

// signed writes a natural number as a signed LEB128.
func signed(n int) (code []byte) {
	for ; n > 63; n >>= 7 {
		code = append(code, byte(n)|0x80)
	}
	return append(code, byte(n))
}

// reader gives nothing more once it has failed.
type reader struct {
	rest   []byte
	failed bool
}

func (r *reader) fail() {
	r.rest = nil
	r.failed = true
}

func (r *reader) take(length int) []byte {
	if length > len(r.rest) {
		r.fail()
		return nil
	}
	taken := r.rest[:length]
	r.rest = r.rest[length:]
	return taken
}

func (r *reader) expect(text string) {
	found := r.take(len(text))
	if string(found) != text {
		r.fail()
	}
}

func (r *reader) number() int {
	n, length := binary.Uvarint(r.rest)
	if length <= 0 || n >= 1<<31 {
		r.fail()
		return 0
	}
	r.rest = r.rest[length:]
	return int(n)
}
