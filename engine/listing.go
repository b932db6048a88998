package engine

// `show path` and `show search graph` print a part of the last search, laid out as Maude lays it out.

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/load"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/search"
	"lazuli/engine/internal/syntax"
)

// listing writes the answer to one such command, a state at a time.
type listing struct {
	run     *search.Run
	command load.Command
	text    strings.Builder
	problem string // a sentence that says why the text is missing or cut short
	next    int    // the state of the graph that is to be written next
}

// advance writes a little more, and reports whether all is written.
func (l *listing) advance() (ended bool) {
	if l.command.Kind != syntax.ShowGraph {
		l.writePath()
		return true
	}
	if l.text.Len() > limits.PrintedBytes {
		l.problem = "The graph is too long to print, and ends before state " + strconv.Itoa(l.next) + "."
	}
	if l.next == l.run.States() || l.problem != "" {
		return true
	}
	l.writeArcs(l.next)
	l.next++
	return false
}

func (l *listing) writeState(state int) {
	t := l.run.Term(state)
	l.text.WriteString("state " + strconv.Itoa(state) + ", " + t.Sort.Name + ": " + printer.Brief(t, reachedBytes) + "\n")
}

func (l *listing) writePath() {
	if l.command.State >= l.run.States() {
		l.problem = "The search has no state " + strconv.Itoa(l.command.State) + ": it met " + printer.Count(l.run.States(), "state") + ", numbered from 0."
		return
	}
	steps, err := l.run.StepsTo(l.command.State)
	if err != nil {
		l.problem = err.Error()
		return
	}
	if l.command.Kind == syntax.ShowPathLabels {
		for _, step := range steps {
			l.text.WriteString(step.Rule.Name + "\n")
		}
		return
	}
	l.writeState(0)
	for _, step := range steps {
		l.text.WriteString("===[ " + namedRule(step.Rule) + " ]===>\n")
		l.writeState(step.To)
	}
}

// writeArcs writes a state, and one arc for each state that it leads to, with the rules that do so.
func (l *listing) writeArcs(state int) {
	steps, err := l.run.StepsFrom(state)
	if err != nil {
		l.problem = err.Error()
		return
	}
	rulesTo := map[int][]*module.Rule{}
	for _, step := range steps {
		if !slices.Contains(rulesTo[step.To], step.Rule) {
			rulesTo[step.To] = append(rulesTo[step.To], step.Rule)
		}
	}
	if state > 0 {
		l.text.WriteString("\n")
	}
	l.writeState(state)
	for arc, target := range slices.Sorted(maps.Keys(rulesTo)) {
		l.text.WriteString("arc " + strconv.Itoa(arc) + " ===> state " + strconv.Itoa(target))
		for _, rule := range rulesTo[target] {
			l.text.WriteString(" (" + namedRule(rule) + ")")
		}
		l.text.WriteString("\n")
	}
}

func namedRule(rule *module.Rule) string { return "[" + rule.Name + "] : " + printer.Rule(rule) }
