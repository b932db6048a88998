package syntax

import "slices"

// StatementKeywords lists the words that start a module, a declaration or a command in some dialect,
// or end a module. Words of features that Lazuli lacks are not among them.
func StatementKeywords() []string {
	modules := fields("fmod mod fth th obj view make endfm endm endfth endth endo jbo endv mod! mod* module module! module*")
	declarations := fields("sort sorts subsort subsorts var vars vars-of psort define dfn attr")
	commands := fields("select open openr close let load in input require set show eof quit")
	systems := fields("format fun rule")
	return sortedSet(modules, declarations, commands, systems, maudeImports, cafeOperators, cafeSections,
		keys(statementKinds), keys(maudeCommands), keys(cafeCommands))
}

// AttributeKeywords lists the attributes of operators and statements that have an effect.
func AttributeKeywords() []string {
	return sortedSet(fields(`strat strat: strategy prec prec: gather l-assoc r-assoc assoc comm idem id: idr: ctor constr
		memo iter frozen ditto coherent owise otherwise nonexec`))
}

func sortedSet(lists ...[]string) []string {
	words := slices.Concat(lists...)
	slices.Sort(words)
	return slices.Compact(words)
}
