package mixfix

// A Reader parses stretches of one statement's tokens, each at most once, and then chooses among a stretch's
// readings. Parsing and choosing are apart because the choice may depend on another stretch: in `eq nil = L`,
// the kind of L says which `nil` is meant.

import (
	"slices"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// Scope is the names that a term may use beside the operators.
type Scope struct {
	Variables map[string]*term.Symbol
	// Sort returns the sort or kind with a name, or nil.
	Sort func(name string) *term.Sort
	// Qualifies reports whether a name may follow an operator's, as a module's does in `nil.LIST`.
	Qualifies func(name string) bool
	// Declares reports whether that module declares the operator. It is needed only with Qualifies.
	Declares func(module string, sym *term.Symbol) bool
}

// Reader parses one term or statement.
type Reader struct {
	*Grammar
	scope   Scope
	all     []syntax.Token
	inPlace map[string]*term.Symbol // in CafeOBJ, `X:Nat` declares X for the rest of the statement
	guessed map[string]*word        // for the words that are taken for undeclared variables
	parsed  []*readings
	work    int // what is left of the budget

	takesOneReading bool
	ambiguities     []*diag.Diagnostic // of the terms for which one was taken

	// The last term that stood where another kind was wanted, for the message.
	misfit    *node
	misfitFor *item
}

// stretch is a range of the reader's tokens.
type stretch struct{ from, to int }

func (r *Reader) whole() stretch { return stretch{0, len(r.all)} }

// Knows reports whether a token is part of an operator, a variable or a literal.
func (r *Reader) Knows(t syntax.Token) bool { return r.word(t).known }

// readings are the terms that a stretch can be, or why it can be none.
type readings struct {
	stretch
	tokens  []syntax.Token
	nodes   []*node
	problem func() *diag.Diagnostic // worked out only if it is reported
}

const longTerm = 500 // tokens

// Read prepares to parse one or more tokens.
func (g *Grammar) Read(tokens []syntax.Token, scope Scope) *Reader {
	// An operator that might follow keeps every start of a list alive, which takes quadratic time.
	if len(tokens) > longTerm {
		g = newGrammar(g.sig, spellingsIn(tokens))
	}
	r := &Reader{Grammar: g, scope: scope}
	r.all = r.joinSorts(tokens)
	r.work = limits.ParseSteps + limits.ParseStepsPerToken*len(tokens)
	if g.sig.Dialect == term.CafeOBJ {
		r.scope.Variables = r.withoutShadowed()
	}
	return r
}

func spellingsIn(tokens []syntax.Token) map[string]bool {
	present := map[string]bool{}
	for i, t := range tokens {
		// Most tokens of a very long term are repeats, as in `s(s(s(`, and need no look-up.
		isRepeat := i >= 2 && t.Text == tokens[i-2].Text
		if !isRepeat && !present[t.Text] {
			present[t.Plain()] = true
			present[t.Text] = true
		}
	}
	return present
}

// withoutShadowed notes the variables declared in place, and returns the others of the scope.
func (r *Reader) withoutShadowed() map[string]*term.Symbol {
	inPlace := map[string]*term.Symbol{}
	for _, t := range r.all {
		if strings.Contains(t.Text, ":") {
			if x := r.variable(t.Text); x != nil {
				inPlace[x.Name] = x
			}
		}
	}
	r.inPlace = inPlace
	if len(r.inPlace) == 0 {
		return r.scope.Variables
	}
	visible := map[string]*term.Symbol{}
	for name, x := range r.scope.Variables {
		if r.inPlace[name] == nil {
			visible[name] = x
		}
	}
	return visible
}

// TakeOneReading makes the reader accept an ambiguous term, which it otherwise refuses. Like Maude, it
// takes the reading that groups to the left.
func (r *Reader) TakeOneReading() { r.takesOneReading = true }

// Ambiguities lists an error for each term of which one reading was taken.
func (r *Reader) Ambiguities() []*diag.Diagnostic { return r.ambiguities }

// Term parses all the tokens as a term, of the given kind unless that is nil.
func (r *Reader) Term(kind *term.Sort) (*term.Term, *diag.Diagnostic) {
	found := r.parse(stretch{0, len(r.all)})
	if found.nodes == nil {
		return nil, found.problem()
	}
	if kind != nil && best(found.nodes, kind) == nil {
		return nil, diag.Errorf(syntax.SpanOf(r.all), "expected a term of the kind `%s`, and this has the sort `%s`", kind.Name, found.nodes[0].sort.Name)
	}
	return r.choose(found, kind)
}

func (r *Reader) parse(s stretch) *readings {
	for _, earlier := range r.parsed {
		if earlier.stretch == s {
			return earlier
		}
	}
	r.work -= len(r.parsed) / 8
	found := &readings{stretch: s, tokens: r.all[s.from:s.to]}
	r.parsed = append(r.parsed, found)
	if s.from == s.to {
		found.problem = func() *diag.Diagnostic {
			if s.from == 0 {
				return diag.Errorf(r.all[0].Span, "expected a term before %s", r.all[0].Quoted())
			}
			return diag.Errorf(r.all[s.from-1].Span, "expected a term after %s", r.all[s.from-1].Quoted())
		}
		return found
	}
	t := r.prefixTerm(found.tokens)
	if t != nil {
		found.nodes = []*node{{leaf: t, sort: t.Sort, end: int32(len(found.tokens))}}
		return found
	}
	r.misfit = nil
	c := &chart{Reader: r, workspace: r.spare.emptied(), tokens: found.tokens}
	r.spare = workspace{}
	found.nodes = c.parse()
	if r.work < 0 {
		found.nodes = nil
	}
	if found.nodes == nil {
		misfit := r.misfit
		misfitFor := r.misfitFor
		found.problem = func() *diag.Diagnostic { return c.explain(misfit, misfitFor) }
	} else {
		r.spare = c.workspace
	}
	return found
}

// best lists the cheapest readings of a kind, or of any kind if that is nil.
func best(nodes []*node, kind *term.Sort) (cheapest []*node) {
	for _, n := range nodes {
		switch {
		case kind != nil && n.sort.Kind != kind:
		case cheapest == nil || n.cost < cheapest[0].cost:
			cheapest = []*node{n}
		case n.cost == cheapest[0].cost:
			cheapest = append(cheapest, n)
		}
	}
	return cheapest
}

// choose builds the best reading. Another that is as good and gives a different term is an ambiguity.
func (r *Reader) choose(found *readings, kind *term.Sort) (*term.Term, *diag.Diagnostic) {
	candidates := best(found.nodes, kind)
	slices.SortStableFunc(candidates, func(a, b *node) int { return int(b.lastPart() - a.lastPart()) })
	b := builder{}
	chosen := b.build(candidates[0])
	mayBeLarge := b.size > 0 || len(found.tokens) > longTerm
	if mayBeLarge && chosen.Size(limits.Nodes+1) > limits.Nodes {
		return nil, diag.Errorf(syntax.SpanOf(found.tokens), "this term is too large: the limit is %d nodes", limits.Nodes)
	}
	problem := firstAmbiguity(found.tokens, chosen, b.ties, candidates[1:])
	switch {
	case problem == nil:
	case r.takesOneReading:
		problem.Message += ", and the first is taken"
		r.ambiguities = append(r.ambiguities, problem.Recovered(diag.OneReading))
	default:
		return nil, problem
	}
	return chosen, nil
}

// firstAmbiguity looks for a second reading inside the chosen term, and then of the whole.
func firstAmbiguity(tokens []syntax.Token, chosen *term.Term, ties []tie, others []*node) *diag.Diagnostic {
	for _, tie := range ties {
		one := new(builder).build(tie.node)
		other := (&builder{instead: tie}).build(tie.node)
		if !term.Equal(one, other) {
			return ambiguity(tokens[tie.node.start:tie.node.end], one, other)
		}
	}
	for _, n := range others {
		if other := new(builder).build(n); !term.Equal(chosen, other) {
			return ambiguity(tokens, chosen, other)
		}
	}
	return nil
}
