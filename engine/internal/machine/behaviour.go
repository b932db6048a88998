package machine

// Observed reports whether the term at a place can be told from another only by what is observed of it,
// so that a behavioural equation (CafeOBJ's `beq`) may be applied there. That is so of a term of a visible
// sort. A term of a hidden sort must lie beneath behavioural operators only, up to one that gives a visible
// sort, or up to the root in a run of `bred`.
func (m *Machine) Observed(at *Place) bool {
	for at.Term().Sort.Hidden {
		if at.Parent == nil {
			return m.Behavioural
		}
		at = at.Parent
		if !at.Term().Sym.Behavioural {
			return false
		}
	}
	return true
}
