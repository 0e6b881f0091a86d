package service

import (
	"maps"
	"slices"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/visitor"
)

// DynamoDB's limits on the value of a key.
const (
	maxPartitionBytes = 2048
	maxSortBytes      = 1024
)

// keysAndRequest applies the rules that need a statement which the grammar has taken.
func (c *checker) keysAndRequest() {
	s := &c.statement
	c.requestForm()
	if c.failed {
		return
	}
	t, known := c.findTarget()
	c.unsure = slices.ContainsFunc(s.unknowns, func(e ast.Expr) bool { return !known || mentions(e, t.keys()) })
	switch reads := s.verb == selects || s.verb == tests; {
	case c.failed:
	case reads && known:
		c.keyedRead(t)
	case reads:
		c.unkeyedRead()
	case s.verb == inserts && known:
		c.insertedKeys(t.table)
	case known:
		c.changedKeys(t.table)
	case s.verb != inserts && len(equalities(s.where)) == 0:
		c.report(!c.unsure, MissingKey, c.whereOrTable(), "%s changes one item, and needs = on each of its keys", c.name).Hint = eachItem
	}
	if !c.failed {
		c.newItem(t)
	}
}

// mentions reports whether the name of a key is anywhere in an expression, also after a dot.
func mentions(e ast.Expr, keys Keys) bool {
	for node := range visitor.All[ast.Node](e) {
		if name, ok := nameOf(node); ok && keys.has(name) {
			return true
		}
	}
	return false
}

const eachItem = "write WHERE pk = ? AND sk = ?; to change several items, select their keys and send a statement for each"

func (c *checker) whereOrTable() ast.Node {
	if c.statement.where != nil {
		return c.statement.where
	}
	return c.statement.table
}

// keyType refuses a constant of another type than the key's, and reports whether all is well.
func (c *checker) keyType(key Attribute, e ast.Expr) bool {
	v := valueOf(e)
	if v.code == "" || v.code == key.Type || key.Type == "" && v.isScalar() {
		return true
	}
	f := c.refuse(InvalidKey, e, "the key %s cannot be %s", shown(key.Name), typeNouns[v.code])
	switch key.Type {
	case "S":
		f.instead("it is a string: write it in single quotes")
	case "N":
		f.instead("it is a number: write it without quotes")
	case "B":
		f.instead("it is binary: pass it as ?")
	default:
		f.instead("a key is a string, a number or binary")
	}
	return false
}

func (c *checker) keySize(key Attribute, e ast.Expr, maxBytes int) {
	switch text, isString := stringOf(e); {
	case len(text) > maxBytes:
		c.refuse(InvalidKey, e, "the value has %d bytes, and the key %s takes %d", len(text), shown(key.Name), maxBytes).instead("use a shorter key, such as a hash")
	case isString && text == "":
		c.report(c.statement.verb == inserts, InvalidKey, e, "the key %s is never empty", shown(key.Name)).instead("give it at least one character")
	}
}

// keyValues checks the values of the keys that have one, apart from those that are done.
func (c *checker) keyValues(keys Keys, values map[string]ast.Expr, done map[string]bool) {
	check := func(key []Attribute, maxBytes int) {
		for _, a := range key {
			if e := values[a.Name]; e != nil && !done[a.Name] && c.keyType(a, e) {
				c.keySize(a, e, maxBytes)
			}
			done[a.Name] = true
		}
	}
	check(keys.Partition, maxPartitionBytes)
	check(keys.Sort, maxSortBytes)
}

// indexValues checks the values that a statement writes to the keys of indexes.
func (c *checker) indexValues(table *Table, done map[string]bool) {
	for _, index := range table.Indexes {
		c.keyValues(index.Keys, c.statement.values, done)
	}
}

func (c *checker) insertedKeys(table *Table) {
	s, done := &c.statement, map[string]bool{}
	for _, key := range table.all() {
		if s.values[key.Name] == nil {
			c.refuse(MissingKey, s.item, "the item lacks the key %s", shown(key.Name)).instead("add '%s': ?", key.Name)
		}
	}
	c.keyValues(table.Keys, s.values, done)
	c.indexValues(table, done)
}

// changedKeys applies the rules of keys to an UPDATE or a DELETE.
func (c *checker) changedKeys(table *Table) {
	s, done := &c.statement, map[string]bool{}
	fixed := map[string]ast.Expr{}
	for _, t := range equalities(s.where) {
		earlier := fixed[t.attribute]
		switch {
		case !table.has(t.attribute):
		case earlier == nil || isParameter(earlier):
			fixed[t.attribute] = t.operand
		case !isParameter(t.operand) && !t.repeats(test{operand: earlier}):
			c.refuse(InvalidKey, t.node, "the condition gives the key %s two values", shown(t.attribute)).Hint = eachItem
		}
	}
	for _, key := range table.all() {
		if fixed[key.Name] == nil {
			f := c.report(!c.unsure, MissingKey, c.whereOrTable(), "%s changes one item, and needs = on the key %s", c.name, shown(key.Name))
			if f.Hint = keySlip(s.where, key.Name); f.Hint == "" {
				f.instead("add %s = ? with AND; to change several items, select their keys and send a statement for each", shown(key.Name))
			}
		}
	}
	for _, p := range s.changed {
		if table.has(p.attribute()) {
			c.refuse(KeyChanged, p.node, "%s is a key of %q, and cannot be changed", shown(p.attribute()), table.Name).
				instead("DELETE the item and INSERT another, in one transaction")
		}
	}
	c.scalarKeys(table.Keys, slices.Concat(s.copied, s.tested), true)
	c.keyValues(table.Keys, fixed, done)
	c.indexValues(table, done)
}

// identity tells the item that a statement is about, or is "". Without the keys,
// it holds every attribute that could be one.
func (c *checker) identity(t target) string {
	s := &c.statement
	values := s.values
	if s.verb != inserts {
		values = map[string]ast.Expr{}
		for _, e := range equalities(s.where) {
			values[e.attribute] = e.operand
		}
	}
	names := slices.Sorted(maps.Keys(values))
	if t.table != nil {
		names = nil
		for _, key := range t.table.all() {
			names = append(names, key.Name)
		}
	}
	if len(names) == 0 {
		return ""
	}
	table, _ := s.names()
	return itemIdentity(table, names, values)
}
