package frame

// Happening is one event, with a sentence that tells it.
type Happening struct {
	Kind string `json:"kind" ts:"\"start\" | \"enter\" | \"note\" | \"clash\" | \"demand\" | \"activate\" | \"rewrite\" | \"regroup\" | \"condition\" | \"sort\" | \"return\" | \"stop\""`
	// Narration is the sentence.
	Narration string `json:"narration"`
	// Node is where the event happens. After a rewrite it is the contractum, or the list that the
	// contractum has become a part of.
	Node string `json:"node,omitempty"`
	// Target is the node that is demanded, is activated or clashes.
	Target string `json:"target,omitempty"`
	// Rule is the rule's label or number, or "built-in" or "memo" for a rewrite that no rule makes.
	Rule string `json:"rule,omitempty"`
	// RuleSpan is where the rule is written, unless it belongs to a built-in module.
	RuleSpan *Span `json:"-"`
	// Matched lists the nodes of the term before a rewrite that the symbols of the left side matched.
	Matched []string `json:"matched,omitempty"`
	// Contractum lists the topmost nodes that a rewrite put in the redex's place. There are several
	// where they have become elements of a list, and none where they have vanished as its identity.
	Contractum []string `json:"contractum,omitempty"`
	// Bindings says what the rule's variables stood for in a rewrite.
	Bindings []Binding `json:"bindings,omitempty"`
}

// Binding is what a rule's variable stood for in a rewrite.
type Binding struct {
	Variable string `json:"variable"`
	// Node is the id of the term, or "0" if it is no node of the tree, as with a part of a list.
	Node string `json:"node"`
	// Term is cut short if it is long.
	Term string `json:"term"`
}

// Span is a range of bytes in a source text. File is empty for the main text.
type Span struct {
	File     string
	From, To int
}

// Until returns the span from the start of s to the end of last.
func (s Span) Until(last Span) Span {
	s.To = last.To
	return s
}

// DerivationRow is one rewrite, with the term after it.
type DerivationRow struct {
	// Rewrite counts from 1. Row 0 has the start term, and no rule or position.
	Rewrite  int    `json:"rewrite"`
	Event    int    `json:"event"`
	Rule     string `json:"rule"`
	Position string `json:"position"`
	// Term is the term after the rewrite: inside a condition, the condition's own.
	Term string `json:"term"`
	// Depth counts the conditions inside which the rewrite happened.
	Depth int `json:"depth"`
	// Contractum is what the rewrite put in the redex's place, in brief.
	Contractum string `json:"contractum"`
	// Excerpt is the term in about a line. If the term is longer, it is the part round the contractum.
	Excerpt string `json:"excerpt"`
}

// DerivationLine is a rewrite, or the beginning or the end of a condition. The lines of a condition
// have a depth one greater than the rewrite by its rule, which follows them if the condition holds.
type DerivationLine struct {
	// DerivationRow describes a rewrite. For a condition it has the number of the rewrite before, the
	// rule and the position of its redex, and the condition's term.
	DerivationRow
	// Kind is "omitted" for a line that stands for many conditions.
	Kind string `json:"kind" ts:"\"start\" | \"rewrite\" | \"condition\" | \"holds\" | \"fails\" | \"omitted\""`
	// Text says what happens to a condition, as in "Rule 2 at the root needs `3 <= 1`".
	Text string `json:"text,omitempty"`
}

// NodeDetails is all that is known of one node at one event.
type NodeDetails struct {
	Term     string `json:"term"`
	Position string `json:"position"`
	// Within names the condition in whose term the position is counted. It is empty in the whole term.
	Within     string `json:"within,omitempty"`
	Sort       string `json:"sort"`
	Region     string `json:"region" ts:"Region"`
	Annotation string `json:"annotation"`
	// State is the strategy's own note on the node.
	State string `json:"state"`
	// Rules says what each rule of the node's operator makes of it.
	Rules []RuleVerdict `json:"rules"`
}

// RuleVerdict is what one rule makes of a call.
type RuleVerdict struct {
	// Rule is the rule's label or number.
	Rule string `json:"rule"`
	// Text is the rule as it reads, with its attributes.
	Text string `json:"text"`
	// Demands lists the positions that the rule needs evaluated, and that the strategy can evaluate.
	Demands []string `json:"demands"`
	// Verdict continues a sentence that begins with the rule's name, as in "matches".
	Verdict string `json:"verdict"`
}

// Choice is a step that the user may take.
type Choice struct {
	// Rule is a label or a number, "built-in", or "activate" for an activation in lazy rewriting.
	Rule     string `json:"rule"`
	Position string `json:"position"`
	Node     string `json:"node"`
	// Text is the rule, or for a built-in step the call.
	Text string `json:"text"`
	// Match says which of the rule's matches at the position this is, counted from 0.
	Match int `json:"match,omitempty"`
	// Result is what the step puts at the position, in brief. An activation has none.
	Result string `json:"result,omitempty"`
}
