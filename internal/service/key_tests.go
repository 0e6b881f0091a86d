package service

import (
	"slices"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/catalog"
)

// relation is how a [test] holds an attribute to its operands.
type relation uint8

const (
	equals relation = iota
	below
	atMost
	above
	atLeast
	within // BETWEEN
	prefixed
)

var (
	relations = map[ast.BinaryOp]relation{ast.Eq: equals, ast.Less: below, ast.LessOrEq: atMost, ast.Greater: above, ast.GreaterOrEq: atLeast}
	mirrored  = map[relation]relation{equals: equals, below: above, atMost: atLeast, above: below, atLeast: atMost}
)

// test is a condition of a form that a key can be read by.
type test struct {
	node      ast.Expr // nil for no test
	attribute string
	relation  relation
	operand   ast.Expr
	high      ast.Expr // of within
}

func (t test) operands() []ast.Expr {
	if t.high != nil {
		return []ast.Expr{t.operand, t.high}
	}
	return []ast.Expr{t.operand}
}

// hasValues reports whether the operands are constants or parameters.
func (t test) hasValues() bool { return isValue(t.operand) && (t.high == nil || isValue(t.high)) }

func (t test) fixes() bool { return t.node != nil && t.relation == equals && t.hasValues() }

// repeats reports whether two tests of an attribute are certainly the same.
func (t test) repeats(other test) bool {
	return t.relation == other.relation && slices.EqualFunc(t.operands(), other.operands(), func(a, b ast.Expr) bool {
		order, ok := valueOf(a).compare(valueOf(b))
		return ok && order == 0
	})
}

func attributeOf(e ast.Expr) (string, bool) {
	if id, ok := e.(*ast.ID); ok {
		return id.Name(), true
	}
	return "", false
}

// testsOf reads a condition as alternative tests of one attribute that is wanted: IN has several.
func testsOf(e ast.Expr, wanted func(attribute string) bool) []test {
	of := func(subject ast.Expr, r relation, operand, high ast.Expr) []test {
		if name, ok := attributeOf(subject); ok && wanted(name) {
			return []test{{e, name, r, operand, high}}
		}
		return nil
	}
	switch n := e.(type) {
	case *ast.Binary:
		r, ok := relations[n.Op()]
		if !ok {
			return nil
		}
		if tests := of(n.Left(), r, n.Right(), nil); tests != nil {
			return tests
		}
		return of(n.Right(), mirrored[r], n.Left(), nil)
	case *ast.Between:
		return of(n.Value(), within, n.Low(), n.High())
	case *ast.Call:
		if catalog.Name(n) == "begins_with" && n.Args().Len() == 2 {
			return of(n.Args().At(0), prefixed, n.Args().At(1), nil)
		}
	case *ast.In:
		var tests []test
		members, _ := membersOf(n)
		for _, member := range members {
			tests = append(tests, of(n.Value(), equals, member, nil)...)
		}
		return tests
	default:
	}
	return nil
}

// comparedEquality returns the test in (a = 1) = TRUE. Whichever the Boolean is, the
// service reads by such a partition key, and then filters.
func comparedEquality(e ast.Expr) test {
	if n, ok := e.(*ast.Binary); ok && n.Op() == ast.Eq && valueOf(n.Right()).code == "BOOL" {
		if t := equalityOf(n.Left()); t.fixes() {
			return t
		}
	}
	return test{}
}

// equalityOf returns the test of an attribute by =, or no test.
func equalityOf(e ast.Expr) test {
	if n, ok := e.(*ast.Binary); ok && n.Op() == ast.Eq {
		if tests := testsOf(e, anyAttribute); tests != nil {
			return tests[0]
		}
	}
	return test{}
}

// equalities returns the tests that fix an attribute, and that AND joins to the rest of a condition.
func equalities(where ast.Expr) (found []test) {
	for _, e := range conjuncts(nil, where) {
		if t := equalityOf(e); t.fixes() {
			found = append(found, t)
		}
	}
	return found
}

// asConnective returns an AND or an OR, or else nil.
func asConnective(e ast.Expr) *ast.Binary {
	if n, ok := e.(*ast.Binary); ok && (n.Op() == ast.And || n.Op() == ast.Or) {
		return n
	}
	return nil
}

// conjuncts appends the conditions that AND joins.
func conjuncts(list []ast.Expr, e ast.Expr) []ast.Expr {
	if n, ok := e.(*ast.Binary); ok && n.Op() == ast.And {
		return conjuncts(conjuncts(list, n.Left()), n.Right())
	}
	if e == nil {
		return list
	}
	return append(list, e)
}

func anyAttribute(string) bool { return true }

// fixedAttributes returns those that every branch of a condition compares with a value by =.
func fixedAttributes(e ast.Expr) map[string]bool {
	n := asConnective(e)
	if n == nil {
		if t := comparedEquality(e); t.node != nil {
			return map[string]bool{t.attribute: true}
		}
		tests := testsOf(e, anyAttribute)
		if len(tests) == 0 || slices.ContainsFunc(tests, func(t test) bool { return !t.fixes() }) {
			return nil
		}
		return map[string]bool{tests[0].attribute: true}
	}
	// Going through the smaller set keeps long chains linear.
	small, large := fixedAttributes(n.Left()), fixedAttributes(n.Right())
	if len(small) > len(large) {
		small, large = large, small
	}
	for name := range small {
		if n.Op() == ast.And {
			large[name] = true
		} else if !large[name] {
			delete(small, name)
		}
	}
	if n.Op() == ast.And {
		return large
	}
	return small
}
