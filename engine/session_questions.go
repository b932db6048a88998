package engine

// What can be asked of a session besides a frame: its derivation, and the reasons for what it does.

import (
	"fmt"

	"lazuli/engine/internal/term"
)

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

// Lines is Derivation with the conditions: after each rewrite come the beginnings and ends of the
// conditions that are tried before the next.
func (s *Session) Lines(from, count int) []DerivationLine {
	from = max(from, 0)
	lines := []DerivationLine{}
	s.recordRewrites(from + count)
	for n := from; n <= s.history.Rewrites() && n-from < count; n++ {
		lines = append(lines, s.history.Lines(n)...)
	}
	return lines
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
	return Prediction{Right: right, Reason: reason}, err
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
	// Summary says what the result is, or that no end is in sight.
	Summary  string   `json:"summary"`
	Findings []Reason `json:"findings"`
}

// Reason is one part of an explanation.
type Reason struct {
	Message string `json:"message"`
	// Node is the id of the node that the message is about.
	Node string `json:"node,omitempty"`
	// Fix is an edit that would help.
	Fix *Fix `json:"fix,omitempty"`
	// Norm says that `norm` would go on from here.
	Norm bool `json:"norm,omitempty"`
}

// explainRewrites is enough for a repetition to show.
const explainRewrites = 300

// Explain looks at the end of the history.
func (s *Session) Explain() Explanation {
	s.recordRewrites(explainRewrites)
	summary, findings := s.history.Explain()
	explanation := Explanation{Summary: summary, Findings: []Reason{}}
	for _, f := range findings {
		reason := Reason{Message: f.Message, Node: f.Node, Fix: s.program.locator.fix(f.Fix), Norm: f.Norm}
		explanation.Findings = append(explanation.Findings, reason)
	}
	return explanation
}

// Choices lists the steps allowed at the end of a run by hand.
func (s *Session) Choices() []Choice { return s.history.Choices() }

// Part returns the first rewrite, up to most, at which two runs differ, or 0.
func (s *Session) Part(other *Session, most int) int {
	// Most runs part early, and an endless one is costly to record.
	for within := min(8, most); ; within = min(2*within, most) {
		thisArrived := s.recordRewrites(within)
		otherArrived := other.recordRewrites(within)
		part := s.history.Parting(other.history, within)
		if part > 0 || within == most || !thisArrived || !otherArrived {
			return part
		}
	}
}
