package tree

import "slices"

// InPlaceOf returns the node ready to stand where old stood: with old's
// location unless it has one, old's comments unless it has or holds some, and
// those of old's metas whose names it lacks. An edited copy of old inherits
// nothing, so that a rewrite can remove a meta or a comment.
func (n *Node) InPlaceOf(old *Node) *Node {
	if n == old || n.isCopyOf(old) {
		return n
	}
	location := old.HasLocation() && !n.HasLocation()
	comments := len(old.Comments()) > 0 && len(n.Comments()) == 0 && !n.holdsComments(old.Comments())
	if !location && !comments && len(old.Metas()) == 0 {
		return n
	}
	heir := n.Clone()
	if location {
		heir.SetLocationFrom(old)
	}
	if comments {
		heir.SetComments(old.Comments())
	}
	metas := slices.Clip(n.Metas())
	for _, meta := range old.Metas() {
		if !slices.ContainsFunc(n.Metas(), func(own Meta) bool { return own.Name == meta.Name }) {
			metas = append(metas, meta)
		}
	}
	heir.SetMetas(metas)
	return heir
}

func (n *Node) isCopyOf(old *Node) bool {
	switch {
	case n.kind != old.kind || n.HasLocation() != old.HasLocation():
		return false
	case n.HasLocation():
		return n.Location() == old.Location()
	}
	// Without locations, a copy shows only in having had its metas or comments edited.
	return (n.Metas() != nil || n.Comments() != nil) && sameFields(n, old) && slices.Equal(n.children, old.children)
}

// holdsComments reports whether a replacement wraps the node that owns the
// comments. It looks only through new nodes, which have no location.
func (n *Node) holdsComments(comments []Comment) bool {
	return slices.ContainsFunc(n.children, func(child *Node) bool {
		if child == nil {
			return false
		}
		own := child.Comments()
		return len(own) > 0 && &own[0] == &comments[0] || !child.HasLocation() && child.holdsComments(comments)
	})
}
