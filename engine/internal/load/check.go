package load

// This file checks a module once its declarations are complete: it makes the signature, reads the identity
// elements and the statements, and then checks the operators against all that.

import (
	"cmp"
	"slices"
	"sync"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// check also adds the module's own rules to the unit.
func (b *builder) check() {
	memory := b.source.Memory
	if memory != nil && !b.origin.library {
		b.fingerprint = b.fingerprintOfDeclarations()
	}
	if b.fingerprint != 0 && memory.has(b.fingerprint) && !b.alwaysChecksDeclarations() {
		b.addRules(nil)
		return
	}
	before := b.remarks
	b.signature = newSignature(b.unit, b.complain)
	identityRules := b.identities()
	passed := b.remarks == before && b.signature.collisions == 0
	imported := b.rules
	b.addRules(identityRules)
	// The built-in modules are known to be right.
	if b.origin.library {
		return
	}
	before = b.remarks
	b.reportUndecodable(imported)
	b.checkOperators()
	if passed && b.remarks == before {
		memory.add(b.fingerprint)
	}
}

// addRules adds the module's statements, and then the rules that its declarations imply.
func (b *builder) addRules(identityRules []*module.Rule) {
	imported := b.rules
	own := b.statements()
	implied := slices.Concat(identityRules, b.equivalenceRules(own))
	for _, r := range implied {
		own = append(own, b.declareRule(r))
	}
	for _, d := range own {
		b.addRule(d)
		b.own.rules = append(b.own.rules, d.key)
	}
	u := b.unit
	b.allRules = sync.OnceValue(func() []*module.Rule {
		turns := u.turns()
		for _, d := range own {
			d.written().Turn = turns[d.key]
		}
		return append(u.decodeRules(imported, turns), writtenRules(own)...)
	})
}

func writtenRules(decls []*ruleDecl) []*module.Rule {
	rules := make([]*module.Rule, len(decls))
	for i, d := range decls {
		rules[i] = d.written()
	}
	return rules
}

// declareRule takes a rule that has been read.
func (b *builder) declareRule(r *module.Rule) *ruleDecl {
	d := b.declareRuleAt(r.Span, func() *module.Rule { return r })
	d.searches = hasRewriteCondition(r)
	if r.Prelude == identityRule {
		d.key = d.describe() // since one declaration gives two
	}
	if b.origin.library {
		r.Prelude = b.name
	}
	return d
}

func (b *builder) declareRuleAt(span diag.Span, written func() *module.Rule) *ruleDecl {
	d := &ruleDecl{origin: b.origin, span: span, written: written, writtenIn: b.unit}
	d.key = "rule " + spanKey(span)
	return d
}

func (b *builder) checkOperators() {
	for _, d := range b.ownOps {
		b.checkAnnotation(d)
		if b.dialect == term.CafeOBJ {
			b.warnOfNoLeastOverload(d)
		}
	}
	if b.dialect != term.Maude {
		b.warnOfMergedConstants()
	}
	b.warnOfMixedOperations()
}

// nameSpan is where a remark on the whole module is made: at its name, or all over a text that has none.
func (b *builder) nameSpan() diag.Span { return cmp.Or(b.text.Name.Span, b.text.Span) }

// complain reports a fault in a declaration. One in an import has been reported there, unless it arises
// only now that the imports meet.
func (b *builder) complain(in *origin, problem *diag.Diagnostic) {
	b.remarks++
	isKnown := func(fault *diag.Diagnostic) bool { return fault.Span == problem.Span }
	switch {
	case in.owner == b.origin.owner && problem.Span.From >= b.text.Span.From:
		b.report(problem)
	case problem.Severity == diag.Error && !slices.ContainsFunc(b.unit.faults, isKnown):
		b.report(diag.Errorf(b.nameSpan(), "in what this module imports, %s", problem.Message).Recovered(diag.PartLeftOut))
	}
}

func (b *builder) reportUndecodable(imported []*ruleDecl) {
	for _, d := range b.undecodable(imported) {
		b.remarks++
		if len(b.unit.faults) == 0 && !b.partial {
			b.report(diag.Errorf(b.nameSpan(), "a rule of %s uses an operator that a view or a renaming leaves undeclared", d.owner).Recovered(diag.PartLeftOut))
		}
		if !d.library {
			b.omit(d.span)
		}
	}
}
