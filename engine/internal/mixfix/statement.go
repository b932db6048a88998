package mixfix

import (
	"slices"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// The words that part a statement (`=`, `if`, `/\`, `:`) may be operators too. So each place where one
// stands is tried, the likeliest first, and the first failure is the one reported.

// statementWords are those words.
var statementWords = []string{"=", "=>", "if", `/\`, ":", ":="}

// failure is worked out only if it is reported. Nil is success.
type failure func() *diag.Diagnostic

// clause is one or two stretches that parse, with the kind they share.
type clause struct {
	form        module.ConditionKind
	left, right *readings
	kind, sort  *term.Sort
}

// Statement parses the tokens as a rule.
func (r *Reader) Statement(s *syntax.Statement) (*module.Rule, *diag.Diagnostic) {
	clauses, failed := r.clauses(s.Kind, s.Conditional)
	if failed != nil {
		if slip := r.slipIn(s); slip != nil {
			return nil, slip
		}
		return nil, failed()
	}
	built, problem := r.buildClauses(clauses)
	if problem != nil {
		return nil, problem
	}
	rule := &module.Rule{
		Label: s.Label, LHS: built[0].Left, RHS: built[0].Right, Sort: built[0].Sort,
		Transition: s.Kind == syntax.Transition, Owise: s.Owise, Behavioural: s.Behavioural, Span: s.Span,
	}
	rule.Conditions = append(rule.Conditions, built[1:]...)
	return rule, nil
}

// wrongDividers are what people write between the two sides of a statement.
var wrongDividers = []string{"->", "=>", "=", "==", ":=", "-->"}

// slipIn returns the error for a statement that one change of its keyword or divider would mend, or nil.
func (r *Reader) slipIn(s *syntax.Statement) *diag.Diagnostic {
	if _, failed := r.clauses(s.Kind, !s.Conditional); failed == nil {
		keyword := "c" + s.Keyword.Text
		problem := diag.Errorf(s.Keyword.Span, "a statement with a condition starts with `%s`", keyword)
		if s.Conditional {
			keyword = strings.NewReplacer("cq", "eq", "c", "").Replace(s.Keyword.Text)
			problem.Message = s.Keyword.Quoted() + " needs `if` and a condition: without one, write `" + keyword + "`"
		}
		return problem.Suggest("Change to "+keyword, s.Keyword.Span, keyword)
	}
	divider := string(s.Kind)
	head := r.whole()
	if ifs := r.ifs(head); s.Conditional && ifs != nil {
		head.to = ifs[0]
	}
	if s.Kind == syntax.Membership || len(r.places(head, divider)) > 0 {
		return nil
	}
	for _, wrong := range wrongDividers {
		for _, at := range r.places(head, wrong) {
			_, failed := r.pair(stretch{0, at}, stretch{at + 1, head.to})
			if failed == nil || !r.word(r.all[at]).known {
				span := r.all[at].Span
				problem := diag.Errorf(span, "%s has `%s` between its two sides, and not `%s`", s.Kind.Noun(), divider, wrong)
				return problem.Suggest("Change to "+divider, span, divider)
			}
		}
	}
	return nil
}

// patternOf returns the side of a condition that binds variables, or nil.
func patternOf(c module.Condition) *term.Term {
	switch c.Kind {
	case module.Match:
		return c.Left
	case module.Rewrites:
		return c.Right
	default:
		return nil
	}
}

func (r *Reader) buildClauses(clauses []clause) ([]module.Condition, *diag.Diagnostic) {
	var all []module.Condition
	for _, c := range clauses {
		built, problem := r.buildClause(c)
		if problem != nil {
			return nil, problem
		}
		all = append(all, built)
	}
	return all, nil
}

func (r *Reader) buildClause(c clause) (built module.Condition, problem *diag.Diagnostic) {
	built.Kind = c.form
	built.Sort = c.sort
	built.Left, problem = r.choose(c.left, c.kind)
	switch {
	case problem != nil || c.sort != nil:
	case c.right == nil:
		built.Right = r.sig.Bool(true)
	default:
		built.Right, problem = r.choose(c.right, c.kind)
	}
	return built, problem
}

// places lists where a word stands in a stretch, outside all brackets.
func (r *Reader) places(s stretch, word string) []int {
	const most = 200
	places := syntax.Outermost(r.all[s.from:s.to], word)
	for i := range places {
		places[i] += s.from
	}
	return places[:min(len(places), most)]
}

// missing reports a word that is not there, unless a fault in the tokens explains that.
func (r *Reader) missing(s stretch, what string) failure {
	return func() *diag.Diagnostic {
		if s.from == s.to {
			return r.parse(s).problem()
		}
		tokens := r.all[s.from:s.to]
		if problem := unbalanced(tokens); problem != nil {
			return problem
		}
		for _, t := range tokens {
			if !r.word(t).known && r.spacedOut(t.Plain()) != "" {
				return r.unknown(t)
			}
		}
		return diag.Errorf(syntax.SpanOf(tokens), "expected %s", what)
	}
}

// first returns the first of these that is a failure, or nil.
func first(failures ...failure) failure {
	for _, f := range failures {
		if f != nil {
			return f
		}
	}
	return nil
}

func (r *Reader) clauses(kind syntax.StatementKind, conditional bool) ([]clause, failure) {
	all := stretch{0, len(r.all)}
	if !conditional {
		head, failed := r.head(all, kind)
		return []clause{head}, failed
	}
	var failed failure
	for _, at := range r.ifs(all) {
		head, headFailed := r.head(stretch{0, at}, kind)
		conditions, conditionFailed := r.conditions(stretch{at + 1, all.to}, map[int]failure{})
		if headFailed == nil && conditionFailed == nil {
			return append([]clause{head}, conditions...), nil
		}
		failed = first(failed, headFailed, conditionFailed)
	}
	return nil, first(failed, r.missing(all, "`if` and a condition"))
}

// ifs lists first those that no `fi` closes.
func (r *Reader) ifs(s stretch) []int {
	ifs := r.places(s, "if")
	fis := r.places(s, "fi")
	var free, closed []int
	for _, at := range slices.Backward(ifs) {
		if i, _ := slices.BinarySearch(fis, at); i < len(fis) {
			closed = append(closed, at)
			fis = slices.Delete(fis, i, i+1)
		} else {
			free = append(free, at)
		}
	}
	return append(free, closed...)
}

func (r *Reader) head(s stretch, kind syntax.StatementKind) (clause, failure) {
	if kind == syntax.Membership {
		return r.sortTest(s)
	}
	return r.sides(s, string(kind), module.Equal)
}

// sides parses two terms with a word between them.
func (r *Reader) sides(s stretch, word string, form module.ConditionKind) (clause, failure) {
	var failed failure
	for _, at := range r.places(s, word) {
		c, pairFailed := r.pair(stretch{s.from, at}, stretch{at + 1, s.to})
		if pairFailed == nil {
			c.form = form
			return c, nil
		}
		failed = first(failed, pairFailed)
	}
	return clause{}, first(failed, r.missing(s, "`"+word+"` between two terms, with a space on each side"))
}

// pair parses two stretches as terms of one kind.
func (r *Reader) pair(left, right stretch) (clause, failure) {
	c := clause{left: r.parse(left), right: r.parse(right)}
	c.kind = commonKind(c.left.nodes, c.right.nodes)
	if c.kind != nil {
		return c, nil
	}
	return c, first(c.left.problem, c.right.problem, func() *diag.Diagnostic {
		leftSort := best(c.left.nodes, nil)[0].sort
		rightSort := best(c.right.nodes, nil)[0].sort
		between := syntax.SpanOf(r.all[left.to:right.from])
		return diag.Errorf(between, "the left side has the sort `%s` and the right side has `%s`, which is not related to it", leftSort.Name, rightSort.Name)
	})
}

// commonKind returns the kind in which the readings of two sides cost the least together, or nil.
func commonKind(left, right []*node) (kind *term.Sort) {
	var least int32
	for _, l := range left {
		others := best(right, l.sort.Kind)
		if others == nil {
			continue
		}
		cost := l.cost + others[0].cost
		if kind == nil || cost < least {
			kind = l.sort.Kind
			least = cost
		}
	}
	return kind
}

func (r *Reader) sortTest(s stretch) (clause, failure) {
	if s.to-s.from < 3 || r.all[s.to-2].Text != ":" {
		return clause{}, r.missing(s, "a term, `:` and a sort")
	}
	name := r.all[s.to-1]
	sort := r.scope.Sort(name.Text)
	if sort == nil {
		return clause{}, func() *diag.Diagnostic { return diag.Errorf(name.Span, "there is no sort %s", name.Quoted()) }
	}
	c, failed := r.ofKind(stretch{s.from, s.to - 2}, sort)
	c.form = module.HasSort
	c.sort = sort
	return c, failed
}

func (r *Reader) ofKind(s stretch, sort *term.Sort) (clause, failure) {
	c := clause{left: r.parse(s), kind: sort.Kind}
	if best(c.left.nodes, sort.Kind) != nil {
		return c, nil
	}
	return c, first(c.left.problem, func() *diag.Diagnostic {
		return diag.Errorf(syntax.SpanOf(c.left.tokens), "expected the sort `%s`, and this has the sort `%s`", sort.Name, c.left.nodes[0].sort.Name)
	})
}
