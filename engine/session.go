package engine

// A session, and the moves through its history. session_questions.go has what can be asked of one.

import (
	"fmt"
	"math"
	"time"

	"lazuli/engine/frame"
	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/stage"
	"lazuli/engine/internal/strategy"
)

// The parts of a frame. Package [lazuli/engine/frame] describes their fields.
type (
	// View says how much of a term to draw.
	View = frame.View
	// TreeNode is one drawn node.
	TreeNode = frame.TreeNode
	// TextPiece is a piece of the term's text that belongs to one drawn node.
	TextPiece = frame.TextPiece
	// Binding is what a rule's variable stood for.
	Binding = frame.Binding
	// DerivationRow is one rewrite, with the term after it.
	DerivationRow = frame.DerivationRow
	// DerivationLine is a rewrite, or the beginning or the end of a condition.
	DerivationLine = frame.DerivationLine
	// NodeDetails is all that is known of one node at one event.
	NodeDetails = frame.NodeDetails
	// RuleVerdict is what one rule makes of a call.
	RuleVerdict = frame.RuleVerdict
	// Choice is a step that the user may take.
	Choice = frame.Choice
)

// The kinds of Move.
//
//protocol:union MoveKind
const (
	// MoveToEvent and MoveToRewrite go to the one numbered Index.
	MoveToEvent   = "event"
	MoveToRewrite = "rewrite"
	// MoveToNext and MoveToPrevious go to the nearest step after or before event Index. A step is a rewrite
	// that is not skipped, or one of the first rounds of a condition that calls itself.
	MoveToNext     = "next"
	MoveToPrevious = "previous"
	// MoveToBreakpoint goes to the first rewrite after event Index by one of the Rules.
	MoveToBreakpoint = "breakpoint"
	// MoveOver goes to where the subterm that is under evaluation at event Index is finished.
	MoveOver = "over"
)

// Move says where to go in a history. Event 0 and rewrite 0 are the start.
type Move struct {
	// To is the kind of move, such as [MoveToRewrite].
	To    string `json:"to" ts:"MoveKind"`
	Index int    `json:"index"`
	// Rules holds labels or numbers.
	Rules []string `json:"rules,omitempty"`
	// SkipConditions makes "next" and "previous" pass over the rewrites inside conditions.
	SkipConditions bool `json:"skip_conditions,omitempty"`
	// SkipBuiltIns makes them pass over built-in operations and the rules of built-in modules.
	SkipBuiltIns bool `json:"skip_built_ins,omitempty"`
}

// Happening is one event, with a sentence that tells it.
type Happening struct {
	frame.Happening
	// RuleRange is where the event's rule is written.
	RuleRange *Range `json:"rule_range,omitempty"`
}

// Known is how much history there is, and whether that is all that there will be.
type Known struct {
	Events   int  `json:"events"`
	Rewrites int  `json:"rewrites"`
	Complete bool `json:"complete"`
}

// Frame is the run at one event.
type Frame struct {
	frame.Picture
	// Pending says that the slice of work ran out before the move's target. The frame then has only
	// the counts of how far the run has come, and the same move goes on from there.
	Pending bool `json:"pending,omitempty"`
	// Event is the number of this event, and Rewrites counts the rewrites up to it.
	Event    int       `json:"event"`
	Rewrites int       `json:"rewrites"`
	Known    Known     `json:"known"`
	Happened Happening `json:"happened"`
	// Leading holds, after a move by rewrites or steps, the last of what led up to this one: demands,
	// activations, conditions, regroupings, and built-in operations that were skipped.
	Leading []Happening `json:"leading"`
	// Demanding is the rule that made the last demand or activation in Leading, as that event's own
	// frame has it.
	Demanding *frame.Rule `json:"demanding,omitempty"`
	// Outcome is set at the end of the run, and after a move by rewrites or steps also at its last rewrite.
	Outcome *Outcome `json:"outcome,omitempty"`
	// Digest is equal for two frames if their runs have the same options, start from the same term,
	// and make the same rewrites: up to these frames, and as far beyond as a short run goes. An edit
	// that keeps the digest, such as a comment, has left the run the same.
	Digest string `json:"digest,omitempty"`
}

// Session is a run that keeps its history, which grows as far as the moves ask.
type Session struct {
	program *Program
	task    *task
	history *stage.History
	outcome *Outcome
	// horizon is how many rewrites every digest covers.
	horizon int
}

// longestHorizon keeps the digest of an endless run from depending on how much was recorded at first.
const longestHorizon = 200

// Watch prepares a run with a history.
func (p *Program) Watch(job Job) (*Session, error) {
	t, err := p.resolve(job)
	if err != nil {
		return nil, err
	}
	m, err := t.machine(true)
	if err != nil {
		return nil, p.failure(err)
	}
	setting := t.stageSetting()
	setting.Source = p.sourceOf
	s := &Session{program: p, task: t, history: stage.Record(m, setting)}
	// A short run is known whole from the start, so its timeline does not grow under the user's hand.
	s.history.Extend(5 * stepWork)
	if t.script != nil {
		s.record(math.MaxInt64, s.history.Complete)
	}
	s.horizon = min(s.history.Rewrites(), longestHorizon)
	return s, m.Err
}

func (p *Program) sourceOf(span diag.Span) string {
	text := p.loaded.Texts[span.File]
	if span.From > span.To || span.To > len(text) {
		return ""
	}
	return text[span.From:span.To]
}

func (t *task) stageSetting() stage.Setting {
	o := t.options
	if t.script == nil && t.searches() {
		// A search has no one run to watch. Its session holds the start term, from which any rule may go on.
		return stage.Setting{Traits: o.ShownTraits(), ByHand: true, Transitions: true, Bound: -1}
	}
	if t.script == nil {
		return stage.Setting{Traits: o.ShownTraits(), Transitions: o.Rew, Bound: o.Bound, Norm: o.Norm}
	}
	// The conditions of a chosen step are evaluated by the default strategy, unless the steps are
	// transitions. Each state is then evaluated by the job's.
	traits := strategy.TraitsOf(strategy.Default)
	if t.script.Relation == strategy.Rules {
		traits = o.ShownTraits()
	}
	return stage.Setting{Traits: traits, ByHand: true, Transitions: true, Bound: -1}
}

// record extends the history until enough says so or the run ends. It is false if time ran out first.
func (s *Session) record(budget time.Duration, enough func() bool) (arrived bool) {
	start := time.Now()
	for !enough() && !s.history.Complete() {
		if time.Since(start) > budget {
			return false
		}
		s.history.Extend(stepWork)
	}
	return true
}

// patience bounds the calls that need more history and cannot answer "pending".
const patience = time.Second

func (s *Session) recordRewrites(rewrites int) (arrived bool) {
	return s.record(patience, func() bool { return s.history.Rewrites() >= rewrites || s.history.CallsItself() })
}

// lookAhead is how many events past a rewrite are recorded in search of the next.
const lookAhead = 50_000

// Seek goes to an event. A move past the end lands on the end. A Pending frame has only its counts.
func (s *Session) Seek(move Move, view View) (Frame, error) {
	h := s.history
	find, err := s.searchFor(move)
	if err != nil {
		return Frame{}, err
	}
	// After a rewrite, the user is told at once whether it was the last, unless that takes long to learn.
	arrived := s.record(slice, func() bool {
		found := find()
		if found < 0 || !move.isByRewrites() {
			return found >= 0
		}
		return h.Rewrites() > h.RewritesAt(found) || h.Events()-found > lookAhead
	})
	event := find()
	if event < 0 {
		event = h.Events()
	}
	if !arrived {
		// Drawing a huge term can cost more than the slice did.
		return Frame{Pending: true, Event: event, Rewrites: h.RewritesAt(event), Known: s.known()}, nil
	}
	return s.frameAt(event, move, view), nil
}

func (m Move) isByRewrites() bool { return m.To != MoveToEvent && m.To != MoveOver }
func (m Move) isByStep() bool     { return m.To == MoveToNext || m.To == MoveToPrevious }

func (m Move) skip() stage.Skip {
	return stage.Skip{Conditions: m.SkipConditions, BuiltIns: m.SkipBuiltIns}
}

// A moveSearch returns the event that a move leads to, or -1 if the history does not yet reach it.
type moveSearch func() int

func (s *Session) searchFor(move Move) (moveSearch, error) {
	h := s.history
	index := min(max(move.Index, 0), math.MaxInt32)
	from := min(index, h.Events())
	switch move.To {
	case MoveToEvent:
		return func() int { return orNone(index, index <= h.Events()) }, nil
	case MoveToRewrite:
		return func() int { return s.eventOfRewrite(index) }, nil
	case MoveToNext:
		return s.scan(from, func(searched int) int { return h.Next(index, searched, move.skip()) }), nil
	case MoveToPrevious:
		return s.scan(from, func(int) int { return s.stepBefore(index, move.skip()) }), nil
	case MoveToBreakpoint:
		return s.scan(from, func(searched int) int { return h.Breakpoint(searched, move.Rules) }), nil
	case MoveOver:
		return s.scan(from, func(searched int) int { return h.Over(from, searched) }), nil
	}
	return nil, fmt.Errorf("there is no move to `%s`", move.To)
}

func (s *Session) eventOfRewrite(rewrite int) int {
	if rewrite > s.history.Rewrites() {
		return -1
	}
	return s.history.EventOf(rewrite)
}

func (s *Session) stepBefore(event int, skip stage.Skip) int {
	h := s.history
	if event > h.Events() && !h.Complete() {
		return -1
	}
	return h.Previous(min(event, h.Events()), skip)
}

func orNone(event int, exists bool) int {
	if exists {
		return event
	}
	return -1
}

// scan repeats a search as the history grows, each time from where it left off.
func (s *Session) scan(from int, search func(searched int) int) moveSearch {
	found := -1
	return func() int {
		if found < 0 {
			found = search(from)
			from = s.history.Events()
		}
		return found
	}
}

func (s *Session) known() Known {
	return Known{Events: s.history.Events(), Rewrites: s.history.Rewrites(), Complete: s.history.Complete()}
}

func (s *Session) frameAt(event int, move Move, view View) Frame {
	h := s.history
	f := Frame{Event: event, Rewrites: h.RewritesAt(event), Known: s.known(), Leading: []Happening{}}
	f.Digest = s.digest(f.Rewrites)
	if move.isByStep() || move.isByRewrites() && event == h.EventOf(f.Rewrites) {
		leading := h.Leading(event, move.skip())
		for _, earlier := range leading {
			f.Leading = append(f.Leading, s.happening(earlier))
		}
		f.Demanding = h.DemandingRule(leading)
	}
	f.Picture = h.Picture(event, view)
	f.Happened = s.happening(event)
	if s.showsOutcome(event, move) {
		f.Outcome = s.finalOutcome()
		f.Happened.Narration += h.Epilogue(event)
	}
	return f
}

func (s *Session) showsOutcome(event int, move Move) bool {
	h := s.history
	switch {
	case !h.Complete():
		return false
	case event == h.Events():
		return true
	case h.RewritesAt(event) < h.Rewrites():
		return false
	case move.isByStep():
		return h.Next(event, event, move.skip()) < 0
	}
	return move.isByRewrites()
}

func (s *Session) finalOutcome() *Outcome {
	if s.outcome == nil {
		m := s.history.Final()
		s.outcome = s.task.outcome(m.Term(), m.Rewrites, m.Stop, m.Reason)
	}
	return s.outcome
}

func (s *Session) digest(rewrites int) string {
	o := s.task.options
	return fmt.Sprint(s.history.Digest(max(rewrites, s.horizon)), " ", o.ID, " ", o.Share, " ", o.Norm, o.Rew, o.Transformed)
}

func (s *Session) happening(event int) Happening {
	h := Happening{Happening: s.history.Happening(event)}
	if h.RuleSpan != nil {
		h.RuleRange = s.program.locator.written(diag.Span(*h.RuleSpan))
	}
	return h
}
