package course

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"strconv"
	"strings"

	"lazuli/engine"
)

// None is the claim that a list is empty, where saying nothing would claim nothing.
const None = "none"

const (
	// A run counts as endless if it goes on past this many rewrites.
	endlessRewrites = 1000
	// Any other run must end within this many.
	mostRewrites = 1_000_000
	// Events are looked at no further than this.
	mostEvents = 300
)

// A Claim is what a tutorial says of a run. Its lists have spaces between their items, and for an
// endless run they are only the beginning.
type Claim struct {
	Result   string
	Rewrites *int
	Endless  bool
	// Trace and Choices list steps; Demands and Activations list positions.
	Trace, Choices, Demands, Activations string
	// Guarantee and Termination are the answers of the analysis and of the prover.
	Guarantee, Termination string
}

// A Run is a setting and what is claimed of it.
type Run struct {
	Setting `yaml:",inline"`
	Claim   `yaml:",inline"`
}

func (c Claim) saysHowItEnds() bool { return c.Result != "" || c.Rewrites != nil || c.Endless }

// verify runs the job, and returns a fault for each part of the claim that does not hold.
func (c Claim) verify(j engine.Job) error {
	if !c.saysHowItEnds() {
		return errors.New("it claims nothing: give a result, a number of rewrites, or `endless: true`")
	}
	program, err := load(j.Source)
	if err != nil {
		return err
	}
	j.MaxRewrites = mostRewrites
	if c.Endless {
		j.MaxRewrites = endlessRewrites
	}
	err = c.verifyOutcome(program, j)
	if err != nil {
		return err
	}
	return c.verifyBesideOutcome(program, j)
}

// verifyBesideOutcome checks the parts of the claim for which the run need not be taken to its end.
func (c Claim) verifyBesideOutcome(program *engine.Program, j engine.Job) error {
	historyFault := c.verifyHistory(program, j)
	analysisFault := c.verifyAnalyses(program, j)
	return errors.Join(historyFault, analysisFault)
}

func (c Claim) verifyOutcome(program *engine.Program, j engine.Job) error {
	j.Trace = c.Trace != ""
	evaluation, err := program.Evaluate(j)
	if err != nil {
		return err
	}
	outcome := evaluation.Finish()
	ended := outcome.Stop == engine.StopDone
	switch {
	case ended && c.Endless:
		return fmt.Errorf("it claims an endless run, but the engine ends with %s", outcome.Result)
	case !ended && !c.Endless:
		return fmt.Errorf("it claims an end, but the engine stops: %s", outcome.Reason)
	}
	faults := []error{differ("result", c.Result, outcome.Result), c.differList("trace", c.Trace, spell(outcome.Trace))}
	if c.Rewrites != nil {
		faults = append(faults, differ("count of rewrites", strconv.Itoa(*c.Rewrites), strconv.Itoa(outcome.Rewrites)))
	}
	return errors.Join(faults...)
}

// verifyHistory checks the claims that only a watched run can answer.
func (c Claim) verifyHistory(program *engine.Program, j engine.Job) error {
	if c.Demands == "" && c.Activations == "" && c.Choices == "" {
		return nil
	}
	if c.Choices != "" && j.ByHand == "" {
		return errors.New("it claims choices, which only a run with `by_hand` has")
	}
	session, err := program.Watch(j)
	if err != nil {
		return err
	}
	targets := targetsByKind(session)
	// The session now stands after the chosen steps, which is where the choices are claimed.
	var choices []engine.Step
	if j.ByHand != "" {
		for _, choice := range session.Choices() {
			choices = append(choices, engine.Step{Rule: choice.Rule, Position: choice.Position})
		}
	}
	return errors.Join(
		c.differList("demands", c.Demands, targets["demand"]),
		c.differList("activations", c.Activations, targets["activate"]),
		c.differList("choices", c.Choices, spell(choices)),
	)
}

// targetsByKind steps through a run's first events, and lists for each kind of event the positions that
// it was aimed at, in order.
func targetsByKind(session *engine.Session) map[string][]string {
	targets := map[string][]string{}
	for frame := range frames(session) {
		event := frame.Happened
		for _, node := range frame.Nodes {
			if node.ID == event.Target {
				targets[event.Kind] = append(targets[event.Kind], node.Position)
			}
		}
	}
	return targets
}

// frames yields the first events of a run.
func frames(session *engine.Session) iter.Seq[engine.Frame] {
	return func(yield func(engine.Frame) bool) {
		for event := 0; event < mostEvents; {
			frame, err := session.Seek(engine.Move{To: "event", Index: event}, engine.View{})
			if frame.Pending {
				// The engine works in slices, and goes on when it is asked again.
				continue
			}
			if err != nil {
				return
			}
			goOn := yield(frame)
			if !goOn || frame.Outcome != nil {
				return
			}
			event++
		}
	}
}

// spell writes steps as a tutorial does, as in from@1.2.
func spell(steps []engine.Step) []string {
	words := make([]string, len(steps))
	for i, step := range steps {
		words[i] = step.Rule + "@" + step.Position
	}
	return words
}

// differList is differ for a list. Of an endless run's list, it compares only as much as is claimed.
func (c Claim) differList(what, claimed string, found []string) error {
	if c.Endless {
		found = found[:min(len(found), len(strings.Fields(claimed)))]
	}
	return differ(what, strings.Join(strings.Fields(claimed), "; "), listOrNone(found))
}

func listOrNone(items []string) string {
	return cmp.Or(strings.Join(items, "; "), None)
}

// differ returns a fault if something is claimed and is not what was found. Spaces do not count.
func differ(what, claimed, found string) error {
	if claimed == "" || squeeze(claimed) == squeeze(found) {
		return nil
	}
	return fmt.Errorf("it claims the %s %s, but the engine gives %s", what, claimed, found)
}

// squeeze removes all white space.
func squeeze(text string) string {
	return strings.Join(strings.Fields(text), "")
}
