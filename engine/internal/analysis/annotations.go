package analysis

// The conditions on annotations. Each check looks at one declaration, and says what is wrong with its
// annotation and how to mend it. For `f` with (0 1) and the rule `f(a) = b`, the annotation is full, but
// not in time: the rule is tried for the last time before the argument that it needs. The fix is (0 1 0).

import (
	"slices"
	"strconv"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

// An annotationCheck says what is wrong with an annotation, or returns "", and gives a better one.
type annotationCheck func(sym *term.Symbol, strat term.Strat) (problem string, mended term.Strat)

func (c checker) eachDecl(check annotationCheck) []*diag.Diagnostic {
	var findings []*diag.Diagnostic
	for _, sym := range c.annotated() {
		for _, d := range sym.Decls {
			problem, mended := check(sym, d.Strat)
			if problem == "" {
				continue
			}
			finding := diag.Warningf(d.Source.Span, "`%s` %s", sym.Name, problem)
			if edit, ok := d.Annotate(mended); ok {
				finding.Suggest("Annotate `"+sym.Name+"` with `"+mended.String()+"`", edit.Span, edit.Insert)
			}
			findings = append(findings, finding)
		}
	}
	return findings
}

// unlisted returns the arguments of the canonical map that have no index.
func (c checker) unlisted(sym *term.Symbol, strat term.Strat) []int {
	return slices.DeleteFunc(c.usages[sym.Index].Canonical(), func(argument int) bool { return strat.Region(argument) != term.Lazy })
}

// uncovered checks that the annotation covers the canonical replacement map.
func (c checker) uncovered(sym *term.Symbol, strat term.Strat) (string, term.Strat) {
	missing := c.unlisted(sym, strat)
	if len(missing) == 0 {
		return "", nil
	}
	added := term.Indices(missing...)
	if c.traits.Demands != strategy.DemandsNothing && !sym.HasAxioms() {
		// A negative index mends it without making more eager.
		for i := range added {
			added[i].Index *= -1
		}
	}
	return "has no index for " + arguments(missing) + ", where a left side has a pattern", beforeLastRules(strat, added)
}

// beforeLastRules inserts indices so that the entries that try rules at the end stay there.
func beforeLastRules(strat, indices term.Strat) term.Strat {
	end := len(strat)
	for end > 0 && strat[end-1].Index == 0 {
		end--
	}
	return slices.Concat(strat[:end], indices, strat[end:])
}

func withZero(strat term.Strat) term.Strat { return append(slices.Clone(strat), term.Item{}) }

// missingZero checks that every rule is tried after the last index.
func (c checker) missingZero(sym *term.Symbol, strat term.Strat) (string, term.Strat) {
	for _, r := range c.Equations(sym) {
		tried := lastTry(strat, r)
		if tried < 0 || slices.ContainsFunc(strat[tried:], func(item term.Item) bool { return item.Index != 0 }) {
			return "has rules, but its annotation `" + strat.String() + "` does not end in 0", withZero(strat)
		}
	}
	return "", nil
}

// lastTry returns the place of the last entry that tries a rule, or -1.
func lastTry(strat term.Strat, r *module.Rule) int {
	for i, item := range slices.Backward(strat) {
		if item.Index == 0 && (item.Rule == "" || item.Rule == r.Name) {
			return i
		}
	}
	return -1
}

// replaced reports whether the strategy puts the just-in-time annotation in the place of sym's own.
func (c checker) replaced(sym *term.Symbol) bool {
	keepsItsOwn := module.NamesRules(sym.Decls[0].Strat) || sym.HasAxioms() || sym.Builtin != ""
	return c.traits.Follows == strategy.JITPlans && !keepsItsOwn
}

// notFull checks that the annotation has every argument, and tries every rule.
func (c checker) notFull(sym *term.Symbol, strat term.Strat) (string, term.Strat) {
	if c.replaced(sym) {
		return "", nil
	}
	var problems []string
	var missing []int
	for argument := 1; argument <= sym.Arity; argument++ {
		if !strat.Has(argument) {
			missing = append(missing, argument)
		}
	}
	if len(missing) > 0 {
		problems = append(problems, "has no positive index for "+arguments(missing))
	}
	rules := c.Equations(sym)
	if i := slices.IndexFunc(rules, func(r *module.Rule) bool { return lastTry(strat, r) < 0 }); i >= 0 {
		problems = append(problems, "never tries rule "+rules[i].Name)
	}
	if len(rules) == 0 {
		kept := slices.DeleteFunc(slices.Clone(strat), func(item term.Item) bool { return item.Index < 0 })
		return strings.Join(problems, ", and "), beforeLastRules(kept, term.Indices(missing...))
	}
	// What a rule leaves alone is evaluated last, so the fix only adds to what the annotation did.
	return strings.Join(problems, ", and "), withZero(slices.Concat(strat, term.Indices(missing...)))
}

// tooEarly checks that the annotation is in time: no argument that a rule needs comes after its last try.
func (c checker) tooEarly(sym *term.Symbol, strat term.Strat) (string, term.Strat) {
	if c.replaced(sym) {
		return "", nil
	}
	for _, r := range c.Equations(sym) {
		tried := lastTry(strat, r)
		if tried < 0 {
			continue
		}
		for _, item := range strat[tried+1:] {
			if item.Index > 0 && c.needs(r, sym, item.Index) && !strat[:tried].Has(item.Index) {
				return "tries rule " + r.Name + " for the last time before " + arguments([]int{item.Index}) +
					", which that rule needs, is evaluated", withZero(strat)
			}
		}
	}
	return "", nil
}

// idleNegatives finds what Alpuente's Theorem 2 is about, index by index: under Definition 3 only a
// pattern demands an argument, and never one that a positive index has had evaluated.
func (c checker) idleNegatives(sym *term.Symbol, strat term.Strat) (string, term.Strat) {
	var kept term.Strat
	var problems []string
	for i, item := range strat {
		index := "has the index " + strconv.Itoa(item.Index) + ", which has no effect under `on-demand`: "
		switch {
		case item.Index >= 0:
			kept = append(kept, item)
		case strat[:i].Has(-item.Index):
			problems = append(problems, index+"that argument is evaluated before")
		case !c.mayDemand(sym, -item.Index):
			problems = append(problems, index+"no left side has a pattern there")
		default:
			kept = append(kept, item)
		}
	}
	// Until an index is passed, Definition 3 counts those to come as active: then even an idle one matters.
	if len(kept) > 0 && kept[0].Index == 0 && slices.ContainsFunc(kept, func(item term.Item) bool { return item.Index != 0 }) {
		return "", nil
	}
	return strings.Join(problems, "; it "), kept
}

// mayDemand reports whether a left side can fail to match at an argument of sym, and so demand it. Where
// sorts shift, any variable can.
func (c checker) mayDemand(sym *term.Symbol, argument int) bool {
	usage := c.usages[sym.Index]
	return usage.Patterns[argument-1] > 0 || usage.testsSort || c.sortsShift && usage.Occurrences > 0
}

// arguments writes "argument 1", or "arguments 1, 2 and 3".
func arguments(numbers []int) string {
	if len(numbers) == 1 {
		return "argument " + strconv.Itoa(numbers[0])
	}
	words := make([]string, len(numbers))
	for i, n := range numbers {
		words[i] = strconv.Itoa(n)
	}
	return "arguments " + strings.Join(words[:len(words)-1], ", ") + " and " + words[len(words)-1]
}
