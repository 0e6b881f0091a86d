package ast

import (
	"slices"

	"github.com/ionql/ionql/internal/tree"
	"github.com/ionql/ionql/ion"
)

// Meta is information attached to a node: a name with Ion values, usually one.
// It is stored with the tree and survives rewrites. Names that start with $
// belong to PartiQL and to this module; use reverse-domain names, such as
// "com.example.cost", for your own.
type Meta struct {
	Name   string
	Values []ion.Value
}

// Metas returns a copy of the named metas of a node, in the order in which
// they were added. Locations, comments and hints have accessors of their own.
func Metas(node Node) []Meta {
	var metas []Meta
	for _, meta := range storageOrEmpty(node).Metas() {
		metas = append(metas, Meta{Name: meta.Name, Values: slices.Clone(meta.Values)})
	}
	return metas
}

// WithMeta returns a copy of a node with a meta added, or put in place of the
// one with that name.
func WithMeta[N Node](node N, meta Meta) N {
	stored := tree.Meta{Name: meta.Name, Values: slices.Clone(meta.Values)}
	return edited(node, func(n *tree.Node) {
		metas := slices.Clone(n.Metas())
		if i := slices.IndexFunc(metas, named(meta.Name)); i >= 0 {
			metas[i] = stored
		} else {
			metas = append(metas, stored)
		}
		n.SetMetas(metas)
	})
}

// WithoutMeta returns a copy of a node without the meta of that name.
func WithoutMeta[N Node](node N, name string) N {
	return edited(node, func(n *tree.Node) {
		n.SetMetas(slices.DeleteFunc(slices.Clone(n.Metas()), named(name)))
	})
}

func named(name string) func(tree.Meta) bool {
	return func(meta tree.Meta) bool { return meta.Name == name }
}

// Key gives typed access to the meta of one name. Make one with [NewKey],
// [StringKey], [IntKey] or [BoolKey].
type Key[T any] struct {
	name   string
	encode func(T) ion.Value
	decode func(ion.Value) (T, bool)
}

// NewKey returns a key whose values are stored through encode and read
// through decode, which reports whether the Ion value was a T.
func NewKey[T any](name string, encode func(T) ion.Value, decode func(ion.Value) (T, bool)) Key[T] {
	return Key[T]{name: name, encode: encode, decode: decode}
}

// StringKey returns a key for a meta that holds text.
func StringKey(name string) Key[string] { return NewKey(name, ion.String, ion.Value.Text) }

// IntKey returns a key for a meta that holds an integer.
func IntKey(name string) Key[int64] { return NewKey(name, ion.Int, ion.Value.Int64) }

// BoolKey returns a key for a meta that holds a bool.
func BoolKey(name string) Key[bool] { return NewKey(name, ion.Bool, ion.Value.Bool) }

// Name returns the name of the key's meta.
func (k Key[T]) Name() string { return k.name }

// Meta returns the meta that holds value, for [WithMeta].
func (k Key[T]) Meta(value T) Meta {
	return Meta{Name: k.name, Values: []ion.Value{k.encode(value)}}
}

// Get returns the key's value on a node, and whether the node has one.
func (k Key[T]) Get(node Node) (value T, ok bool) {
	metas := storageOrEmpty(node).Metas()
	if i := slices.IndexFunc(metas, named(k.name)); i >= 0 && len(metas[i].Values) == 1 {
		return k.decode(metas[i].Values[0])
	}
	return value, false
}
