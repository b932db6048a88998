package engine

import "lazuli/engine/internal/strategy"

// Strategy describes one of the strategies.
type Strategy struct {
	ID      string `json:"id"`
	Title   string `json:"title"`
	Summary string `json:"summary"`
	Source  string `json:"source"`
}

// Strategies lists the strategies, the default first.
func Strategies() []Strategy {
	var all []Strategy
	for _, s := range strategy.All {
		all = append(all, Strategy{s.ID, s.Title, s.Summary, s.Source})
	}
	return all
}
