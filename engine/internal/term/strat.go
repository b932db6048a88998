package term

import (
	"strconv"
	"strings"
)

// Item is one entry of a strategy annotation. Index 0 tries the rules: all of them, or only those
// named Rule.
type Item struct {
	Index int
	Rule  string
}

// Strat is a strategy annotation.
type Strat []Item

// Indices makes an annotation that names no rule.
func Indices(indices ...int) Strat {
	strat := make(Strat, len(indices))
	for i, index := range indices {
		strat[i].Index = index
	}
	return strat
}

// Eager returns (1 … arity 0).
func Eager(arity int) Strat {
	strat := make(Strat, arity+1)
	for i := range arity {
		strat[i].Index = i + 1
	}
	return strat
}

// Has reports whether the annotation holds this index, sign included.
func (s Strat) Has(index int) bool {
	for _, item := range s {
		if item.Index == index {
			return true
		}
	}
	return false
}

// Region says how the annotation treats an argument, counted from 1.
func (s Strat) Region(argument int) Region {
	switch {
	case s.Has(argument):
		return Positive
	case s.Has(-argument):
		return OnDemand
	}
	return Lazy
}

func (s Strat) String() string {
	words := make([]string, len(s))
	for i, item := range s {
		words[i] = item.Rule
		if item.Rule == "" {
			words[i] = strconv.Itoa(item.Index)
		}
	}
	return "(" + strings.Join(words, " ") + ")"
}

// Region says how freely a position is evaluated. A path has the greatest region of its edges.
type Region uint8

// The regions.
const (
	Positive Region = iota
	OnDemand
	Lazy
)

func (r Region) String() string { return [...]string{"positive", "on-demand", "lazy"}[r] }
