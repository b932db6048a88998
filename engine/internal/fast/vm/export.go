package vm

import (
	"math"
	"slices"

	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/term"
)

// Term returns the result or the term reached, as a graph of at most about this many nodes. If there are
// more, the variable … stands for the rest and whole is false. It uses up a machine that has stopped.
func (m *Machine) Term(most int) (t *term.Term, whole bool) {
	own := *m
	own.spare = nil
	if m.Stop == "" {
		own.heap, own.stack = slices.Clone(m.heap[:m.registers.Free/4+heapMargin]), slices.Clone(m.stack)
		own.heapEnd = min(m.heapEnd, own.capacity(own.heap))
	} else {
		m.heap = nil
		m.spare = nil
		m.stack = nil
	}
	own.cutStack(most)
	own.freeze()
	e := exporter{Machine: &own, most: most, whole: true}
	return e.export(*own.slot(own.code[own.registers.Next].B)), e.whole
}

// cutStack drops all but about this many frames, and lets the call above them return code.Missing.
func (m *Machine) cutStack(most int) {
	extra := -most
	m.frames(func(uint32, *code.Site, []uint16) { extra++ })
	for r := &m.registers; extra > 0; extra-- {
		call := m.stack[r.Frame/4-1]
		r.Frame = r.Frame - 4*uint32(m.code[call].K)
		r.Next = call + 1
		*m.slot(m.code[call].A) = code.Missing
	}
}

// freeze runs on to the end without a rewrite.
func (m *Machine) freeze() {
	if m.code[m.registers.Next].Op == code.Halt {
		return
	}
	m.code = m.program.Frozen()
	m.frozen = true
	m.Accelerator = nil
	m.Stop = ""
	m.maxRewrites = 0
	for ended := false; !ended; {
		ended = m.Advance(math.MaxInt32)
	}
}

// exporter makes a term for each node once. It overwrites the node's header with the term's number.
type exporter struct {
	*Machine
	batch term.Batch
	terms []*term.Term
	most  int
	whole bool
}

type visit struct{ node, next uint32 }

func (e *exporter) export(root uint32) *term.Term {
	var results []*term.Term
	stack := []visit{{node: root}}
	for len(stack) > 0 {
		top := &stack[len(stack)-1]
		if top.next == 0 {
			if t := e.known(&top.node, stack[:len(stack)-1]); t != nil {
				stack = stack[:len(stack)-1]
				results = append(results, t)
				continue
			}
		}
		node := e.heap[top.node/4:]
		if top.next < code.Arity(node[0]) {
			top.next++
			stack = code.Push(stack, visit{node: node[top.next]})
			continue
		}
		base := len(results) - int(top.next)
		t := e.make(node, results[base:])
		node[0], e.terms = uint32(len(e.terms))<<2|moved, code.Push(e.terms, t)
		stack = stack[:len(stack)-1]
		results = append(results[:base], t)
	}
	return results[0]
}

// known resolves a node, and returns its term if it needs no visit.
func (e *exporter) known(node *uint32, above []visit) *term.Term {
	header := e.heap[*node/4]
	for ; code.Forwarded(header); header = e.heap[*node/4] {
		if header&moved != 0 {
			return e.terms[header>>2]
		}
		*node = header
	}
	if header&code.TagMask != code.Busy && len(e.terms)+len(above) < e.most {
		return nil
	}
	e.whole = false
	sort := e.program.Kind
	if len(above) > 0 {
		parent := above[len(above)-1]
		domain := e.program.Symbols[code.Symbol(e.heap[parent.node/4])].Decls[0].Domain
		sort = domain[min(int(parent.next), len(domain))-1]
	}
	return term.New(e.program.Sig.Variable("…", sort))
}

func (e *exporter) make(node []uint32, args []*term.Term) *term.Term {
	p := e.program
	if node[0]&code.Raw != 0 {
		return p.Literals.Term(p.Sig, node)
	}
	return e.batch.Canonical(p.Symbols[code.Symbol(node[0])], args)
}
