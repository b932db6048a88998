// Package strategy holds the evaluation strategies, each written to be read beside its paper's
// definition. "Alpuente" is Alpuente, Escobar, Gramlich and Lucas, On-Demand Strategy Annotations
// Revisited.
//
// A strategy is an entry in the table below, and a task for the step machine. Each has a file of its own,
// but for the three in outermost.go, which are one walk over three relations. cursor.go and display.go
// hold what the strategies have in common.
//
// The package also has the papers' rewrite relations, which leave the choice of step open (relations.go).
// Their steps can be listed (choices.go, moves.go), or given by hand and checked (script.go).
package strategy

import (
	"fmt"
	"slices"
	"strings"

	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// Info is a strategy's entry in the table.
type Info struct {
	ID, Title, Summary, Source string
	Traits
	start starter
}

// starter prepares a run, or says why the strategy cannot take the module.
type starter func(*module.Module, *term.Term, Options) (*machine.Machine, error)

// Default is the strategy used where none is named.
const Default = "on-demand"

// All is the table of strategies. A new strategy is a file with its entry, and a line here.
var All = []Info{
	onDemandEntry,
	positiveEntry,
	nakamuraOgataEntry,
	ogataFutatsugiEntry,
	jitEntry,
	innermostEntry,
	outermostEntry,
	lazyEntry,
	thunkEntry,
	contextSensitiveEntry,
	onDemandRewritingEntry,
}

// Options say how a term is evaluated.
type Options struct {
	ID          string
	Norm        bool
	Share       machine.Sharing
	MaxRewrites int // 0 for no limit
	Watched     bool
	// Rew applies `rl` rules too: at most Bound of them, or any number if Bound is negative.
	Rew   bool
	Bound int
	// Fair makes that `frew`, which applies at most Gas rules at each position in a pass over the term.
	Fair bool
	Gas  int
	// Behavioural is CafeOBJ's `bred`: the whole term counts as observed, so a `beq` applies at its root.
	Behavioural bool
	// Transformed makes `thunk` show the run of the transformed system.
	Transformed bool
}

// Find returns the strategy with this id.
func Find(id string) (Info, error) {
	if i := slices.IndexFunc(All, func(info Info) bool { return info.ID == id }); i >= 0 {
		return All[i], nil
	}
	var ids []string
	for _, info := range All {
		ids = append(ids, info.ID)
	}
	return Info{}, fmt.Errorf("there is no strategy `%s`: choose from %s", id, strings.Join(ids, ", "))
}

// Start prepares a run. It fails where the module does not meet the strategy's conditions.
func Start(m *module.Module, t *term.Term, o Options) (*machine.Machine, error) {
	if o.ID == "" {
		o.ID = Default
	}
	info, err := Find(o.ID)
	if err != nil {
		return nil, err
	}
	return info.start(m, t, o)
}

// always starts a strategy that takes every module and keeps nothing for it.
func always(s machine.Strategy) starter {
	return perModule(func(*module.Module) machine.Strategy { return s })
}

// perModule starts a strategy that takes every module, and is made anew for each run.
func perModule(strategyFor func(*module.Module) machine.Strategy) starter {
	return func(m *module.Module, t *term.Term, o Options) (*machine.Machine, error) {
		return begin(machine.New(m, t, o.config(strategyFor(m))), o), nil
	}
}

func (o Options) config(s machine.Strategy) machine.Config {
	return machine.Config{Strategy: s, Share: o.Share, MaxRewrites: o.MaxRewrites, Watched: o.Watched, Behavioural: o.Behavioural}
}

// begin gives a new machine the tasks of its command. The task that is pushed last runs first.
func begin(m *machine.Machine, o Options) *machine.Machine {
	if o.Norm {
		m.Push(machine.Normalise(m.Root))
	}
	switch {
	case o.Rew && o.Fair:
		m.Push(machine.FairTransitions(m.Root, o.Bound, o.Gas))
	case o.Rew:
		m.Push(machine.Transitions(m.Root, o.Bound))
	case !o.Norm:
		m.Push(m.Strategy.Evaluate(m.Root))
	}
	return m
}
