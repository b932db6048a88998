package shrink

import (
	"bytes"
	"encoding/binary"
)

// Go keeps tables from each function's instructions to their files and lines, even when told to strip a
// binary. Only the text of a stack trace needs them, and the runtime reads an offset of 0 as no table.
// The layout is that of pcHeader and _func in package runtime. Its magic number changes when it does.
const (
	headerMagic = "\xf1\xff\xff\xff\x00\x00\x01\x08"

	// Offsets in the header.
	functionCount = 8
	tablesStart   = 56
	indexStart    = 64

	// Offsets in a function's record.
	stackTable      = 16
	fileTable       = 20
	lineTable       = 24
	otherTableCount = 28
	firstLine       = 36
	otherTables     = 44

	// An entry of the index is two words: a function's address, and the offset of its record.
	wordBytes  = 4
	entryBytes = 2 * wordBytes
)

// dropLines clears those tables. It leaves a memory with another layout as it is.
func dropLines(memory []byte) {
	start := bytes.Index(memory, []byte(headerMagic))
	if start < 0 {
		return
	}
	header := memory[start:]
	tables := header[word(header, tablesStart):word(header, indexStart)]
	index := header[word(header, indexStart):]
	// Equal tables are stored once, so the ones that stay are marked before any is cleared.
	kept := make([]byte, len(tables))
	keep := func(offset int) {
		if offset > 0 {
			copy(kept[offset:], table(tables[offset:]))
		}
	}
	for i := range word(header, functionCount) {
		function := index[word(index, entryBytes*i+wordBytes):]
		keep(word(function, stackTable))
		for j := range word(function, otherTableCount) {
			keep(word(function, otherTables+wordBytes*j))
		}
		for _, field := range []int{fileTable, lineTable, firstLine} {
			clear(function[field : field+wordBytes])
		}
	}
	copy(tables, kept)
}

func word(memory []byte, offset int) int { return int(binary.LittleEndian.Uint32(memory[offset:])) }

// table returns the table that the bytes begin with: pairs of numbers, up to one that begins with 0.
func table(from []byte) []byte {
	end := 0
	for end == 0 || from[end] != 0 {
		for range 2 {
			_, length := binary.Uvarint(from[end:])
			end += length
		}
	}
	return from[:end]
}
