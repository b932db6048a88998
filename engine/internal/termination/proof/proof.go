package proof

// A proof uses the method of dependency pairs (Arts and Giesl), in its context-sensitive form (Alarcón,
// Emmes, Fuhs, Giesl, Gutiérrez, Lucas, Schneider-Kamp and Thiemann).
//
// A run that never ends has a smallest subterm that never ends. After some steps inside it a rule
// applies at its root, and gives rise to the next such subterm. A pair `f(s(X)) → g(X)` records that a
// call on the left may give rise to the call on the right, so an endless run follows an endless chain
// of pairs, in which every active argument ends. From some point on, the chain stays within one cycle
// of the graph that says which pair may follow which. Each step of a proof takes pairs out of one cycle,
// or replaces them by more exact ones. The proof is complete when no cycle is left.

// Proof is an argument that a system terminates.
type Proof struct {
	System *System
	// Removals take rules out of the system before its pairs are formed.
	Removals []Removal
	// Orthogonal says that the remaining rules are left-linear and do not overlap. Such a system ends
	// if it does when replacing arguments are evaluated first (Giesl and Middeldorp), so every
	// replacing argument counts as finished.
	Orthogonal bool
	Pairs      []*Pair
	Inferences []Inference
}

// Removal shows that some rules are applied only finitely often: under an interpretation that grows
// with every replacing argument, they make a term smaller, and no rule makes it greater.
type Removal struct {
	Interpretation *Interpretation
	Rules          []*Rule
}

// Pair is a dependency pair. The facts hold whenever the one call gives rise to the other.
type Pair struct {
	LHS, RHS *Term
	Facts    []*Term
}

// Inference is one step of a proof. It takes pairs out of a cycle, and may put others in their
// place. Exactly one reason is set.
type Inference struct {
	Cycle, Removed, Added []*Pair

	Projection     *Projection
	Interpretation *Interpretation
	Ranking        *Ranking
	Sorting        *Sorting
	Narrowing      *Narrowing
	// Joining replaces one pair by its joins with each pair that may follow it.
	Joining bool
}

// Projection is the subterm criterion. In each pair the chosen argument of the right side is a part of
// the chosen argument of the left, and in the removed pairs a proper part.
type Projection struct {
	// Arguments are counted from 0.
	Arguments map[*Op]int
}

// Interpretation reads each term as a vector of numbers, and a call as the first number of its vector.
// No pair and no usable rule makes that grow, and the removed pairs make it shrink.
type Interpretation struct {
	Dimension int
	// MaxPlus says that a polynomial's sum is a maximum, and its product a sum.
	MaxPlus bool
	// Functions has a polynomial for each number of an operator's result. An operator that is missing
	// is read as the constant 1. An opaque operator may stand where the functions look only if it is
	// primitive, and all primitive operators are read as 1.
	Functions map[*Op][]Polynomial
	// Positive are sorts whose terms all have a first number of at least 1.
	Positive []*Sort
	// Hidden says that the rules of all operators that may be called count as usable, those in frozen
	// positions too. That allows a variable to pass from a frozen position to an active one.
	Hidden bool
}

// Polynomial is a sum.
type Polynomial []Monomial

// Monomial is a product. Factor i·Dimension + k stands for number k of argument i, both from 0.
type Monomial struct {
	Coefficient int
	Factors     []int
}

// Ranking measures a call by an integer. Given its facts, no pair makes that grow, and the removed
// pairs make it shrink from a value of at least Floor.
type Ranking struct {
	// Measures are terms of arithmetic, in which Arguments stand for those of the call.
	Measures  map[*Op]*Term
	Arguments []*Variable
	Floor     int
}

// Sorting says that every pair exchanges two integers that are out of order, in the list at one argument.
type Sorting struct {
	// Argument is counted from 0.
	Argument   int
	Descending bool
}

// Narrowing replaces one pair by a pair for each step that an argument of its right side can take
// first. That argument has to take a step before any pair can follow.
type Narrowing struct {
	// Argument is counted from 0.
	Argument int
}
