package service

import (
	"slices"

	"github.com/ionql/ionql/ast"
)

// maxReads is the most branches that DynamoDB reads by key.
const maxReads = 50

// keyedRead applies the rules of keys to a SELECT whose target is known.
func (c *checker) keyedRead(t target) {
	s := &c.statement
	branches := spread(s.where, t.keys())
	worst := widest(branches)
	keyed := worst.reach() == byKey

	c.scalarKeys(t.keys(), s.tested, t.index == nil || slices.ContainsFunc(branches, func(b branch) bool { return b.reach() == byKey }))
	c.scalarKeys(t.keys(), s.selected, t.index == nil)
	c.branchValues(t.keys(), branches, keyed)
	c.projected(t, keyed)
	if s.orderBy != nil {
		c.order(t, branches)
	}
	if keyed && !c.failed {
		c.separateReads(branches)
	}
	if !c.failed && c.isOfSeveral() {
		c.oneItem(t, branches)
	}
	if !c.failed && s.verb == selects {
		c.keyedAccess(t, branches)
	}
}

// unkeyedRead applies the rules that hold whatever the keys are.
func (c *checker) unkeyedRead() {
	s := &c.statement
	scans := len(fixedAttributes(s.where)) == 0
	if s.orderBy != nil {
		names := map[string]bool{}
		for key := range s.orderBy.Keys().Values() {
			name, _ := attributeOf(key.Value())
			if names[name] = true; len(names) > 2 {
				c.refuse(InvalidOrder, key, "ORDER BY takes only the keys, and there are at most two").Hint = sortThere
				break
			}
		}
		if scans {
			c.report(!c.unsure, InvalidOrder, s.orderBy, "ORDER BY needs a WHERE that fixes the partition key").Hint = sortThere
		}
	}
	if c.isOfSeveral() {
		c.possiblyOneItem()
	}
	if scans && !c.failed {
		c.unkeyedScan()
	}
}

// scalarKeys refuses a path into a key.
func (c *checker) scalarKeys(keys Keys, paths []path, certain bool) {
	for _, p := range paths {
		if len(p.steps) > 1 && keys.has(p.attribute()) {
			c.report(certain, InvalidKey, p.node, "the key %s is a string, a number or binary, and has no parts", shown(p.attribute())).
				instead("use the whole key, or begins_with")
		}
	}
}

// branchValues checks what the branches that read by key compare the keys with.
func (c *checker) branchValues(keys Keys, branches []branch, keyed bool) {
	seen := map[ast.Expr]bool{} // branches share their tests
	check := func(t test, key []Attribute, maxBytes int) {
		if t.node == nil || seen[t.operand] {
			return
		}
		seen[t.operand] = true
		for _, operand := range t.operands() {
			if c.keyType(key[0], operand) && keyed {
				c.keySize(key[0], operand, maxBytes)
			}
		}
	}
	for _, b := range branches {
		if b.reach() != byKey {
			continue
		}
		check(b.partition, keys.Partition, maxPartitionBytes)
		check(b.sort, keys.Sort, maxSortBytes)
		if t := b.withPath; keyed && t.node != nil && !seen[t.node] {
			seen[t.node] = true
			c.refuse(InvalidKey, t.node, "a read by key compares the key %s only with values", shown(t.attribute)).
				instead("a string takes single quotes; compare two attributes in the application")
		}
	}
}

// projected refuses the attributes that an index does not hold.
func (c *checker) projected(t target, keyed bool) {
	for _, p := range unprojected(t, &c.statement, keyed) {
		c.report(!c.isQualified(p), UnprojectedAttribute, p.node, "the index %s does not hold %s", t, shown(p.attribute())).
			instead("select the table's keys here and then read the table, or project the attribute into the index")
	}
}

// unprojected returns the paths of a statement that keep it from reading a target.
func unprojected(t target, s *statement, keyed bool) []path {
	var needed []path
	if t.index != nil && !t.index.Local { // a local index fetches the rest from its table
		needed = append(needed, s.selected...)
	}
	if keyed {
		needed = append(needed, s.tested...)
	}
	return slices.DeleteFunc(needed, func(p path) bool { return t.holds(p.attribute()) })
}

func (c *checker) order(t target, branches []branch) {
	orderBy, keys := c.statement.orderBy, t.keys()
	partition := keys.Partition[0].Name
	var byPartition bool
	for key := range orderBy.Keys().Values() {
		name, _ := attributeOf(key.Value())
		byPartition = byPartition || name == partition
		if !keys.has(name) {
			c.refuse(InvalidOrder, key.Value(), "%s is no key of %s, which can be ordered only by %s", shown(name), t, keys.names()).Hint = sortThere
		}
	}
	if widest(branches).reach() == surelyScan {
		c.report(!c.unsure, InvalidOrder, orderBy, "ORDER BY needs a WHERE that fixes the partition key %s", shown(partition)).
			instead("test %s with = or IN in every branch, or sort the items in the application", shown(partition))
		return
	}
	if several, certain := severalPartitions(branches); several && !byPartition {
		c.report(certain, InvalidOrder, orderBy, "ORDER BY over several partitions needs the partition key %s in its list", shown(partition)).
			instead("write ORDER BY %s, …", shown(partition))
	}
}

// severalPartitions is not certain where parameters could be equal, and the statement still run.
func severalPartitions(branches []branch) (several, certain bool) {
	first := &branches[0]
	for i := range branches {
		b := &branches[i]
		if samePartition(first, b) {
			continue
		}
		several = true
		constants := !isParameter(first.partition.operand) && !isParameter(b.partition.operand)
		if constants || first.sort.operand == b.sort.operand && widest(branches).reach() == byKey {
			return true, true
		}
	}
	return several, false
}

// separateReads holds the branches of a read by key to their limit, and apart.
func (c *checker) separateReads(branches []branch) {
	if len(branches) > maxReads {
		c.refuse(OverLimit, c.statement.where, "the condition makes more than %d reads by key", maxReads).
			instead("each member of an IN on a key is a read, and AND multiplies them: split them among several statements")
		return
	}
	for i := range branches {
		for j := range i {
			if overlap(&branches[j], &branches[i]) {
				c.refuse(OverlappingKeys, difference(&branches[j], &branches[i]), "two branches of the condition read the same keys").
					instead("name each key once, as in pk = 'a' AND (x = 1 OR y = 2), and keep ranges of the sort key apart")
				return
			}
		}
	}
}
