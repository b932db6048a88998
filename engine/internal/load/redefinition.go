package load

// When a module is declared again, Maude and CafeOBJ build anew whatever imported the old one, the next
// time that it is used. OBJ3 does not: there an importer keeps the module that it was given.
//
//	fmod A is … eq a = b . endfm
//	fmod B is pr A . endfm
//	fmod A is … eq a = c . endfm
//	red in B : a .                    gives c

import (
	"maps"
	"slices"

	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// dependencies are what it takes to tell whether a module or a view is out of date, and to build it anew.
type dependencies struct {
	text      *syntax.Module   // nil for a view, and for a unit that is not a declared module
	imports   map[string]*unit // the user's modules that it names, as they were then
	checkedAt int              // the count of redefinitions when it was last found up to date
}

// define gives a name to one of the user's modules.
func (l *loader) define(name string, u *unit) {
	if l.user.modules[name] != nil {
		l.redefinitions++
		u.dependencies.checkedAt = l.redefinitions
	}
	l.user.modules[name] = u
}

// upToDate returns the user's module with a name, which it builds anew if one of its imports has changed.
func (l *loader) upToDate(name string, depth int) *unit {
	old := l.user.modules[name]
	if old.dependencies.text == nil || old.dialect == term.OBJ {
		return old
	}
	changed := l.refreshImports(&old.dependencies, name, depth)
	if !changed {
		return old
	}
	rebuilt := l.build(old.dependencies.text, nil, l.user)
	l.user.modules[name] = rebuilt
	if at := slices.Index(l.program.Modules, old.compiled); at >= 0 {
		l.program.Modules[at] = rebuilt.compile()
	}
	return rebuilt
}

// upToDateView takes nil for a view that has errors.
func (l *loader) upToDateView(old *view, s *scope) *view {
	if old == nil || s.library {
		return old
	}
	changed := old.dialect != term.OBJ && l.refreshImports(&old.dependencies, "", 0)
	v := old
	if changed {
		v = l.declareView(old.text, l.user, old.dialect)
		l.user.views[old.name] = v
	}
	if v != nil {
		maps.Copy(s.found, v.dependencies.imports)
	}
	return v
}

// refreshImports brings the imports up to date, and reports whether any has changed. A module that
// imports an earlier one of its own name keeps that.
func (l *loader) refreshImports(d *dependencies, ownName string, depth int) (changed bool) {
	const deepest = 200 // imports of imports, which bounds the recursion
	if d.checkedAt == l.redefinitions || depth > deepest {
		return false
	}
	d.checkedAt = l.redefinitions
	for _, name := range slices.Sorted(maps.Keys(d.imports)) {
		if name == ownName {
			continue
		}
		current := l.upToDate(name, depth+1)
		changed = changed || current != d.imports[name]
	}
	return changed
}
