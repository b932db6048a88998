package term

// This file is Canonical for arguments of which some are packed: see packed.go. It takes the settled parts
// as they are, and looks only at the loose arguments. In a list all are joined in their order. In a bag
// the largest settled rope is kept, and everything else is inserted into it by binary search.

import (
	"slices"
	"sort"
)

type splicer struct {
	sym  *Symbol
	rope *Term   // the result so far
	run  []*Term // arguments that are not in it yet
}

// spliced applies an associative symbol to arguments. It returns nil where they hold no settled part.
func spliced(sym *Symbol, args []*Term) *Term {
	s := splicer{sym: sym}
	pending := slices.Clone(args)
	slices.Reverse(pending)
	for len(pending) > 0 {
		t := pending[len(pending)-1].Current()
		pending = pending[:len(pending)-1]
		inside := s.take(t)
		for _, inner := range slices.Backward(inside) {
			pending = append(pending, inner)
		}
	}
	if s.rope == nil {
		return nil
	}
	s.flush()
	return packedNode(sym, s.rope)
}

// take adds an argument or a part to the result, or else returns what is to be taken in its place.
func (s *splicer) take(t *Term) (inside []*Term) {
	switch {
	case t.IsPart() && s.sym.Comm:
		settled := s.settledOf(t, &inside)
		s.addToBag(settled)
		return inside
	case t.IsPart() && t.IsSettled():
		s.flush()
		s.rope = concat(s.sym, s.rope, t)
	case t.IsPart() || t.Sym == s.sym:
		return t.args
	case !isIdentity(t, s.sym.Identity()):
		s.run = append(s.run, t)
	}
	return nil
}

// settledOf returns the rope of a part's settled arguments, and appends the others to loose.
func (s *splicer) settledOf(part *Term, loose *[]*Term) *Term {
	if part.IsSettled() {
		return part
	}
	if part.Sym == leafSymbol {
		*loose = append(*loose, part.args...)
		return nil
	}
	left := s.settledOf(part.args[0], loose)
	right := s.settledOf(part.args[1], loose)
	return concat(s.sym, left, right)
}

// addToBag keeps the larger of two ropes, and leaves the other's arguments to be inserted.
func (s *splicer) addToBag(other *Term) {
	if s.rope == nil || other != nil && other.count() > s.rope.count() {
		s.rope, other = other, s.rope
	}
	if other != nil {
		s.run = other.appendTo(s.run)
	}
}

// flush moves the run into the rope.
func (s *splicer) flush() {
	run := s.run
	s.run = nil
	switch {
	case !s.sym.Comm:
		s.rope = concat(s.sym, s.rope, ropeOf(s.sym, run))
	case len(run)*leafSize > s.rope.count(): // sorting all is then cheaper than inserting each
		all := s.rope.appendTo(run)
		slices.SortStableFunc(all, Compare)
		s.rope = ropeOf(s.sym, all)
	default:
		for i, arg := range run {
			place := sort.Search(s.rope.count(), func(j int) bool { return Compare(s.rope.at(j), arg) > 0 })
			s.rope = s.rope.edit(s.sym, place, 0, ropeOf(s.sym, run[i:i+1]))
		}
	}
}

// packedNode applies a symbol to the arguments in a rope, of which there is at least one.
func packedNode(sym *Symbol, rope *Term) *Term {
	if rope.count() < packFrom/2 {
		return applied(sym, rope.appendTo(nil))
	}
	return &Term{Sym: sym, args: []*Term{rope}, Sort: rope.sortUnder(sym)}
}
