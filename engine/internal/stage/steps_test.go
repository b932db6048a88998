package stage_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lazuli/engine/frame"
	"lazuli/engine/internal/generate"
	"lazuli/engine/internal/module"
)

// Each step, as it is told and marked, turns the frame before into the frame after. No other event
// changes the term, modulo its axioms.
func TestEachStepAsToldLeadsToTheNextFrame(t *testing.T) {
	t.Parallel()
	seen := map[string]int{}
	generate.Check(t, 200, func(t *rapid.T) {
		r := drawRun(t, seen)
		if r == nil {
			return
		}
		r.scenes(r.checkStep)
	})
	wantSeen(t, seen, "equation", "transition", "built-in", "in a condition", "shared", "copy", "question")
}

func (r *run) checkStep(previous, s *scene) {
	r.checkInsets(s)
	if s.Happened.Kind == "rewrite" {
		r.checkRewrite(previous, s)
	} else if !r.equal(previous.trees[0], s.trees[0]) {
		r.Fatalf("with no rewrite, %v became %v", previous.trees[0], s.trees[0])
	}
}

var (
	rewrites    = phrase("rewrites CODE at PLACE to CODE")
	onlyPart    = phrase("Only the part CODE is matched, and it becomes CODE")
	standardNow = phrase("the term is then CODE")
)

// A step is a rewrite with the trees round it.
type step struct {
	*scene
	before, after *tree
	redex, result *tree
}

func (r *run) checkRewrite(previous, s *scene) {
	st := step{scene: s, before: drawnTree(s.Before), after: s.innermost()}
	if st.before == nil {
		return
	}
	depth := len(s.Insets)
	if depth < len(previous.trees) && previous.trees[depth].String() != st.before.String() {
		r.Fatalf("the tree before is drawn as %v, and the frame before has %v", st.before, previous.trees[depth])
	}
	told := rewrites.FindStringSubmatch(s.Happened.Narration)
	if told == nil {
		return // the position is abridged
	}
	st.redex = st.before.at(told[2])
	r.says(told[1], st.redex, "the redex")
	st.result = r.read(told[3])
	if st.result == nil || st.redex == nil {
		return
	}
	row := r.session.Derivation(s.Rewrites, 1)[0]
	if row.Rule != s.Happened.Rule || row.Depth != depth || st.before.at(row.Position) != st.redex {
		r.Fatalf("the derivation has %+v", row)
	}
	r.says(row.Term, st.after, "the derivation's term")
	r.says(row.Excerpt, st.after, "the derivation's excerpt")
	r.checkReplacement(st)
	if depth > 0 {
		r.seen["in a condition"]++
	}
	switch s.Happened.Rule {
	case "memo":
	case "built-in":
		r.seen["built-in"]++
		value := r.builtIn(st.redex)
		if value == nil || !r.equal(value, st.result) {
			r.Fatalf("the built-in operation gives %v", value)
		}
	default:
		r.checkRule(st, r.rule(s.Happened.Rule))
	}
}

// checkReplacement puts the result at the position, or at every occurrence if the sentence says so.
func (r *run) checkReplacement(st step) {
	isRedex := func(t *tree) bool { return t == st.redex }
	if strings.Contains(st.Happened.Narration, "is shared") {
		r.seen["shared"]++
		isRedex = func(t *tree) bool { return t.id == st.redex.id }
	}
	expected := st.before.replaced(isRedex, st.result)
	if !r.equal(expected, st.after) {
		r.Fatalf("the step as told gives %v, and the frame has %v", expected, st.after)
	}
	moved := standardNow.FindStringSubmatch(st.Happened.Narration)
	if moved != nil {
		r.seen["moved"]++
		r.says(moved[1], st.after, "the standard form")
	}
	if st.after.withID(st.Happened.Node) == nil {
		r.Fatalf("the marked node %s is not drawn", st.Happened.Node)
	}
}

func (r *run) valuesOf(rule *frame.Rule) values {
	v := values{}
	for _, x := range rule.Variables {
		if x.Value == "" {
			continue
		}
		v[x.Name] = r.read(x.Value)
		if v[x.Name] == nil {
			return nil
		}
	}
	return v
}

func (r *run) checkRule(st step, rule *module.Rule) {
	v := r.valuesOf(st.Rule)
	if v == nil {
		return
	}
	if st.Rule.Name != rule.Name || len(v) != len(rule.Variables) {
		r.Fatalf("the rule in use is %+v", st.Rule)
	}
	for _, b := range st.Happened.Bindings {
		r.says(b.Term, v[b.Variable], "the value of "+b.Variable)
	}
	left := treeOf(rule.LHS).instance(v)
	right := treeOf(rule.RHS).instance(v)
	part := onlyPart.FindStringSubmatch(st.Happened.Narration)
	if part != nil {
		r.seen["extension"]++
		r.says(part[1], left, "the matched part")
		r.says(part[2], right, "what the part becomes")
	}
	if !r.rewritesPart(st, left, right, part != nil) {
		r.Fatalf("%v -> %v does not turn %v into %v", left, right, st.redex, st.result)
	}
	r.seen[map[bool]string{false: "equation", true: "transition"}[rule.Transition]]++
	r.checkCover(st.after, st.Happened.Contractum, right, "the marked contractum")
	r.checkSide(st.Rule.Left, st.redex, v)
	r.checkSide(st.Rule.Right, st.after, v)
	for _, id := range st.Happened.Matched {
		if st.redex.withID(id) == nil {
			r.Fatalf("the matched node %s is not in the redex", id)
		}
	}
	r.checkCopies(st)
}

// rewritesPart reports whether putting right for left in the redex, or in a part of its list, gives the result.
func (r *run) rewritesPart(st step, left, right *tree, extended bool) bool {
	if !extended {
		return r.equal(left, st.redex) && r.equal(right, st.result)
	}
	sym := r.symbol(st.redex)
	for _, outer := range splits(sym, st.redex.args) {
		for _, inner := range splits(sym, outer.left) {
			whole := r.joined(sym, slices.Concat(outer.taken, []*tree{right}, inner.left))
			if len(inner.taken) > 0 && r.equal(r.joined(sym, inner.taken), left) && r.equal(whole, st.result) {
				return true
			}
		}
	}
	return false
}

// checkSide holds each node of a rule's side to the drawn nodes that it is tied to.
func (r *run) checkSide(side []frame.PatternNode, in *tree, v values) {
	for _, n := range side {
		underNumber := n.Parent >= 0 && side[n.Parent].Label == "s_"
		if n.Variable && (len(n.Nodes) > 0 || !underNumber) {
			r.checkCover(in, n.Nodes, v[n.Label], "the variable "+n.Label)
			continue
		}
		for _, id := range n.Nodes {
			node := in.withID(id)
			if node == nil || node.label != n.Label && n.Label != "s_" {
				r.Fatalf("`%s` of the rule is tied to %v", n.Label, node)
			}
		}
	}
}

// checkCover checks that some drawn nodes, taken together, are a value. An identity needs no node.
func (r *run) checkCover(in *tree, ids []string, value *tree, what string) {
	r.Helper()
	value = r.standard(value)
	var nodes []*tree
	for _, id := range ids {
		nodes = append(nodes, in.withID(id))
	}
	if len(ids) > 1 {
		r.seen["list variable"]++
	}
	_, isNumber := value.number()
	if len(ids) == 0 && (value.label == "nil" || value.label == "none" || isNumber) {
		return
	}
	if len(ids) == 0 || slices.Contains(nodes, nil) || !r.equal(r.joined(r.symbol(value), nodes), value) {
		r.Fatalf("%s is %v, and is tied to %v %v", what, value, ids, nodes)
	}
}

func (r *run) checkCopies(st step) {
	nodes := st.Nodes
	if len(st.Insets) > 0 {
		nodes = st.Insets[len(st.Insets)-1].Nodes
	}
	for _, n := range nodes {
		original := st.before.withID(n.CopyOf)
		if original == nil || n.Row {
			continue
		}
		r.seen["copy"]++
		if !r.equal(original, st.after.withID(n.ID)) {
			r.Fatalf("%v is drawn as a copy of %v", st.after.withID(n.ID), original)
		}
	}
}

// checkInsets holds each inset to its redex, and its question to its rule.
func (r *run) checkInsets(s *scene) {
	for i, inset := range s.Insets {
		rule := r.rule(inset.Rule.Name)
		redex := s.trees[i].withID(inset.Redex)
		if redex == nil || inset.Depth != i+1 {
			r.Fatalf("the inset %q at depth %d has the redex %v", inset.Title, inset.Depth, redex)
		}
		v := r.valuesOf(&inset.Rule)
		// With sharing, the values change while the question stays.
		if v == nil || inset.Rule.Condition == 0 || r.job.Share != "none" {
			continue
		}
		r.checkSide(inset.Rule.Left, redex, v)
		c := rule.Conditions[inset.Rule.Condition-1]
		if c.Kind == module.Equal {
			r.seen["question"]++
			left, _, _ := strings.Cut(inset.Question, " = ")
			r.says(left, treeOf(c.Left).instance(v), "the question")
		}
	}
}
