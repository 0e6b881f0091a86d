// Package visitor walks and rewrites syntax trees.
//
// # Reading
//
// [All] yields every node of one type, or of one sum such as [ast.Expr].
// [Cursors] adds the way to each: its ancestors and its slot. [Walk] calls back
// on entering and on leaving each node, and [Fold] computes a value from the
// leaves up. All of them take children in the order of their parent's fields,
// which is not always that of the source, and none hands out a nil node.
//
// # Rewriting
//
// [Rewrite] applies rules and returns a new tree that shares every untouched
// subtree with the old one. [On] makes a rule from a function of one node
// type; [Splice] and [Delete] make rules for lists. Rules run from the leaves
// up, unless [TopDown] wraps them. [Fixpoint] repeats a rewrite until it
// changes nothing.
//
// A replacement inherits the location and the comments of the node that it
// replaces unless it has its own, and each meta whose name it lacks. A copy of
// that same node inherits nothing, so a rule can drop a meta or a comment.
//
// Trees and rules are immutable: any number of goroutines may use them at once.
package visitor
