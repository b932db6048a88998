package compile

// The machine orders two terms with different heads by comparing two numbers, their ranks. The compiler finds
// those by sorting a sample of each head with term.Compare, so the order is defined in one place. The
// literals of the program and of its start term get ranks too, since names are the commonest keys of a map.

import (
	"math/big"
	"slices"

	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/term"
)

// With more literals than this, sorting them is not worth it.
const mostRankedLiterals = 50_000

// rankedHead is a head to be sorted, with the place where its rank is to go.
type rankedHead struct {
	sample *term.Term
	rank   *uint32
}

// describeOperators gives the machine each operator's routine, and ranks all the heads.
func (c *compiler) describeOperators() {
	p := c.program
	p.Ranks = c.addData(make([]uint32, len(p.Operators))...)
	var heads []rankedHead
	for _, op := range c.operators {
		number := code.Symbol(op.tag)
		p.Data[number] = c.address(op.entry)
		p.Operators[number].Sample = &term.Term{Sym: op.sym, Sort: op.sym.Decls[0].Range}
		heads = append(heads, rankedHead{p.Operators[number].Sample, &p.Data[p.Ranks+number]})
	}
	for i := range p.IntegerRanks {
		if sample := p.Sig.Int(big.NewInt(int64(i - 1))); sample != nil {
			heads = append(heads, rankedHead{sample, &p.IntegerRanks[i]})
		}
	}
	if p.Literals.Pinned() == 0 || p.Literals.Pinned() > mostRankedLiterals {
		assignRanks(heads)
		return
	}
	for index := range p.Literals.Pinned() {
		heads = append(heads, rankedHead{p.Literals.Boxed(index), p.Literals.Rank(index)})
	}
	assignRanks(heads)
	// The literals in the image were made before their ranks were known.
	for words := p.Image; len(words) > 0; words = words[1+code.Words(words[0]):] {
		if words[0]&code.TagMask == code.Boxed {
			words[2] = *p.Literals.Rank(words[1])
		}
	}
}

// assignRanks gives the same rank to the operators of one symbol.
func assignRanks(heads []rankedHead) {
	slices.SortFunc(heads, func(a, b rankedHead) int { return term.Compare(a.sample, b.sample) })
	var rank uint32
	for i, head := range heads {
		if i == 0 || term.Compare(heads[i-1].sample, head.sample) != 0 {
			rank++
		}
		*head.rank = rank
	}
}
