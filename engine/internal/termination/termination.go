// Package termination decides, where it can, whether a strategy ends on every term of a module.
//
// A proof goes through a context-sensitive system that can follow every step of the strategy. This
// package makes such systems (routes.go, translate.go), package search looks for a proof that one of them
// terminates, and package verify checks it. Package loop looks for a start term whose run never ends.
// The two searches take turns, each trying harder than before, until one succeeds or the time is up.
//
// Three words are used throughout. An argument is replacing if steps may be taken in it, and frozen
// otherwise. It is finished if it has been evaluated before any rule applies above it. A fact is a
// formula about integers that holds whenever a rule or a call is reached.
//
// The checker takes the system on trust, so this package must be right: whatever it records of an
// operator or a variable has to hold in every run. Where it cannot be sure, it records less.
package termination

import (
	"slices"
	"time"

	"lazuli/engine/internal/loop"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/termination/proof"
	"lazuli/engine/internal/termination/search"
	"lazuli/engine/internal/termination/verify"
)

// Verdict is one of the three answers.
type Verdict string

// The verdicts.
const (
	Proved  Verdict = "proved"
	Loops   Verdict = "loops"
	Unknown Verdict = "unknown"
)

// Result is a verdict with its evidence.
type Result struct {
	Verdict    Verdict
	Summary    string
	Paragraphs []Paragraph
	// WithSharing says that a proof also covers the runs that share.
	WithSharing bool
	// WithoutVariables says that it covers only terms that are made of values and the module's own operators.
	WithoutVariables bool
	// Loop is set for the verdict Loops.
	Loop *loop.Loop
}

// Paragraph is a part of an argument: prose, and then its details, such as rules, a line each.
type Paragraph struct {
	Title, Text string
	Lines       []string
}

// attempt is the search for a proof by one route.
type attempt struct {
	*search.Attempt
	*translation
	// rejection says why the checker refused the proof that was found.
	rejection error
}

// decision is the work on one module under one strategy.
type decision struct {
	*subject
	expired  func() bool
	attempts []*attempt
	obstacle error // why there is no attempt
	loops    *loop.Search
}

const (
	// Once the techniques below this rung have failed, further attempts begin by removing rules.
	removalRung = 10
	// Nearly every loop shows in the first round of that search, so later ones leave the prover most of the time.
	rungsPerLoopRound = 3
)

// Decide looks for a proof or a loop, for runs without `norm`.
func Decide(m *module.Module, id string, budget time.Duration) Result {
	end := time.Now().Add(budget)
	d := newDecision(m, id, func() bool { return time.Now().After(end) })
	if d.loops.Refusal != nil {
		return Result{Verdict: Unknown, Summary: "Nothing can be run: " + d.loops.Refusal.Error() + "."}
	}
	// The first turn has all the cheap techniques, and each later turn one more.
	const firstRung = search.Cheap - 1
	for rung := firstRung; rung < search.Rungs && !d.expired(); rung++ {
		complete := d.advance(rung)
		if complete != nil {
			return d.conclude(complete)
		}
		if (rung-firstRung)%rungsPerLoopRound != 0 {
			continue
		}
		found := d.loops.Round()
		if found != nil {
			return d.tellLoop(found)
		}
	}
	return d.tellUnknown()
}

func newDecision(m *module.Module, id string, expired func() bool) *decision {
	d := &decision{subject: newSubject(m, id), expired: expired}
	d.loops = loop.NewSearch(m, strategy.Options{ID: id}, expired)
	if d.loops.Refusal == nil {
		d.prepareAttempts()
	}
	return d
}

func (d *decision) prepareAttempts() {
	hooks := search.Hooks{
		Expired:  d.expired,
		Confirms: func(step proof.Inference) bool { return verify.Arithmetic(step) == nil },
	}
	translations, obstacle := d.translations(d.expired)
	d.obstacle = obstacle
	for _, t := range translations {
		d.attempts = append(d.attempts, &attempt{Attempt: search.New(t.system, hooks), translation: t})
	}
}

func (d *decision) addRemovals() {
	for _, a := range d.attempts {
		if a.cheapOnly {
			continue
		}
		fewer := a.WithFewerRules()
		if fewer != nil {
			d.attempts = append(d.attempts, &attempt{Attempt: fewer, translation: a.translation})
		}
	}
}

// advance gives each attempt its turn, and returns the first whose proof is complete and checked.
// Attempts that also cover sharing come first.
func (d *decision) advance(rung int) *attempt {
	if rung == removalRung {
		d.addRemovals()
	}
	for _, a := range d.attempts {
		if a.rejection != nil || a.cheapOnly && rung >= search.Cheap {
			continue
		}
		complete := a.Advance(rung)
		if !complete {
			continue
		}
		a.rejection = verify.Proof(a.Proof)
		if a.rejection == nil {
			return a
		}
	}
	return nil
}

// conclude gives the verdict for a proof. If it does not cover sharing, the start terms of the loop
// search are run with sharing, and one that then runs away is reason enough to hold the verdict back.
// A system in a format that knows no sharing keeps its verdict, with a warning.
func (d *decision) conclude(a *attempt) Result {
	result := Result{Verdict: Proved, Summary: a.claim(), Paragraphs: a.tellProof(), WithSharing: a.coversSharing}
	result.WithoutVariables = a.needsValues()
	if slices.ContainsFunc(d.Rules, func(r *module.Rule) bool { return r.Transition && r.Prelude == "" }) {
		result.Summary += " That is about the equations alone: `rew` and `search` may still go on for ever."
	}
	if a.coversSharing {
		return result
	}
	for _, share := range []machine.Sharing{machine.ShareVariables, machine.ShareSubterms} {
		start := loop.NewSearch(d.Module, strategy.Options{ID: d.id, Share: share}, func() bool { return false }).Runaway()
		if start == nil {
			continue
		}
		result.Summary += " " + tellRunaway(start, share)
		if d.Sig.Dialect != term.ARI {
			result.Verdict = Unknown
		}
		break
	}
	return result
}
