package vm

// Turning the heap back into terms. In the middle of a run, much of the term reached is not in the heap
// but in the calls that wait on the stack. So the machine first reads it back: it runs on to the end on
// code from which every rewrite has been taken out, and each waiting call builds its node as it stands.
// If `s(len(L))` waits for `len`, for example, then `len` finds no rule and returns the node `len(L)`, and
// its caller puts `s` over that.
//
// The exporter then walks the heap in postorder. It forwards each node to its term, so the term is a graph
// with the heap's sharing. The nodes of a collection's tree become one term with all the elements.

import (
	"math"
	"slices"

	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/term"
)

// Term returns the result or the term reached, as a graph of at most about this many nodes. If there are
// more, the variable … stands for the rest and whole is false. It uses up a machine that has stopped.
func (m *Machine) Term(most int) (t *term.Term, whole bool) {
	own := m.detach()
	own.cutStack(most)
	own.readBack()
	halt := &own.code[own.registers.Next]
	e := exporter{Machine: own, most: most, whole: true}
	t = e.export(*own.slot(halt.B))
	return t, e.whole
}

// detach returns a machine in the same state that may be used up. It copies the memory of a run that goes
// on, and takes over that of a run that has stopped.
func (m *Machine) detach() *Machine {
	own := *m
	own.spare = nil
	own.indexOperators()
	if m.Stop == "" {
		own.setHeap(slices.Concat(m.heap[:m.registers.Free/4], make([]uint32, heapMargin)))
		own.heapEnd = min(m.heapEnd, own.heapRoom)
		own.stack = slices.Clone(m.stack)
		own.changeable = slices.Clone(m.changeable)
		own.redexes.queue = slices.Clone(m.redexes.queue)
		own.redexes.turns = slices.Clone(m.redexes.turns)
		return &own
	}
	// Go may then free the memory as soon as the term is made.
	m.heap = nil
	m.base = nil
	m.trees = nil
	m.treesOf = nil
	m.spare = nil
	m.stack = nil
	return &own
}

// State returns a state of the Graph as a term, under the same bound as Term.
func (m *Machine) State(number, most int) (t *term.Term, whole bool) {
	e := exporter{Machine: m, most: most, whole: true, restores: true}
	t = e.export(m.Graph.states[number])
	for _, saved := range e.saved {
		m.heap[saved.node/4] = saved.header
	}
	return t, e.whole
}

// cutStack drops all but about this many frames, and lets the call above them return code.Missing.
func (m *Machine) cutStack(most int) {
	extra := -most
	m.frames(func(uint32, *code.Site, []uint16) { extra++ })
	for r := &m.registers; extra > 0; extra-- {
		call := m.stack[r.Frame/4-1]
		r.Frame -= 4 * uint32(m.code[call].K)
		r.Next = call + 1
		*m.slot(m.code[call].A) = code.Missing
	}
}

// readBack runs on to the end without a rewrite.
func (m *Machine) readBack() {
	if m.code[m.registers.Next].Op == code.Halt {
		return
	}
	m.code = m.program.ReadBackCode()
	m.readingBack = true
	m.Accelerator = nil
	m.Stop = ""
	m.GaveUp = ""
	m.maxRewrites = 0
	for !m.ended() {
		m.Advance(math.MaxInt32)
	}
}

// exporter makes a term for each node once. It overwrites the node's header with the term's index, in the
// form in which the collector leaves a new address there.
type exporter struct {
	*Machine
	batch term.Batch
	terms []*term.Term // all that have been made
	// elements holds the elements of the collections that are being visited.
	elements []uint32
	links    int  // how many elements the collections have had
	most     int  // the bound on the terms, and on half the links
	whole    bool // nothing has been cut off
	// restores says that the heap is still needed, and that saved is to keep the headers.
	restores bool
	saved    []savedHeader
}

type savedHeader struct{ node, header uint32 }

// visit is a node whose arguments from next up to arity are still to be exported.
type visit struct {
	node, next, arity uint32
	// first is where the node's arguments begin in exporter.elements, or -1 if it is no collection.
	first int32
}

func (e *exporter) export(root uint32) *term.Term {
	var results []*term.Term
	var stack []visit
	for node := root; ; {
		node = e.resolve(node)
		if t := e.known(node, stack); t != nil {
			results = term.Push(results, t)
		} else {
			stack = term.Push(stack, e.enter(node))
		}
		for len(stack) > 0 && stack[len(stack)-1].next == stack[len(stack)-1].arity {
			top := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			base := len(results) - int(top.arity)
			results = append(results[:base], e.leave(top, results[base:]))
		}
		if len(stack) == 0 {
			return results[0]
		}
		node = e.nextArgument(&stack[len(stack)-1])
	}
}

// resolve follows a node's forwarding, up to a header or to the number of a term.
func (e *exporter) resolve(node uint32) uint32 {
	for e.heap[node/4]&(moved|1) == 0 {
		node = e.heap[node/4]
	}
	return node
}

// known returns a node's term if it needs no visit: the term that has been made for it, or the variable … if it
// is missing or the bound is reached.
func (e *exporter) known(node uint32, above []visit) *term.Term {
	header := e.heap[node/4]
	if code.Forwarded(header) {
		return e.terms[header>>2]
	}
	size := max(len(e.terms)+len(above), e.links/2)
	if header&code.TagMask != code.Busy && size < e.most {
		return nil
	}
	e.whole = false
	sort := e.program.Kind
	if len(above) > 0 {
		parent := above[len(above)-1]
		domain := e.program.Operators[code.Symbol(e.heap[parent.node/4])].Symbol.Decls[0].Domain
		sort = domain[min(int(parent.next), len(domain))-1]
	}
	return term.New(e.program.Sig.Variable("…", sort))
}

func (e *exporter) enter(node uint32) visit {
	header := e.heap[node/4]
	collection := e.program.Operators[code.Symbol(header)].Collection
	if collection == nil {
		return visit{node: node, arity: code.Arity(header), first: -1}
	}
	first := len(e.elements)
	e.gather(node, collection)
	return visit{node: node, arity: uint32(len(e.elements) - first), first: int32(first)}
}

// gather lists the elements beneath the nodes of an associative operator, finished or fresh.
func (e *exporter) gather(root uint32, collection *code.Collection) {
	// The first elements are shown even where the bound is reached.
	room := max(e.most-len(e.terms)-len(e.elements), 2)
	for pending := []uint32{root}; len(pending) > 0; {
		node := e.resolve(pending[len(pending)-1])
		pending = pending[:len(pending)-1]
		words := e.heap[node/4:]
		switch {
		case room == 0:
			e.elements = append(e.elements, code.Missing)
			return
		case code.Forwarded(words[0]):
			// It has a term already. If that is a collection, its elements will be copied into this one.
			e.links += e.terms[words[0]>>2].Arity()
			fallthrough
		case e.program.Operators[code.Symbol(words[0])].Collection != collection: // an element
			e.elements = term.Push(e.elements, node)
			e.links++
			room--
		case words[0]&code.Fresh != 0: // a join or a top
			for i := code.Words(words[0]); i > 0; i-- {
				pending = append(pending, words[i])
			}
		default:
			pending = pushSubtrees(pending, (*treeNode)(pointer(e.base, node)), room+1)
		}
	}
}

// pushSubtrees pushes the two sides of a tree's node, the left one on top. For a run it pushes the copies of
// the element, but at most so many.
func pushSubtrees(pending []uint32, b *treeNode, most int) []uint32 {
	if b.measure.shape() > 0 {
		return append(pending, b.right, b.left)
	}
	for range min(int(b.measure.size()), most) {
		pending = append(pending, b.left)
	}
	return pending
}

func (e *exporter) nextArgument(v *visit) uint32 {
	v.next++
	if v.first < 0 {
		return e.heap[v.node/4+v.next]
	}
	return e.elements[uint32(v.first)+v.next-1]
}

// leave makes the term of a node whose arguments have theirs.
func (e *exporter) leave(v visit, args []*term.Term) *term.Term {
	p := e.program
	words := e.heap[v.node/4:]
	var t *term.Term
	if words[0]&code.Raw != 0 {
		t = p.Literals.Term(p.Sig, words)
	} else {
		t = e.batch.Canonical(p.Operators[code.Symbol(words[0])].Symbol, args)
	}
	if v.first >= 0 {
		e.elements = e.elements[:v.first]
	}
	if e.restores {
		e.saved = append(e.saved, savedHeader{node: v.node, header: words[0]})
	}
	words[0] = uint32(len(e.terms))<<2 | moved
	e.terms = term.Push(e.terms, t)
	return t
}
