package machine

import (
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// Place is a position in the term under evaluation, linked to the position above. It never changes,
// so an event can keep one at no cost.
type Place struct {
	Parent   *Place
	Scope    *Scope     // nil in the main term
	node     *term.Term // what stood here when the place was made; rewrites forward it
	Argument int32      // of the parent, counted from 1
	Depth    int32      // the length of the position
}

// Scope says which condition a term belongs to.
type Scope struct {
	Redex     *Place
	Rule      *module.Rule
	Condition int
	Depth     int // 1 for a condition of a rule that is tried in the main term
	// Match is the rule's match as it stood when the term was built.
	Match
	// Earlier is the left side of a condition `l = r`, where this term is its right side.
	Earlier *Place
}

// Term returns what stands at the place now.
func (p *Place) Term() *term.Term { return p.node.Current() }

// Child returns the place of an argument, counted from 1.
func (p *Place) Child(argument int) *Place {
	return &Place{Parent: p, Scope: p.Scope, node: p.Term().Link(argument - 1), Argument: int32(argument), Depth: p.Depth + 1}
}

// Below returns the place at a position relative to this one.
func (p *Place) Below(position term.Position) *Place {
	for _, argument := range position {
		p = p.Child(argument)
	}
	return p
}

// Leap returns the place of a node that so many first arguments lead down to. It makes no places in
// between, so its Parent is p.
func (p *Place) Leap(levels int, node *term.Term) *Place {
	return &Place{Parent: p, Scope: p.Scope, node: node, Argument: 1, Depth: p.Depth + int32(levels)}
}

// Position returns the path from the root of the place's own term.
func (p *Place) Position() term.Position {
	position := make(term.Position, p.Depth)
	for ; p.Parent != nil; p = p.Parent {
		for level := p.Parent.Depth; level < p.Depth; level++ {
			position[level] = int(p.Argument)
		}
	}
	return position
}

// Top returns the root of the place's own term.
func (p *Place) Top() *Place {
	for p.Parent != nil {
		p = p.Parent
	}
	return p
}

// Nesting counts the conditions that the place is inside.
func (p *Place) Nesting() int {
	if p.Scope == nil {
		return 0
	}
	return p.Scope.Depth
}
