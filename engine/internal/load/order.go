package load

// Where two rules apply to a term, the order of trying decides the result. Maude and CafeOBJ both try
// the rules of one module as they are written, and a module's own before those that it imports. They
// differ on the imports. Let B and C import A, and let D import B and then C:
//
//	a walk of the imports, each module after those that it imports    A B C D
//	Maude tries the module itself, and then follows the walk          D A B C
//	CafeOBJ follows the walk backwards                                D C B A
//
// A unit keeps that walk as its layers. Rules are numbered in the order of unit.rules, whatever the
// order of trying.

import (
	"cmp"
	"slices"

	"lazuli/engine/internal/term"
)

// layer is the rules of one module, by key.
type layer struct {
	rules   []string
	library bool
}

// addLayers appends the layers of an import, less the rules that an earlier import has brought.
func (u *unit) addLayers(layers []layer) {
	if u.layered == nil {
		u.layered = map[string]bool{}
	}
	for _, l := range layers {
		fresh := layer{library: l.library}
		for _, key := range l.rules {
			if !u.layered[key] {
				fresh.rules = append(fresh.rules, key)
			}
			u.layered[key] = true
		}
		if fresh.rules != nil {
			u.layers = append(u.layers, fresh)
		}
	}
}

// allLayers ends with the unit's own layer.
func (u *unit) allLayers() []layer { return append(slices.Clip(u.layers), u.own) }

// renamed returns the layer with the keys that a mapping gave its rules, less those that it dropped.
func (l layer) renamed(keys map[string]string) layer {
	mapped := layer{library: l.library}
	for _, key := range l.rules {
		if keys[key] != "" {
			mapped.rules = append(mapped.rules, keys[key])
		}
	}
	return mapped
}

// turns gives each rule, by key, its place in the order of trying.
func (u *unit) turns() map[string]int {
	imported := u.layers
	if u.dialect == term.CafeOBJ {
		imported = userLayersBackwards(imported)
	}
	turns := map[string]int{}
	for _, l := range append([]layer{u.own}, imported...) {
		for _, key := range l.rules {
			if turns[key] == 0 {
				turns[key] = len(turns) + 1
			}
		}
	}
	if u.dialect == term.CafeOBJ {
		u.giveRepeatsEarlierTurns(turns)
	}
	return turns
}

// giveRepeatsEarlierTurns follows CafeOBJ, which drops a rule that it already has, with the
// same names for its variables. Such a rule keeps its number here, and is tried in the other's place.
func (u *unit) giveRepeatsEarlierTurns(turns map[string]int) {
	originals := map[string]int{} // their turns, by what they say
	for _, d := range u.rules {
		if d.library {
			continue
		}
		if d.content == "" {
			d.content = d.says()
		}
		originals[d.content] = cmp.Or(originals[d.content], turns[d.key])
		turns[d.key] = originals[d.content]
	}
}

// userLayersBackwards leaves the built-in modules last and as they are, since they are written to be
// tried in that order.
func userLayersBackwards(layers []layer) []layer {
	var user, library []layer
	for _, l := range layers {
		if l.library {
			library = append(library, l)
		} else {
			user = append(user, l)
		}
	}
	slices.Reverse(user)
	return append(user, library...)
}

// walkOrder returns the summands of `A + B` in the order that the walk takes them, which is not the
// written one. Maude goes by which name came first in the text, and CafeOBJ backwards through the alphabet.
func walkOrder(summands []*unit, dialect term.Dialect) []*unit {
	return slices.SortedStableFunc(slices.Values(summands), func(a, b *unit) int {
		if dialect == term.CafeOBJ {
			return cmp.Compare(b.name, a.name)
		}
		return cmp.Compare(a.serial, b.serial)
	})
}
