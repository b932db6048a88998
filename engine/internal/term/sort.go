package term

// This file holds the order on sorts. Each sort has a set of bits for the sorts above it, which AddSubsort
// keeps transitively closed, so that Leq is one look-up. The kinds are the connected components of the order:
// with `Nat < Int` and `Bool`, they are `[Int]` and `[Bool]`.

import (
	"math/big"
	"slices"
	"strings"
)

// Sort is a sort, or a kind: the sort above a connected group of sorts, which ill-sorted terms have.
type Sort struct {
	Name   string
	Index  int     // dense among the signature's sorts and kinds
	Kind   *Sort   // a kind is its own kind
	Super  []*Sort // the declared supersorts
	Basic  bool    // comes with one of the signature's Basics
	Hidden bool    // one of CafeOBJ's hidden sorts, whose terms are known only by what is observed of them
	above  big.Int // a bit for each sort above this one, and for its kind
}

// Leq reports whether s is t or lies below it.
func (s *Sort) Leq(t *Sort) bool { return s == t || s.above.Bit(t.Index) == 1 }

// IsKind reports whether s is a kind.
func (s *Sort) IsKind() bool { return s.Kind == s }

// AddSort returns the sort with this name, declaring it if need be. Call it before CloseSorts.
func (g *Signature) AddSort(name string) *Sort {
	if s := g.sortsByName[name]; s != nil {
		return s
	}
	s := &Sort{Name: name, Index: len(g.Sorts)}
	g.Sorts = append(g.Sorts, s)
	g.sortsByName[name] = s
	return s
}

// Sort returns the sort with this name, or nil.
func (g *Signature) Sort(name string) *Sort { return g.sortsByName[name] }

// AddSubsort declares sub < super, unless that closes a cycle. Call it before CloseSorts.
func (g *Signature) AddSubsort(sub, super *Sort) (ok bool) {
	if super.Leq(sub) {
		return false
	}
	if sub.Leq(super) {
		return true
	}
	sub.Super = append(sub.Super, super)
	for _, s := range g.Sorts {
		if s.Leq(sub) {
			s.above.Or(&s.above, &super.above)
			s.above.SetBit(&s.above, super.Index, 1)
		}
	}
	return true
}

// CloseSorts ends the declaration of sorts, and gives each connected group its kind.
func (g *Signature) CloseSorts() {
	below := make([][]*Sort, len(g.Sorts))
	for _, s := range g.Sorts {
		for _, super := range s.Super {
			below[super.Index] = append(below[super.Index], s)
		}
	}
	for _, first := range g.Sorts {
		if first.Kind != nil {
			continue
		}
		kind := &Sort{Index: len(g.Sorts) + len(g.Kinds)}
		kind.Kind = kind
		g.Kinds = append(g.Kinds, kind)
		maximal := collect(kind, first, below, nil)
		kind.Name = "[" + strings.Join(maximal, ",") + "]"
		if g.Dialect == CafeOBJ {
			kind.Name = "?" + strings.Join(slices.Sorted(slices.Values(maximal)), "+")
		}
	}
}

// collect puts into the kind all that is connected to a sort, and lists the maximal sorts in Maude's order.
// It recurses on the sorts, of which a module has few.
func collect(kind, member *Sort, below [][]*Sort, maximal []string) []string {
	if member.Kind != nil {
		return maximal
	}
	member.Kind = kind
	member.above.SetBit(&member.above, kind.Index, 1)
	for _, sub := range below[member.Index] {
		maximal = collect(kind, sub, below, maximal)
	}
	if len(member.Super) == 0 {
		return append(maximal, member.Name)
	}
	for _, super := range member.Super {
		maximal = collect(kind, super, below, maximal)
	}
	return maximal
}

// Meet returns the sort of a term that is known to have both sorts: the greatest sort below both,
// or the first if they have none in common.
func (g *Signature) Meet(known, found *Sort) *Sort {
	var meet *Sort
	for _, s := range g.Sorts {
		if s.Leq(known) && s.Leq(found) && (meet == nil || meet.Leq(s)) {
			meet = s
		}
	}
	if meet == nil {
		return known
	}
	return meet
}
