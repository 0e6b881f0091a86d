package service

import (
	"slices"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/catalog"
)

// write is the grammar of INSERT, UPDATE and DELETE.
func (c *checker) write(n *ast.DML) {
	s := &c.statement
	s.returning, s.values = n.Returning(), map[string]ast.Expr{}
	alone := n.Ops().Len() == 1 && n.From() == nil && n.Where() == nil
	switch op := n.Ops().At(0).(type) {
	case *ast.Insert:
		c.insertMany(n, op)
		return
	case *ast.InsertValue:
		if !alone {
			c.otherStatement(n)
			return
		}
		c.insert(op)
	default:
		if n.From() == nil {
			c.otherStatement(n)
			return
		}
		c.source(n.From())
		c.changes(n)
		c.where(n.Where())
	}
	if s.index != nil {
		c.refuse(InvalidSource, s.index, "%s does not write through an index", c.name).instead("name the table alone")
	}
	if s.returning != nil {
		c.returning(s.returning)
	}
}

func (c *checker) insertMany(n *ast.DML, op *ast.Insert) {
	if op.Mode() != ast.PlainInsert {
		c.otherStatement(n)
		return
	}
	c.refuseWhole(UnsupportedStatement, n, "an INSERT of %s takes VALUE and one item", c.name).
		instead("write INSERT INTO t VALUE {'name': value, …}, and send several in a batch")
}

func (c *checker) insert(n *ast.InsertValue) {
	c.statement.verb = inserts
	c.tableName(n.Target())
	if n.OnConflict() != nil {
		c.doubtWhole(n.OnConflict(), "ON CONFLICT").instead("an INSERT fails if the key exists; UPDATE the item then")
	}
	item, ok := n.Value().(*ast.Struct)
	if !ok {
		c.refuseWhole(InvalidValue, n.Value(), "an item is written as a map").instead("write {'name': value, …}; each value may be ?")
		return
	}
	c.statement.item = item
	for field := range item.Fields().Values() {
		key := c.mapKey(field.Key())
		if key != "" && c.statement.values[key] != nil {
			c.warn(OverlappingPaths, field.Key(), "the item has %s twice", shown(key)).instead("give each attribute one value")
		}
		c.statement.values[key] = field.Value()
		if _, ok := field.Value().(*ast.Parameter); !ok {
			c.constant(field.Value(), 0)
		}
	}
}

func (c *checker) changes(n *ast.DML) {
	s := &c.statement
	s.verb = updates
	var targets pathSet
	assigned := map[ast.Node]bool{}
	for op := range n.Ops().Values() {
		var target path
		switch op := op.(type) {
		case *ast.Delete:
			s.verb = deletes
		case *ast.Assignment:
			target = c.path(op.Target(), &s.changed)
			assigned[target.node] = true
			c.assignedValue(op.Value(), target)
		case *ast.Remove:
			target = c.path(op.Target(), &s.changed)
		default:
			c.refuseWhole(UnsupportedClause, op, "an UPDATE of %s has only SET and REMOVE", c.name).instead("use SET with list_append or set_add")
		}
		if earlier := targets.add(target); earlier != nil {
			setTwice := assigned[target.node] && assigned[earlier.node] && slices.Equal(earlier.steps, target.steps)
			c.report(setTwice, OverlappingPaths, target.node, "%s overlaps %s, which the statement also changes", target, earlier).
				instead("change each path once")
		}
	}
}

// assignedValue checks all that follows the = of a SET.
func (c *checker) assignedValue(e ast.Expr, target path) {
	if len(target.steps) == 1 {
		c.statement.values[target.attribute()] = e
	}
	switch n := e.(type) {
	case *ast.Binary:
		if n.Op() == ast.Add || n.Op() == ast.Subtract {
			c.typedOperands(operator(n), "N", n.Left(), n.Right())
			return
		}
	case *ast.Call:
		if changesSet(n) {
			c.setChange(n, target)
			return
		}
	default:
	}
	c.setOperand(e)
}

// typedOperands checks those of an operation in SET that works on one type.
func (c *checker) typedOperands(operation, code string, operands ...ast.Expr) {
	for _, e := range operands {
		if c.setOperand(e); valueOf(e).code != "" && valueOf(e).code != code {
			c.warn(InvalidArgument, e, "%s takes %s, not %s", operation, typeNouns[code], typeNouns[valueOf(e).code]).
				instead("+ and - take numbers, list_append takes lists as in [1], and set_add takes sets as in <<1>>")
		}
	}
}

// doubtsDefault warns of if_not_exists, which only DynamoDB's other expressions are known to have.
func (c *checker) doubtsDefault(n *ast.Call) bool {
	const name = "if_not_exists"
	if catalog.Name(n) != name || c.Functions[name] {
		return false
	}
	c.doubtWhole(n, name).instead("test a IS MISSING in WHERE")
	return true
}

func changesSet(n *ast.Call) bool {
	return catalog.Name(n) == "set_add" || catalog.Name(n) == "set_delete"
}

func (c *checker) setChange(n *ast.Call, target path) {
	if !c.function(n) {
		return
	}
	name, set, members := catalog.Name(n), n.Args().At(0), n.Args().At(1)
	if p, ok := pathOf(set); target.node != nil && (!ok || !slices.Equal(p.steps, target.steps)) {
		c.refuseWhole(InvalidArgument, set, "the first argument of %s is the attribute that is set", name).
			instead("write SET %s = %s(%s, …)", target, name, target)
	}
	switch members.(type) {
	case *ast.Parameter:
	case *ast.Bag:
		c.constant(members, 0)
	default:
		c.refuseWhole(InvalidArgument, members, "the second argument of %s is a set", name).instead("write <<'a', 'b'>> or ?")
	}
}

func (c *checker) setOperand(e ast.Expr) {
	if c.plainOperand(e, &c.statement.copied) {
		return
	}
	switch n := e.(type) {
	case *ast.Call:
		c.setCall(n)
	case *ast.Binary:
		switch {
		case n.Op() == ast.Add || n.Op() == ast.Subtract:
			c.doubtWhole(n, "a sum inside another expression").instead("keep to one + or - between two operands")
		case isCondition(n):
			c.conditionInSet(n)
		default:
			c.refuseWhole(UnsupportedOperator, n, "%s has no %s: SET takes only + and -", c.name, operator(n)).
				instead("compute the value in the application, and pass it as ?")
		}
	case *ast.Unary:
		if n.Op() == ast.Not {
			c.conditionInSet(n)
		} else {
			c.refuseWhole(UnsupportedOperator, n, "%s takes a sign only before a number", c.name).instead("subtract from zero: 0 - a")
		}
	case *ast.Is, *ast.In, *ast.Between:
		c.conditionInSet(n)
	default:
		c.otherValue(e)
	}
}

func (c *checker) conditionInSet(n ast.Expr) {
	f := c.refuseWhole(UnsupportedOperator, n, "%s takes a condition only in WHERE", c.name)
	f.instead("test it in WHERE, and set TRUE or FALSE")
	if and := asConnective(n); and != nil && and.Op() == ast.And && !isCondition(conjuncts(nil, n)[0]) {
		f.instead("a comma parts two assignments: SET a = 1, b = 2")
	}
}

func (c *checker) setCall(n *ast.Call) {
	switch name := catalog.Name(n); {
	case c.doubtsDefault(n), !c.function(n):
	case name == "list_append":
		c.typedOperands("list_append", "L", n.Args().Slice()...)
	case changesSet(n):
		c.refuseWhole(UnsupportedFunction, n, "%s is the whole value of a SET", name).instead("write SET a = %s(a, <<…>>)", name)
	default:
		c.refuseWhole(UnsupportedFunction, n, "%s does not take %s in SET", c.name, name).instead("SET has list_append, set_add and set_delete")
	}
}

func (c *checker) returning(n *ast.Returning) {
	if n.Projection() != nil {
		c.refuseWhole(UnsupportedClause, n, "RETURNING of %s takes no list of columns", c.name).
			instead("write RETURNING, ALL or MODIFIED, OLD or NEW, and *")
		return
	}
	first := n.Items().At(0)
	switch star := n.Items().Len() == 1 && first.Value() == nil; {
	case c.statement.verb == inserts:
		c.doubtWhole(n, "RETURNING on an INSERT").instead("leave it out: the item is the one that was sent")
	case c.statement.verb == deletes && (!star || first.Image() != ast.AllOld):
		c.refuseWhole(UnsupportedClause, n, "a DELETE of %s returns only the whole old item", c.name).instead("write RETURNING ALL OLD *")
	case !star:
		c.refuseWhole(UnsupportedClause, n, "RETURNING has one item in %s, which ends in *", c.name).
			instead("write RETURNING, ALL or MODIFIED, OLD or NEW, and *")
	}
}
