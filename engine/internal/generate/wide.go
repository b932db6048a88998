package generate

// Wide programs are drawn in three stages. The features choose a vocabulary (vocabulary.go). Statements
// are drawn over it as a sketch: a module whose symbols have names and sorts but no axioms or built-in
// meaning (statements.go). The sketch is then written out as source text (write.go), and the real loader
// reads that text, so a property sees just what a user's program would give.

import (
	"pgregory.net/rapid"

	"lazuli/engine/internal/load"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// Features is a set of the things that a program may have beyond plain equations.
type Features uint16

// The features. A dialect that cannot write one goes without it.
const (
	Imports     Features = 1 << iota // four modules in a diamond, whose equations and rules overlap
	Owise                            // `owise` equations; not in CafeOBJ
	Subsorts                         // Lo < Mid < S, with variables of each, and overloads on them
	Overloads                        // overloads have annotations of their own; it implies Subsorts
	Conditions                       // every form of condition, `if_then_else_fi`, `==` and a predicate
	Axioms                           // an `assoc id:` list, an `assoc comm id:` bag, an `assoc comm` and a `comm` operator
	NamedRules                       // labels on equations, and annotations that name them
	Numbers                          // built-in naturals, in patterns too
	Transitions                      // `rl` rules and `frozen`; not in OBJ
	Memberships                      // `mb` and `cmb`; it implies Subsorts, and is in Maude only
	Memo                             // `memo` on some functions

	// AllFeatures has each of them.
	AllFeatures = Memo<<1 - 1
)

// Has reports whether the set has any of these features.
func (f Features) Has(some Features) bool { return f&some != 0 }

// Some draws a subset of the features. Programs with a few features each find more faults than
// programs that all have every one, and they shrink to the feature that matters.
func Some(t *rapid.T, among Features) Features {
	var some Features
	for feature := Features(1); feature <= among; feature <<= 1 {
		if among.Has(feature) && rapid.Bool().Draw(t, "feature") {
			some |= feature
		}
	}
	return some
}

// Recipe says which programs Wide draws. The zero value gives plain equations in Maude's syntax.
type Recipe struct {
	Features    Features
	Dialect     term.Dialect // Maude if empty
	Annotations Annotations

	LeftLinear        bool
	ConstructorSystem bool // no function inside a left side, and no equation on an operator with axioms
	// OneCollector gives a pattern on a multiset at most one variable that can take several elements.
	OneCollector bool
	// Terminating makes the equations end under every strategy, and keeps `rl` rules from growing a term.
	Terminating bool
}

// Program is a drawn program, as text and as loaded.
type Program struct {
	Recipe
	// Text declares the modules and has no commands. The last module is named MAIN.
	Text   string
	Loaded *load.Module
	Module *module.Module // that of Loaded

	vocabulary *vocabulary
}

// Wide draws a program and loads it. The text goes to the log, which rapid shows if the property fails.
func Wide(t *rapid.T, recipe Recipe) *Program {
	recipe = recipe.inDialect()
	v := newVocabulary(recipe)
	d := &drawer{dice: dice{t}, Recipe: recipe, vocabulary: v}
	p := &Program{Recipe: recipe, Text: d.program(), vocabulary: v}
	t.Log("\n" + p.Text)
	loaded := load.Load(load.Source{Text: p.Text})
	main, problem := loaded.Module("MAIN")
	if problem != nil || main.Broken {
		t.Fatalf("the generated program does not load: %v %v", problem, loaded.Diagnostics)
	}
	p.Loaded = main
	p.Module = main.Runnable()
	return p
}

// inDialect adds the features that others imply, and removes those that the dialect cannot write.
func (r Recipe) inDialect() Recipe {
	if r.Dialect == "" {
		r.Dialect = term.Maude
	}
	if r.Features.Has(Overloads | Memberships) {
		r.Features |= Subsorts
	}
	if r.Annotations == FullInTime {
		r.Features |= NamedRules
	}
	if r.Dialect == term.CafeOBJ {
		r.Features &^= Owise | Memberships
	}
	if r.Dialect == term.OBJ {
		r.Features &^= Transitions | Memberships
	}
	return r
}

// TermText draws a ground call of one of the program's functions, as a user would type it.
func (p *Program) TermText(t *rapid.T) string {
	d := &drawer{dice: dice{t}, Recipe: p.Recipe, vocabulary: p.vocabulary, callable: p.vocabulary.functions}
	withArguments := p.vocabulary.functions[1:] // the first is the constant k
	call := d.apply(pick(d.dice, withArguments), func(sort *term.Sort) *term.Term { return d.term(sort, 3) })
	return logged(t, call)
}

// StateText draws a ground term that is mostly constructors, for `rew` and `search` to start from.
func (p *Program) StateText(t *rapid.T) string {
	d := &drawer{dice: dice{t}, Recipe: p.Recipe, vocabulary: p.vocabulary}
	if d.oneIn(4) {
		d.callable = p.vocabulary.functions
	}
	state := d.apply(pick(d.dice, d.constructorsOf(d.top, 1)), func(sort *term.Sort) *term.Term { return d.term(sort, 2) })
	return logged(t, state)
}

func logged(t *rapid.T, sketch *term.Term) string {
	text := written(sketch)
	t.Log("term:", text)
	return text
}

// Term is TermText, read in the module.
func (p *Program) Term(t *rapid.T) *term.Term { return p.Parse(t, p.TermText(t)) }

// State is StateText, read in the module.
func (p *Program) State(t *rapid.T) *term.Term { return p.Parse(t, p.StateText(t)) }

// Parse reads a term in the module, and fails the test if it cannot.
func (p *Program) Parse(t *rapid.T, text string) *term.Term {
	parsed, problem := p.Loaded.ParseTerm(text)
	if problem != nil {
		t.Fatalf("%s: %v", text, problem)
	}
	return parsed
}
