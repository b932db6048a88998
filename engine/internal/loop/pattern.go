package loop

// States are copies of subterms, marks included, and a pattern is what two of them have in common.
// Two nodes are alike if the strategy treats them the same. Wherever two states are not alike the
// pattern has a hole, and each hole stands once: c(a, a) and c(b, b) give c(□1, □2).

import (
	"slices"
	"strconv"
	"strings"

	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/unify"
)

// A state is cut off at this size and depth, so the functions here may recurse.
const (
	mostStateNodes = 512
	mostStateDepth = 40
)

// holeSign begins the name of each hole.
const holeSign = "□"

// cutName is the name of the variables that stand where a state is cut off.
const cutName = "…"

func isCut(t *term.Term) bool { return t.IsVariable() && t.Sym.Name == cutName }

// snapshot copies a subterm with its marks. It returns nil if a part that may yet change is shared,
// since a tree does not say what evaluating such a term does.
func (d *detector) snapshot(t *term.Term) *term.Term {
	var seen []*term.Term
	sharesUnsettled := false
	var copyOf func(t *term.Term, nodes, depth int) *term.Term
	copyOf = func(t *term.Term, nodes, depth int) *term.Term {
		cut := t.Arity() > 0 && (nodes <= t.Arity() || depth == mostStateDepth)
		if d.shares() && !machine.Has(t, machine.Settled) && !t.IsVariable() {
			sharesUnsettled = sharesUnsettled || cut || slices.Contains(seen, t)
			seen = append(seen, t)
		}
		if cut {
			return unify.Fresh(t.Sym.Sig, cutName, t.Sort)
		}
		args := t.Args()
		for i, arg := range args {
			args[i] = copyOf(arg, (nodes-1)/len(args), depth+1)
		}
		n := t.WithArgs(args)
		n.Sort = t.Sort
		n.Mark = t.Mark
		return n
	}
	root := copyOf(t, mostStateNodes, 0)
	if sharesUnsettled {
		return nil
	}
	root.Mark.Flags &^= uint8(machine.Activated) // which only the parent reads
	return root
}

// alike reports whether a strategy treats two nodes in the same way, their arguments aside.
func alike(a, b *term.Term) bool {
	if !term.SameHead(a, b) || a.Arity() != b.Arity() || isCut(a) {
		return false
	}
	if machine.Has(a, machine.Settled) && machine.Has(b, machine.Settled) {
		return machine.Has(a, machine.Activated) == machine.Has(b, machine.Activated)
	}
	return unsettled(a.Mark) == unsettled(b.Mark)
}

// unsettled takes off the one flag that only saves work.
func unsettled(mark term.Mark) term.Mark {
	mark.Flags &^= uint8(machine.Settled)
	return mark
}

// pattern is a marked term in which each hole stands once.
type pattern struct {
	module *module.Module
	root   *term.Term
	holes  []*term.Symbol
	// keepsStuck asks for holes that stand only for stuck numbers (stuck.go), where both states have one.
	keepsStuck bool
	stuck      []*term.Symbol // those holes
}

// generalise returns the least general generalisation of two states that has each hole once.
func generalise(m *module.Module, a, b *term.Term) *pattern {
	p := &pattern{module: m}
	p.root = p.common(a, b)
	return p
}

// generaliseStuck is generalise, with a stuck hole where the states have two stuck numbers.
func generaliseStuck(m *module.Module, a, b *term.Term) *pattern {
	p := &pattern{module: m, keepsStuck: true}
	p.root = p.common(a, b)
	return p
}

// common returns what two subterms have in common, and adds the holes that this takes to the pattern.
func (p *pattern) common(a, b *term.Term) *term.Term {
	if p.keepsStuck && p.isStuckNumber(a) && p.isStuckNumber(b) && !term.Equal(a, b) {
		hole := p.hole(a.Sort, b.Sort)
		p.stuck = append(p.stuck, hole.Sym)
		return hole
	}
	if !alike(a, b) {
		return p.hole(a.Sort, b.Sort)
	}
	before := len(p.holes)
	args := a.Args()
	for i, arg := range args {
		args[i] = p.common(arg, b.Arg(i))
	}
	if p.commutes(a) {
		slices.SortStableFunc(args, term.Compare)
	}
	n := a.WithArgs(args)
	n.Mark = a.Mark
	if len(p.holes) == before {
		n.Sort = a.Sort
		return n
	}
	// A built-in operation on a hole gives nothing more definite than a hole.
	if a.Sym.Prelude && p.module.Defined(a.Sym) && !hasCall(p.module, n) && p.hasOpenHole(n) {
		p.holes = p.holes[:before]
		return p.hole(a.Sort, b.Sort)
	}
	// Nor need an instance be as finished as these two are.
	n.Mark = unsettled(n.Mark)
	return n
}

// hole adds a hole of the least sort that is above both of these.
func (p *pattern) hole(a, b *term.Sort) *term.Term {
	sort := a.Kind
	for _, s := range p.module.Sig.Sorts {
		if a.Leq(s) && b.Leq(s) && s.Leq(sort) {
			sort = s
		}
	}
	hole := unify.Fresh(p.module.Sig, holeSign+strconv.Itoa(len(p.holes)+1), sort)
	p.holes = append(p.holes, hole.Sym)
	return hole
}

func (p *pattern) isHole(t *term.Term) bool { return t.IsVariable() && slices.Contains(p.holes, t.Sym) }

func (p *pattern) hasHole(t *term.Term) bool { return len(p.holes) > 0 && contains(t, p.isHole) }

// covers reports whether a state is an instance of a part of the pattern.
func (p *pattern) covers(part, t *term.Term) bool {
	if p.isHole(part) {
		return t.Sort.Leq(part.Sort) && (!p.isStuckHole(part) || p.isStuckNumber(t))
	}
	if !alike(part, t) {
		return false
	}
	if slices.EqualFunc(part.Args(), t.Args(), p.covers) {
		return true
	}
	return p.commutes(t) && t.Arity() == 2 && p.covers(part.Arg(0), t.Arg(1)) && p.covers(part.Arg(1), t.Arg(0))
}

// key tells patterns apart, with their marks and the kind of state that they are run as.
func (p *pattern) key(kind machine.Kind) string {
	var key strings.Builder
	key.WriteByte(byte(kind))
	key.WriteRune(rune(len(p.stuck)))
	for _, t := range p.root.Subterms() {
		for _, n := range []int{t.Sym.Index, t.Sort.Index, t.Arity(), int(t.Mark.Next), int(t.Mark.Flags)} {
			key.WriteRune(rune(n + 1))
		}
		if t.Value != nil {
			key.WriteString(show(t))
		}
	}
	return key.String()
}
