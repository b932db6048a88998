package engine

import "lazuli/engine/internal/strategy"

// Strategy describes one of the strategies.
type Strategy struct {
	// ID names the strategy in a Job.
	ID string `json:"id"`
	// Title is its name for people, and Summary says in a sentence what it does.
	Title   string `json:"title"`
	Summary string `json:"summary"`
	// Source cites the definition that it follows.
	Source string `json:"source"`
	// Transforms says that it runs a transformed system, which Job.Transformed shows.
	Transforms bool `json:"transforms"`
}

// Strategies lists the strategies, the default first.
func Strategies() []Strategy {
	var all []Strategy
	for _, s := range strategy.All {
		all = append(all, Strategy{ID: s.ID, Title: s.Title, Summary: s.Summary, Source: s.Source, Transforms: s.Transforms})
	}
	return all
}
