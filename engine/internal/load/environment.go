package load

// This file looks up the name of a module or a view: first among the parameters in scope, then among the
// user's own, and last in the dialect's built-in library.

import (
	"maps"
	"slices"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/prelude"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// environment holds modules and views by name. The user's hide the library's, which are built when
// they are first asked for.
type environment struct {
	library bool
	dialect term.Dialect // of a library
	modules map[string]*unit
	views   map[string]*view // nil for one with errors
}

func newEnvironment() *environment {
	return &environment{modules: map[string]*unit{}, views: map[string]*view{}}
}

// scope is what a name in a module expression can mean.
type scope struct {
	*environment
	dialect    term.Dialect
	parameters map[string]*unit // each one's copy of its theory
	enclosing  *builder         // the module that the expression stands in, or nil
	found      map[string]*unit // the user's modules that have been looked up
}

func newScope(names *environment, dialect term.Dialect) *scope {
	return &scope{environment: names, dialect: dialect, parameters: map[string]*unit{}, found: map[string]*unit{}}
}

// library returns the built-in modules that text in a dialect sees.
func (l *loader) library(dialect term.Dialect) *environment {
	if dialect != term.CafeOBJ {
		dialect = l.dialectOf(term.Maude)
	}
	if l.libraries[dialect] == nil {
		library := newEnvironment()
		library.library = true
		library.dialect = dialect
		l.libraries[dialect] = library
	}
	return l.libraries[dialect]
}

// module returns nil if there is none with the name.
func (e *environment) module(l *loader, name string) *unit {
	if e.modules[name] != nil || !e.library {
		return e.modules[name]
	}
	if text := prelude.Module(e.dialect, name); text != nil {
		e.modules[name] = l.build(text, nil, e)
	}
	return e.modules[name]
}

// view returns nil and true for a view that has errors.
func (s *scope) view(l *loader, name string) (v *view, declared bool) {
	if name == "" {
		return nil, false
	}
	if own, found := s.views[name]; found {
		return l.upToDateView(own, s), true
	}
	library := l.library(s.dialect)
	if text := prelude.View(library.dialect, name); text != nil && library.views[name] == nil {
		library.views[name] = l.declareView(text, library, library.dialect)
	}
	v, declared = library.views[name]
	return v, declared
}

// find returns the parameter or module with a name, or nil.
func (l *loader) find(name string, s *scope) *unit {
	if own := s.parameters[name]; own != nil {
		return own
	}
	if !s.library && s.modules[name] != nil {
		s.found[name] = l.upToDate(name, 0)
		return s.found[name]
	}
	if !s.library {
		l.evidence.noteLibraryName(name)
	}
	return l.library(s.dialect).module(l, name)
}

// lookUp is find, and reports a name that means nothing.
func (l *loader) lookUp(name syntax.Token, s *scope) *unit {
	u := l.find(name.Text, s)
	switch {
	case u != nil:
	case slices.Contains(l.ahead, name.Text):
		l.report(diag.Errorf(name.Span, "%s is not complete here: a module can import only those before it, so imports cannot form a cycle", name.Quoted()))
	default:
		known := slices.Collect(maps.Keys(s.modules))
		for _, text := range prelude.Modules(l.library(s.dialect).dialect) {
			known = append(known, text.Name.Text)
		}
		l.reportMissing("module", name, known)
	}
	return u
}

func (l *loader) reportMissingView(name syntax.Token, s *scope) {
	known := slices.Collect(maps.Keys(s.views))
	l.reportMissing("view", name, append(known, prelude.ViewNames(l.library(s.dialect).dialect)...))
}

func (l *loader) reportMissing(what string, name syntax.Token, known []string) {
	if feature := prelude.Unsupported(name.Text); feature != "" {
		l.report(diag.Errorf(name.Span, "%s is not available: Lazuli does not support %s", name.Quoted(), feature))
		return
	}
	l.report(syntax.DidYouMean(diag.Errorf(name.Span, "there is no %s %s", what, name.Quoted()), name, known))
}
