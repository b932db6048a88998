package syntax

// The signature of a system that declares none. A name is a function unless it is a variable, and
// has as many arguments as it is given. Without a `(VAR …)`, the variables are guessed.

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/term"
)

func (r *trsReader) inferSignature() {
	if !r.hasVariables && r.format == FormatBare {
		r.guessVariables()
	}
	for _, entry := range r.arities {
		r.declareArity(entry)
	}
	type rank struct {
		name  string
		arity int
	}
	seen := map[rank]bool{}
	for _, rule := range r.system.Rules {
		for _, occurrence := range slices.Concat(rule.terms()...) {
			key := rank{occurrence.Name.Text, occurrence.Arity}
			if !seen[key] || occurrence.operator {
				r.note(occurrence)
			}
			seen[key] = true
		}
	}
	for _, entry := range r.replacing {
		r.setReplacementMap(entry)
	}
	for _, entry := range r.theories {
		r.setTheory(entry)
	}
}

// named lists the functions with a name.
func (r *trsReader) named(name string) []*Function {
	var found []*Function
	for i := range r.system.Functions {
		if f := &r.system.Functions[i]; f.Name.Text == name {
			found = append(found, f)
		}
	}
	return found
}

// note declares the function of an occurrence, unless that is a variable or is declared already.
func (r *trsReader) note(o Occurrence) {
	if slices.Contains(r.variables, o.Name.Text) {
		return
	}
	others := r.named(o.Name.Text)
	for _, f := range others {
		if f.Arity == o.Arity {
			f.Operator = f.Operator || o.operator
			return
		}
	}
	if len(others) > 0 && !isSigns(o.Name.Text) {
		r.report(diag.Warningf(o.Name.Span, "the arity of %s is %d here and %d before, so these are two symbols", o.Name.Quoted(), o.Arity, others[0].Arity))
	}
	r.system.Functions = append(r.system.Functions, Function{Name: o.Name, Arity: o.Arity, Span: o.Name.Span, Operator: o.operator})
}

func (r *trsReader) declareArity(entry nameList) {
	arity := -1
	if len(entry.rest) == 1 && isDigits(entry.rest[0].Text) {
		arity, _ = strconv.Atoi(entry.rest[0].Text)
	}
	if arity < 0 || arity > mostArguments {
		r.report(diag.Errorf(entry.head.Span, "expected an arity of at most %d after %s", mostArguments, entry.head.Quoted()))
		return
	}
	r.note(Occurrence{Name: entry.head, Arity: arity})
}

// setReplacementMap passes over a symbol that no rule has. One that the map leaves out keeps all its arguments.
func (r *trsReader) setReplacementMap(entry nameList) {
	for _, f := range r.named(entry.head.Text) {
		var indices []int
		for _, written := range entry.rest {
			index, err := strconv.Atoi(written.Text)
			if err != nil || index < 1 || index > f.Arity {
				r.report(diag.Errorf(written.Span, "there is no argument %s: %s has %d", written.Quoted(), f.Name.Quoted(), f.Arity))
				continue
			}
			indices = append(indices, index)
		}
		f.Strat = term.Indices(append(indices, 0)...)
	}
}

func (r *trsReader) setTheory(entry nameList) {
	theory := entry.head.Text
	if !slices.Contains([]string{"A", "C", "AC"}, theory) {
		r.report(diag.Errorf(entry.head.Span, "Lazuli rewrites modulo the theories `A`, `C` and `AC`, and not %s", entry.head.Quoted()))
		return
	}
	for _, name := range entry.rest {
		for _, f := range r.named(name.Text) {
			if f.Arity != 2 {
				r.report(diag.Errorf(name.Span, "the theory %s needs two arguments, and %s has %d", entry.head.Quoted(), name.Quoted(), f.Arity))
				continue
			}
			f.Assoc = f.Assoc || theory != "C"
			f.Comm = f.Comm || theory != "A"
		}
	}
}

const variableLetters = "klmnpqrtuvwxyz"

// looksLikeVariable accepts a letter from k to z but o and s, then perhaps an s, then digits and
// primes: x, ys, n1, z'.
func looksLikeVariable(name string) bool {
	stem := strings.TrimRightFunc(name, func(r rune) bool { return unicode.IsNumber(r) || strings.ContainsRune("_'′", r) })
	if len(stem) == 2 {
		stem = strings.TrimSuffix(stem, "s")
	}
	return len(stem) == 1 && strings.Contains(variableLetters, stem)
}

// looksLikeCapitalVariable accepts X, XS, Xs and L1, and not Nil.
func looksLikeCapitalVariable(name string) bool {
	stem := strings.TrimRight(name, "0123456789_'′")
	if len(stem) == 2 {
		stem = strings.TrimRight(stem, "sS")
	}
	return len(stem) == 1 && unicode.IsUpper(rune(stem[0]))
}

// guessVariables takes the names in lower case that look like variables or, if there are none, those
// in capitals. It says which it took.
func (r *trsReader) guessVariables() {
	if len(r.system.Rules) == 0 {
		return
	}
	candidates := possibleVariables(r.system.Rules)
	for _, looksRight := range []func(string) bool{looksLikeVariable, looksLikeCapitalVariable} {
		if len(r.variables) == 0 {
			r.variables = slices.DeleteFunc(slices.Clone(candidates), func(name string) bool { return !looksRight(name) })
		}
	}
	guess := "no name is taken for a variable"
	if len(r.variables) > 0 {
		guess = "these names are taken for variables: `" + strings.Join(r.variables, "`, `") + "`"
	}
	first := r.system.Rules[0].Span
	section := strings.Join(append([]string{"(VAR"}, r.variables...), " ") + ")"
	before := diag.Span{File: first.File, From: first.From, To: first.From}
	r.report(diag.Warningf(first, "there is no `(VAR …)`, so %s", guess).Suggest("Add `"+section+"`", before, section+"\n"))
}

// possibleVariables lists, in order, the names that could be variables without spoiling a rule. Such a
// name has no arguments, is no whole left side, and gets a value in each rule that uses it.
func possibleVariables(rules []SystemRule) []string {
	var names []string
	excluded := map[string]bool{}
	for _, rule := range rules {
		bound := map[string]bool{}
		for _, o := range rule.Left {
			bound[o.Name.Text] = len(rule.Left) > 1
		}
		for _, sides := range rule.Conditions {
			for _, o := range sides[1] {
				bound[o.Name.Text] = true
			}
		}
		for _, o := range slices.Concat(rule.terms()...) {
			wasExcluded, known := excluded[o.Name.Text]
			if !known {
				names = append(names, o.Name.Text)
			}
			excluded[o.Name.Text] = wasExcluded || o.Arity > 0 || !bound[o.Name.Text]
		}
	}
	return slices.DeleteFunc(names, func(name string) bool { return excluded[name] })
}
