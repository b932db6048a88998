package printer_test

import (
	"os"
	"path/filepath"
	"testing"

	"lazuli/engine/internal/load"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

func reduce(t *testing.T, m *load.Module, start *term.Term) *term.Term {
	run, err := strategy.Start(m.Runnable(), start, strategy.Options{Share: machine.ShareVariables, MaxRewrites: 100_000})
	if err != nil {
		t.Fatal(err)
	}
	run.Finish()
	return run.Term()
}

func TestAPrintedModuleRunsAsItsOriginal(t *testing.T) {
	files, _ := filepath.Glob("../peer/testdata/*[^s]")
	checked := 0
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		for _, c := range load.Load(load.Source{Text: string(text)}).Commands {
			if c.Module.Runnable().Sig.RenamesBasics {
				continue
			}
			printed := printer.Module(c.Module.Runnable(), c.Module.Runnable().Sig.Dialect)
			again := load.Load(load.Source{Text: printed})
			for _, d := range again.Diagnostics {
				t.Fatalf("%s, module %s: %s, at %.80s", file, c.Module.Name, d.Message, printed[d.Span.From:])
			}
			m, _ := again.Module("")
			parse := func(original *term.Term) *term.Term {
				parsed, problem := m.ParseTerm(printer.Explicit(original, 1<<20))
				if problem != nil {
					t.Fatalf("%s, module %s: %s", file, c.Module.Name, problem.Message)
				}
				return parsed
			}
			got := reduce(t, m, parse(c.Term))
			want := parse(reduce(t, c.Module, c.Term))
			if !term.Equal(got, want) {
				t.Errorf("%s, module %s: got %s, want %s", file, c.Module.Name, printer.Term(got), printer.Term(want))
			}
			checked++
		}
	}
	if checked == 0 {
		t.Fatal("found no commands")
	}
}
