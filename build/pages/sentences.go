package pages

import (
	"fmt"
	"html/template"
	"strings"

	"lazuli/build/course"
	"lazuli/build/markdown"
)

var verdicts = map[string]string{
	"normal-form":      "A normal form is guaranteed.",
	"head-normal-form": "A head-normal form is guaranteed.",
	"none":             "Nothing is guaranteed.",
	"proved":           "Termination is proved.",
	"loops":            "The prover finds a loop.",
	"unknown":          "The prover cannot tell whether every run ends.",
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
	return markdown.Inline(strings.Join(strings.Fields(strings.Join(said, " ")), " "))
}

func outcome(r course.Run) string {
	switch {
	case r.Endless:
		return "Never ends."
	case r.Result == "" && r.Rewrites == nil:
		return ""
	}
	verb := "Ends"
	preposition := " with "
	if r.ByHand != "" {
		verb = "These steps lead"
		preposition = " to "
	}
	if r.Result != "" {
		verb += preposition + "`" + r.Result + "`"
	}
	switch {
	case r.Rewrites == nil:
		return verb + "."
	case *r.Rewrites == 1:
		return verb + " after 1 rewrite."
	}
	return fmt.Sprintf("%s after %d rewrites.", verb, *r.Rewrites)
}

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
