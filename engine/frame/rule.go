package frame

// Rule is a rule in use: its text, what its variables stand for, and how its sides lie over the tree.
type Rule struct {
	// Name is the rule's label or number, or "built-in" or "memo" for a rewrite that no rule makes.
	Name string `json:"name"`
	// Title names the rule at the start of a sentence, as in "Rule 2" or "A rule of BOOL".
	Title string `json:"title"`
	// Pieces, joined, are the statement from its keyword to its attributes.
	Pieces []RulePiece `json:"pieces"`
	// Variables lists the variables in the order in which they first occur. Its place in this list
	// can give a variable its colour.
	Variables []Variable `json:"variables"`
	// Condition is the number, from 1, of the condition that is under evaluation or has just been
	// decided, or 0.
	Condition int `json:"condition,omitempty"`
	// Left is the left side. Its nodes are tied to the term that it is tried on, which for a rewrite
	// is the term before.
	Left []PatternNode `json:"left"`
	// Right is the right side. After a rewrite its nodes are tied to the term after it.
	Right []PatternNode `json:"right"`
}

// RulePiece is a piece of a rule's text.
type RulePiece struct {
	Text string `json:"text"`
	// Part is "keyword" for the keyword, the label and the signs between the other parts.
	Part string `json:"part" ts:"\"keyword\" | \"left\" | \"right\" | \"condition\" | \"attributes\""`
	// Condition is the number, from 1, of the condition that the piece belongs to.
	Condition int `json:"condition,omitempty"`
	// Variable is set if the piece is an occurrence of the variable with this name.
	Variable string `json:"variable,omitempty"`
	// Mark is set on the part of the left side that clashes or that makes a demand.
	Mark string `json:"mark,omitempty" ts:"\"clash\" | \"demand\""`
}

// Variable is a variable of a rule in use.
type Variable struct {
	Name string `json:"name"`
	Sort string `json:"sort"`
	// Value is what the variable stands for, cut short if it is long. It is empty while it has none.
	Value string `json:"value,omitempty"`
	// Uses counts its occurrences in the right side: 0 drops its value, and 2 or more copy or share it.
	Uses int `json:"uses"`
}

// PatternNode is a node of a rule's side. A side lists parents before their children, and siblings
// from the left.
type PatternNode struct {
	// Parent is an index into the side, or -1 for its root.
	Parent int    `json:"parent"`
	Label  string `json:"label"`
	// Variable is set if the node is a variable. The label is then its name.
	Variable bool `json:"variable,omitempty"`
	// Nodes holds the ids of the term's nodes that this one lies over. There is usually one. A variable
	// that stands for a part of a list has one for each element. There is none for what has no node in
	// the term: an identity, the N in `s N` over a number, or anything beneath a clash. A node that is
	// folded away is listed all the same, except in the middle of a list of more than 1,000 elements.
	Nodes []string `json:"nodes"`
	// Mark is set on the node that clashes or that makes a demand.
	Mark string `json:"mark,omitempty" ts:"\"clash\" | \"demand\""`
}
