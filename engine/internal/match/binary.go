package match

// This file matches under an operator that has axioms and is not associative. The subject can be read as an
// application of the operator in a few ways, and each is tried in turn. Under `comm` and `id: e`, the subject
// `f(a, b)` has the readings (a, b), (b, a), (e, f(a, b)) and (f(a, b), e).

import "lazuli/engine/internal/term"

// binary is the goal. Alternative n is the n-th reading.
type binary struct{ pattern, subject *term.Term }

func (b binary) try(s *Search, n int) (holds bool, next int) {
	readings := b.readings()
	if n >= len(readings) { // a condition has rewritten the subject since the last alternative
		return false, noMore
	}
	left := pair{b.pattern.Arg(0), readings[n][0]}
	right := pair{b.pattern.Arg(1), readings[n][1]}
	next = nextIf(n+1 < len(readings), n)
	if b.misplacesIdentity(left) || b.misplacesIdentity(right) {
		return false, next
	}
	s.pairs = append(s.pairs[:0], right, left)
	return s.walkPairs(), next
}

// misplacesIdentity reports whether a reading has supplied an identity for a pattern that cannot take it.
func (b binary) misplacesIdentity(p pair) bool {
	sym := b.pattern.Sym
	isSupplied := p.subject == sym.LeftID || p.subject == sym.RightID
	return isSupplied && !admitsIdentity(p.pattern, p.subject)
}

// readings lists the ways to see the subject as the operator applied to two arguments.
func (b binary) readings() [][2]*term.Term {
	sym := b.pattern.Sym
	t := b.subject.Current()
	var readings [][2]*term.Term
	add := func(left, right *term.Term) {
		if left == nil || right == nil {
			return
		}
		readings = append(readings, [2]*term.Term{left, right})
		if sym.Comm && !term.Equal(left, right) {
			readings = append(readings, [2]*term.Term{right, left})
		}
	}
	if t.Sym == sym {
		add(t.Arg(0), t.Arg(1))
	}
	add(sym.LeftID, t)
	if !sym.Comm || sym.LeftID == nil {
		add(t, sym.RightID)
	}
	if sym.Idem {
		add(t, t)
	}
	return readings
}
