package main

// There are three rules, and the syntax alone decides each.
//
//   - The header of an `if`, `switch` or `for` may declare a variable, as in `if err := f(); err != nil`.
//     It may not change one that exists or call a function for its effect, because a reader takes a
//     header for a question.
//   - A `range` clause declares its variables, and does not write to others.
//   - An assignment has one value on its right. A swap, `a, b = b, a`, is one action and is allowed.

import (
	"go/ast"
	"go/token"
	"go/types"
)

const (
	actingHeader = "this header acts: move the action to a statement of its own"
	rangeAssigns = "this range clause writes to a variable that exists: declare a new one"
	parallel     = "parallel assignment: write one assignment a statement"
)

type finding struct {
	at      token.Pos
	message string
}

func check(file *ast.File) []finding {
	var findings []finding
	for node := range ast.Preorder(file) {
		if message := fault(node); message != "" {
			findings = append(findings, finding{node.Pos(), message})
		}
	}
	return findings
}

// fault returns the rule that a node breaks, or "".
func fault(node ast.Node) string {
	switch node := node.(type) {
	case *ast.IfStmt:
		return headerFault(node.Init)
	case *ast.SwitchStmt:
		return headerFault(node.Init)
	case *ast.TypeSwitchStmt:
		return headerFault(node.Init)
	case *ast.ForStmt:
		return headerFault(node.Init)
	case *ast.RangeStmt:
		if node.Tok == token.ASSIGN {
			return rangeAssigns
		}
	case *ast.AssignStmt:
		if len(node.Rhs) > 1 && !isSwap(node) {
			return parallel
		}
	}
	return ""
}

func headerFault(first ast.Stmt) string {
	assignment, assigns := first.(*ast.AssignStmt)
	if first == nil || assigns && assignment.Tok == token.DEFINE {
		return ""
	}
	return actingHeader
}

func isSwap(a *ast.AssignStmt) bool {
	same := func(x, y ast.Expr) bool { return types.ExprString(x) == types.ExprString(y) }
	return len(a.Lhs) == 2 && same(a.Lhs[0], a.Rhs[1]) && same(a.Lhs[1], a.Rhs[0])
}
