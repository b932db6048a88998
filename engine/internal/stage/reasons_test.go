package stage_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lazuli/engine"
	"lazuli/engine/internal/generate"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// Every reason that the narration, the inspector, Predict or the explanation gives is so.
func TestEveryReasonIsSo(t *testing.T) {
	t.Parallel()
	seen := map[string]int{}
	generate.Check(t, 150, func(t *rapid.T) {
		r := drawRun(t, seen)
		if r == nil {
			return
		}
		r.scenes(func(_, s *scene) { r.checkReasons(s) })
	})
	wantSeen(t, seen, "matches", "symbol", "sort", "shape", "unequal", "final", "lazy", "demand", "frozen", "unused",
		"gives way", "condition fails", "normal form", "redex left", "no transition", "no rule applies", "prediction")
}

func (r *run) checkReasons(s *scene) {
	r.readSorts(s)
	r.checkNarration(s)
	if s.Event%7 == 1 || s.Outcome != nil {
		r.checkInspector(s)
	}
	if s.Outcome != nil && s.Outcome.Stop == engine.StopDone {
		r.checkExplanation(s)
	}
}

// What the inspector says of a condition is what a naive evaluator finds. The oracle evaluates
// innermost, and takes the first rule that applies, so the programs have no axioms.
func TestVerdictsOnConditionsAreSo(t *testing.T) {
	t.Parallel()
	seen := map[string]int{}
	generate.Check(t, 50, func(t *rapid.T) {
		features := generate.Some(t, generate.Imports|generate.Owise|generate.Subsorts|generate.Numbers|generate.Transitions)
		r := startRun(t, generate.Recipe{Features: features | generate.Conditions, Terminating: true}, engine.StrategyInnermost, seen)
		r.scenes(func(_, s *scene) {
			r.checkValues(s.Happened.Narration)
			if s.Happened.Kind == "enter" && len(s.Insets) == 0 || s.Outcome != nil {
				r.checkConditions(s)
			}
		})
	})
	wantSeen(t, seen, "holds", "fails", "value")
}

var gives = phrase("CODE (?:gives|gave) CODE")

func (r *run) checkValues(sentence string) {
	defer ignoreStuckConnective()
	for _, told := range gives.FindAllStringSubmatch(sentence, -1) {
		asked := r.read(told[1])
		if asked != nil {
			r.says(told[2], r.value(asked), "the value of `"+told[1]+"`")
			r.seen["value"]++
		}
	}
}

func ignoreStuckConnective() {
	fault := recover()
	if fault != nil && fault != (stuckConnective{}) {
		panic(fault)
	}
}

func (r *run) checkConditions(s *scene) {
	defer ignoreStuckConnective()
	for _, call := range s.trees[0].subterms() {
		for _, v := range r.inspect(s, call).Rules {
			holds := strings.Contains(v.Verdict, "its condition holds") && !strings.Contains(v.Verdict, "too long")
			if !holds && !strings.Contains(v.Verdict, "its condition fails") {
				continue
			}
			r.checkValues(v.Verdict)
			rule := r.rule(v.Rule)
			solvable := slices.ContainsFunc(r.matches(rule, call), func(m values) bool { return len(r.solve(rule.Conditions, m)) > 0 })
			if holds != solvable {
				r.Fatalf("on %v, rule %s %s", call, v.Rule, v.Verdict)
			}
			r.seen[map[bool]string{true: "holds", false: "fails"}[holds]]++
		}
	}
}

func (r *run) inspect(s *scene, node *tree) engine.NodeDetails {
	details, err := r.session.Inspect(s.Event, node.id)
	if err != nil {
		r.Fatal(err)
	}
	return details
}

// readSorts takes the inspector's word for the sorts that memberships give.
func (r *run) readSorts(s *scene) {
	if !r.program.Features.Has(generate.Memberships) {
		return
	}
	r.givenSorts = map[string]*term.Sort{}
	for _, t := range s.trees {
		for _, node := range t.subterms() {
			if node.label == "w" || node.label == "c" {
				r.givenSorts[node.id] = r.Sig.Sort(r.inspect(s, node).Sort)
			}
		}
	}
}

var (
	isTried       = phrase("^RULE is tried, but it (.*)")
	noRuleApplies = phrase("^No (?:rule|equation) applies to CODE at PLACE")
	demands       = phrase("^RULE (needs .*?)(?:\\. That|, where)")
)

func (r *run) checkNarration(s *scene) {
	sentence := s.Happened.Narration
	whole := s.innermost()
	clash := isTried.FindStringSubmatch(sentence)
	if clash != nil {
		r.checkNoMatch(r.rule(clash[1]), whole.withID(s.Happened.Node), clash[2], whole)
	}
	note := noRuleApplies.FindStringSubmatch(sentence)
	if note != nil {
		r.seen["no rule applies"]++
		r.says(note[1], whole.at(note[2]), "the call")
		r.wantNoRedex(whole.at(note[2]), false, sentence)
	}
	demand := demands.FindStringSubmatch(sentence)
	if demand != nil && s.Happened.Kind == "demand" {
		r.checkFinds(demand[2], whole)
	}
}

// wantNoRedex fails if a rule without a condition matches a term.
func (r *run) wantNoRedex(t *tree, transitions bool, claim string) {
	for _, rule := range r.Rules {
		ofKind := rule.Transition == transitions && rule.Sort == nil && rule.Prelude == ""
		if ofKind && len(rule.Conditions) == 0 && !rule.Owise && r.symbol(treeOf(rule.LHS)) == r.symbol(t) && r.applicable(rule, t) {
			r.Fatalf("rule %s matches %v, but it says: %s", rule.Name, t, claim)
		}
	}
}

// applicable leaves out the matches that OBJ does not take, since they would loop.
func (r *run) applicable(rule *module.Rule, t *tree) bool {
	return len(r.matches(rule, t)) > 0 && len(rule.Excluded) == 0
}

var (
	needsSort   = phrase("needs the sort CODE at PLACE and finds CODE, of sort CODE")
	needsFinds  = phrase("needs (?:the sort |the constant )?CODE at PLACE and finds CODE")
	needsEqual  = phrase("needs equal terms for each CODE, and finds CODE at PLACE and CODE at PLACE")
	lazyBecause = phrase("CODE has the annotation CODE, which leaves out argument (\\d)")
)

func (r *run) checkNoMatch(rule *module.Rule, call *tree, reason string, whole *tree) {
	if r.applicable(rule, call) {
		r.Fatalf("rule %s matches %v, but it says: %s", rule.Name, call, reason)
	}
	r.checkFinds(reason, whole)
}

// checkFinds holds what a reason says of the term to the term.
func (r *run) checkFinds(reason string, whole *tree) {
	sorts := needsSort.FindStringSubmatch(reason)
	finds := needsFinds.FindStringSubmatch(reason)
	unequal := needsEqual.FindStringSubmatch(reason)
	switch {
	case sorts != nil:
		r.seen["sort"]++
		found := whole.at(sorts[2])
		r.says(sorts[3], found, "what is found")
		sort := r.sortOf(r.standard(found))
		if sort.Name != sorts[4] || sort.Leq(r.Sig.Sort(sorts[1])) {
			r.Fatalf("%v has the sort %s, but it says: %s", found, sort.Name, reason)
		}
	case finds != nil && strings.ReplaceAll(finds[3], "_ _", "__") == whole.at(finds[2]).label:
		r.seen["symbol"]++
		if finds[1] == finds[3] {
			r.Fatalf("it finds what it needs: %s", reason)
		}
	case finds != nil:
		r.seen["shape"]++
		r.says(finds[3], whole.at(finds[2]), "what is found")
	case unequal != nil:
		r.seen["unequal"]++
		r.says(unequal[2], whole.at(unequal[3]), "the first value")
		r.says(unequal[4], whole.at(unequal[5]), "the second value")
		if r.equal(whole.at(unequal[3]), whole.at(unequal[5])) {
			r.Fatalf("the terms are equal: %s", reason)
		}
	}
	if finds != nil && strings.Contains(reason, "will not change") {
		r.seen["final"]++
		r.wantNoRuleFor(whole.at(finds[2]), reason)
	}
	lazy := lazyBecause.FindStringSubmatch(reason)
	if lazy != nil {
		r.seen["lazy"]++
		if slices.Contains(strings.FieldsFunc(lazy[2], func(c rune) bool { return strings.ContainsRune("( -)", c) }), lazy[3]) {
			r.Fatalf("the annotation has that argument: %s", reason)
		}
	}
}

func (r *run) wantNoRuleFor(t *tree, claim string) {
	for _, rule := range r.Rules {
		used := rule.Sort == nil && (!rule.Transition || r.command != "red")
		if used && rule.LHS.Sym == r.symbol(t) {
			r.Fatalf("rule %s is for `%s`, but it says: %s", rule.Name, t.label, claim)
		}
	}
}

var givesWay = phrase("gives way to RULE")

func (r *run) checkInspector(s *scene) {
	whole := s.innermost()
	if len(s.Insets) > 0 && s.Insets[len(s.Insets)-1].Verdict != "" {
		whole = s.trees[len(s.trees)-2]
	}
	for _, call := range whole.subterms() {
		details := r.inspect(s, call)
		if whole.at(details.Position) != call {
			continue // a later occurrence of a shared node
		}
		for _, v := range details.Rules {
			r.checkVerdict(s, whole, call, details.Position, v)
		}
		if len(details.Rules) > 0 && s.Outcome == nil && s.Known.Complete {
			r.checkPrediction(s, call)
		}
	}
}

func (r *run) checkVerdict(s *scene, whole, call *tree, position string, v engine.RuleVerdict) {
	rule := r.rule(v.Rule)
	has := func(words string) bool { return strings.Contains(v.Verdict, words) }
	holds := func(kind string, so bool) {
		r.seen[kind]++
		if !so {
			r.Fatalf("at event %d, on %v at %s, rule %s %s %v", s.Event, call, position, v.Rule, v.Verdict, v.Demands)
		}
	}
	if rule.Owise != strings.HasSuffix(v.Text, "[owise]") {
		r.Fatalf("rule %s is shown as %s", v.Rule, v.Text)
	}
	for _, demanded := range v.Demands {
		details := r.inspect(s, whole.at(demanded))
		holds("demand", details.Region != "positive" || details.Position != demanded)
		holds("demand", !slices.Contains([]string{"positive", "jit", "innermost", "outermost", "context-sensitive"}, r.job.Strategy))
	}
	if strings.HasPrefix(v.Verdict, "needs") || has("cannot match") || strings.HasPrefix(v.Verdict, "does not match") {
		r.checkNoMatch(rule, call, v.Verdict, whole)
		return
	}
	holds("matches", len(r.matches(rule, call)) > 0)
	rival := givesWay.FindStringSubmatch(v.Verdict)
	switch {
	case has("`frozen`"):
		holds("frozen", r.isFrozen(whole, position))
	case has("`red` does not use"):
		holds("unused", rule.Transition && r.command == "red")
	case has("its bound"):
		holds("bound", r.command == "rew [2]" && r.transitionsUpTo(s.Rewrites) == 2)
	case rival != nil:
		holds("gives way", rule.Owise && !r.rule(rival[1]).Owise && len(r.matches(r.rule(rival[1]), call)) > 0)
	case has("condition fails"):
		holds("condition fails", len(rule.Conditions) > 0)
	case v.Verdict == "matches" && rule.Transition:
		holds("matches", r.command != "red" && !r.isFrozen(whole, position))
	}
}

func (r *run) isFrozen(whole *tree, position string) bool {
	above := whole
	for word := range strings.SplitSeq(strings.TrimPrefix(position, "root"), ".") {
		if word == "" {
			return false
		}
		sym := r.symbol(above)
		if slices.Contains(sym.Frozen, min(int(word[0]-'0'), sym.Arity)) {
			return true
		}
		above = above.at(word)
	}
	return false
}

func (r *run) transitionsUpTo(rewrites int) (made int) {
	for _, row := range r.session.Derivation(1, rewrites) {
		if strings.HasPrefix(row.Rule, "t") && row.Depth == 0 {
			made++
		}
	}
	return made
}

// checkPrediction holds a guess to the redex that the next rewrite marks.
func (r *run) checkPrediction(s *scene, guess *tree) {
	prediction, err := r.session.Predict(s.Event, guess.id)
	if err != nil {
		r.Fatal(err)
	}
	next, _ := r.session.Seek(engine.Move{To: "rewrite", Index: s.Rewrites + 1}, engine.View{Before: true})
	if next.Pending || next.Happened.Kind != "rewrite" {
		return
	}
	r.seen["prediction"]++
	row := r.session.Derivation(next.Rewrites, 1)[0]
	isRedex := slices.ContainsFunc(next.Before, func(n engine.TreeNode) bool {
		return n.Position == row.Position && (n.ID == guess.id || n.SameAs == guess.id)
	})
	inItsCondition := strings.Contains(prediction.Reason, "is in its condition")
	if isRedex && !prediction.Right || inItsCondition && row.Depth == 0 {
		r.Fatalf("at event %d, the guess %v is judged %+v, and next is %+v", s.Event, guess, prediction, row)
	}
}

var (
	stillApplies = phrase("RULE still applies at PLACE")
	isARedex     = phrase("^CODE at PLACE is a redex")
	noRuleCovers = phrase("^No (?:rule|equation) (?:covers|applies to) CODE at PLACE")
	ruleSentence = phrase("RULE ((?:needs|cannot match)(?:`[^`]*`|[^`.]|\\.\\d)*)")
)

func (r *run) checkExplanation(s *scene) {
	whole := s.trees[0]
	e := r.session.Explain()
	r.Logf("%+v", e)
	has := func(words string) bool { return strings.Contains(e.Summary, words) }
	normal := has("is a normal form") || has("No equation applies")
	for _, t := range whole.subterms() {
		if normal {
			r.seen["normal form"]++
			r.wantNoRedex(t, false, e.Summary)
		}
		if has("none matches") || has("is a normal form") {
			r.seen["no transition"]++
			r.wantNoRedex(t, true, e.Summary)
		}
	}
	left := stillApplies.FindStringSubmatch(e.Summary)
	if left != nil {
		r.seen["redex left"]++
		if len(r.matches(r.rule(left[1]), whole.at(left[2]))) == 0 {
			r.Fatalf("that rule does not match %v: %s", whole.at(left[2]), e.Summary)
		}
	}
	if has("met its bound") != (r.command == "rew [2]" && r.transitionsUpTo(s.Rewrites) == 2) && !has("No rule can take a step") {
		r.Fatalf("after %s: %s", r.command, e.Summary)
	}
	for _, finding := range e.Findings {
		r.checkFinding(finding, whole)
	}
}

func (r *run) checkFinding(finding engine.Reason, whole *tree) {
	if finding.Node != "" && whole.withID(finding.Node) == nil {
		r.Fatalf("the node of %+v is not in the result", finding)
	}
	redex := isARedex.FindStringSubmatch(finding.Message)
	if redex != nil {
		call := whole.at(redex[2])
		r.says(redex[1], call, "the redex")
		matches := func(rule *module.Rule) bool { return rule.Sort == nil && len(r.matches(rule, call)) > 0 }
		if r.builtIn(call) == nil && !slices.ContainsFunc(r.Rules, matches) {
			r.Fatalf("no rule matches: %s", finding.Message)
		}
	}
	stuck := noRuleCovers.FindStringSubmatch(finding.Message)
	if stuck != nil {
		r.says(stuck[1], whole.at(stuck[2]), "the call")
		r.wantNoRedex(whole.at(stuck[2]), false, finding.Message)
	}
	for _, sentence := range ruleSentence.FindAllStringSubmatch(finding.Message, -1) {
		r.checkFinds(sentence[2], whole)
	}
}
