package load

// Some texts can be read in two ways, and nothing in them says which is meant.
//
// An `obj` module may be written for OBJ3, or for Maude, which accepts that keyword and whose built-in
// modules have the same names and other contents. The papers' programs are of the second sort, so a text
// is first loaded with Maude's built-in modules. If that gives errors, or a user's operator collides with a
// built-in one, it is loaded again with OBJ3's, and the reading with fewer is kept. So `pr QID . op f : Id -> Id .` gets OBJ3's QID.
//
// Two instances of a CafeOBJ or OBJ3 module have different sorts of one name (sorts.go). A text that
// takes them for one sort has errors under that reading, and is loaded again with the sorts shared.

import (
	"slices"
	"strings"

	"lazuli/engine/internal/prelude"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// conventions choose among those readings.
type conventions struct {
	obj3        bool // the built-in modules are OBJ3's, and every module and view is OBJ3 text
	sharesSorts bool // the instances of a module share its sorts
}

// evidence is what loading has shown of the conventions that a text may follow. It spares a text with an
// ordinary mistake the time of a second loading.
type evidence struct {
	notOBJ3   bool // it has a module that OBJ3 cannot read
	needsOBJ3 bool // it has something that may be an error only under Maude's conventions
}

func (e *evidence) noteModule(text *syntax.Module) {
	switch text.Keyword {
	case "th", "theory":
		e.needsOBJ3 = true
	case "obj", "object", "make":
	default:
		e.notOBJ3 = true
	}
}

// The two sets of built-in modules have these in common, but for a few operators.
var (
	sharedModules      = strings.Fields("BOOL NAT INT RAT FLOAT TRIV")
	differingOperators = strings.Fields("p s < <= > >=")
)

func (e *evidence) noteLibraryName(name string) {
	if !e.notOBJ3 && !slices.Contains(sharedModules, name) && prelude.IsOBJ3(name) {
		e.needsOBJ3 = true
	}
}

// noteFailure is told of the tokens of each statement and command that cannot be read.
func (e *evidence) noteFailure(tokens []syntax.Token) {
	differs := func(t syntax.Token) bool { return slices.Contains(differingOperators, t.Text) }
	e.needsOBJ3 = e.needsOBJ3 || slices.ContainsFunc(tokens, differs)
}

// dialectOf gives the dialect of text that the parser has read as Maude or CafeOBJ.
func (c conventions) dialectOf(parsed term.Dialect) term.Dialect {
	if c.obj3 && parsed == term.Maude {
		return term.OBJ
	}
	return parsed
}

// otherConventions lists those that may suit the program better than the ones it was loaded with.
func (p *Program) otherConventions() (others []conventions) {
	l := p.loader
	mayBeOBJ3 := !l.evidence.notOBJ3 && (p.Dialect == term.Maude || p.Dialect == term.OBJ)
	if l.errors > 0 && p.anyUnit((*unit).hasNamesakes) {
		others = append(others, conventions{sharesSorts: true})
	}
	if !mayBeOBJ3 {
		return others
	}
	failsAsMaude := l.evidence.needsOBJ3 && p.countProblems() > 0
	if failsAsMaude || p.anyUnit(hasCollision) {
		others = append(others, conventions{obj3: true})
	}
	return others
}

func hasCollision(u *unit) bool { return u.countCollisions() > 0 }

// countCollisions makes no signature that a Memory has put off, since such a one has none.
func (u *unit) countCollisions() int {
	if u.signature == nil && u.fingerprint != 0 {
		return 0
	}
	return u.sig().collisions
}

// better prefers the first of two readings that fit equally well. Shared sorts are not what CafeOBJ and
// OBJ3 have, so they are taken only if they leave no error.
func better(first, second *Program) *Program {
	sharesInVain := second.loader.sharesSorts && second.loader.errors > 0
	if sharesInVain || second.countProblems() >= first.countProblems() {
		return first
	}
	return second
}

// countProblems counts the faults, and the user's operators that have run together with built-in ones.
func (p *Program) countProblems() int {
	count := len(p.loader.faults)
	for u := range p.units() {
		count += u.countCollisions()
	}
	return count
}

// units is the set of those that the program declares or runs a command in.
func (p *Program) units() map[*unit]bool {
	units := map[*unit]bool{}
	for _, m := range p.Modules {
		units[m.unit] = true
	}
	for _, c := range p.Commands {
		units[c.Module.unit] = true
	}
	delete(units, nil)
	return units
}

func (p *Program) anyUnit(test func(*unit) bool) bool {
	for u := range p.units() {
		if test(u) {
			return true
		}
	}
	return false
}
