package machine

// This file is the attribute `memo`. When the rules are about to be tried on a call of such an operator, the call
// is looked up. If it is known, one rewrite puts its result there. If not, a task is slipped beneath the one that
// evaluates the call, and stores the result when that has ended. In `p(slow(3), slow(3))` the second call so
// takes one rewrite, however many the first took.

import (
	"slices"

	"lazuli/engine/internal/term"
)

// memoTable maps calls of `memo` operators to their results. A key spells the call out in preorder.
type memoTable struct {
	results map[string]*term.Term
	size    int // in bytes, roughly
}

// A call larger than mostMemoNodes is not remembered, and a table larger than mostMemoBytes starts afresh.
const (
	mostMemoNodes = 10_000
	mostMemoBytes = 64 << 20
)

// recall rewrites a call to its remembered result. If there is none, it arranges for the result to be
// remembered once the task on top of the stack, which evaluates the call, has ended.
func (m *Machine) recall(at *Place) bool {
	call := at.Term()
	if call.Size(mostMemoNodes) == mostMemoNodes {
		return false
	}
	var key []byte
	for _, t := range call.Subterms() {
		key = appendHead(key, t)
		m.Work++
	}
	result := m.memo.results[string(key)]
	if result == nil {
		waiting := m.rememberer(at)
		waiting.add(string(key), call)
		return false
	}
	m.checkRewriteLimit(at)
	if m.Stop == "" {
		twin := m.copy(result, &instance{})
		m.rewrite(at, twin, nil, Rewritten{Name: MemoStep})
	}
	return true
}

// rememberer returns the task that waits for the result at a place, beneath the task that evaluates it.
// It puts one there if there is none.
func (m *Machine) rememberer(at *Place) *remember {
	top := len(m.tasks) - 1
	under, ok := m.tasks[max(top-1, 0)].(*remember)
	if ok && under.at == at {
		return under
	}
	r := &remember{at: at}
	m.tasks = slices.Insert(m.tasks, top, Task(r))
	return r
}

// remember waits for the result of the calls that a place has held one after another.
type remember struct {
	at   *Place
	keys []string   // of those calls
	last *term.Term // the latest of them
}

// Only so many calls in a row are remembered, so that a long loop holds no more memory.
const mostMemoCalls = 1024

func (r *remember) add(key string, call *term.Term) {
	if len(r.keys) < mostMemoCalls && call != r.last {
		r.keys = append(r.keys, key)
		r.last = call
	}
}

func (r *remember) Resume(m *Machine) {
	m.Pop()
	if r.at.Term() == r.last { // the last call is stuck, and recalling it would rewrite it to itself
		r.keys = r.keys[:len(r.keys)-1]
	}
	if m.memo.results == nil || m.memo.size > mostMemoBytes {
		m.memo = memoTable{results: map[string]*term.Term{}}
	}
	in := &instance{}
	// The table's copy is no part of the term, so `norm` must leave its marks alone.
	listing := m.marked.listing
	m.marked.listing = false
	result := m.copy(r.at.Term(), in)
	m.marked.listing = listing
	for _, key := range r.keys {
		m.memo.results[key] = result
		m.memo.size += len(key) + nodeBytes*(1+in.made+weight(result))
	}
}
