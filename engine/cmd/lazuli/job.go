package main

// What the commands that evaluate a term have in common: their flags, their start, and their exit status.

import (
	"flag"
	"fmt"

	"lazuli/engine"
)

// jobFlags declares the flags that say how a term is evaluated.
func jobFlags(flags *flag.FlagSet, job *engine.Job) {
	flags.StringVar(&job.Strategy, "strategy", engine.StrategyOnDemand, "the strategy's `ID`, on-demand by default: see \"lazuli strategies\"")
	flags.BoolVar(&job.Norm, "norm", false, "go on inside the arguments of the result")
	flags.StringVar(&job.Share, "share", "", "the sharing `MODE`: none (the default), variables or subterms")
	flags.IntVar(&job.MaxRewrites, "max-rewrites", 0, "stop after `N` rewrites; 0 for no limit")
	flags.StringVar(&job.Term, "term", "", "run the term or command `T` in place of the file's commands")
	flags.StringVar(&job.Module, "module", "", "read --term in the module `M`, or take only that module's commands")
}

// isGiven reports whether a flag stands on the command line.
func isGiven(flags *flag.FlagSet, name string) (given bool) {
	flags.Visit(func(f *flag.Flag) { given = given || f.Name == name })
	return given
}

// runs carries out the jobs of one invocation.
type runs struct {
	*console
	in          *input
	asJSON      bool
	stopped     bool // a run has been cut short
	interrupted bool // by Ctrl-C, so no further run is to start
}

// openJob completes and checks a job whose flags have been parsed, and loads its file. If the command is
// not to go on, it returns nil and the exit status.
func (c *console) openJob(flags *flag.FlagSet, job *engine.Job, file string) (*runs, int) {
	err := job.CheckOptions()
	if err != nil {
		return nil, c.misuse(err)
	}
	job.Cautious = !isGiven(flags, "max-rewrites")
	in := c.load(file)
	if in == nil {
		return nil, exitBadInput
	}
	in.texts[engine.TermFile] = job.Term
	return &runs{console: c, in: in}, exitDone
}

func (r *runs) status() int {
	if r.stopped && !r.in.failed {
		return exitLimit
	}
	return r.in.status()
}

// numberedCommand is a command of the file, with the number by which a job names it.
type numberedCommand struct {
	engine.Command
	number int
}

// commandsIn lists the commands that run in a module, or all of them if its name is empty.
func (in *input) commandsIn(module string) (found []numberedCommand) {
	for i, command := range in.Commands() {
		if module == "" || module == command.Module {
			found = append(found, numberedCommand{command, i + 1})
		}
	}
	return found
}

func (in *input) noCommandIn(module string) error {
	return fmt.Errorf("%s has no command in a module %s: give a term with --term", in.name, module)
}
