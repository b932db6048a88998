package stage

// Folding chooses which nodes of a term to show within a budget. It is a focus-and-context view.
//
// The path from the root to the focus is opened first, whatever it costs, with its middle left out if
// it is long (chain.go). What hangs from the path is then opened breadth first, beginning nearest the
// focus, until the budget is spent. A node that the user has opened brings a budget of its own.
//
// The invariant is that every node of the term is accounted for: it is an item, or it is counted in
// the hidden nodes of exactly one. With a budget of 5 and the focus on `b`, `f(g(h(a)), k(b))` shows
// `f`, `g`, `h`, `k` and `b`, and `h` has one node hidden.

import (
	"slices"
	"strconv"

	"lazuli/engine/frame"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/term"
)

const (
	defaultNodes = 120
	mostNodes    = 5000
	pathHead     = 6  // a long path keeps this many nodes at its top
	pathTail     = 14 // and this many at its bottom
	longPath     = 40
	longChain    = 12         // so many equal unary symbols in a row are folded
	widest       = 60         // arguments shown of one node
	widestOpened = 8 * widest // once the user has asked for more
	openedNodes  = 40         // the extra budget for a node that the user opens
)

type itemKind uint8

const (
	whole     itemKind = iota
	numeral            // s(s(0)) as 2
	reference          // a further occurrence of a shared node
	chain              // stands for the nodes from its place down to its one child
	overflow           // stands for some of a wide node's arguments
)

// item is a node of the folded tree.
type item struct {
	at       *machine.Place
	id       string
	kind     itemKind
	label    string
	region   term.Region
	children []*item
	last     int        // the last argument that an overflow stands for
	extra    int        // budget of its own, from being opened
	printed  *term.Term // in the text, the term that prints as the item does
}

type folder struct {
	*History
	subject
	view      frame.View
	chainsAt  int // the length from which chains fold
	path      []*machine.Place
	budget    int
	items     int // how many have been made
	states    map[stateKey]string
	first     map[*term.Term]*item // nil where nothing is shared, or each occurrence is written out
	postponed []*item
	towers    map[*term.Term]tower // shared by the tree and the text of a picture
}

func (f *folder) fold() *item {
	f.path = make([]*machine.Place, f.focus.Depth+1)
	for p := f.focus; p != nil; p = p.Parent {
		f.path[p.Depth] = p
	}
	root := f.item(f.path[0], term.Positive)
	f.openPath(root)
	f.openPostponed()
	return root
}

// openPath opens the items from the root down to the focus, and postpones what hangs from them.
func (f *folder) openPath(root *item) {
	for it := root; ; {
		f.open(it)
		next := slices.IndexFunc(it.children, f.onPath)
		for i, child := range it.children {
			if i != next {
				f.postponed = append(f.postponed, child)
			}
		}
		if next < 0 {
			return
		}
		it = it.children[next]
	}
}

func (f *folder) openPostponed() {
	// What is near the focus is opened before what is near the root.
	slices.SortStableFunc(f.postponed, func(a, b *item) int { return int(b.at.Depth - a.at.Depth) })
	for ; len(f.postponed) > 0; f.postponed = f.postponed[1:] {
		it := f.postponed[0]
		if f.budget >= min(it.at.Term().Arity(), widest) || it.extra > 0 || it.kind == chain {
			f.open(it)
			f.postponed = append(f.postponed, it.children...)
		}
	}
}

func (f *folder) onPath(it *item) bool {
	return it.kind != overflow && int(it.at.Depth) < len(f.path) && f.path[it.at.Depth] == it.at
}

// child reuses the path's own places, so that they can be told by identity.
func (f *folder) child(at *machine.Place, argument int) *machine.Place {
	depth := int(at.Depth) + 1
	if depth < len(f.path) && f.path[depth-1] == at && int(f.path[depth].Argument) == argument {
		return f.path[depth]
	}
	return at.Child(argument)
}

func (f *folder) item(at *machine.Place, above term.Region) *item {
	t := at.Term()
	it := &item{at: at, id: nodeID(t), label: printer.Label(t), region: max(above, f.edge(at))}
	f.budget--
	f.items++
	if slices.Contains(f.view.Opened, it.id) {
		it.extra = openedNodes
	}
	if f.first[t] != nil {
		it.kind = reference
		it.id = nodeID(at.Parent.Term()) + "." + strconv.Itoa(int(at.Argument))
		return it
	}
	if f.first != nil {
		f.first[t] = it
	}
	inNumber := at.Parent != nil && at.Parent.Term().Sym == t.Sym && t.Arity() == 1
	if f.view.Numerals && it.extra == 0 && !inNumber {
		n := f.numeralValue(t)
		if n > 0 {
			it.kind = numeral
			it.label = strconv.Itoa(n)
		}
	}
	return it
}

// The names that programs commonly give the constructors of Peano's numbers.
var (
	successorNames = []string{"s", "s_", "S", "succ", "suc"}
	zeroNames      = []string{"0", "z", "Z", "zero", "d0"}
)

// numeralValue counts the successors above a zero, and returns 0 for any other term.
func (f *folder) numeralValue(t *term.Term) int {
	successor := t.Sym
	n := 0
	if t.Arity() != 1 || f.Machine.Module.Defined(successor) || !slices.Contains(successorNames, successor.Name) {
		return 0
	}
	for ; t.Sym == successor; t = t.Arg(0) {
		n++
	}
	if t.IsVariable() || t.Arity() > 0 || !slices.Contains(zeroNames, t.Sym.Name) {
		return 0
	}
	return n
}

func (f *folder) open(it *item) {
	if it.kind != whole || slices.Contains(f.view.Folded, it.id) {
		return
	}
	t := it.at.Term()
	from, to := f.window(it)
	it.children = make([]*item, 0, to-from+1)
	if from > 1 {
		it.children = append(it.children, f.overflow(it, 1, from-1))
	}
	for argument := from; argument <= to; argument++ {
		child := f.chainOrItem(it, f.child(it.at, argument))
		if it.extra > 0 {
			child.extra = max(child.extra, (it.extra-1)/(to-from+1))
		}
		it.children = append(it.children, child)
	}
	if to < t.Arity() {
		it.children = append(it.children, f.overflow(it, to+1, t.Arity()))
	}
}

// window returns the arguments to show of a node: all, or those round the focus.
func (f *folder) window(it *item) (from, to int) {
	arity := it.at.Term().Arity()
	width := widest
	if arity <= width {
		return 1, arity
	}
	if slices.Contains(f.view.Opened, it.id+"<") || slices.Contains(f.view.Opened, it.id+">") {
		width = widestOpened
	}
	from = max(1, min(f.centre(it)-width/2, arity-width+1))
	return from, min(arity, from+width-1)
}

// centre returns the argument of a node that matters most.
func (f *folder) centre(it *item) int {
	depth := int(it.at.Depth) + 1
	switch {
	case !f.onPath(it):
		return 1
	case depth < len(f.path):
		return int(f.path[depth].Argument)
	case len(f.marked) > 0:
		return slices.Index(it.at.Term().ReadOnlyArgs(), f.marked[0]) + 1
	}
	return 1
}

func (f *folder) overflow(parent *item, from, to int) *item {
	suffix := ">"
	if from == 1 {
		suffix = "<"
	}
	at := parent.at.Child(from)
	return &item{at: at, id: parent.id + suffix, kind: overflow, label: ellipsis, last: to, region: max(parent.region, f.edge(at))}
}

// hidden counts the nodes that an item stands for and does not show.
func (f *folder) hidden(it *item) int {
	t := it.at.Term()
	switch {
	case it.kind == chain:
		return f.inChain(it)
	case it.kind == overflow:
		return f.size(it.at.Parent.Term().Args()[it.at.Argument-1:it.last], nil)
	case it.kind == whole && len(it.children) == 0:
		return f.size(t.Args(), nil)
	}
	return 0
}

// size counts the nodes of some terms, each shared one once, down to but not including a node.
func (h *History) size(pending []*term.Term, until *term.Term) int {
	if len(pending) == 0 {
		return 0
	}
	var seen map[*term.Term]bool
	if h.Machine.Share != machine.ShareNone {
		seen = map[*term.Term]bool{}
	}
	size := 0
	for len(pending) > 0 {
		t := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if t == until || seen[t] {
			continue
		}
		size++
		if seen != nil {
			seen[t] = true
		}
		for i := range t.Arity() {
			pending = append(pending, t.Arg(i))
		}
	}
	return size
}
