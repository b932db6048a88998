package term

// Batch makes many nodes in a few allocations, for a term that is built at once and dropped at once.
type Batch struct {
	// What is left of the last allocations.
	nodes []Term
	args  []*Term
	size  int // of the last allocation
}

// Allocations double in size, between these bounds.
const (
	smallestBatch = 8
	largestBatch  = 1 << 14
)

// Canonical is the function of that name, but it copies the arguments.
func (b *Batch) Canonical(sym *Symbol, args []*Term) *Term {
	if len(b.args) < len(args) {
		b.grow()
		b.args = make([]*Term, len(args)+b.size)
	}
	own := b.args[:len(args):len(args)]
	copy(own, args)
	b.args = b.args[len(args):]
	if sym.Reshapes() {
		return Canonical(sym, own...)
	}
	if len(b.nodes) == 0 {
		b.grow()
		b.nodes = make([]Term, b.size)
	}
	t := &b.nodes[0]
	b.nodes = b.nodes[1:]
	t.Sym = sym
	t.args = own
	t.Sort = sym.Decls[0].Range
	if len(sym.Decls) > 1 || !haveSorts(own, sym.Decls[0].Domain) {
		t.Sort = sym.ResultSort(t.argSorts(make([]*Sort, 0, 4))...)
	}
	return t
}

func (b *Batch) grow() { b.size = min(2*b.size+smallestBatch, largestBatch) }

// haveSorts is a quick test of the usual case, that the arguments have exactly the declared sorts.
func haveSorts(args []*Term, domain []*Sort) bool {
	for i, arg := range args {
		if arg.Sort != domain[i] {
			return false
		}
	}
	return true
}
