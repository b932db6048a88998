package match

// SpendSteps counts steps as taken, so that a test need not take them all to reach the limit.
func (s *Search) SpendSteps(steps int) { s.steps += steps }
