package service

import (
	"strconv"
	"strings"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/ion"
)

// path is an attribute, or a place within one. The zero path stands for an invalid one.
type path struct {
	node  ast.Expr
	steps []step // the first is the attribute
}

// step is the name of an attribute or of a map's member, or a position in a list.
type step struct {
	text    string
	isIndex bool
}

func (p path) attribute() string { return p.steps[0].text }

func (p path) String() string {
	var text strings.Builder
	for i, s := range p.steps {
		switch {
		case s.isIndex:
			text.WriteString("[" + s.text + "]")
		case i > 0:
			text.WriteString("." + shown(s.text))
		default:
			text.WriteString(shown(s.text))
		}
	}
	return text.String()
}

// shown returns a name for a message, in quotes unless it is a plain word.
func shown(name string) string {
	if name != "" && !strings.ContainsFunc(name, func(r rune) bool { return !isWordCharacter(r) }) {
		return name
	}
	return strconv.Quote(name)
}

func isWordCharacter(r rune) bool {
	return r == '_' || r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z' || r >= '0' && r <= '9'
}

// partsOf returns the root of a path and its steps. Any other expression is a root.
func partsOf(e ast.Expr) []ast.Node {
	p, ok := e.(*ast.Path)
	if !ok {
		return []ast.Node{e}
	}
	parts := partsOf(p.Root())
	for s := range p.Steps().Values() {
		parts = append(parts, s)
	}
	return parts
}

// nameOf returns the name in a, .a, ['a'] or [a].
func nameOf(part ast.Node) (string, bool) {
	switch n := part.(type) {
	case *ast.ID:
		return n.Name(), true
	case *ast.FieldStep:
		return n.Name(), true
	case *ast.IndexStep:
		if id, ok := n.Index().(*ast.ID); ok {
			return id.Name(), true
		}
		return stringOf(n.Index())
	default:
		return "", false
	}
}

// positionOf returns the digits of a step such as [2].
func positionOf(part ast.Node) (string, bool) {
	if s, ok := part.(*ast.IndexStep); ok {
		if lit, ok := s.Index().(*ast.Lit); ok && lit.Value().Type() == ion.IntType {
			if n, ok := lit.Value().BigInt(); ok && n.Sign() >= 0 {
				return n.String(), true
			}
		}
	}
	return "", false
}

// readPath returns the path that an expression is, or else the part that is at fault.
func readPath(e ast.Expr) (path, ast.Node) {
	p := path{node: e}
	for _, part := range partsOf(e) {
		if name, ok := nameOf(part); ok && name != "" {
			p.steps = append(p.steps, step{text: name})
		} else if digits, ok := positionOf(part); ok {
			p.steps = append(p.steps, step{digits, true})
		} else {
			return path{}, part
		}
	}
	return p, nil
}

func pathOf(e ast.Expr) (path, bool) {
	p, fault := readPath(e)
	return p, fault == nil
}

// path checks a path, and adds it to a list.
func (c *checker) path(e ast.Expr, list *[]path) path {
	p, fault := readPath(e)
	if fault == nil {
		for _, part := range partsOf(e) {
			c.noIon(part)
		}
		c.doubtQualifier(p)
		*list = append(*list, p)
		return p
	}
	c.settled[e] = true
	_, isName := nameOf(fault)
	_, isRoot := fault.(ast.Expr)
	switch s, inBrackets := fault.(*ast.IndexStep); {
	case isName:
		c.refuse(InvalidName, fault, "%s takes no empty name", c.name).instead("write the attribute's name between the quotes")
	case isRoot:
		c.refuse(InvalidPath, fault, "a path starts with the name of an attribute").instead("write a name, in double quotes if it needs any")
	case inBrackets && isParameter(s.Index()):
		c.refuse(MisplacedParameter, s.Index(), "%s takes no parameter in a path", c.name).instead("write the name or the position itself")
	default:
		c.refuse(InvalidPath, fault, "a step of a path is a name, or a whole number from 0").instead("write m.k, m['k'] or l[0]")
	}
	return path{}
}

func (c *checker) noIon(part ast.Node) {
	s, ok := part.(*ast.IndexStep)
	if !ok {
		return
	}
	if lit, ok := s.Index().(*ast.Lit); ok && c.AsWritten && lit.Backticked() {
		c.refuse(InvalidValue, lit, "%s has no Ion literals", c.name).instead("write m.k, m['k'] or l[0]")
	}
}

// isQualified reports whether a path starts with the table's name, as a column may in SQL.
// That the name is an attribute there follows from the lack of aliases, and was not measured.
func (c *checker) isQualified(p path) bool {
	table, _ := c.statement.names()
	return len(p.steps) > 1 && !p.steps[1].isIndex && p.attribute() == table
}

func (c *checker) doubtQualifier(p path) {
	if c.isQualified(p) {
		c.unknowns++
		c.warn(Unverified, p.node, "%s probably takes %s for an attribute here, not for the table", c.name, shown(p.attribute())).
			instead("for an attribute of the item, write %s", path{steps: p.steps[1:]})
	}
}

// pathSet finds the paths that are equal, or lie one within the other.
type pathSet struct {
	first *path // the first that leads through here
	ends  *path // the one that ends here
	next  map[step]*pathSet
}

// add returns an earlier path that overlaps p, or nil.
func (set *pathSet) add(p path) (earlier *path) {
	if p.node == nil {
		return nil
	}
	for _, s := range p.steps {
		if set.ends != nil {
			earlier = set.ends
		}
		if set.next == nil {
			set.next = map[step]*pathSet{}
		}
		if set.next[s] == nil {
			set.next[s] = &pathSet{first: &p}
		}
		set = set.next[s]
	}
	switch {
	case set.ends != nil:
		earlier = set.ends
	case set.first != &p:
		earlier = set.first
	}
	set.ends = &p
	return earlier
}
