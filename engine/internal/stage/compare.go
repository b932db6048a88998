package stage

// Comparisons of runs: where two histories part, and a digest by which a run is recognised later.

import (
	"encoding/binary"
	"hash/fnv"
	"strconv"

	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/printer"
)

// Parting returns the first of the rewrites that both histories have at which they differ, or at
// which one has ended and the other goes on. It returns 0 if there is none up to most.
func (h *History) Parting(other *History, most int) int {
	common := min(h.Rewrites(), other.Rewrites(), most)
	for n := 1; n <= common; n++ {
		if !sameRewrite(h.event(h.rewrites[n]), other.event(other.rewrites[n])) {
			return n
		}
	}
	if common < most && (h.endsFirst(other) || other.endsFirst(h)) {
		return common + 1
	}
	return 0
}

func (h *History) endsFirst(other *History) bool {
	return h.Complete() && h.Rewrites() < other.Rewrites()
}

func sameRewrite(a, b *machine.Event) bool {
	return a.Rewritten.Name == b.Rewritten.Name && a.At.Nesting() == b.At.Nesting() && samePosition(a.At, b.At)
}

func samePosition(a, b *machine.Place) bool {
	for a != nil && b != nil && a.Argument == b.Argument {
		a = a.Parent
		b = b.Parent
	}
	return a == nil && b == nil
}

// digests is a hash chain: entry n covers the start term and the first n rewrites. A rewrite goes in
// by its rule's text and not its number, so that an unrelated equation further up changes nothing.
type digests struct {
	chain []uint64
	rules map[*module.Rule]uint64
}

const (
	digestedBytes = 100_000 // of the start term
	digestedDepth = 16      // of a position, counted from its end
)

// Digest returns a short text that is the same for two runs if they start from the same term and
// agree in their first so many rewrites, which must be recorded.
func (h *History) Digest(rewrites int) string {
	d := &h.digests
	if d.chain == nil {
		start := printer.Brief(h.show(0).At.Term(), digestedBytes)
		d.chain = []uint64{hashOf([]byte(start))}
		d.rules = map[*module.Rule]uint64{}
	}
	for len(d.chain) <= rewrites {
		d.extend(h.event(h.rewrites[len(d.chain)]))
	}
	return strconv.FormatUint(d.chain[rewrites], 36)
}

func (d *digests) extend(e *machine.Event) {
	if e.Rule != nil && d.rules[e.Rule] == 0 {
		d.rules[e.Rule] = hashOf([]byte(printer.Rule(e.Rule)))
	}
	data := binary.AppendUvarint(nil, d.chain[len(d.chain)-1])
	data = binary.AppendUvarint(data, d.rules[e.Rule])
	data = binary.AppendUvarint(data, uint64(e.At.Nesting()))
	data = binary.AppendUvarint(data, uint64(e.At.Depth))
	for p := e.At; p != nil && e.At.Depth-p.Depth < digestedDepth; p = p.Parent {
		data = binary.AppendUvarint(data, uint64(p.Argument))
	}
	d.chain = append(d.chain, hashOf(data))
}

func hashOf(data []byte) uint64 {
	hash := fnv.New64a()
	_, _ = hash.Write(data) // writing to a hash never fails
	return hash.Sum64()
}
