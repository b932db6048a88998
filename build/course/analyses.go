package course

import "lazuli/engine"

func (c Claim) verifyAnalyses(*engine.Program, engine.Job) error { return nil }
