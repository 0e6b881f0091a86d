// Package parser turns query text into an [ast.Statement], in any dialect.
//
// [Parse] reads one statement, [ParseScript] many, and [Statements] streams a
// script of any size in constant memory. Every node has its exact span, and
// comments are kept on the nodes next to them.
//
// A failure is an [*Error] with a stable [Code], a position and, for the usual
// slips, a hint. With [WithRecovery] the parser goes on after an error, and
// returns a partial tree with an [ErrorList].
//
// For editors, [Tokens] classifies text for highlighting, and [Expect] says
// what may stand at a cursor. Both accept broken input.
//
// All functions are safe for concurrent use.
package parser
