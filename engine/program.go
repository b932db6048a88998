// Package engine is the public interface to Lazuli's rewriting. The command line, the browser bridge and
// the site builder all go through it. It knows nothing of files or browsers.
//
// [Load] reads a program. A [Job] says what to run in it, and an [Outcome] says how that ended.
// [Program.Evaluate] runs a job to its end, and [Program.Watch] runs it with a history to move about in.
// Long work is done in slices: where a result says Pending, call again.
package engine

import (
	"errors"
	"path"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/load"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/text"
)

// Source is a program's text, and the other files that it may load.
type Source struct {
	// Text is the main text.
	Text string `json:"text"`
	// Files holds the texts that `load` may name, by file name.
	Files map[string]string `json:"files,omitempty"`
	// Name is the main text's file name, if it has one.
	Name string `json:"-"`
	// Open, if set, is used in place of Files. It returns the file that `load name` means in the file from.
	Open func(from, name string) (file, text string, err error) `json:"-"`
}

// Program is a loaded source. It is not safe for concurrent use.
type Program struct {
	loaded  *load.Program
	locator locator
	// lastSearch is kept for the commands that show a part of it.
	lastSearch *finishedSearch
}

// Decode turns the bytes of a saved file into text, whatever its encoding.
func Decode(bytes []byte) (string, error) { return text.Decode(bytes) }

// Load reads a program. What is wrong with it is in its Diagnostics.
func Load(source Source) *Program { return loadWith(source, nil) }

// Loader loads one version of a text after another, as an editor must. It remembers what it has found right,
// and so is several times quicker than [Load] after a small edit. The programs are the same. The zero value
// is ready, and it is not safe for concurrent use.
type Loader struct{ memory load.Memory }

// Load reads a program, as the function [Load] does.
func (l *Loader) Load(source Source) *Program { return loadWith(source, &l.memory) }

func loadWith(source Source, memory *load.Memory) *Program {
	open := source.Open
	if open == nil {
		open = source.openFile
	}
	loaded := load.Load(load.Source{Name: source.Name, Text: source.Text, Open: open, Memory: memory})
	return &Program{loaded: loaded, locator: locator{texts: loaded.Texts}}
}

// SoftMemoryBytes is what a front should give debug.SetMemoryLimit, so that the largest terms stay
// within 2 GB.
const SoftMemoryBytes = limits.SoftMemoryBytes

// Extensions lists the endings that `load` tries on a name, beginning with none.
func Extensions() []string { return []string{"", ".maude", ".obj", ".cafe", ".mod", ".ari", ".trs"} }

func (s Source) openFile(_, name string) (file, text string, err error) {
	for _, stem := range []string{name, path.Base(name)} {
		for _, extension := range Extensions() {
			if text, ok := s.Files[stem+extension]; ok {
				return stem + extension, text, nil
			}
		}
	}
	return "", "", errors.New("open or drop that file too")
}

// Diagnostics lists the errors and warnings of the source.
func (p *Program) Diagnostics() []Diagnostic {
	diagnostics := []Diagnostic{}
	for _, d := range p.loaded.Diagnostics {
		diagnostics = append(diagnostics, p.locator.diagnostic(d))
	}
	return diagnostics
}

// usable returns the named module, or the last, unless it cannot be run at all.
func (p *Program) usable(name string) (*load.Module, error) {
	m, problem := p.loaded.Module(name)
	if problem != nil {
		return nil, &Failure{Message: problem.Message, Diagnostics: p.errors()}
	}
	return m, p.checkWhole(m)
}

// checkWhole refuses a module of which too little could be loaded to run it. One with a faulty line
// passes: see omissions.
func (p *Program) checkWhole(m *load.Module) error {
	if m.Runs() {
		return nil
	}
	return p.checkFaultless(m)
}

// checkFaultless refuses a module with any error, of which an analysis can promise nothing.
func (p *Program) checkFaultless(m *load.Module) error {
	if m.Broken {
		return &Failure{Message: "module " + m.Name + " has errors, so it cannot be used", Diagnostics: p.errors()}
	}
	return nil
}

// module returns the named module, or the last, if it has no errors.
func (p *Program) module(name string) (*module.Module, error) {
	m, err := p.usable(name)
	if err == nil {
		err = p.checkFaultless(m)
	}
	if err != nil {
		return nil, err
	}
	return m.Runnable(), nil
}

func (p *Program) errors() (found []Diagnostic) {
	for _, d := range p.loaded.Diagnostics {
		if d.Severity == diag.Error {
			found = append(found, p.locator.diagnostic(d))
		}
	}
	return found
}

// failure gives an error from inside the engine its place in the source, if it has one.
func (p *Program) failure(err error) error {
	var d *diag.Diagnostic
	if errors.As(err, &d) {
		return &Failure{Message: d.Message, Diagnostics: []Diagnostic{p.locator.diagnostic(d)}}
	}
	return err
}
