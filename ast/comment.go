package ast

import "github.com/ionql/ionql/internal/tree"

// Comment is a comment of the source, kept on the node next to it.
type Comment struct {
	Text     string // with its markers, such as "-- why", and without a line end
	Trailing bool   // it comes after the node, not before
	OwnLine  bool   // nothing but space is before it on its line
}

// Comments returns the comments of a node, not those of its children.
func Comments(node Node) []Comment {
	var comments []Comment
	for _, comment := range storageOrEmpty(node).Comments() {
		comments = append(comments, Comment(comment))
	}
	return comments
}

// WithComments returns a copy of a node that has only the given comments.
func WithComments[N Node](node N, comments ...Comment) N {
	stored := make([]tree.Comment, len(comments))
	for i, comment := range comments {
		stored[i] = tree.Comment(comment)
	}
	return edited(node, func(n *tree.Node) { n.SetComments(stored) })
}
