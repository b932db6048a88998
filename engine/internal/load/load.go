// Package load turns source text into modules that are ready to run, and commands on them.
//
// Each module becomes a unit: its declarations with those of its imports, all by name. Renamings and
// views map units to units. A unit's signature gives the grammar for its own statements.
package load

import (
	"cmp"
	"maps"
	"path"
	"slices"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// Source is the main text, and the way to the files that it loads.
type Source struct {
	Name, Text string
	// Open returns the file that `load name` means in the file from. It may be nil.
	Open func(from, name string) (file, text string, err error)
}

// Program is all that a source declares.
type Program struct {
	Dialect     term.Dialect
	Diagnostics []*diag.Diagnostic
	Modules     []*Module
	Commands    []Command
	Texts       map[string]string // by the File of a span

	loader *loader
	last   *Module
}

type loader struct {
	program   *Program
	source    Source
	user      *environment
	libraries map[term.Dialect]*environment
	included  []string // in every module
	reading   []string // the files that are being read, outermost first
	ahead     []string // the modules of the file that is being read
	errors    int
	spent     int
	built     int // modules so far
	session
}

// Load reads a source. It never fails: what is wrong is in the Diagnostics.
func Load(source Source) *Program {
	p := &Program{Texts: map[string]string{}}
	l := &loader{program: p, source: source, user: newEnvironment(), libraries: map[term.Dialect]*environment{}, included: []string{"BOOL"}}
	p.loader = l
	p.Dialect = term.Maude
	if extension := path.Ext(source.Name); extension == ".cafe" || extension == ".mod" {
		p.Dialect = term.CafeOBJ
	}
	l.read("", source.Text)
	slices.SortStableFunc(p.Diagnostics, func(a, b *diag.Diagnostic) int {
		return cmp.Or(strings.Compare(a.Span.File, b.Span.File), a.Span.From-b.Span.From)
	})
	return p
}

// Module returns the module with a name. With none, it is the last that was declared.
func (p *Program) Module(name string) (*Module, *diag.Diagnostic) {
	if name == "" {
		if p.last == nil {
			return nil, diag.Errorf(diag.Span{}, "there is no module to work in")
		}
		return p.last, nil
	}
	for _, m := range slices.Backward(p.Modules) {
		if m.Name == name {
			return m, nil
		}
	}
	for _, c := range slices.Backward(p.Commands) {
		if c.Module.Name == name {
			return c.Module, nil
		}
	}
	if u := p.loader.library(p.Dialect).module(p.loader, name); u != nil {
		return u.compile(), nil
	}
	t := syntax.Token{Text: name}
	return nil, syntax.DidYouMean(diag.Errorf(t.Span, "there is no module %s", t.Quoted()), t, slices.Collect(maps.Keys(p.loader.user.modules)))
}

const mostDiagnostics = 500

func (l *loader) report(problem *diag.Diagnostic) {
	if problem.Severity == diag.Error {
		l.errors++
	}
	all := l.program.Diagnostics
	repeats := func(old *diag.Diagnostic) bool { return old.Span == problem.Span && old.Message == problem.Message }
	switch {
	case len(all) < mostDiagnostics && !slices.ContainsFunc(all, repeats):
		l.program.Diagnostics = append(all, problem)
	case len(all) == mostDiagnostics && problem.Severity == diag.Error:
		l.program.Diagnostics = append(all, diag.Errorf(problem.Span, "there are more than %d problems, and the rest are not listed", mostDiagnostics))
	}
}

// spend counts declarations that are copied, since modules that import one another can multiply them.
func (l *loader) spend(declarations int, at diag.Span) bool {
	if l.spent <= limits.Declarations && l.spent+declarations > limits.Declarations {
		l.report(diag.Errorf(at, "the modules and all that they import come to more than %d declarations", limits.Declarations))
	}
	l.spent += declarations
	return l.spent <= limits.Declarations
}

func tooLong(at diag.Span) *diag.Diagnostic {
	return diag.Errorf(at, "the text is longer than the limit of %d MB", limits.SourceBytes>>20)
}

func (l *loader) read(file, text string) {
	if len(text) > limits.SourceBytes {
		l.report(tooLong(diag.Span{File: file}))
		return
	}
	l.program.Texts[file] = text
	parsed := syntax.Parse(file, text, syntax.DialectOf(text, l.program.Dialect))
	outer := l.ahead
	l.reading = append(l.reading, cmp.Or(file, l.source.Name))
	l.ahead = nil
	l.program.Dialect = parsed.Dialect
	for _, problem := range parsed.Problems {
		l.report(problem)
	}
	for _, item := range parsed.Items {
		if m, ok := item.(*syntax.Module); ok {
			l.ahead = append(l.ahead, m.Name.Text)
		}
	}
	for _, item := range parsed.Items {
		if l.spent <= limits.Declarations {
			l.item(item)
		}
	}
	l.reading = l.reading[:len(l.reading)-1]
	l.ahead = outer
}

func (l *loader) load(item *syntax.Load) {
	const costOfFile = 500 // in declarations, so that files which load each other twice over come to an end
	name := strings.TrimSuffix(path.Base(item.Name), ".maude")
	if strings.HasPrefix(name, "full-maude") || name == "prelude" || !l.spend(costOfFile, item.Span) {
		return
	}
	open := l.source.Open
	if open == nil {
		l.report(diag.Errorf(item.Span, "no other file can be read here"))
		return
	}
	file, text, err := open(l.reading[len(l.reading)-1], item.Name)
	switch {
	case err != nil && name == "model-checker":
		l.report(diag.Warningf(item.Span, "this file is skipped: Lazuli does not support model checking"))
	case err != nil && l.program.Dialect == term.CafeOBJ && l.library(term.CafeOBJ).module(l, strings.ToUpper(name)) != nil:
	case err != nil:
		l.report(diag.Errorf(item.Span, "cannot read `%s`: %v", item.Name, err))
	case slices.Contains(l.reading, file):
		l.report(diag.Errorf(item.Span, "the files load each other in a cycle: %s, then %s again", strings.Join(l.reading, ", "), file))
	case l.spend(len(text)/100, item.Span):
		l.read(file, text)
	}
}
