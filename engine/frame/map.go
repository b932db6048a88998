package frame

// The plain data of the map: the graph of the terms that one term can reach.

// MapView says which part of a graph to draw.
type MapView struct {
	// Size is how many states to draw, breadth first. If it is 0, a small graph is drawn whole, and of
	// a larger one the first few layers.
	Size int `json:"size,omitempty"`
	// Paths names the runs to lay over the graph: ids of strategies, or "rew" and "frew" where the
	// relation is "rules". A name that does not suit the relation is ignored.
	Paths []string `json:"paths,omitempty"`
	// Opened holds the addresses of states that are drawn with a path to them and all their successors.
	Opened []string `json:"opened,omitempty"`
	// Numerals shows `s(s(0))` as 2.
	Numerals bool `json:"numerals,omitempty"`
}

// MapPicture is a part of a graph.
type MapPicture struct {
	// Relation is the one whose steps the edges are.
	Relation string `json:"relation" ts:"Relation"`
	// States begins with the start. Every other state comes after one that leads to it.
	States []MapState `json:"states"`
	Edges  []MapEdge  `json:"edges"`
	Paths  []MapPath  `json:"paths"`
	// Whole says that no state or step is left out.
	Whole bool `json:"whole"`
	// Full says that as many states are drawn as a picture can hold.
	Full bool `json:"full,omitempty"`
	// Notes say in sentences what the picture shows and what it leaves out.
	Notes []string `json:"notes"`
}

// The marks that a state can have.
//
//protocol:union MapMark
const (
	MarkNormal = "normal" // no step applies anywhere in it
	MarkStuck  = "stuck"  // it has a redex, and only an annotation keeps that from being rewritten
	MarkFinal  = "final"  // no `rl` rule applies to it
)

// MapState is one drawn term.
type MapState struct {
	// Number names the state in this picture. On the map of a search it is the search's own number.
	Number int `json:"number"`
	// Address names the state in every picture of the same graph. It is "root", a route such as "2.1" for
	// the first successor of the start's second, or on the map of a search "#" and the state's number.
	Address string `json:"address"`
	// Key tells states apart within one Map. A state has many addresses, but one key.
	Key int `json:"key"`
	// Term is cut short if it is very long.
	Term string `json:"term"`
	// Text is the term again, folded, in pieces that each lie in one region.
	Text []MapText `json:"text,omitempty"`
	// Activated lists the positions that lazy rewriting has made eager.
	Activated []string `json:"activated,omitempty"`
	Mark      string   `json:"mark,omitempty" ts:"MapMark"`
	// Solution says that the state matches the goal of the search.
	Solution bool `json:"solution,omitempty"`
	// Hidden counts the successors that are not drawn.
	Hidden int `json:"hidden,omitempty"`
	// Unexplored says that the state may have steps that were not found: a limit was met, or the search
	// ended before it had taken them.
	Unexplored bool `json:"unexplored,omitempty"`
}

// MapText is a piece of a state's text.
type MapText struct {
	Text   string `json:"text"`
	Region string `json:"region" ts:"Region"`
}

// MapEdge holds all the steps from one state to another. From and To are their numbers.
type MapEdge struct {
	From  int       `json:"from"`
	To    int       `json:"to"`
	Steps []MapStep `json:"steps"`
}

// MapStep is one application of a rule, or one activation.
type MapStep struct {
	// Rule is the rule's label or number, "built-in" or "activate".
	Rule     string `json:"rule"`
	Position string `json:"position"`
	// Match picks one of several ways in which the rule matches there, counted from 0.
	Match int `json:"match,omitempty"`
	// Region is that of the position, by the annotations as they are written.
	Region string `json:"region" ts:"Region"`
}

// The ways in which a path can end.
//
//protocol:union MapEnding
const (
	EndsNormal  = "normal"  // at a normal form, or under "rules" at a final state
	EndsEarly   = "early"   // at a term that could still be rewritten
	EndsInCycle = "cycle"   // it does not end, and keeps to drawn states
	EndsOffEdge = "edge"    // it goes on to a state that is not drawn
	EndsOutside = "outside" // its next step is none of the relation's
	EndsUnknown = "unknown" // it was refused, or took too long over its next step
)

// MapPath is the run of a strategy, as far as the picture holds it.
type MapPath struct {
	// Name is as in MapView.Paths.
	Name string `json:"name"`
	// States holds the numbers of the states that it passes, from the start on.
	States []int `json:"states"`
	// Rules names, as MapStep.Rule does, the rule of each step between two of those states.
	Rules  []string `json:"rules,omitempty"`
	Ending string   `json:"ending" ts:"MapEnding"`
	// Story says how it ends, as a sentence without its subject: "ends at state 3, a normal form".
	Story string `json:"story"`
	// Beside names the earlier path with which it shares the longest beginning, if there is an earlier one.
	Beside string `json:"beside,omitempty"`
	// PartsAt is the state at which it leaves that path. It is missing if they do not part in the picture.
	PartsAt *int `json:"parts_at,omitempty"`
}

// MapDetails is all that is known of one state.
type MapDetails struct {
	// Key is as in MapState.
	Key   int        `json:"key"`
	Term  string     `json:"term"`
	Sort  string     `json:"sort"`
	Nodes []TreeNode `json:"nodes"`
	// Route holds the steps that lead to it from the start.
	Route []MapStep `json:"route"`
	// Next lists the steps from it.
	Next []MapMove `json:"next"`
	// CutOff lists the steps of plain rewriting from it that the relation does not allow.
	CutOff []MapMove `json:"cut_off"`
}

// MapMove is a step, with the term that it leads to.
type MapMove struct {
	Step MapStep `json:"step"`
	// Text is the rule as it is written, or for an activation the rule that needs it.
	Text   string `json:"text"`
	Result string `json:"result"`
	// Address is that of the state that it leads to. A step that is cut off has none.
	Address string `json:"address,omitempty"`
	// Key is that state's, as in MapState.
	Key int `json:"key,omitempty"`
}
