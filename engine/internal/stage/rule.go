package stage

// The rule in use at an event: its statement in pieces, its variables, and its sides tied to the tree.

import (
	"slices"
	"strings"

	"lazuli/engine/frame"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/term"
)

// The parts of a statement, and the marks on a left side, as frame.RulePiece spells them.
const (
	keywordPart    = "keyword"
	leftPart       = "left"
	rightPart      = "right"
	conditionPart  = "condition"
	attributesPart = "attributes"
	clashMark      = "clash"
	demandMark     = "demand"
)

// A use is a rule at one event.
type use struct {
	rule        *module.Rule
	bindings    []*term.Term
	left, right cover
	condition   int        // from 1, or 0
	marked      *term.Term // the node of the left side that clashes or demands
	mark        string
}

// ruleInUse must be given the event that is shown.
func (h *History) ruleInUse(e *machine.Event) *frame.Rule {
	switch {
	case e.Kind == machine.Condition || decides(e):
		return h.ruleOfCondition(innermostPlace(e).Scope)
	case e.Kind == machine.Rewrite && e.Rule != nil:
		return h.describe(h.useInRewrite(e))
	case e.Rule != nil:
		return h.describe(h.useInAttempt(e))
	case e.At.Scope != nil:
		return h.ruleOfCondition(e.At.Scope)
	case e.Kind == machine.Rewrite:
		return describeBuiltIn(e)
	}
	return nil
}

// DemandingRule returns the rule in use at the last demand or activation among some events, or nil.
func (h *History) DemandingRule(events []int) *frame.Rule {
	for _, index := range slices.Backward(events) {
		kind := h.event(index).Kind
		if kind == machine.Demand || kind == machine.Activate {
			return h.ruleInUse(h.show(index))
		}
	}
	return nil
}

func (h *History) ruleOfCondition(scope *machine.Scope) *frame.Rule {
	u := use{rule: scope.Rule, bindings: scope.Bindings}
	u.left = coverOfLeft(scope.Rule, scope.Redex.Term(), &scope.Match)
	if !h.isSortTest(scope) {
		u.condition = scope.Condition + 1
	}
	return h.describe(u)
}

func (h *History) useInRewrite(e *machine.Event) use {
	r := e.Rewritten
	return use{
		rule:     e.Rule,
		bindings: r.Bindings,
		left:     coverOfLeft(e.Rule, r.Redex, &r.Match),
		right:    coverOfRight(e.Rule, r.Built, h.landingOf(e)),
	}
}

// useInAttempt is for a clash, a demand, an activation or a membership, which record no match.
func (h *History) useInAttempt(e *machine.Event) use {
	u := use{rule: e.Rule, left: coverOfLeft(e.Rule, e.At.Term(), nil)}
	if e.Kind == machine.Clash {
		u.mark = clashMark
		m, _ := h.decisiveMismatch(e.Rule, e.At)
		u.marked = m.pattern
		return u
	}
	if e.Target != nil {
		u.mark = demandMark
		u.marked = demandingPattern(e)
	}
	u.bindings = make([]*term.Term, len(e.Rule.Variables))
	for _, pattern := range e.Rule.LHS.Subterms() {
		covered := u.left[pattern]
		if pattern.IsVariable() && len(covered) == 1 && u.bindings[pattern.ID] == nil && covered[0].Sort.Leq(pattern.Sort) {
			u.bindings[pattern.ID] = covered[0]
		}
	}
	return u
}

// demandingPattern returns the part of the left side that lies over the target of a demand. Where
// the two part before the target, it is the last part on the way.
func demandingPattern(e *machine.Event) *term.Term {
	pattern := e.Rule.LHS
	for _, argument := range e.Target.Position()[e.At.Depth:] {
		if pattern.Sym.HasAxioms() || argument > pattern.Arity() {
			break
		}
		pattern = pattern.Arg(argument - 1)
	}
	return pattern
}

func (h *History) describe(u use) *frame.Rule {
	r := u.rule
	return &frame.Rule{
		Name:      r.Name,
		Title:     ruleTitle(r),
		Pieces:    u.pieces(h.asWritten(r)),
		Variables: u.variables(h.powers),
		Condition: u.condition,
		Left:      u.patternNodes(r.LHS, u.left),
		Right:     u.patternNodes(r.RHS, u.right),
	}
}

func (u use) variables(known powers) []frame.Variable {
	variables := make([]frame.Variable, len(u.rule.Variables))
	for slot, x := range u.rule.Variables {
		variables[slot] = frame.Variable{Name: x.Name, Sort: x.Decls[0].Range.Name}
		if slot < len(u.bindings) && u.bindings[slot] != nil {
			variables[slot].Value = known.abridged(u.bindings[slot].Current())
		}
	}
	if u.rule.RHS == nil {
		return variables
	}
	for _, t := range u.rule.RHS.Subterms() {
		if t.IsVariable() {
			variables[t.ID].Uses++
		}
	}
	return variables
}

// patternNodes lists a side in preorder. Of a large side it lists only the root.
func (u use) patternNodes(side *term.Term, covered cover) []frame.PatternNode {
	nodes := []frame.PatternNode{}
	if side == nil {
		return nodes
	}
	large := isLarge(side)
	var ancestors []int
	for position, t := range side.Subterms() {
		n := frame.PatternNode{Parent: -1, Label: printer.Label(t), Variable: t.IsVariable(), Nodes: nodeIDs(covered[t])}
		ancestors = ancestors[:len(position)]
		if len(ancestors) > 0 {
			n.Parent = ancestors[len(ancestors)-1]
		}
		if t == u.marked {
			n.Mark = u.mark
		}
		ancestors = append(ancestors, len(nodes))
		nodes = append(nodes, n)
		if large {
			break
		}
	}
	return nodes
}

// A statement collects the pieces of a rule's text.
type statement struct {
	use
	written writtenRule
	pieces  []frame.RulePiece
}

func (u use) pieces(written writtenRule) []frame.RulePiece {
	r := written.Rule
	s := &statement{use: u, written: written}
	s.keyword(keywordOf(r) + " ")
	if r.Label != "" {
		s.keyword("[" + r.Label + "] : ")
	}
	s.side(r.LHS, frame.RulePiece{Part: leftPart})
	switch {
	case r.Sort != nil:
		s.keyword(" : ")
		s.add(frame.RulePiece{Part: rightPart}, r.Sort.Name)
	case r.Transition:
		s.keyword(" => ")
	default:
		s.keyword(" = ")
	}
	if r.RHS != nil {
		s.side(r.RHS, frame.RulePiece{Part: rightPart})
	}
	joint := " if "
	for i, c := range r.Conditions {
		s.keyword(joint)
		s.conjunct(c, frame.RulePiece{Part: conditionPart, Condition: i + 1})
		joint = ` /\ `
	}
	if r.Owise {
		s.add(frame.RulePiece{Part: attributesPart}, " [owise]")
	}
	return s.pieces
}

func keywordOf(r *module.Rule) string {
	keyword := "eq"
	switch {
	case r.Sort != nil:
		keyword = "mb"
	case r.Transition && r.LHS.Sym.Sig.Dialect == term.CafeOBJ:
		keyword = "trans"
	case r.Transition:
		keyword = "rl"
	}
	if len(r.Conditions) > 0 {
		return "c" + keyword
	}
	return keyword
}

func (s *statement) keyword(text string) { s.add(frame.RulePiece{Part: keywordPart}, text) }

func (s *statement) conjunct(c module.Condition, style frame.RulePiece) {
	s.side(c.Left, style)
	switch {
	case c.Kind == module.HasSort:
		s.add(style, conditionSign(c)+c.Sort.Name)
	case !isBoolean(c):
		s.add(style, conditionSign(c))
		s.side(c.Right, style)
	}
}

func (s *statement) side(side *term.Term, style frame.RulePiece) {
	if isLarge(side) {
		s.add(style, abridgedTo(side, detailLength))
		return
	}
	var styles []frame.RulePiece
	markedDepth := -1
	for position, t := range side.Subterms() {
		if len(position) <= markedDepth {
			markedDepth = -1
		}
		if s.written.loaded[t] == s.marked {
			markedDepth = len(position)
		}
		own := style
		if markedDepth >= 0 {
			own.Mark = s.mark
		}
		if t.IsVariable() {
			own.Variable = t.Sym.Name
		}
		styles = append(styles, own)
	}
	printPieces(side, func(text string, number int) { s.add(styles[number], text) })
}

// add joins text to the last piece if that has the same style. Each variable has a piece of its own.
func (s *statement) add(style frame.RulePiece, text string) {
	if len(s.pieces) > 0 && style.Variable == "" {
		last := &s.pieces[len(s.pieces)-1]
		style.Text = last.Text
		if *last == style {
			last.Text += text
			return
		}
	}
	style.Text = text
	s.pieces = append(s.pieces, style)
}

// describeBuiltIn shows a rewrite that no rule makes as the equation that it amounts to.
func describeBuiltIn(e *machine.Event) *frame.Rule {
	r := e.Rewritten
	result := e.At.Term()
	described := &frame.Rule{
		Name:  r.Name,
		Title: capital(strings.TrimPrefix(stepName(e), "a ")),
		Pieces: []frame.RulePiece{
			{Part: leftPart, Text: abridged(r.Redex)},
			{Part: keywordPart, Text: " = "},
			{Part: rightPart, Text: abridged(result)},
		},
		Variables: []frame.Variable{},
		Right:     []frame.PatternNode{{Parent: -1, Label: printer.Label(result), Nodes: []string{nodeID(result)}}},
	}
	for i, t := range matchedNodes(e) {
		n := frame.PatternNode{Parent: min(i-1, 0), Label: printer.Label(t), Nodes: []string{nodeID(t)}}
		described.Left = append(described.Left, n)
	}
	return described
}
