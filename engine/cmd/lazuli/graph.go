package main

import (
	"errors"
	"flag"
	"fmt"
	"slices"
	"strings"

	"lazuli/engine"
)

// defaultGraphStates bounds a graph where the user does not.
const defaultGraphStates = 100

func (c *console) graph(args []string) int {
	var job engine.Job
	var view engine.MapView
	flags := flag.NewFlagSet("graph", flag.ContinueOnError)
	jobFlags(flags, &job)
	flags.IntVar(&job.Command, "command", 0, "start from the file's command `N`, the first by default")
	relation := flags.String("relation", "", "draw the steps of `R`: plain, context-sensitive, on-demand-rewriting, lazy or rules")
	flags.IntVar(&view.Size, "states", defaultGraphStates, "draw the first `N` states, breadth first; 100 by default")
	paths := flags.String("paths", "", "lay the runs of these strategies over it, as in `ID,ID`; under rules, rew and frew")
	asJSON := flags.Bool("json", false, "print one JSON object, and not DOT")
	operands, status := c.parse(flags, args, "FILE")
	if operands == nil {
		return status
	}
	view.Paths = strings.FieldsFunc(*paths, func(r rune) bool { return r == ',' || r == ' ' })
	err := checkGraphOptions(*relation, view)
	if err != nil {
		return c.misuse(err)
	}
	r, status := c.openJob(flags, &job, operands[0])
	if r == nil {
		return status
	}
	r.asJSON = *asJSON
	err = r.drawGraph(job, *relation, view)
	if err != nil {
		r.fail(r.in, err)
	}
	return r.status()
}

func checkGraphOptions(relation string, view engine.MapView) error {
	if view.Size < 1 {
		return errors.New("a graph has at least one state: give --states a positive number")
	}
	for _, name := range view.Paths {
		err := engine.Job{Strategy: name}.CheckOptions()
		if err != nil && name != engine.CommandRewrite && name != engine.CommandFairRewrite {
			return err
		}
	}
	return engine.Job{ByHand: relation}.CheckOptions()
}

func (r *runs) drawGraph(job engine.Job, relation string, view engine.MapView) error {
	if job.Term == "" && job.Command == 0 {
		commands := r.in.commandsIn(job.Module)
		if len(commands) == 0 {
			return fmt.Errorf("%s has no command to start from: give a term with --term", r.in.name)
		}
		job.Command = commands[0].number
	}
	m, err := r.in.Map(job, relation)
	if err != nil {
		return err
	}
	frame, err := r.finishMap(m, view)
	if err != nil {
		return err
	}
	if r.asJSON {
		r.printGraph(frame)
	} else {
		fmt.Fprint(r.out, engine.DOT(*frame.Picture))
	}
	r.reportWhatIsMissing(frame, view)
	return nil
}

// reportWhatIsMissing says on standard error where a graph has less than was asked for.
func (r *runs) reportWhatIsMissing(frame engine.MapFrame, view engine.MapView) {
	if frame.Search != nil && frame.Search.Stop != engine.StopDone {
		r.reportStop(*frame.Search)
	}
	for _, name := range view.Paths {
		if !slices.ContainsFunc(frame.Picture.Paths, func(path engine.MapPath) bool { return path.Name == name }) {
			fmt.Fprintf(r.err, "lazuli: `%s` is not drawn: a graph of equations takes strategies, one of rules takes rew and frew, and a search's takes none\n", name)
		}
	}
	if !frame.Picture.Whole && len(frame.Picture.Notes) > 0 {
		fmt.Fprintf(r.err, "lazuli: %s\n", frame.Picture.Notes[0])
	}
}

// finishMap draws a map. Ctrl-C ends its search, and keeps what that has met.
func (r *runs) finishMap(m *engine.Map, view engine.MapView) (engine.MapFrame, error) {
	release := r.catchInterrupt()
	defer release()
	for {
		frame, err := m.Draw(view)
		if err != nil || !frame.Pending {
			return frame, err
		}
		if len(r.interrupt) == 0 {
			continue
		}
		<-r.interrupt
		r.interrupted = true
		if frame.Progress == nil {
			return frame, errors.New("interrupted before the graph was drawn: --states makes it smaller")
		}
		m.Interrupt()
	}
}

// printGraph leaves out each state's coloured text, which only the page needs.
func (r *runs) printGraph(frame engine.MapFrame) {
	for i := range frame.Picture.States {
		frame.Picture.States[i].Text = nil
	}
	r.printJSON(struct {
		*engine.MapPicture
		Search *engine.Outcome `json:"search,omitempty"`
	}{frame.Picture, frame.Search})
}
