package strategy

// This file is van de Pol's normaliser. It follows a plan, which is an annotation that names rules: see
// module.JITPlan. Each step evaluates an argument or tries some rules, and after a rewrite the plan of the
// contractum begins. A node's Mark.Next counts the steps of its plan here, and not the entries of its annotation.
//
// With the rules alpha for `if(true, X, Y)` and beta for `if(false, X, Y)`, the plan is [1, alpha, beta, 2, 3].

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

var jitEntry = Info{
	ID:      "jit",
	Title:   "Just in time",
	Summary: "Tries each rule as soon as the arguments that it needs are evaluated.",
	Source:  "van de Pol, Definition 2.4",
	Traits: Traits{
		Follows:         JITPlans,
		Demands:         DemandsNothing,
		Guarantee:       ByFullAndInTime,
		Compiled:        CompiledJIT,
		Told:            ToldByNeed,
		Memoryless:      true,
		Local:           true,
		RespectsClashes: true,
	},
	start: perModule(newJIT),
}

// jit is norm of van de Pol, Just-in-time: on Strategy Annotations, Definition 2.4.
type jit struct {
	module *module.Module
	plans  map[*term.Symbol]*jitPlan
}

type jitPlan struct {
	steps  []module.PlanStep
	ending machine.Ending
}

func newJIT(m *module.Module) machine.Strategy { return &jit{m, map[*term.Symbol]*jitPlan{}} }

func (j *jit) plan(sym *term.Symbol) *jitPlan {
	if j.plans[sym] == nil {
		steps := j.module.JITPlan(sym)
		if len(steps) > math.MaxUint16 {
			steps = withRulesTogether(steps)
		}
		j.plans[sym] = &jitPlan{steps, planEnding(j.module.Equations(sym), sym, steps)}
	}
	return j.plans[sym]
}

// withRulesTogether makes one step of each run of steps that try rules. A mark cannot count the steps of a
// table with more equations than that, and the rules are tried in the same order.
func withRulesTogether(steps []module.PlanStep) (shorter []module.PlanStep) {
	for _, step := range steps {
		last := len(shorter) - 1
		if step.Argument == 0 && last >= 0 && shorter[last].Argument == 0 {
			shorter[last].Rules = append(shorter[last].Rules, step.Rules...)
			continue
		}
		step.Rules = slices.Clone(step.Rules)
		shorter = append(shorter, step)
	}
	return shorter
}

// planEnding says whether a plan leaves no redex at the root. The just-in-time annotation never leaves one.
func planEnding(rules []*module.Rule, sym *term.Symbol, steps []module.PlanStep) machine.Ending {
	if !module.NamesRules(sym.Decls[0].Strat) {
		return machine.NoRedex
	}
	for _, rule := range rules {
		if !isInTime(rule, steps) {
			return machine.MayBeRedex
		}
	}
	return machine.NoRedex
}

// isInTime reports whether a plan tries a rule after the last argument that the rule needs.
func isInTime(rule *module.Rule, steps []module.PlanStep) bool {
	for _, step := range slices.Backward(steps) {
		if slices.Contains(step.Rules, rule) {
			return true
		}
		if step.Argument > 0 && rule.Needs(step.Argument) {
			return false
		}
	}
	return false
}

func (j *jit) Evaluate(at *machine.Place) machine.Task {
	return &jitTask{jit: j, cursor: cursor{at: at}}
}

func (j *jit) Edge(_ *machine.Machine, t *term.Term, argument int) term.Region {
	evaluates := func(step module.PlanStep) bool { return step.Argument == argument }
	if t.Sym.Assoc || slices.ContainsFunc(j.plan(t.Sym).steps, evaluates) {
		return term.Positive
	}
	return term.Lazy
}

// State shows what is left of the annotation. A rule that has only a number is written #n.
func (j *jit) State(_ *machine.Machine, t *term.Term) string {
	var words []string
	for _, step := range j.plan(t.Sym).steps[t.Mark.Next:] {
		switch {
		case step.Argument > 0:
			words = append(words, strconv.Itoa(step.Argument))
		case len(step.Rules) != 1:
			words = append(words, "0")
		case step.Rules[0].Label == "":
			words = append(words, "#"+step.Rules[0].Name)
		default:
			words = append(words, step.Rules[0].Label)
		}
	}
	return "[" + strings.Join(words, ", ") + "]"
}

type jitTask struct {
	*jit
	cursor
	begun bool // the term at the cursor has had its marks taken off
}

func (j *jitTask) Resume(m *machine.Machine) {
	t := j.at.Term()
	// norm begins each term afresh, which is idle on a normal form.
	if !j.begun && !machine.Has(t, machine.Settled) {
		m.Reopen(t)
	}
	j.begun = true
	plan := j.plan(t.Sym)
	if int(t.Mark.Next) == len(plan.steps) { // norm(t, []) = t
		m.Leave(j.at, plan.ending)
		return
	}
	step := plan.steps[t.Mark.Next]
	if step.Argument > 0 { // norm(t, [i|L]) = norm(t[norm(t|i)]i, L)
		j.enter(m, term.Item{Index: step.Argument})
		return
	}
	if j.attempt == nil {
		j.attempt = &machine.Attempt{At: j.at, Rules: step.Rules, Builtin: true, Memo: t.Sym.Memo}
	}
	result := j.runAttempt(m)
	if result == noRedex { // norm(t, [l → r|L]) = norm(t, L)
		m.Consume(t)
	}
	if result == rewritten { // or else norm(rσ)
		j.begun = false
	}
}
