package load

import (
	"cmp"
	"slices"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// finish makes the signature, reads the terms, and compiles the module.
func (b *builder) finish() {
	b.signature = newSignature(b.unit, func(in *origin, problem *diag.Diagnostic) {
		if in.owner == b.origin.owner && problem.Span.From >= b.text.Span.From {
			b.report(problem)
		} else if problem.Severity == diag.Error && !b.unsure {
			b.report(diag.Errorf(b.text.Name.Span, "in what this module imports, %s", problem.Message))
		}
	})
	identityRules := b.identities()
	var rules []*module.Rule
	if !b.origin.library {
		rules = b.importedRules()
	}
	for _, r := range append(b.statements(), identityRules...) {
		if b.origin.library {
			r.Prelude = b.name
		}
		d := b.signature.freezeRule(r, b.origin)
		d.key = "rule " + spanKey(r.Span)
		if r.Prelude == identityRule {
			d.key = d.describe()
		}
		b.addRule(d)
		b.own.rules = append(b.own.rules, d.key)
		// The imported rules have their ranks, which count from 1.
		r.Rank = 0
		rules = append(rules, r)
	}
	if b.origin.library {
		return // it is compiled only if a command names it
	}
	m := b.assemble(rules)
	for _, d := range b.ownOps {
		if sym := b.signature.symbol(&d.opRef); sym != nil && !b.unsure {
			b.checkAnnotation(m.Module, sym, d)
		}
	}
}

func (b *builder) importedRules() []*module.Rule {
	rules, lost := b.thawRules()
	if lost != nil && !b.unsure {
		b.report(diag.Errorf(b.text.Name.Span, "a rule of %s uses an operator that a view or a renaming leaves undeclared", lost.owner))
	}
	return rules
}

// identityRule stands in the names of the equations that `idr:` gives.
const identityRule = "idr"

func (b *builder) identities() (rules []*module.Rule) {
	s := b.signature
	for _, d := range b.ownOps {
		sym := s.symbol(&d.opRef)
		if sym == nil || !b.checkAxioms(sym, d) || d.Identity == nil {
			continue
		}
		decl, _ := s.rank(&d.opRef)
		kind := decl.Domain[0].Kind
		if !d.LeftID {
			kind = decl.Domain[1].Kind
		}
		identity, problem := b.reader(d.Identity, nil).Term(kind)
		switch {
		case problem != nil:
			b.reportUnlessLost(problem, d.Identity)
		case len(variablesOf(identity)) > 0:
			b.report(diag.Errorf(syntax.SpanOf(d.Identity), "an identity element has no variables"))
		case d.IdentityRules:
			x := term.New(s.Variable("X", decl.Range))
			for _, args := range [][]*term.Term{{identity, x}, {x, identity}} {
				rules = append(rules, &module.Rule{LHS: term.Canonical(sym, args...), RHS: x, Prelude: identityRule, Span: d.source.Span})
			}
		default:
			d.identity = s.freeze(identity)
			setIdentity(sym, d, identity)
		}
	}
	return rules
}

// checkAxioms reports an axiom whose two sides would have unrelated sorts.
func (b *builder) checkAxioms(sym *term.Symbol, d *opDecl) bool {
	if sym.Arity != 2 {
		return true
	}
	left := sym.Decls[0].Domain[0].Kind
	right := sym.Decls[0].Domain[1].Kind
	result := sym.Kind()
	closed := d.Assoc || d.Idem
	identity := d.Identity != nil
	if d.Comm && left != right || (closed || identity && d.RightID) && left != result || (closed || identity && d.LeftID) && right != result {
		b.report(diag.Errorf(d.source.Name, "the axioms of `%s` exchange terms whose sorts are not related: relate them with a subsort", d.name))
		d.Assoc = false
		d.Comm = false
		d.Idem = false
		sym.Assoc = false
		sym.Comm = false
		sym.Idem = false
		return false
	}
	return true
}

func (b *builder) reportUnlessLost(problem *diag.Diagnostic, tokens []syntax.Token) {
	b.broken = true
	if !b.unsure && !slices.ContainsFunc(tokens, func(t syntax.Token) bool { return t.Nesting() == 0 && slices.Contains(b.lost, t.Text) }) {
		b.report(problem)
	}
}

func (b *builder) statements() (rules []*module.Rule) {
	// A statement sees a variable as it was last declared before it, or else as it is first declared.
	variables := b.declaredVariables(slices.Backward(b.variables))
	pending := b.variables
	for _, s := range b.text.Statements {
		for ; len(pending) > 0 && pending[0].at < s.Span.From; pending = pending[1:] {
			variables[pending[0].name] = b.signature.Variable(pending[0].name, b.signature.sort(pending[0].sort))
		}
		r, problem := b.reader(s.Tokens, variables).Statement(s)
		switch {
		case problem != nil:
			b.reportUnlessLost(cmp.Or(syntax.UnsupportedSearch(s.Tokens), problem), s.Tokens)
		case s.Nonexec:
		case b.executable(r, s):
			b.compareWithCafeOBJ(r)
			rules = append(rules, r)
		}
	}
	return rules
}

func variablesOf(t *term.Term) (variables []*term.Symbol) {
	seen := map[*term.Symbol]bool{}
	for _, t := range t.Subterms() {
		if t.IsVariable() && !seen[t.Sym] {
			variables = append(variables, t.Sym)
			seen[t.Sym] = true
		}
	}
	return variables
}

// unbound returns a variable that the rule uses before it has a value.
func unbound(r *module.Rule) *term.Symbol {
	bound := map[*term.Symbol]bool{}
	var found *term.Symbol
	visit := func(t *term.Term, binds bool) {
		if t == nil {
			return
		}
		for _, x := range freeVariables(t) {
			bound[x] = bound[x] || binds
			if !bound[x] && found == nil {
				found = x
			}
		}
	}
	visit(r.LHS, true)
	for _, c := range r.Conditions {
		if c.Kind == module.Rewrites {
			visit(c.Left, false)
			visit(c.Right, true)
			continue
		}
		visit(c.Right, false)
		visit(c.Left, c.Kind == module.Match)
	}
	visit(r.RHS, false)
	return found
}

// executable reports a statement that is no rewrite rule. Theories and CafeOBJ hold such axioms often.
func (b *builder) executable(r *module.Rule, s *syntax.Statement) bool {
	var problem *diag.Diagnostic
	if x := unbound(r); x != nil {
		span := s.Span
		if i := slices.IndexFunc(s.Tokens, func(t syntax.Token) bool { return t.Text == x.Name }); i >= 0 {
			span = s.Tokens[i].Span
		}
		problem = diag.Errorf(span, "`%s` gets no value from the left side", x.Name)
	} else if hasRewriteCondition(r) && !r.Transition {
		problem = diag.Errorf(s.Keyword.Span, "only a rule may have a condition with `=>`, and this is %s", s.Kind.Noun())
	} else if r.LHS.IsVariable() && r.Sort == nil && b.dialect != term.Maude {
		problem = diag.Errorf(s.Tokens[0].Span, "the left side is only a variable")
	}
	if problem == nil {
		return true
	}
	if b.theory || b.dialect == term.CafeOBJ {
		problem.Severity = diag.Warning
		problem.Message = problem.Message + ", so this statement is not used for rewriting"
	}
	b.report(problem)
	return false
}

// compareWithCafeOBJ warns of a pattern that surprises in that dialect.
func (b *builder) compareWithCafeOBJ(r *module.Rule) {
	if b.dialect != term.CafeOBJ || b.origin.library {
		return
	}
	for p, t := range r.LHS.Subterms() {
		if len(p) > 0 && t.Sym.Builtin == "increment" {
			b.report(diag.Warningf(r.Span, "in CafeOBJ the built-in `s_` matches no numeral: use a variable of the sort `NzNat`, and `p_`"))
			break
		}
	}
}

func hasRewriteCondition(r *module.Rule) bool {
	return slices.ContainsFunc(r.Conditions, func(c module.Condition) bool { return c.Kind == module.Rewrites })
}
