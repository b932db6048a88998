package compile

// The image is the heap at the start of a run. Its static nodes are the terms of constructors in the rules,
// each made once. Above them lies the start term. Equal nodes are found by hash-consing: always among the static
// nodes, and in the start term under `--share subterms`.

import (
	"encoding/binary"
	"slices"

	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/term"
)

// static returns the address of a constructor over static arguments.
func (c *compiler) static(op *operator, args []uint32) uint32 {
	return c.addNode(c.statics, append([]uint32{c.sortedHeader(op, asFinished, args) | code.Normal}, args...))
}

func (c *compiler) staticLiteral(t *term.Term) uint32 {
	node := c.program.Literals.Node(t)
	return c.addNode(c.statics, node[:])
}

// addNode returns the address of a node in the image. It adds the node unless placed, which may be nil, has an
// equal one.
func (c *compiler) addNode(placed *nodeSet, node []uint32) uint32 {
	p := c.program
	address := uint32(4 * len(p.Image))
	if placed != nil {
		placed.makeRoom(p.Image)
		entry := placed.entry(p.Image, node)
		if *entry != 0 {
			return *entry
		}
		*entry = address
		placed.count++
	}
	p.Image = append(p.Image, node...)
	return address
}

// nodeSet is a hash table of addresses in the image, by the words that are there.
type nodeSet struct {
	entries []uint32 // a power of two of them, with linear probing; 0 is an empty one
	count   int
}

// makeRoom keeps the set at most half full.
func (s *nodeSet) makeRoom(image []uint32) {
	old := s.entries
	if 2*s.count < len(old) {
		return
	}
	s.entries = make([]uint32, max(2*len(old), 64))
	for _, address := range old {
		if address != 0 {
			words := image[address/4:]
			*s.entry(image, words[:1+code.Words(words[0])]) = address
		}
	}
}

// entry returns where the set has a node's address, or else the empty place for that.
func (s *nodeSet) entry(image, node []uint32) *uint32 {
	const multiplier = 0x9e3779b97f4a7c15 // 2^64 over the golden ratio, for Fibonacci hashing
	var hash uint64
	for _, word := range node {
		hash = (hash + uint64(word)) * multiplier
	}
	for i := int(hash >> 33); ; i++ {
		entry := &s.entries[i&(len(s.entries)-1)]
		words := image[*entry/4:]
		if *entry == 0 || words[0] == node[0] && slices.Equal(words[:len(node)], node) {
			return entry
		}
	}
}

// wordsKey returns a key for a map.
func wordsKey(words []uint32) string {
	key := make([]byte, 0, 32)
	for _, word := range words {
		key = binary.LittleEndian.AppendUint32(key, word)
	}
	return string(key)
}

// sortedHeader returns the header of a node over arguments that are in the image.
func (c *compiler) sortedHeader(op *operator, finished bool, args []uint32) uint32 {
	header := c.header(op, finished)
	if !c.sorts.computed(op) {
		return header
	}
	state := c.sortAutomaton(op)
	for _, arg := range args {
		state = c.program.Data[state+c.program.Image[arg/4]>>code.SortShift]
	}
	return code.WithSort(header, state)
}

// loadStart puts the start term above the static nodes.
func (c *compiler) loadStart(start *term.Term) {
	p := c.program
	p.Statics = uint32(4 * len(p.Image))
	p.Kind = start.Sort.Kind
	var placed *nodeSet
	if c.Share == machine.ShareSubterms {
		placed = new(nodeSet)
	}
	var node []uint32
	p.Start = term.Fold(start, func(t *term.Term, args []uint32) uint32 {
		if t.Value != nil {
			literal := p.Literals.Node(t)
			return c.addNode(placed, literal[:])
		}
		op := c.operator(t)
		if op.collection != nil {
			return c.addCollection(placed, op.collection, args)
		}
		isFresh := func(i int) bool { return p.Image[args[i]/4]&code.Fresh != 0 }
		finished := op.inert && !slices.ContainsFunc(op.eager, isFresh)
		node = append(node[:0], c.sortedHeader(op, finished, args))
		node = append(node, args...)
		return c.addNode(placed, node)
	})
	p.Literals.Pin()
}

// addCollection adds the fresh nodes of an associative operator to the image. It joins the elements in
// pairs, then the pairs in pairs, and so on, which sorts a bag as a merge sort would.
func (c *compiler) addCollection(placed *nodeSet, coll *collection, elements []uint32) uint32 {
	fresh := func(op *operator, args ...uint32) uint32 {
		return c.addNode(placed, append([]uint32{c.sortedHeader(op, asFresh, args)}, args...))
	}
	for len(elements) > 1 {
		var joined []uint32
		for pair := range slices.Chunk(elements, 2) {
			if len(pair) == 1 {
				joined = append(joined, pair[0])
			} else {
				joined = append(joined, fresh(coll.join, pair...))
			}
		}
		elements = joined
	}
	if coll.top == nil {
		return elements[0]
	}
	return fresh(coll.top, elements[0])
}
