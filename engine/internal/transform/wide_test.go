package transform_test

import (
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lazuli/engine/internal/export"
	"lazuli/engine/internal/generate"
	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/load"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/transform"
)

// A writing makes the text of one module from another, which is to keep its values under a strategy.
type writing struct {
	name, strategy string
	write          func(*module.Module) (string, error)
}

func transformation(name, strategy string) writing {
	return writing{name, strategy, func(m *module.Module) (string, error) {
		found, err := transform.Find(name)
		if err != nil {
			return "", err
		}
		transformed, err := found.Apply(m)
		if err != nil {
			return "", err
		}
		return export.Module(transformed, m.Sig.Dialect)
	}}
}

func exported(format string) writing {
	return writing{format, "on-demand", func(m *module.Module) (string, error) { return export.Text(m, format) }}
}

// checkRefusal does not let a fault of the printer pass for a refusal: the programs have only what all dialects can write.
func checkRefusal(t *rapid.T, err error) {
	if strings.Contains(err.Error(), "cannot be written out") {
		t.Fatal(err)
	}
}

func reload(t *rapid.T, text string) *load.Module {
	t.Log("written:\n" + text)
	program := load.Load(load.Source{Text: text})
	m, problem := program.Module("")
	if problem != nil {
		t.Fatal(problem)
	}
	for _, d := range program.Diagnostics {
		if d.Severity == "error" {
			t.Fatalf("%s, at %.60s", d.Message, text[d.Span.From:])
		}
	}
	return m
}

// normalise runs a term with `norm`. It says whether any call got stuck on the way, or is left at the end.
func normalise(m *module.Module, start *term.Term, id string, share machine.Sharing) (result *term.Term, stuck bool) {
	run, err := strategy.Start(m, start, strategy.Options{ID: id, Norm: true, Share: share, MaxRewrites: 20_000})
	if err != nil {
		return nil, false
	}
	isCall := func(t *term.Term) bool { return m.Defined(t.Sym) && !t.Sym.HasAxioms() || t.Sym.Builtin != "" }
	run.Observe = func(e machine.Event) {
		stuck = stuck || e.Kind == machine.Return && isCall(e.At.Term())
	}
	if ended := run.Advance(2_000_000); !ended || run.Stop != limits.Done {
		return nil, false
	}
	for _, t := range run.Term().Subterms() {
		stuck = stuck || isCall(t)
	}
	return run.Term(), stuck
}

func drawProgram(t *rapid.T, features generate.Features) *generate.Program {
	return generate.Wide(t, generate.Recipe{
		Features:          generate.Some(t, features),
		Dialect:           rapid.SampledFrom([]term.Dialect{term.Maude, term.OBJ, term.CafeOBJ}).Draw(t, "dialect"),
		Annotations:       rapid.SampledFrom([]generate.Annotations{generate.Arbitrary, generate.Canonical, generate.Unwritten}).Draw(t, "annotations"),
		LeftLinear:        rapid.Bool().Draw(t, "left-linear"),
		ConstructorSystem: rapid.Bool().Draw(t, "constructor system"),
		Terminating:       true,
	})
}

// The programs terminate, so a value that is lost is a fault, and not the price of evaluating more.
func TestOutputsLoadAndKeepValues(t *testing.T) {
	t.Parallel()
	const plain = generate.Imports | generate.NamedRules | generate.Owise
	for _, c := range []struct {
		writing
		features generate.Features
	}{
		{transformation("remove-demand", "on-demand"), generate.AllFeatures},
		{transformation("annotate-eager", "on-demand"), generate.AllFeatures},
		{transformation("annotate-canonical", "on-demand"), generate.AllFeatures},
		{transformation("annotate-on-demand", "on-demand"), generate.AllFeatures},
		{transformation("annotate-jit", "on-demand"), generate.AllFeatures},
		{transformation("preliminary", "lazy"), plain},
		{exported("maude"), generate.AllFeatures},
		{exported("cafeobj"), generate.AllFeatures},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			compared := 0
			generate.Check(t, 120, func(t *rapid.T) {
				p := drawProgram(t, c.features)
				text, err := c.write(p.Module)
				if err != nil {
					checkRefusal(t, err)
					return
				}
				compared += compareValues(t, p, reload(t, text), c.strategy)
			})
			t.Logf("%d values", compared)
			if compared < 15 {
				t.Errorf("only %d values were compared", compared)
			}
		})
	}
}

var variantSuffix = regexp.MustCompile(`-e\d*\(`)

func compareValues(t *rapid.T, p *generate.Program, written *load.Module, id string) (compared int) {
	read := func(text string) *term.Term {
		parsed, problem := written.ParseTerm(text)
		if problem != nil {
			t.Fatalf("%s: %s", text, problem.Message)
		}
		return parsed
	}
	for range 6 {
		text := p.TermText(t)
		start := p.Parse(t, text)
		wellSorted := true
		for _, subterm := range start.Subterms() {
			wellSorted = wellSorted && !subterm.Sort.IsKind()
		}
		want, stuck := normalise(p.Module, start, id, machine.ShareNone)
		if want == nil || stuck || !wellSorted {
			continue
		}
		compared++
		got, _ := normalise(written.Runnable(), read(printer.Explicit(start, 1<<20)), id, machine.ShareNone)
		if got == nil {
			t.Fatalf("%s no longer ends", text)
		}
		// Under `lazy`, a constructor that was activated keeps the suffix of its variant.
		shown := variantSuffix.ReplaceAllString(printer.Explicit(got, 1<<20), "(")
		if !term.Equal(read(shown), read(printer.Explicit(want, 1<<20))) {
			t.Fatalf("%s gives %s, and not %s", text, printer.Term(got), printer.Term(want))
		}
	}
	return compared
}

// These are made for provers, or have results of their own kind.
func TestOtherOutputsLoad(t *testing.T) {
	t.Parallel()
	writings := []writing{transformation("zantema", ""), transformation("thunkify", ""), exported("ari"), exported("trs")}
	loaded := 0
	generate.Check(t, 80, func(t *rapid.T) {
		p := drawProgram(t, generate.Imports|generate.NamedRules|generate.Owise)
		for _, w := range writings {
			text, err := w.write(p.Module)
			if err != nil {
				checkRefusal(t, err)
				continue
			}
			reload(t, text)
			loaded++
		}
	})
	if loaded < 100 {
		t.Errorf("only %d outputs were loaded", loaded)
	}
}
