// Package patch carries a rewrite over to the text that was parsed.
//
// It has no grammar of its own. It compares how the printer writes the old tree
// with how it writes the new one, keeps the source's text where the two agree,
// and puts in the printer's tokens where they do not.
//
// # Terms
//
// An [Outline] is a tree as the printer writes it: its tokens, and a [Place]
// for each node, which gives the node's tokens. The code refers to a node by
// the index of its place. The children of a node are the places directly within
// its own, in the order of the text; its fields play no part.
//
// A gap is the text of a node before, between or after its children. A node
// with n children has n+1 gaps, some of them empty; a leaf is one gap. A gap of
// an old node has two texts: the printer's tokens, and what the source has
// there, with its own case, spaces, comments and optional words.
//
// The original of a new node is the old node that it is a version of.
//
// # Method
//
//  1. Locate each old node, and its parentheses, in the source (source.go).
//  2. Pair each new node with its original (pair.go): the very same node, or
//     else one of its kind at its location. In step 4, a node that has neither
//     is paired with the one that it replaces.
//  3. Match the comments of the source with those of the new tree (comments.go).
//  4. Write the new tree from the root down (patch.go), choosing each node's
//     parentheses (parens.go). A node in which nothing changed is copied. Any
//     other is merged with its original (merge.go): their children are matched,
//     and then the gaps between those.
//  5. If the result lacks a comment of the new tree, write once more, with that
//     comment at its node.
//
// The caller parses the result. If that gives another tree, it asks again with more [Caution].
//
// A merge writes each gap in one of three ways:
//
//   - Copied, if the printer has the same tokens for the old gap, and the
//     source's text for it depends on nothing else (mismatch.go).
//   - Respelled, if not: the tokens that differ are replaced, between the
//     source's spaces and comments (respell.go).
//   - Afresh, if there is no old gap: as a neighbouring gap with the same tokens
//     is written, or else as the printer writes it.
//
// So the pairing decides only how much is kept, never what the result means.
// All text goes through a writer (writer.go), which keeps two pieces from
// becoming one token, and a line comment from swallowing what follows it.
//
// # Example
//
// A rewrite replaces x by 1 + 2, changes * to /, and adds the argument n:
//
//	source       f( x  *  b ,c )
//	old outline  f(x * b, c)
//	new outline  f((1 + 2) / b, c, n)
//	result       f( (1 + 2)  /  b ,c ,n )
//
// The call and the quotient are edited copies, which have the locations of
// their originals; b and c are the old nodes themselves.
//
//	printer  source   result
//	f(       "f( "    copied
//	1 + 2    "x"      it replaces x, but keeps nothing of it; the printer requires parentheses
//	/        "  *  "  respelled
//	b        "b"      copied
//	,        " ,"     copied
//	c        "c"      copied
//	,                 afresh, as its neighbour " ," is written
//	n                 afresh
//	)        " )"     copied
//
// # New kinds and fields
//
// A new kind of node, or a new field, needs no code here: the printer gives its
// children and gaps. A node whose children stand in the source in another order
// than the printer's has all its gaps written afresh. An exception (kinds.go) is
// needed only for a spelling that the printer never writes and that is right
// only beside certain tokens; the property tests of package printer find those.
package patch
