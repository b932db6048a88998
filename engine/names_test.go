package engine_test

import (
	"slices"
	"testing"

	"lazuli/engine"
)

func TestTheConstantsNameWhatTheEngineHas(t *testing.T) {
	t.Parallel()
	var ids []string
	for _, strategy := range engine.Strategies() {
		ids = append(ids, strategy.ID)
	}
	for _, c := range []struct{ named, known []string }{
		{[]string{
			engine.StrategyOnDemand, engine.StrategyPositive, engine.StrategyNakamuraOgata, engine.StrategyOgataFutatsugi,
			engine.StrategyJustInTime, engine.StrategyInnermost, engine.StrategyOutermost, engine.StrategyLazy,
			engine.StrategyThunk, engine.StrategyContextSensitive, engine.StrategyOnDemandRewriting,
		}, ids},
		{[]string{
			engine.TransformAnnotateEager, engine.TransformAnnotateCanonical, engine.TransformAnnotateOnDemand,
			engine.TransformAnnotateJustInTime, engine.TransformRemoveDemand, engine.TransformZantema,
			engine.TransformPreliminary, engine.TransformThunkify,
		}, engine.Transformations()},
		{[]string{engine.ExportARI, engine.ExportMaude, engine.ExportCafeOBJ, engine.ExportTRS}, engine.ExportFormats()},
	} {
		for _, name := range c.named {
			if !slices.Contains(c.known, name) {
				t.Errorf("%s is not among %v", name, c.known)
			}
		}
	}
	relations := []string{
		engine.RelationPlain, engine.RelationContextSensitive, engine.RelationOnDemandRewriting, engine.RelationLazy, engine.RelationRules,
	}
	for _, share := range []string{engine.ShareNone, engine.ShareVariables, engine.ShareSubterms} {
		for _, relation := range relations {
			if err := (engine.Job{Share: share, ByHand: relation}).CheckOptions(); err != nil {
				t.Error(err)
			}
		}
	}
}
