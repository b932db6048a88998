// Package load turns source text into modules that are ready to run, and commands on them.
//
// It goes through a file's items in order, as the interpreters of Maude and CafeOBJ do. Each module
// becomes a unit (unit.go): its own declarations with those of its imports, all by name. Renamings and
// views map units to units (mapping.go). A unit's signature gives the grammar with which package mixfix
// reads its statements, and those are kept apart from any signature (postfix.go), so that an importer
// need not parse them again.
//
// An error does not stop a module. What is wrong is left out or repaired, and the module keeps the list
// of such faults (faults.go), so that every result can name them.
//
// An editor loads at each key, so work is put off where it can be: see compile.go and memory.go.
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
	// Memory, if set, makes the loading of a text that is like earlier ones quicker.
	Memory *Memory
}

// Program is all that a source declares.
type Program struct {
	Dialect     term.Dialect
	Diagnostics []*diag.Diagnostic
	Modules     []*Module
	Commands    []Command         // take one with Command to run it
	Texts       map[string]string // by the File of a span

	loader *loader
	last   *Module
}

type loader struct {
	conventions
	topLevel
	faultLog
	program   *Program
	source    Source
	user      *environment
	libraries map[term.Dialect]*environment
	included  []string // the modules that every module imports
	reading   []string // the files that are being read, outermost first
	ahead     []string // the modules of the file that is being read
	spent     int      // declarations copied so far
	built     int      // modules so far
	// redefinitions counts the modules that have taken the place of one with the same name.
	redefinitions int
	instances     map[*unit][]instance // by the parameterised module
	fingerprints  fingerprints
	evidence      evidence
	warnedOf      map[string]bool // the operators that have had a warning which each importer would repeat
}

// Load reads a source. It never fails: what is wrong is in the Diagnostics.
func Load(source Source) *Program {
	p := loadWith(source, conventions{})
	for _, other := range p.otherConventions() {
		p = better(p, loadWith(source, other))
	}
	return p
}

func loadWith(source Source, c conventions) *Program {
	p := &Program{Dialect: term.Maude, Texts: map[string]string{}}
	p.loader = &loader{
		conventions: c, program: p, source: source, user: newEnvironment(),
		libraries: map[term.Dialect]*environment{}, included: []string{"BOOL"}, warnedOf: map[string]bool{}, instances: map[*unit][]instance{},
		fingerprints: fingerprints{ops: map[*opDecl]fingerprint{}, rules: map[*ruleDecl]fingerprint{}},
	}
	switch path.Ext(source.Name) {
	case ".cafe", ".mod":
		p.Dialect = term.CafeOBJ
	case ".obj":
		p.Dialect = term.OBJ
	}
	p.loader.read("", source.Text)
	slices.SortStableFunc(p.Diagnostics, byPlace)
	return p
}

func byPlace(a, b *diag.Diagnostic) int {
	return cmp.Or(strings.Compare(a.Span.File, b.Span.File), a.Span.From-b.Span.From)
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
	problem := diag.Errorf(t.Span, "there is no module %s", t.Quoted())
	return nil, syntax.DidYouMean(problem, t, slices.Collect(maps.Keys(p.loader.user.modules)))
}

// Command returns the command with this index, and with its term read if a Memory has put that off.
func (p *Program) Command(index int) Command {
	command := &p.Commands[index]
	if command.Term == nil {
		command.Term = command.putOff()
	}
	return *command
}

// spend counts declarations that are copied, since modules that import one another can multiply them.
// It reports whether the work is still within the limit.
func (l *loader) spend(declarations int, at diag.Span) bool {
	wasWithin := l.withinLimit()
	l.spent += declarations
	if wasWithin && !l.withinLimit() {
		l.report(diag.Errorf(at, "the modules and all that they import come to more than %d declarations", limits.Declarations))
	}
	return l.withinLimit()
}

func (l *loader) withinLimit() bool { return l.spent <= limits.Declarations }

func tooLong(at diag.Span) *diag.Diagnostic {
	return diag.Errorf(at, "the text is longer than the limit of %d MB", limits.SourceBytes>>20)
}

// read takes in one file. The main text's name is empty.
func (l *loader) read(file, text string) {
	if len(text) > limits.SourceBytes {
		l.report(tooLong(diag.Span{File: file}))
		return
	}
	l.program.Texts[file] = text
	parsed := syntax.Parse(file, text, syntax.DialectOf(text, l.program.Dialect))
	l.program.Dialect = l.dialectOf(parsed.Dialect)
	outer := l.ahead
	l.ahead = moduleNames(parsed)
	l.reading = append(l.reading, cmp.Or(file, l.source.Name))
	for _, problem := range parsed.Problems {
		l.report(problem)
	}
	for _, item := range parsed.Items {
		if l.withinLimit() {
			l.item(item)
		}
	}
	l.reading = l.reading[:len(l.reading)-1]
	l.ahead = outer
}

func moduleNames(file *syntax.File) (names []string) {
	for _, item := range file.Items {
		if m, ok := item.(*syntax.Module); ok {
			names = append(names, m.Name.Text)
		}
	}
	return names
}
