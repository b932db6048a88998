package load

// This file reads the statements of a module, and reports those that cannot be read or used.

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"sync"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/mixfix"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// variablesInSight gives the variables that a statement sees: each as it was last declared before the
// statement, or else as it is first declared.
type variablesInSight struct {
	unit   *unit
	byName map[string]*term.Symbol
	passed int // how many of the unit's declarations of variables byName has gone past
}

// after returns the variables that follow so many of the declarations. The next call changes the map.
func (v *variablesInSight) after(declarations int) map[string]*term.Symbol {
	u := v.unit
	if v.byName == nil || declarations < v.passed {
		v.byName = u.declaredVariables(slices.Backward(u.variables))
		v.passed = 0
	}
	if declarations > v.passed {
		maps.Copy(v.byName, u.declaredVariables(slices.All(u.variables[v.passed:declarations])))
		v.passed = declarations
	}
	return v.byName
}

// statement is one with its abbreviations expanded, and with what it takes to read it at any time.
type statement struct {
	*syntax.Statement
	tokens          []syntax.Token
	variables       *variablesInSight
	variablesBefore int
}

func (s statement) reader() *mixfix.Reader {
	reader := s.variables.unit.reader(s.tokens, s.variables.after(s.variablesBefore))
	reader.TakeOneReading()
	return reader
}

// readAgain reads a statement that an earlier load has found right.
func (s statement) readAgain() *module.Rule {
	r, problem := s.reader().Statement(s.Statement)
	if problem != nil {
		panic(misremembered)
	}
	return r
}

func (b *builder) statements() (own []*ruleDecl) {
	variables := &variablesInSight{unit: b.unit}
	before := 0
	for _, written := range b.text.Statements {
		for before < len(b.variables) && b.variables[before].at < written.Span.From {
			before++
		}
		tokens := b.unit.lets.expand(written.Tokens)
		if b.isOpen {
			tokens = b.topLevel.lets.expand(tokens)
		}
		d := b.declareStatement(statement{written, tokens, variables, before})
		if d != nil {
			own = append(own, d)
		}
	}
	return own
}

// declareStatement returns nil for one that is left out.
func (b *builder) declareStatement(s statement) *ruleDecl {
	var memory *Memory
	var check fingerprint
	if b.fingerprint != 0 {
		memory = b.source.Memory
		check = b.fingerprintOfStatement(s.Statement, s.tokens, s.variablesBefore)
	}
	if memory.has(check) {
		return b.declareRuleAt(s.Span, sync.OnceValue(s.readAgain))
	}
	before := b.remarks
	r := b.readStatement(s.Statement, s.reader())
	if r == nil {
		return nil
	}
	d := b.declareRule(r)
	// That a rule searches is asked at once, so such a one cannot be put off.
	if b.remarks == before && !d.searches {
		memory.add(check)
	}
	return d
}

// readStatement returns nil for one that is left out.
func (b *builder) readStatement(s *syntax.Statement, reader *mixfix.Reader) *module.Rule {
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
		b.warnOfNumberPattern(r)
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
