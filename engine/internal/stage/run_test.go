package stage_test

// What the properties share: a generated run, watched through the public API, and the reading of its
// frames and sentences back into the oracle's trees.

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lazuli/engine"
	"lazuli/engine/internal/generate"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

const (
	mostEvents   = 120
	mostRewrites = 25
	// The oracle's matcher is exponential in the length of a multiset.
	longestList = 7
	largestTerm = 80
)

type run struct {
	*rapid.T
	oracle
	program *generate.Program
	job     engine.Job
	session *engine.Session
	command string // "red", "rew", "frew" or "rew [2]"
	// seen counts the kinds of claim that were checked, across all cases.
	seen map[string]int
}

// drawRun returns nil if the strategy refuses the program.
func drawRun(t *rapid.T, seen map[string]int) *run {
	recipe := generate.Recipe{
		Features:    generate.Some(t, generate.AllFeatures),
		Dialect:     rapid.SampledFrom([]term.Dialect{term.Maude, term.Maude, term.Maude, term.OBJ, term.CafeOBJ}).Draw(t, "dialect"),
		Annotations: rapid.SampledFrom([]generate.Annotations{generate.Arbitrary, generate.Arbitrary, generate.Unwritten}).Draw(t, "annotations"),
		LeftLinear:  rapid.Bool().Draw(t, "left-linear"),
		Terminating: rapid.IntRange(0, 5).Draw(t, "terminating") < 5,
	}
	strategy := rapid.SampledFrom(engine.Strategies()).Draw(t, "strategy")
	return startRun(t, recipe, strategy.ID, seen)
}

func startRun(t *rapid.T, recipe generate.Recipe, strategy string, seen map[string]int) *run {
	p := generate.Wide(t, recipe)
	r := &run{T: t, oracle: oracle{Module: p.Module}, program: p, command: "red", seen: seen}
	if p.Features.Has(generate.Transitions) && p.Dialect == term.Maude {
		r.command = rapid.SampledFrom([]string{"rew", "frew", "rew [2]", "red"}).Draw(t, "command")
	}
	draw := p.TermText
	if p.Features.Has(generate.Transitions) && rapid.Bool().Draw(t, "state") {
		draw = p.StateText
	}
	return r.watch(draw(t), strategy)
}

// watch returns the run, or nil if the strategy refuses it.
func (r *run) watch(start, strategy string) *run {
	t := r.T
	text := fmt.Sprintf("%s\n%s %s .\n", r.program.Text, r.command, start)
	r.job = engine.Job{
		Command:     1,
		Strategy:    strategy,
		Share:       rapid.SampledFrom([]string{"none", "variables", "subterms"}).Draw(t, "share"),
		Norm:        rapid.IntRange(0, 4).Draw(t, "norm") == 4,
		MaxRewrites: mostRewrites,
	}
	session, err := engine.Load(engine.Source{Text: text}).Watch(r.job)
	if err != nil {
		return nil
	}
	r.session = session
	return r
}

// A scene is a frame with its trees: the whole term's, and then each inset's.
type scene struct {
	engine.Frame
	trees []*tree
}

// sceneAt returns nil where a term is too large for the oracle, or is not drawn whole.
func (r *run) sceneAt(event int) *scene {
	s := &scene{}
	s.Pending = true
	for s.Pending {
		f, err := r.session.Seek(engine.Move{To: "event", Index: event}, engine.View{Nodes: 500, Insets: true, Before: true})
		if err != nil {
			r.Fatal(err)
		}
		s.Frame = f
	}
	s.trees = []*tree{drawnTree(s.Nodes)}
	for _, inset := range s.Insets {
		if inset.Omitted > 0 {
			return nil
		}
		s.trees = append(s.trees, drawnTree(inset.Nodes))
	}
	if slices.Contains(s.trees, nil) || slices.ContainsFunc(s.trees, r.hasLongList) {
		return nil
	}
	return s
}

func (r *run) hasLongList(t *tree) bool {
	return slices.ContainsFunc(r.standard(t).subterms(), func(list *tree) bool { return len(list.args) > longestList })
}

// scenes visits the first events of the run.
func (r *run) scenes(visit func(previous, s *scene)) {
	previous := r.sceneAt(0)
	for event := 1; previous != nil && previous.Outcome == nil && event < mostEvents; event++ {
		s := r.sceneAt(event)
		if s != nil {
			r.Logf("%d: %s", event, s.Happened.Narration)
			visit(previous, s)
		}
		previous = s
	}
}

func (s *scene) innermost() *tree { return s.trees[len(s.trees)-1] }

// drawnTree writes each occurrence of a shared node out. It returns nil if the term is too large.
func drawnTree(nodes []engine.TreeNode) *tree {
	children := map[int][]int{}
	byID := map[string]int{}
	for i, n := range nodes {
		children[n.Parent] = append(children[n.Parent], i)
		byID[n.ID] = i
		if n.Hidden > 0 {
			return nil
		}
	}
	size := 0
	var build func(i int) *tree
	build = func(i int) *tree {
		if nodes[i].SameAs != "" {
			i = byID[nodes[i].SameAs]
		}
		size++
		t := &tree{label: nodes[i].Label, id: nodes[i].ID}
		for _, child := range children[i] {
			if size <= largestTerm {
				t.args = append(t.args, build(child))
			}
		}
		return t
	}
	t := build(0)
	if size > largestTerm {
		return nil
	}
	return t
}

func (t *tree) withID(id string) *tree {
	for _, s := range t.subterms() {
		if s.id == id {
			return s
		}
	}
	return nil
}

// read parses code from a sentence. It returns nil if the code is abridged.
func (r *run) read(code string) *tree {
	if strings.ContainsAny(code, "…^") {
		return nil
	}
	return treeOf(r.program.Parse(r.T, code))
}

// says checks that some code is a term, modulo axioms.
func (r *run) says(code string, t *tree, what string) {
	r.Helper()
	told := r.read(code)
	if told != nil && (t == nil || !r.equal(told, t)) {
		r.Fatalf("%s is told as `%s`, and is %v", what, code, t)
	}
}

func (r *run) rule(name string) *module.Rule {
	name = strings.Trim(name, "`")
	for _, rule := range r.Rules {
		if rule.Name == name {
			return rule
		}
	}
	r.Fatalf("there is no rule %s", name)
	return nil
}

// phrase makes a pattern for a sentence, in which CODE, PLACE and RULE capture what they say.
func phrase(pattern string) *regexp.Regexp {
	return regexp.MustCompile(strings.NewReplacer(
		"CODE", "`([^`]*)`",
		"PLACE", `(the root|\d+(?:\.\d+)*)(?: of the condition)?`,
		"RULE", "[Rr]ule (\\d+|`[^`]*`)",
	).Replace(pattern))
}

// wantSeen fails if the cases never came to some kind of claim, so that no check is idle.
func wantSeen(t *testing.T, seen map[string]int, kinds ...string) {
	t.Helper()
	t.Log(seen)
	for _, kind := range kinds {
		if seen[kind] == 0 && !t.Failed() {
			t.Errorf("no case checked %q", kind)
		}
	}
}
