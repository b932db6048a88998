package term

import (
	"math/big"
	"strings"
)

// Sort is a sort, or a kind: the sort above a connected group of sorts, which ill-sorted terms have.
type Sort struct {
	Name  string
	Index int     // dense among the signature's sorts and kinds
	Kind  *Sort   // a kind is its own kind
	Super []*Sort // the declared supersorts
	Basic bool    // comes with one of the signature's Basics
	above big.Int // a bit for each sort at or above this one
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
			s.above.Or(&s.above, &super.above).SetBit(&s.above, super.Index, 1)
		}
	}
	return true
}

// CloseSorts ends the declaration of sorts, and gives each connected group its kind.
func (g *Signature) CloseSorts() {
	neighbours := make([][]*Sort, len(g.Sorts))
	for _, s := range g.Sorts {
		for _, super := range s.Super {
			neighbours[s.Index] = append(neighbours[s.Index], super)
			neighbours[super.Index] = append(neighbours[super.Index], s)
		}
	}
	for _, first := range g.Sorts {
		if first.Kind != nil {
			continue
		}
		kind := &Sort{Index: len(g.Sorts) + len(g.Kinds)}
		kind.Kind, first.Kind = kind, kind
		g.Kinds = append(g.Kinds, kind)
		var maximal []string
		for group := []*Sort{first}; len(group) > 0; group = group[1:] {
			s := group[0]
			s.above.SetBit(&s.above, kind.Index, 1)
			if len(s.Super) == 0 {
				maximal = append(maximal, s.Name)
			}
			for _, next := range neighbours[s.Index] {
				if next.Kind == nil {
					next.Kind = kind
					group = append(group, next)
				}
			}
		}
		if kind.Name = "[" + strings.Join(maximal, ",") + "]"; g.Dialect == CafeOBJ {
			kind.Name = "?" + strings.Join(maximal, "+")
		}
	}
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
