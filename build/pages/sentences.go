package pages

import (
	"fmt"
	"html/template"
	"strings"

	"lazuli/build/course"
	"lazuli/build/markdown"
	"lazuli/engine"
)

var verdicts = map[string]string{
	engine.GuaranteeNormalForm:     "A normal form is guaranteed.",
	engine.GuaranteeHeadNormalForm: "A head-normal form is guaranteed.",
	engine.GuaranteeNone:           "Nothing is guaranteed.",
	engine.TerminationProved:       "Termination is proved.",
	engine.TerminationLoops:        "The prover finds a loop.",
	engine.TerminationUnknown:      "The prover cannot tell whether every run ends.",
}

// sentences puts a run's claims into words, all but its trace.
func sentences(r course.Run) template.HTML {
	said := []string{
		outcome(r),
		listed(r.Demands, "Nothing is demanded.", "Demanded: position "),
		listed(r.Activations, "Nothing is activated.", "Activated: position "),
		listed(r.Choices, "No further step is allowed.", "Allowed next: "),
		verdicts[r.Guarantee],
		verdicts[r.Termination],
	}
	words := strings.Fields(strings.Join(said, " "))
	return markdown.Inline(strings.Join(words, " "))
}

func outcome(r course.Run) string {
	switch {
	case r.Endless:
		return "Never ends."
	case r.Result == "" && r.Rewrites == nil:
		return ""
	}
	sentence := "Ends"
	preposition := " with "
	if r.ByHand != "" {
		sentence = "These steps lead"
		preposition = " to "
	}
	if r.Result != "" {
		sentence += preposition + "`" + r.Result + "`"
	}
	switch {
	case r.Rewrites == nil:
		return sentence + "."
	case *r.Rewrites == 1:
		return sentence + " after 1 rewrite."
	}
	return fmt.Sprintf("%s after %d rewrites.", sentence, *r.Rewrites)
}

// listed puts a claimed list of positions or steps into a sentence. An empty list is no claim.
func listed(items, none, opening string) string {
	switch items {
	case "":
		return ""
	case course.None:
		return none
	}
	list := strings.Fields(items)
	for i, item := range list {
		if rule, position, isStep := strings.Cut(item, "@"); isStep {
			list[i] = "`" + rule + "` at " + position
		}
	}
	return opening + strings.Join(list, ", ") + "."
}
