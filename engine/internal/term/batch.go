package term

// Batch makes many nodes in a few allocations, for a term that is built at once and dropped at once.
type Batch struct {
	nodes []Term
	args  []*Term
	size  int // of the next allocation
}

// Canonical is the function of that name, but it copies the arguments.
func (b *Batch) Canonical(sym *Symbol, args []*Term) *Term {
	if len(b.args) < len(args) {
		b.args = make([]*Term, len(args)+b.grow())
	}
	own := b.args[:len(args):len(args)]
	b.args = b.args[copy(own, args):]
	if sym.Reshapes() {
		return Canonical(sym, own...)
	}
	if len(b.nodes) == 0 {
		b.nodes = make([]Term, b.grow())
	}
	t := &b.nodes[0]
	b.nodes = b.nodes[1:]
	t.Sym = sym
	t.args = own
	t.Sort = sym.Decls[0].Range
	if len(sym.Decls) > 1 || !fits(own, sym.Decls[0].Domain) {
		t.Sort = sym.ResultSort(t.argSorts(make([]*Sort, 0, 4))...)
	}
	return t
}

func (b *Batch) grow() int {
	b.size = min(2*b.size+8, 1<<14)
	return b.size
}

func fits(args []*Term, domain []*Sort) bool {
	for i, arg := range args {
		if arg.Sort != domain[i] {
			return false
		}
	}
	return true
}
