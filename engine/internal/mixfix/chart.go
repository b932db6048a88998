package mixfix

// This file is the parser proper: an Earley parser (Earley, "An efficient context-free parsing
// algorithm", 1970), since the grammar is the user's and may be ambiguous and recursive on the left.
//
// An item is a production with a dot, which says how much of it has been matched, and the position where
// it starts. The parser reads the tokens once, from the left, and does Earley's three things:
//
//	scan       an item whose dot stands before the next token moves its dot over it
//	complete   an item with its dot at the end becomes a node, which is a term that spans tokens; each
//	           item that waits for a term at the node's start then moves its dot over the hole
//	predict    a production is started where an item waits for a term
//
// Prediction is lazy, as in a left-corner parser: a production is started only once its first token or
// first argument has been seen, and only if some waiting item could use it (Grammar.wants). For `a + b`:
//
//	after a   node a                     starts the item  _ · + _
//	after +   item _ + · _               waits at position 2
//	after b   node b, item _ + _ ·       gives the node a + b, which spans all the tokens
//
// These hold throughout:
//
//   - At one position there is one item for each production, dot, start and list of argument sorts, and
//     one node for each production, start and sort. A second of the same cost is kept as its rival, which
//     is how an ambiguity is found. So the work is polynomial, however many readings there are.
//   - A node's cost counts its ill-sorted subterms. Nodes are completed shortest first, so each has its
//     least cost before it is used.
//   - Nothing recurses: an item reaches its arguments through prev, and build.go walks them with a stack.
//   - Each loop takes about what it costs from Reader.work, and the parser gives up once that is below 0.

import (
	"slices"

	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// chart is one pass over some tokens.
type chart struct {
	*Reader
	workspace
	tokens  []syntax.Token
	at      int     // tokens before this are read
	next    *word   // the token at `at`
	waiting []*item // for a term, by the position where it would start
	whole   []*node
	top     item
}

// workspace is the lists that a chart fills and empties as it goes. One that has found a reading leaves
// them to the next, since a module has thousands of short terms.
type workspace struct {
	scanned []*item // took the last token
	ready   []*item // for the next token
	made    []*item // at this position
	refused []*item // wanted another token here
	agenda  []*node // ending at this position
	idle    []*node // completed here since anything last went forward

	opened   []int32 // the positions after each `(` that is still open
	waitedAt []int32 // the positions where items wait
}

func (w workspace) emptied() workspace {
	return workspace{
		scanned: w.scanned[:0], ready: w.ready[:0], made: w.made[:0], refused: w.refused[:0],
		agenda: w.agenda[:0], idle: w.idle[:0], opened: w.opened[:0], waitedAt: w.waitedAt[:0],
	}
}

// parse returns the readings of all the tokens, or nil with the chart standing at the token that fits none.
func (c *chart) parse() []*node {
	c.waiting = make([]*item, len(c.tokens)+1)
	c.top.production = c.start
	c.waiting[0] = &c.top
	c.next = c.word(c.tokens[0])
	for c.at < len(c.tokens) && c.work >= 0 {
		read := c.next
		c.scan()
		leaves := read.leaves
		if c.waiting[c.at] == nil {
			leaves = nil
		}
		if len(c.scanned)+len(leaves) == 0 {
			return nil
		}
		c.moveOn()
		for _, leaf := range leaves {
			c.propose(&node{leaf: leaf, sort: leaf.Sort, start: int32(c.at - 1), end: int32(c.at)})
		}
		for _, it := range c.scanned {
			if it.production.elements[it.dot].qualifier {
				c.qualify(it, read)
			}
			it.dot++
			c.place(it)
		}
		c.complete()
		c.forget(read.text)
	}
	return c.whole
}

// moveOn goes to the next position, where nothing has been made yet.
func (c *chart) moveOn() {
	c.ready = c.ready[:0]
	c.made = c.made[:0]
	c.refused = c.refused[:0]
	c.at++
	c.next = noWord
	if c.at < len(c.tokens) {
		c.next = c.word(c.tokens[c.at])
	}
}

// qualify applies a qualifier to the item for the parentheses before it. A sort is checked when the item
// is finished. A module prefers the reading whose operator it declares.
func (c *chart) qualify(it *item, qualifier *word) {
	it.sort = qualifier.qualifier
	if qualifier.module == "" {
		return
	}
	isDeclared := func(candidate *item) bool {
		return candidate != nil && c.scope.Declares(qualifier.module, candidate.arg.symbol())
	}
	own := isDeclared(it)
	rival := isDeclared(it.rival)
	switch {
	case own && !rival:
		it.rival = nil
	case rival && !own:
		it.arg = it.rival.arg
		it.rival = nil
	case !own:
		it.cost++
	}
}

// scan lists the items that take the next token.
func (c *chart) scan() {
	c.scanned = append(c.scanned[:0], c.ready...)
	for _, p := range c.next.starts {
		if c.wantedAt(int32(c.at), p) {
			c.scanned = append(c.scanned, &item{production: p, start: int32(c.at)})
		}
	}
}

// wantedAt reports whether an item that waits at a position can use a term that starts with what p makes.
func (c *chart) wantedAt(position int32, p *production) bool {
	for w := c.waiting[position]; w != nil; w = w.sibling {
		c.work--
		if c.wants(w.production.elements[w.dot].hole, p) {
			return true
		}
	}
	return false
}

// place files an item by what it needs next.
func (c *chart) place(it *item) {
	if int(it.dot) == len(it.production.elements) {
		c.finish(it)
		return
	}
	e := it.production.elements[it.dot]
	if !e.canStartWith(c.next) {
		c.refused = append(c.refused, it)
		return
	}
	c.idle = c.idle[:0]
	merged := c.merge(it)
	if merged {
		return
	}
	c.made = append(c.made, it)
	if e.hole == nil {
		c.ready = append(c.ready, it)
	} else {
		it.sibling = c.waiting[c.at]
		c.waiting[c.at] = it
	}
}

// merge keeps one of two items that stand alike, and remembers a tie. It reports whether there were two.
func (c *chart) merge(it *item) bool {
	c.work -= len(c.made) / 8
	for _, old := range c.made {
		if old.production != it.production || old.dot != it.dot || old.start != it.start || old.sorts != it.sorts {
			continue
		}
		switch position := int32(c.at); {
		case it.cost < old.cost:
			it.sibling = old.sibling
			*old = *it
		case it.cost == old.cost && it.lastPart(position) > old.lastPart(position):
			former := *old
			it.sibling = old.sibling
			it.rival = &former
			*old = *it
		case it.cost == old.cost:
			old.rival = it
		}
		return true
	}
	return false
}

// finish makes a node of an item whose dot is at the end.
func (c *chart) finish(it *item) {
	n := &node{last: it, start: it.start, end: int32(c.at), cost: it.cost}
	switch p := it.production; {
	case p.sym == nil:
		n.sort = it.arg.sort
		if it.sort != nil && n.sort.Kind != it.sort.Kind {
			return
		}
	case p.sym.Assoc:
		n.sort = it.sort
	default:
		var buffer [4]*term.Sort
		sorts := buffer[:0]
		for link := it; link != nil && link.arg != nil; link = link.prev {
			sorts = append(sorts, link.arg.sort)
		}
		slices.Reverse(sorts)
		n.sort = p.sym.ResultSort(sorts...)
	}
	if n.sort.IsKind() && it.production.sym != nil {
		n.cost++
	}
	if leaf := closed(it); leaf != nil {
		n.last = nil
		n.leaf = leaf
	}
	c.propose(n)
}

// closed returns the term for an item in prefix form or in parentheses, if it has one reading. Building
// it at once lets go of the items beneath, which take far more room.
func closed(it *item) *term.Term {
	p := it.production
	if p.sym != nil && (!p.prefix || p.sym.Assoc || p.times > 0) {
		return nil
	}
	var args []*term.Term
	for ; it != nil && it.arg != nil; it = it.prev {
		if it.rival != nil || it.arg.rival != nil || it.arg.leaf == nil {
			return nil
		}
		args = append(args, it.arg.leaf)
	}
	if p.sym == nil {
		return args[0]
	}
	slices.Reverse(args)
	return term.Canonical(p.sym, args...)
}

// forget drops the items that wait inside parentheses once those are closed.
func (c *chart) forget(token string) {
	switch n := len(c.opened); {
	case token == "(":
		c.opened = append(c.opened, int32(c.at))
	case token == ")" && n > 0:
		for len(c.waitedAt) > 0 && c.waitedAt[len(c.waitedAt)-1] >= c.opened[n-1] {
			c.waiting[c.waitedAt[len(c.waitedAt)-1]] = nil
			c.waitedAt = c.waitedAt[:len(c.waitedAt)-1]
		}
		c.opened = c.opened[:n-1]
	}
	if c.waiting[c.at] != nil {
		c.waitedAt = append(c.waitedAt, int32(c.at))
	}
}

// propose puts a node on the agenda, or keeps the better of it and one that stands alike.
func (c *chart) propose(n *node) {
	c.work -= len(c.agenda) / 8
	for i, old := range c.agenda {
		if old.start != n.start || old.sort != n.sort || old.production() != n.production() {
			continue
		}
		switch {
		case n.cost < old.cost:
			c.agenda[i] = n
		case n.cost == old.cost && n.lastPart() > old.lastPart():
			n.rival = old
			c.agenda[i] = n
		case n.cost == old.cost:
			old.rival = n
		}
		return
	}
	c.agenda = append(c.agenda, n)
}

// complete uses the terms that end here, the shortest first, so that each has its best reading by then.
func (c *chart) complete() {
	for len(c.agenda) > 0 && c.work >= 0 {
		shortest := 0
		for i, n := range c.agenda {
			if n.start > c.agenda[shortest].start {
				shortest = i
			}
		}
		n := c.agenda[shortest]
		c.agenda = slices.Delete(c.agenda, shortest, shortest+1)
		c.idle = append(c.idle, n)
		c.use(n)
	}
	c.markUseless()
}

// markUseless notes the completions that have led nowhere before this class of token, so that they are not
// made again. It does the job of Leo's optimisation for right recursion: without it, each element of
// `a : b : c : …` would complete the whole list before it.
func (c *chart) markUseless() {
	for _, n := range c.idle {
		it := n.last
		if it == nil || it.prev == nil || it.production.repeatAfter > 0 {
			continue
		}
		endsInHole := it.production.elements[it.dot-1].hole != nil
		if endsInHole {
			it.prev.useless = c.next.class
		}
	}
	c.idle = c.idle[:0]
}

// use gives a node to the items that wait for it, and starts the productions that begin with it.
func (c *chart) use(n *node) {
	kind := n.sort.Kind
	by := n.production()
	for w := c.waiting[n.start]; w != nil; w = w.sibling {
		c.work--
		switch {
		case w == &c.top:
			if c.at == len(c.tokens) {
				c.whole = append(c.whole, n)
			}
		case w.useless != nil && w.useless == c.next.class:
		case w.production.elements[w.dot].hole.accepts(kind, by):
			c.advance(w, n)
		case w.production.elements[w.dot].hole.kind != kind:
			c.misfit = n
			c.misfitFor = w
		}
	}
	c.predict(c.byHole[opening{kind, ""}], n)
	if c.next.text != "" {
		c.predict(c.byHole[opening{kind, c.next.text}], n)
	}
}

// predict starts those of some productions that can have the node as their first argument.
func (c *chart) predict(productions []*production, n *node) {
	for _, p := range productions {
		if p.elements[0].hole.accepts(n.sort.Kind, n.production()) && c.wantedAt(n.start, p) {
			c.advance(&item{production: p, start: n.start}, n)
		}
	}
}

// advance makes the item that follows from w when the node fills its hole.
func (c *chart) advance(w *item, n *node) {
	c.work -= 4
	p := w.production
	it := &item{production: p, prev: w, arg: n, start: w.start, dot: w.dot + 1, cost: w.cost + n.cost}
	it.sorts = w.sorts*1009 + uint32(n.sort.Index) + 1
	// In `f(a, b)`, the comma is more likely the call's than an operator `_,_`.
	if by := n.production(); p.prefix && by != nil && by.prec > term.PrefixPrec {
		it.cost++
	}
	if p.sym != nil && p.sym.Assoc {
		it.sort = n.sort
		if w.sort != nil {
			it.sort = p.sym.ResultSort(w.sort, n.sort)
		}
		it.sorts = uint32(it.sort.Index)
	}
	endsRound := p.repeatAfter > 0 && int(w.dot) == p.repeatAfter
	if endsRound && (p.prefix || p.elements[0].hole.accepts(n.sort.Kind, n.production())) {
		again := *it
		again.dot = int32(p.repeatFrom)
		c.place(&again)
	}
	c.place(it)
}
