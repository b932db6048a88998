// Package machine runs a strategy one small step at a time, and tells each step as an event.
//
// A machine holds a term graph and a stack of tasks. A strategy supplies the task that evaluates a
// position; this package supplies what all strategies do alike: entering arguments, trying rules and
// their conditions, building contracta with or without sharing, and keeping to the limits. The stack
// is data, so depth costs no host stack and a run can pause after any step.
//
// The method is term graph rewriting in place, driven by a trampoline. The machine resumes the topmost
// task again and again. Each time the task does one small thing: it pushes the task of an argument, goes on
// with an Attempt, or pops itself. A rewrite forwards the redex to its contractum, so no parent is rebuilt.
//
// To evaluate `f(k)` under (1 0), with `eq k = a` and `eq f(a) = b`:
//
//	tasks          term   event
//	root           f(k)   Enter at 1
//	root, arg 1    f(a)   Rewrite at 1
//	root, arg 1    f(a)   Note and Return at 1, since no rule is for `a`
//	root           b      Rewrite at the root, where the task goes on with the contractum
//
// These things hold between any two steps:
//   - Every node of the term is the machine's own, and has an id. The module's terms are never changed.
//   - How far a node's evaluation has come is in its Mark, and not in a task. So it moves with the node
//     when a rule carries the node elsewhere, as the papers' annotated terms require.
//   - A Settled subterm is never rewritten in place. Even without sharing it may so have several parents.
//   - Sorts and canonical forms are out of date only above the place where the control is, and are mended
//     on its way back. With sharing there is one more case: see regroup.go.
//   - In a watched run, each change to a node is in the journal before it is made.
package machine

import (
	"errors"
	"slices"
	"strconv"

	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// Strategy decides what is evaluated when.
type Strategy interface {
	// Evaluate returns the task that evaluates the term at a place. The task ends with Leave.
	Evaluate(at *Place) Task
	// Edge says how an argument, counted from 1, is treated as things stand.
	Edge(m *Machine, t *term.Term, argument int) term.Region
	// State shows the strategy's marks on a node, in its paper's notation.
	State(m *Machine, t *term.Term) string
}

// Task is work in progress. The machine resumes the topmost task until that pushes another or pops itself.
type Task interface{ Resume(m *Machine) }

// Sharing says which equal subterms are one node.
type Sharing string

// The sharing modes.
const (
	ShareNone      Sharing = "none"
	ShareVariables Sharing = "variables"
	ShareSubterms  Sharing = "subterms"
)

// Config is what a machine needs besides a module and a term.
type Config struct {
	Strategy    Strategy
	Share       Sharing
	MaxRewrites int // 0 for no limit
	// Watched keeps a journal of every change.
	Watched bool
	// FullCopies gives each copy of a subterm nodes of its own, even where those are settled. A watched
	// run needs that to tell the copies apart.
	FullCopies bool
	// SettleEarly marks a term of constructors as evaluated as soon as it is built. It suits a strategy
	// that would evaluate it in any case, and lets a long list be packed before the strategy comes to it.
	SettleEarly bool
	// Behavioural counts the whole term as observed: see Observed.
	Behavioural bool
}

// Machine is one run.
type Machine struct {
	Config
	Module   *module.Module
	Root     *Place
	Rewrites int
	Stop     limits.Stop
	Reason   string // which limit stopped the run
	Err      error  // set where a task could not go on, as with a bad step of a replay
	Work     int    // steps taken and nodes made, a measure of time that is the same everywhere
	// Observe, if set, is told each event as it happens.
	Observe func(Event)

	tasks   []Task
	queue   []Event // those that NextEvent has yet to return
	journal journal
	lastID  uint32 // of the newest node
	// openRoots holds the terms that are under evaluation beside the main one: the sides of conditions,
	// and the states of a search. The last was opened last.
	openRoots []*Place
	// oldestRewritten is the least id of a node rewritten since the innermost candidate began its conditions.
	oldestRewritten uint32
	size            sizeGuard
	memo            memoTable
	marked          markedNodes
	// annotationsDiffer says for each symbol whether its overloads have annotations of their own.
	annotationsDiffer []bool
	// mayLowerSort reports whether some membership is about a term's operator. It is nil in a module
	// without memberships.
	mayLowerSort                       func(*term.Term) bool
	hasConditions, hasBehaviouralRules bool
	// collapsesUnseen says that sharing can make a node collapse while the control is not inside it.
	collapsesUnseen bool
	// spareCandidate is storage to use again, since most matches fail.
	spareCandidate *candidate
}

// New prepares a run on a copy of the term. It has nothing to do until a task is pushed.
func New(mod *module.Module, start *term.Term, config Config) *Machine {
	if config.Share == "" {
		config.Share = ShareNone
	}
	config.FullCopies = config.FullCopies || config.Watched
	m := &Machine{Config: config, Module: mod, annotationsDiffer: differingAnnotations(mod)}
	if mod.HasMemberships() {
		m.mayLowerSort = func(t *term.Term) bool { return len(mod.Memberships(t.Sym)) > 0 }
	}
	m.hasBehaviouralRules = slices.ContainsFunc(mod.Rules, isBehavioural)
	m.hasConditions = slices.ContainsFunc(mod.Rules, func(r *module.Rule) bool { return len(r.Conditions) > 0 })
	m.collapsesUnseen = config.Share != ShareNone && slices.ContainsFunc(mod.Sig.Symbols, (*term.Symbol).Collapses)
	own := m.build(start, &instance{start: true})
	m.Root = &Place{node: anchor(own)}
	return m
}

// anchor returns a node that stands for t, and that no term contains. As the node of a root place, it can
// be forwarded to another term while t stays as it is.
func anchor(t *term.Term) *term.Term {
	node := &term.Term{}
	node.Forward(t)
	return node
}

// Term returns the term as it stands.
func (m *Machine) Term() *term.Term { return m.Root.Term() }

// Push makes a task the next to be resumed.
func (m *Machine) Push(task Task) { m.tasks = append(m.tasks, task) }

// Pop ends the task that is being resumed.
func (m *Machine) Pop() {
	m.tasks[len(m.tasks)-1] = nil
	m.tasks = m.tasks[:len(m.tasks)-1]
}

// Advance does about this much work, and reports whether the run has ended.
func (m *Machine) Advance(work int) (ended bool) {
	m.Rewind(m.journal.length) // the run may have been wound back to show an earlier event
	for until := m.Work + work; m.Stop == "" && m.Work < until; m.Work++ {
		if len(m.tasks) == 0 {
			m.finish()
			break
		}
		m.resumeTopmost()
	}
	return m.Stop != ""
}

func (m *Machine) resumeTopmost() {
	m.tasks[len(m.tasks)-1].Resume(m)
	m.checkSize()
}

// argumentsPerWork is how many arguments can be copied or looked at for one unit of Work.
const argumentsPerWork = 4

// finish ends a run that has no task left.
func (m *Machine) finish() {
	if m.Share != ShareNone {
		m.refreshThroughout(m.Term())
	}
	m.Halt(limits.Done, "")
}

// finishingWork is the size of the slices in which Finish works. Any would do.
const finishingWork = 1 << 20

// Finish runs to the end.
func (m *Machine) Finish() {
	for m.Stop == "" {
		m.Advance(finishingWork)
	}
}

// NextEvent runs up to the next event and returns it, or false once there are no more. It replaces Observe.
func (m *Machine) NextEvent() (Event, bool) {
	m.Observe = func(e Event) { m.queue = append(m.queue, e) }
	for len(m.queue) == 0 && m.Stop == "" {
		m.Advance(1)
	}
	m.Observe = nil
	if len(m.queue) == 0 {
		return Event{}, false
	}
	e := m.queue[0]
	m.queue = m.queue[1:]
	return e, true
}

// Halt ends the run.
func (m *Machine) Halt(stop limits.Stop, reason string) {
	if m.Stop == "" {
		m.Stop = stop
		m.Reason = reason
		m.tasks = nil
	}
}

// Fail ends the run with an error, or at a limit if that is what the error is.
func (m *Machine) Fail(err error) {
	exceeded := limits.Exceeded("")
	if !errors.As(err, &exceeded) {
		m.Err = err
	}
	m.Halt(limits.SizeLimit, err.Error())
}

// checkRewriteLimit stops the run if a rewrite is due at a place and it has used up its rewrites.
func (m *Machine) checkRewriteLimit(at *Place) {
	if m.MaxRewrites > 0 && m.Rewrites >= m.MaxRewrites {
		m.refreshSortsAbove(at)
		m.Halt(limits.RewriteLimit, "reached the limit of "+strconv.Itoa(m.MaxRewrites)+" rewrites")
	}
}
