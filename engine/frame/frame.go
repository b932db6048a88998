// Package frame holds the plain data in which a watched run is shown: the drawn term, the event that
// led to it, the rule in use, and the answers to questions about a node.
//
// Package engine fills these types in and has an alias for each that its calls take or return, so
// a program seldom needs to import this one.
//
// A node is named by its id, which is the same in every frame for as long as the node lives. A
// position is "root", or the numbers of the arguments that lead down from the root, as in "1.2". In
// prose, code stands between backticks.
package frame

// View says how much of a term to draw, and which of the optional parts of a frame to fill in.
type View struct {
	// Nodes is about how many nodes to show before folding.
	Nodes int `json:"nodes"`
	// Numerals shows `s(s(0))` as 2.
	Numerals bool `json:"numerals,omitempty"`
	// Opened and Folded hold the ids of nodes that the user has opened or folded.
	Opened []string `json:"opened,omitempty"`
	Folded []string `json:"folded,omitempty"`
	// Insets keeps the whole term in view while a condition is evaluated. The picture's own nodes,
	// text and focus are then those of the whole term, and each condition is one of its insets.
	Insets bool `json:"insets,omitempty"`
	// Before asks, at a rewrite, for the tree as it was just before.
	Before bool `json:"before,omitempty"`
}

// Picture is the term at one event.
type Picture struct {
	// Nodes lists parents before their children, and siblings from the left.
	Nodes []TreeNode `json:"nodes"`
	// Text is the term as text.
	Text []TextPiece `json:"text"`
	// Focus is the node that the strategy is at.
	Focus string `json:"focus"`
	// Conditions names the conditions under evaluation, outermost first. Unless the view asks for
	// insets, the tree is then the innermost one's term.
	Conditions []string `json:"conditions"`
	// Insets holds the conditions under evaluation, outermost first, if the view asks for them.
	Insets []Inset `json:"insets,omitempty"`
	// Before is the tree in which a rewrite happened, as it was just before, if the view asks for it.
	// That tree is the last inset's if there are insets.
	Before []TreeNode `json:"before,omitempty"`
	// Rule is the rule of the event. If the event has none, it is the rule whose condition is under
	// evaluation, if there is one.
	Rule *Rule `json:"rule,omitempty"`
}

// TreeNode is one drawn node.
type TreeNode struct {
	// ID is the same in every frame for as long as the node lives.
	ID string `json:"id"`
	// Parent is an index into the list of nodes, or -1 for the root.
	Parent int `json:"parent"`
	// Label is the operator's name, the variable's name or the literal.
	Label string `json:"label"`
	// Caption is a word to draw in place of a label that has only underscores, such as "list".
	Caption  string `json:"caption,omitempty"`
	Position string `json:"position"`
	// Region is "positive", "on-demand" or "lazy".
	Region string `json:"region" ts:"Region"`
	// Edge is the region that the edge from the parent gives by itself.
	Edge string `json:"edge" ts:"Region"`
	// Index is this argument's index in its parent's annotation, such as "1" or "-2". It is empty if
	// the annotation leaves the argument out, or if the strategy does not follow annotations.
	Index string `json:"index,omitempty"`
	// State is the strategy's own note on the node, such as `(1)|(0)`.
	State string `json:"state,omitempty"`
	// Overlined marks a node between a demand and its target.
	Overlined bool `json:"overlined,omitempty"`
	// Defined marks an operator that heads an equation or is built in.
	Defined bool `json:"defined,omitempty"`
	// Row marks an associative operator. Its children are the elements of one list.
	Row bool `json:"row,omitempty"`
	// Unordered marks a commutative operator.
	Unordered bool `json:"unordered,omitempty"`
	// CopyOf is the id of the node of which the last rewrite made this copy.
	CopyOf string `json:"copy_of,omitempty"`
	// Shared marks a node that has several parents.
	Shared bool `json:"shared,omitempty"`
	// SameAs makes this a leaf that stands for the shared node with that id, which is drawn elsewhere.
	SameAs string `json:"same_as,omitempty"`
	// Hidden counts the nodes that are folded away: below this one or, for a chain, between its
	// parent and its child.
	Hidden int `json:"hidden,omitempty"`
	// Chain marks a node that stands for the middle of a long path.
	Chain bool `json:"chain,omitempty"`
}

// TextPiece is a piece of the term's text that belongs to one drawn node.
type TextPiece struct {
	Text   string `json:"text"`
	Node   string `json:"node"`
	Region string `json:"region" ts:"Region"`
	// Changed marks the text that the rewrite of this event put there.
	Changed bool `json:"changed,omitempty"`
}

// Inset is a condition under evaluation, drawn as a tree of its own. With sharing, one node can be
// in several trees of a picture, under the same id.
type Inset struct {
	// Title names the condition, as in "the condition of rule 2".
	Title string `json:"title"`
	// Question is the condition with the values of its variables, before any of it was evaluated.
	Question string `json:"question"`
	// Redex is the node that the rule has matched. It is in the inset before this one, or for the
	// first inset in the whole term. It is empty if that inset is one of those left out.
	Redex string `json:"redex"`
	// Depth counts the conditions that are open, down to and including this one.
	Depth int `json:"depth"`
	// Omitted counts the insets that are left out just before this one, in a deep nest.
	Omitted int `json:"omitted,omitempty"`
	// Verdict is set at the event that decides the condition.
	Verdict string      `json:"verdict,omitempty" ts:"\"holds\" | \"fails\""`
	Nodes   []TreeNode  `json:"nodes"`
	Text    []TextPiece `json:"text"`
	Focus   string      `json:"focus"`
	// Rule is the rule that has this condition.
	Rule Rule `json:"rule"`
}
