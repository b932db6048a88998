package machine

import "lazuli/engine/internal/term"

// The journal of a watched run lists each change to a node. An entry holds the state that the node
// does not have at present, so undoing and redoing are the same exchange.
type journal struct {
	pages   []*[journalPage]change // in pages, so that growing never copies
	length  int
	applied int
}

const journalPage = 1 << 10

type change struct {
	node  *term.Term
	state term.State
}

func (j *journal) at(i int) *change { return &j.pages[i/journalPage][i%journalPage] }

func (c *change) exchange() {
	present := c.node.State()
	c.node.Restore(c.state)
	c.state = present
}

// touch must be called before a node that events have seen is changed.
func (m *Machine) touch(t *term.Term) {
	if !m.Watched {
		return
	}
	j := &m.journal
	if j.length%journalPage == 0 {
		j.pages = append(j.pages, new([journalPage]change))
	}
	*j.at(j.length) = change{t, t.State()}
	j.length++
	j.applied++
}

// Rewind puts every node as it was after this many changes: see Event.Changes. It also goes forward.
func (m *Machine) Rewind(changes int) {
	j := &m.journal
	for ; j.applied > changes; j.applied-- {
		j.at(j.applied - 1).exchange()
	}
	for ; j.applied < changes; j.applied++ {
		j.at(j.applied).exchange()
	}
}

// Recorded measures the memory that a watched run holds, in nodes and changes.
func (m *Machine) Recorded() int { return m.journal.length + m.size.made }

// Changes returns the length of the journal.
func (m *Machine) Changes() int { return m.journal.length }
