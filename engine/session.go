package engine

import (
	"fmt"
	"math"
	"time"

	"lazuli/engine/frame"
	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/stage"
	"lazuli/engine/internal/term"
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
	// NodeDetails is all that is known of one node at one event.
	NodeDetails = frame.NodeDetails
	// RuleVerdict is what one rule makes of a call.
	RuleVerdict = frame.RuleVerdict
	// Choice is a step that the user may take.
	Choice = frame.Choice
)

// Move says where to go in a history. Event 0 and rewrite 0 are the start.
type Move struct {
	// To is one of these:
	//   - "event" or "rewrite": the one numbered Index.
	//   - "next" or "previous": the nearest step after or before event Index. A step is a rewrite that
	//     is not skipped, or one of the first rounds of a condition that calls itself.
	//   - "breakpoint": the first rewrite after event Index by one of the Rules.
	//   - "over": where the subterm that is under evaluation at event Index is finished.
	To    string   `json:"to" ts:"\"event\" | \"rewrite\" | \"next\" | \"previous\" | \"breakpoint\" | \"over\""`
	Index int      `json:"index"`
	Rules []string `json:"rules,omitempty"`
	// SkipConditions makes "next" and "previous" pass over the rewrites inside conditions.
	SkipConditions bool `json:"skip_conditions,omitempty"`
	// SkipBuiltIns makes them pass over built-in operations and the rules of built-in modules.
	SkipBuiltIns bool `json:"skip_built_ins,omitempty"`
}

// Happening is one event, with a sentence that tells it.
type Happening struct {
	frame.Happening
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
	Pending  bool        `json:"pending,omitempty"`
	Event    int         `json:"event"`
	Rewrites int         `json:"rewrites"`
	Known    Known       `json:"known"`
	Happened Happening   `json:"happened"`
	Leading  []Happening `json:"leading"`
	Outcome  *Outcome    `json:"outcome,omitempty"`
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
}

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
	told := t.options.ID
	if t.script != nil {
		told = ""
	} else if told == "thunk" && job.Transformed {
		told = "innermost"
	}
	s := &Session{program: p, task: t, history: stage.Record(m, told)}
	// A short run is known whole from the start, so its timeline does not grow under the user's hand.
	s.history.Extend(5 * stepWork)
	if t.script != nil {
		s.record(math.MaxInt64, s.history.Complete)
	}
	return s, m.Err
}

// record extends the history until enough says so or the run ends. It is false if time ran out first.
func (s *Session) record(budget time.Duration, enough func() bool) bool {
	for start := time.Now(); !enough() && !s.history.Complete(); s.history.Extend(stepWork) {
		if time.Since(start) > budget {
			return false
		}
	}
	return true
}

func (s *Session) recordRewrites(rewrites int) bool {
	return s.record(patience, func() bool { return s.history.Rewrites() >= rewrites })
}

// lookAhead is how many events past a rewrite are recorded in search of the next.
const lookAhead = 50_000

// Seek goes to an event. A move past the end lands on the end. A Pending frame has only its counts.
func (s *Session) Seek(move Move, view View) (Frame, error) {
	h := s.history
	index := min(max(move.Index, 0), math.MaxInt32)
	var find func() int
	switch from := min(index, h.Events()); move.To {
	case "event":
		find = func() int { return orNone(index, index <= h.Events()) }
	case "rewrite":
		find = func() int {
			if index > h.Rewrites() {
				return -1
			}
			return h.EventOf(index)
		}
	case "breakpoint":
		find = s.scan(from, func(next int) int { return h.Breakpoint(next, move.Rules) })
	case "over":
		find = s.scan(from, func(next int) int { return h.Over(from, next) })
	default:
		return Frame{}, fmt.Errorf("there is no move to `%s`", move.To)
	}
	byRewrites := move.To == "rewrite" || move.To == "breakpoint"
	// After a rewrite, the user is told at once whether it was the last, unless that takes long to learn.
	arrived := s.record(slice, func() bool {
		found := find()
		return found >= 0 && (!byRewrites || h.Rewrites() > h.RewritesAt(found) || h.Events()-found > lookAhead)
	})
	event := find()
	if event < 0 {
		event = h.Events()
	}
	if !arrived {
		// Drawing a huge term can cost more than the slice did.
		return Frame{Pending: true, Event: event, Rewrites: h.RewritesAt(event), Known: s.known()}, nil
	}
	return s.frame(event, view, byRewrites), nil
}

func (s *Session) known() Known {
	return Known{s.history.Events(), s.history.Rewrites(), s.history.Complete()}
}

func orNone(event int, exists bool) int {
	if exists {
		return event
	}
	return -1
}

// scan repeats a search as the history grows, each time from where it left off.
func (s *Session) scan(from int, search func(from int) int) func() int {
	found := -1
	return func() int {
		if found < 0 {
			found = search(from)
			from = s.history.Events()
		}
		return found
	}
}

func (s *Session) frame(event int, view View, byRewrites bool) Frame {
	h := s.history
	f := Frame{
		Picture: h.Picture(event, view), Event: event, Rewrites: h.RewritesAt(event),
		Known: s.known(), Happened: s.happening(event), Leading: []Happening{},
	}
	if byRewrites && event == h.EventOf(f.Rewrites) {
		for _, earlier := range h.Leading(f.Rewrites) {
			f.Leading = append(f.Leading, s.happening(earlier))
		}
	}
	if h.Complete() && (event == h.Events() || byRewrites && f.Rewrites == h.Rewrites()) {
		if s.outcome == nil {
			m := h.Final()
			s.outcome = s.task.outcome(m.Term(), m.Rewrites, m.Stop, m.Reason)
		}
		f.Outcome = s.outcome
	}
	return f
}

func (s *Session) happening(event int) Happening {
	h := Happening{Happening: s.history.Happening(event)}
	if h.RuleSpan != nil {
		h.RuleRange = s.program.locator.written(diag.Span(*h.RuleSpan))
	}
	return h
}

// patience bounds the calls that need more history and cannot answer "pending".
const patience = time.Second

// Derivation returns rewrites from the one numbered from, as many as there are up to count. Row 0
// is the start.
func (s *Session) Derivation(from, count int) []DerivationRow {
	from = max(from, 0)
	rows := []DerivationRow{}
	s.recordRewrites(from + count - 1)
	for n := from; n <= s.history.Rewrites() && len(rows) < count; n++ {
		rows = append(rows, s.history.Row(n))
	}
	return rows
}

// Inspect describes a node of the frame at an event.
func (s *Session) Inspect(event int, node string) (NodeDetails, error) {
	return s.history.Inspect(event, node)
}

// Prediction says whether a guess at the next redex was right, and why.
type Prediction struct {
	Right  bool   `json:"right"`
	Reason string `json:"reason"`
}

// Predict judges a node of the frame at an event as the redex of the next rewrite.
func (s *Session) Predict(event int, node string) (Prediction, error) {
	s.recordRewrites(s.history.RewritesAt(event) + 1)
	right, reason, err := s.history.Predict(event, node)
	return Prediction{right, reason}, err
}

// Annotate returns the edit that makes the edge above a node "positive", "on-demand" or "lazy".
func (s *Session) Annotate(event int, node, region string) (*Fix, error) {
	for r := range term.Lazy + 1 {
		if r.String() == region {
			fix, err := s.history.Annotate(event, node, r)
			return s.program.locator.fix(fix), err
		}
	}
	return nil, fmt.Errorf("there is no region `%s`", region)
}

// Explanation says why a run stopped, or what repeats in one that does not.
type Explanation struct {
	Summary  string   `json:"summary"`
	Findings []Reason `json:"findings"`
}

// Reason is one part of an explanation, with the edit that would help or a hint that `norm` would.
type Reason struct {
	Message string `json:"message"`
	Node    string `json:"node,omitempty"`
	Fix     *Fix   `json:"fix,omitempty"`
	Norm    bool   `json:"norm,omitempty"`
}

// explainRewrites is enough for a repetition to show.
const explainRewrites = 300

// Explain looks at the end of the history.
func (s *Session) Explain() Explanation {
	s.recordRewrites(explainRewrites)
	summary, findings := s.history.Explain()
	explanation := Explanation{Summary: summary, Findings: []Reason{}}
	for _, f := range findings {
		explanation.Findings = append(explanation.Findings, Reason{f.Message, f.Node, s.program.locator.fix(f.Fix), f.Norm})
	}
	return explanation
}

// Choices lists the steps allowed at the end of a run by hand.
func (s *Session) Choices() []Choice { return s.history.Choices() }

// Part returns the first rewrite, up to most, at which two runs differ, or 0.
func (s *Session) Part(other *Session, most int) int {
	// Most runs part early, and an endless one is costly to record.
	for within := min(8, most); ; within = min(2*within, most) {
		recorded := s.recordRewrites(within) && other.recordRewrites(within)
		if part := s.history.Parting(other.history, within); part > 0 || within == most || !recorded {
			return part
		}
	}
}
