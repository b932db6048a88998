package load

// This file reads the terms of a module, once its declarations are complete.

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/mixfix"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// readRules makes the signature, and adds the module's own rules to the unit.
func (b *builder) readRules() {
	b.signature = newSignature(b.unit, b.complain)
	identityRules := b.identities()
	own := b.statements()
	own = slices.Concat(own, identityRules, b.equivalenceRules(own))
	imported := b.rules
	keys := make([]string, len(own))
	for i, r := range own {
		keys[i] = b.addOwnRule(r)
	}
	u := b.unit
	b.allRules = sync.OnceValue(func() []*module.Rule {
		turns := u.turns()
		for i, r := range own {
			r.Turn = turns[keys[i]]
		}
		return append(u.decodeRules(imported, turns), own...)
	})
	// The built-in modules are known to be right.
	if !b.origin.library {
		b.reportUndecodable(imported)
		b.checkOperators()
	}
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

// addOwnRule returns the rule's key.
func (b *builder) addOwnRule(r *module.Rule) string {
	isIdentityRule := r.Prelude == identityRule
	if b.origin.library {
		r.Prelude = b.name
	}
	d := b.signature.declareRule(r, b.origin)
	d.key = "rule " + spanKey(r.Span)
	if isIdentityRule {
		d.key = d.describe() // since one declaration gives two
	}
	b.addRule(d)
	b.own.rules = append(b.own.rules, d.key)
	return d.key
}

// complain reports a fault in a declaration. One in an import has been reported there, unless it arises
// only now that the imports meet.
func (b *builder) complain(in *origin, problem *diag.Diagnostic) {
	isKnown := func(fault *diag.Diagnostic) bool { return fault.Span == problem.Span }
	switch {
	case in.owner == b.origin.owner && problem.Span.From >= b.text.Span.From:
		b.report(problem)
	case problem.Severity == diag.Error && !slices.ContainsFunc(b.unit.faults, isKnown):
		at := cmp.Or(b.text.Name.Span, b.text.Span)
		b.report(diag.Errorf(at, "in what this module imports, %s", problem.Message).Recovered(diag.PartLeftOut))
	}
}

func (b *builder) reportUndecodable(imported []*ruleDecl) {
	for _, d := range b.undecodable(imported) {
		if len(b.unit.faults) == 0 && !b.partial {
			at := cmp.Or(b.text.Name.Span, b.text.Span)
			b.report(diag.Errorf(at, "a rule of %s uses an operator that a view or a renaming leaves undeclared", d.owner).Recovered(diag.PartLeftOut))
		}
		if !d.library {
			b.omit(d.shape.Span)
		}
	}
}

func (b *builder) statements() (rules []*module.Rule) {
	// A statement sees a variable as it was last declared before it, or else as it is first declared.
	variables := b.declaredVariables(slices.Backward(b.variables))
	pending := b.variables
	for _, s := range b.text.Statements {
		for len(pending) > 0 && pending[0].at < s.Span.From {
			if sort := b.signature.sort(pending[0].sort); sort != nil {
				variables[pending[0].name] = b.signature.Variable(pending[0].name, sort)
			}
			pending = pending[1:]
		}
		r := b.statement(s, variables)
		if r != nil {
			rules = append(rules, r)
		}
	}
	return rules
}

// statement returns nil for one that is left out.
func (b *builder) statement(s *syntax.Statement, variables map[string]*term.Symbol) *module.Rule {
	tokens := b.unit.lets.expand(s.Tokens)
	if b.isOpen {
		tokens = b.topLevel.lets.expand(tokens)
	}
	reader := b.reader(tokens, variables)
	reader.TakeOneReading()
	r, problem := reader.Statement(s)
	if problem != nil {
		b.reportStatement(s, reader, problem)
		return nil
	}
	for _, ambiguity := range reader.Ambiguities() {
		b.report(ambiguity)
	}
	if s.Nonexec {
		return nil
	}
	if problem := b.whyNotExecutable(r, s); problem != nil {
		b.report(problem)
		return nil
	}
	if !b.origin.library && b.dialect != term.Maude {
		b.warnOfSuccessorPattern(r)
	}
	return r
}

// reportStatement reports why a statement cannot be read, unless an earlier error explains it.
func (b *builder) reportStatement(s *syntax.Statement, reader *mixfix.Reader, problem *diag.Diagnostic) {
	b.evidence.noteFailure(s.Tokens)
	unknown := reader.UnknownWords()
	isNew := func(t syntax.Token) bool { return !b.undeclared[t.Text] }
	if b.excuses(s.Tokens) || unknown != nil && !slices.ContainsFunc(unknown, isNew) {
		b.omit(s.Span)
		return
	}
	missing := reader.UndeclaredVariables(s)
	if missing == nil {
		b.report(cmp.Or(syntax.UnsupportedSearch(s.Tokens), problem))
		return
	}
	missing = slices.DeleteFunc(missing, func(x mixfix.Undeclared) bool { return b.undeclared[x.Name.Text] })
	b.report(b.offerToDeclare(missing, s))
}

// offerToDeclare is the error for variables that have no `var`. Its fix puts one before the statement.
func (b *builder) offerToDeclare(missing []mixfix.Undeclared, s *syntax.Statement) *diag.Diagnostic {
	period := " ."
	if b.dialect == term.CafeOBJ {
		period = ""
	}
	var names, declarations []string
	lines := ""
	for _, x := range missing {
		b.undeclared[x.Name.Text] = true
		declaration := x.Name.Text + " : " + x.Sort.Name
		names = append(names, x.Name.Quoted())
		declarations = append(declarations, declaration)
		lines += "var " + declaration + period + "\n" + s.First.Indentation()
	}
	problem := diag.Errorf(missing[0].Name.Span, "%s is not declared: a variable needs a `var` with its sort", names[0])
	if last := len(names) - 1; last > 0 {
		problem.Message = strings.Join(names[:last], ", ") + " and " + names[last] + " are not declared: a variable needs a `var` with its sort"
	}
	return problem.Suggest("Declare "+strings.Join(declarations, ", "), s.First.Span.Start(), lines)
}

// whyNotExecutable is nil for a statement that can be used as a rewrite rule. Theories, proofs and
// CafeOBJ modules often hold axioms that cannot, and there it is only a warning.
func (b *builder) whyNotExecutable(r *module.Rule, s *syntax.Statement) *diag.Diagnostic {
	var problem *diag.Diagnostic
	mayRewriteAnyTerm := b.dialect == term.Maude || r.Sort != nil || b.dialect == term.CafeOBJ && r.Transition
	switch x := unbound(r); {
	case x != nil:
		problem = diag.Errorf(spanOfVariable(x, s), "`%s` gets no value from the left side", x.Name)
	case hasRewriteCondition(r) && !r.Transition:
		return diag.Errorf(s.Keyword.Span, "only a rule may have a condition with `=>`, and this is %s", s.Kind.Noun())
	case unobservedOperator(r) != nil:
		problem = diag.Errorf(s.Keyword.Span, "`%s` has an argument of a hidden sort, and is neither a `bop` nor `coherent`", unobservedOperator(r).Name)
	case r.LHS.IsVariable() && !mayRewriteAnyTerm:
		problem = diag.Errorf(s.Tokens[0].Span, "the left side is only a variable")
	default:
		return nil
	}
	if b.theory || b.isOpen || b.obj3 || b.dialect == term.CafeOBJ {
		problem.Severity = diag.Warning
		problem.Message += ", so this statement is not used for rewriting"
	}
	return problem
}

func spanOfVariable(x *term.Symbol, s *syntax.Statement) diag.Span {
	for _, t := range s.Tokens {
		if t.Text == x.Name || strings.HasPrefix(t.Text, x.Name+":") {
			return t.Span
		}
	}
	return s.Span
}

func hasRewriteCondition(r *module.Rule) bool {
	return slices.ContainsFunc(r.Conditions, func(c module.Condition) bool { return c.Kind == module.Rewrites })
}

// variablesOf lists each once, in the order of the term.
func variablesOf(t *term.Term) (variables []*term.Symbol) {
	seen := map[*term.Symbol]bool{}
	for pending := []*term.Term{t}; len(pending) > 0; {
		node := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if node.IsVariable() && !seen[node.Sym] {
			variables = append(variables, node.Sym)
			seen[node.Sym] = true
		}
		for i := node.Arity() - 1; i >= 0; i-- {
			pending = append(pending, node.Arg(i))
		}
	}
	return variables
}

// unbound returns a variable that the rule uses before it has a value, or nil.
func unbound(r *module.Rule) *term.Symbol {
	bound := map[*term.Symbol]bool{}
	var found *term.Symbol
	bind := func(pattern *term.Term) {
		for _, x := range variablesOf(pattern) {
			bound[x] = true
		}
	}
	use := func(t *term.Term) {
		if t == nil {
			return
		}
		for _, x := range freeVariables(t) {
			if !bound[x] && found == nil {
				found = x
			}
		}
	}
	bind(r.LHS)
	for _, c := range r.Conditions {
		switch c.Kind {
		case module.Match:
			use(c.Right)
			bind(c.Left)
		case module.Rewrites:
			use(c.Left)
			bind(c.Right)
		default:
			use(c.Left)
			use(c.Right)
		}
	}
	use(r.RHS)
	return found
}
