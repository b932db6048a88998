package load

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

func (l *loader) library(dialect term.Dialect) *environment {
	if dialect != term.CafeOBJ {
		dialect = term.Maude
	}
	if l.libraries[dialect] == nil {
		l.libraries[dialect] = newEnvironment()
		l.libraries[dialect].library = true
		l.libraries[dialect].dialect = dialect
	}
	return l.libraries[dialect]
}

func (e *environment) module(l *loader, name string) *unit {
	if e.modules[name] == nil && e.library {
		for _, item := range prelude.File(e.dialect).Items {
			if text, ok := item.(*syntax.Module); ok && text.Name.Text == name {
				e.modules[name] = l.build(text, nil, e)
			}
		}
	}
	return e.modules[name]
}

func (s *scope) view(l *loader, name string) (v *view, declared bool) {
	library := l.library(s.dialect)
	for _, e := range []*environment{s.environment, library} {
		v, declared = e.views[name]
		if declared {
			return v, true
		}
	}
	for _, item := range prelude.File(s.dialect).Items {
		if text, ok := item.(*syntax.View); ok && text.Name.Text == name {
			library.views[name] = l.declareView(text, library, library.dialect)
			return library.views[name], true
		}
	}
	return nil, false
}

func (s *scope) viewNames() []string {
	names := slices.Collect(maps.Keys(s.views))
	for _, item := range prelude.File(s.dialect).Items {
		if text, ok := item.(*syntax.View); ok {
			names = append(names, text.Name.Text)
		}
	}
	return names
}

func (l *loader) lookUp(name syntax.Token, s *scope) *unit {
	if own := s.parameters[name.Text]; own != nil {
		return own
	}
	for _, e := range []*environment{s.environment, l.library(s.dialect)} {
		if u := e.module(l, name.Text); u != nil {
			return u
		}
	}
	if slices.Contains(l.ahead, name.Text) {
		l.report(diag.Errorf(name.Span, "%s is not complete here: a module can import only those before it, so imports cannot form a cycle", name.Quoted()))
		return nil
	}
	names := slices.Collect(maps.Keys(s.modules))
	for _, item := range prelude.File(s.dialect).Items {
		if text, ok := item.(*syntax.Module); ok {
			names = append(names, text.Name.Text)
		}
	}
	l.reportMissing("module", name, names)
	return nil
}

func (l *loader) reportMissing(what string, name syntax.Token, known []string) {
	if feature := prelude.Unsupported(name.Text); feature != "" {
		l.report(diag.Errorf(name.Span, "%s is not available: Lazuli does not support %s", name.Quoted(), feature))
		return
	}
	l.report(syntax.DidYouMean(diag.Errorf(name.Span, "there is no %s %s", what, name.Quoted()), name, known))
}

func libraryWithSort(sort string, dialect term.Dialect) string {
	for _, item := range prelude.File(dialect).Items {
		text, ok := item.(*syntax.Module)
		if ok && prelude.IsBasic(text.Name.Text) && slices.ContainsFunc(text.Sorts, func(t syntax.Token) bool { return t.Text == sort }) {
			return text.Name.Text
		}
	}
	return ""
}
