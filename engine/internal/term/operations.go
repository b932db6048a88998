package term

// IsEquality reports whether s is the built-in `_==_` or `_=/=_`.
func (s *Symbol) IsEquality() bool { return s.Builtin == "equal" || s.Builtin == "unequal" }

// BuildsNumbers reports whether s is a built-in `s_`, `-_` or `_/_` under which a pattern matches numerals.
func (s *Symbol) BuildsNumbers() bool {
	return s.Builtin == Successor || s.Builtin == Minus || s.Builtin == Division
}
