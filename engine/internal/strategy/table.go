// Package strategy holds the evaluation strategies, one to a file, each written to be read beside
// its paper's definition. "Alpuente" is Alpuente, Escobar, Gramlich and Lucas, On-Demand Strategy
// Annotations Revisited.
package strategy

import (
	"fmt"
	"slices"
	"strings"

	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// Info describes a strategy.
type Info struct {
	ID, Title, Summary, Source string
	start                      starter
}

type starter func(*module.Module, *term.Term, Options) (*machine.Machine, error)

// Default is the strategy used where none is named.
const Default = "on-demand"

// All lists the strategies.
var All = []Info{
	{Default, "On demand", "Evaluates a negative argument only when a rule needs to see it.",
		"Alpuente et al., Definition 3", always(onDemand{})},
	{"positive", "Positive only", "Follows positive indices. Negative ones have no effect.",
		"Nagaya; Alpuente et al., Definition 1", always(positive{})},
	{"nakamura-ogata", "Nakamura and Ogata", "Flags a negative argument, and evaluates the last flagged position that a rule needs.",
		"Alpuente et al., Definition 2", always(nakamuraOgata{})},
	{"ogata-futatsugi", "Ogata and Futatsugi", "Flags a negative argument, and evaluates flagged subterms while matching each rule.",
		"Ogata and Futatsugi, Semantics 2 to 4", always(ogataFutatsugi{})},
	{"jit", "Just in time", "Tries each rule as soon as the arguments that it needs are evaluated.",
		"van de Pol, Definition 2.4", perModule(newJIT)},
	{"innermost", "Innermost", "Rewrites the leftmost innermost redex, whatever the annotations say.",
		"standard", always(innermost{})},
	{"outermost", "Outermost", "Rewrites the leftmost outermost redex, whatever the annotations say.",
		"standard", leftmostOutermost(plain{})},
	{"lazy", "Lazy rewriting", "Evaluates eager arguments, and activates any other that a rule needs.",
		"Alpuente et al., Section 5.1; Nguyen, Section 3", startLazy},
	{"thunk", "Thunkification", "Wraps lazy arguments in thunks, and rewrites innermost.",
		"Nguyen, Sections 4 to 7", startThunk},
	{"context-sensitive", "Context-sensitive", "Rewrites the leftmost outermost redex at a positive position.",
		"Alpuente et al., Section 5.2", leftmostOutermost(contextSensitive{})},
	{"on-demand-rewriting", "On-demand rewriting", "Also rewrites at an on-demand position, if that may help a rule above to match.",
		"Alpuente et al., Definition 5", leftmostOutermost(onDemandRewriting{})},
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

func always(s machine.Strategy) starter {
	return perModule(func(*module.Module) machine.Strategy { return s })
}

func perModule(strategyFor func(*module.Module) machine.Strategy) starter {
	return func(m *module.Module, t *term.Term, o Options) (*machine.Machine, error) {
		return begin(machine.New(m, t, o.config(strategyFor(m))), o), nil
	}
}

func (o Options) config(s machine.Strategy) machine.Config {
	return machine.Config{Strategy: s, Share: o.Share, MaxRewrites: o.MaxRewrites, Watched: o.Watched}
}

func begin(m *machine.Machine, o Options) *machine.Machine {
	if o.Norm {
		m.Push(machine.Normalise(m.Root))
	}
	if o.Rew {
		m.Push(machine.Transitions(m.Root, o.Bound))
	} else if !o.Norm {
		m.Push(m.Strategy.Evaluate(m.Root))
	}
	return m
}
