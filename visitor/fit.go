package visitor

import (
	"fmt"

	"github.com/ionql/ionql/internal/tree"
)

// check returns why a node cannot stand where the link leads, or nil.
func (l link) check(n *tree.Node) error {
	if n.Kind() == tree.Invalid {
		return fmt.Errorf("cannot put nil in %s", l.slot())
	}
	if _, err := n.Fault(); err != nil {
		return fmt.Errorf("cannot put an invalid tree in %s: %w", l.slot(), err)
	}
	if l.parent == nil {
		return nil
	}
	if field := l.parent.FieldAt(l.index); !field.Accepts(n.Kind()) {
		return fmt.Errorf("cannot put %s in %s, which takes %s", n.Kind(), l.slot(), field.Type)
	}
	return nil
}

// checkAll is like check, for any number of nodes in place of one.
func (l link) checkAll(items []*tree.Node) error {
	isList, isOptional := false, false
	if l.parent != nil {
		field := l.parent.FieldAt(l.index)
		isList, isOptional = field.Class == tree.ListField, field.Optional
	}
	switch {
	case len(items) == 0 && !isList && !isOptional:
		return fmt.Errorf("cannot delete %s, which is required", l.slot())
	case len(items) > 1 && !isList:
		return fmt.Errorf("cannot put %d nodes in %s, which takes one", len(items), l.slot())
	}
	for _, item := range items {
		if err := l.check(item); err != nil {
			return err
		}
	}
	return nil
}
