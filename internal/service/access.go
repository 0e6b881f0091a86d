package service

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ionql/ionql/ast"
)

// The kinds of [Access].
const (
	Get   = "get"
	Query = "query"
	Scan  = "scan"
)

// Access is how DynamoDB finds the items of a SELECT.
type Access struct {
	Kind         string // "" if it is not known
	Table, Index string
	Uncertain    bool
}

// Access returns that of a SELECT which the service takes.
func (r *Request) Access(root ast.Node) (Access, error) {
	c, err := r.run(root)
	if c == nil || c.failed || c.statement.verb != selects {
		return Access{}, err
	}
	return c.access, nil
}

func (c *checker) setAccess(kind string) {
	c.access.Kind, c.access.Uncertain = kind, kind == Scan && c.unsure
	c.access.Table, c.access.Index = c.statement.names()
}

// isOneItem reports whether branches read one item of a table by its whole key.
func isOneItem(t target, branches []branch) bool {
	b := &branches[0]
	return t.index == nil && len(branches) == 1 && b.reach() == byKey && (len(t.table.Sort) == 0 || b.sort.fixes())
}

func (c *checker) keyedAccess(t target, branches []branch) {
	switch worst := widest(branches); {
	case isOneItem(t, branches):
		c.setAccess(Get)
	case worst.reach() == byKey:
		c.setAccess(Query)
	default:
		c.setAccess(Scan)
		c.access.Uncertain = c.unsure || worst.reach() == likelyScan
		c.keyedScan(t, worst)
	}
}

// keyedScan warns of a scan, at the condition that causes it.
func (c *checker) keyedScan(t target, b *branch) {
	s, partition := &c.statement, t.keys().Partition[0].Name
	hint := fmt.Sprintf("test %s with = or IN", shown(partition))
	var at ast.Node
	var cause string
	switch {
	case s.where == nil:
		at, cause = s.table, "it has no WHERE"
	case b.reach() == likelyScan:
		at = b.spoiler.node
		cause = fmt.Sprintf("a read by key cannot have this test of the key %s", shown(b.spoiler.attribute))
		if hint += ", once"; b.spoiler.attribute != partition {
			hint = fmt.Sprintf("give %s one test: =, <, <=, >, >=, BETWEEN or begins_with", shown(b.spoiler.attribute))
		}
	case b.spoiler.node != nil && b.spoiler.attribute == partition:
		at, cause = b.spoiler.node, fmt.Sprintf("this test does not fix the partition key %s", shown(partition))
	case b.alternative != nil && c.fixedSomewhere(t):
		at, cause = b.alternative, fmt.Sprintf("this side of OR does not fix the partition key %s", shown(partition))
		hint += " on each side"
	default:
		at, cause = s.where, fmt.Sprintf("the condition does not fix the partition key %s", shown(partition))
	}
	if b.reach() == surelyScan {
		if slip := keySlip(s.where, partition); slip != "" {
			hint = slip
		} else if other, ok := c.betterTarget(t); ok {
			hint = c.readInstead(other)
		}
	}
	c.warnOfScan(at, cause).Hint = hint
}

func (c *checker) warnOfScan(at ast.Node, cause string) *Finding {
	scans := "scans"
	if c.access.Uncertain {
		scans = "probably scans"
	}
	return c.warn(FullScan, at, "the statement %s all of %s: %s", scans, sourceText(c.statement.names()), cause)
}

// readInstead names a target that would serve, and says what it would leave out.
func (c *checker) readInstead(t target) string {
	s, keys := &c.statement, t.keys()
	hint := fmt.Sprintf("read FROM %s, whose partition key is %s", t, shown(keys.Partition[0].Name))
	if t.index == nil {
		return hint
	}
	if len(keys.Sort) > 0 && !t.table.has(keys.Sort[0].Name) &&
		slices.ContainsFunc(spread(s.where, keys), func(b branch) bool { return b.sort.node == nil }) {
		hint += "; it has only the items that have " + shown(keys.Sort[0].Name)
	}
	if t.index.Partial && s.selected == nil {
		hint += "; * gives only the attributes that it holds"
	}
	return hint
}

// fixedSomewhere reports whether any branch fixes the partition key.
func (c *checker) fixedSomewhere(t target) bool {
	for _, b := range spread(c.statement.where, t.keys()) {
		if b.partition.node != nil {
			return true
		}
	}
	return false
}

// betterTarget finds the table or an index of it where the same statement reads by key.
func (c *checker) betterTarget(t target) (best target, found bool) {
	others := []target{{table: t.table}}
	for i := range t.table.Indexes {
		others = append(others, target{t.table, &t.table.Indexes[i]})
	}
	bestScore := -1
	for _, other := range others {
		if other == t || !other.keys().isSimple() {
			continue
		}
		branches := spread(c.statement.where, other.keys())
		if widest(branches).reach() != byKey {
			continue
		}
		trial := checker{Request: c.Request, root: c.root, statement: c.statement}
		if trial.keyedRead(other); trial.failed {
			continue
		}
		score := 0
		if other.index == nil || !other.index.Partial {
			score += 2
		}
		if branches[0].sort.node != nil {
			score++
		}
		if score > bestScore {
			best, bestScore = other, score
		}
	}
	return best, bestScore >= 0
}

// unkeyedScan warns of a scan that is certain whatever the keys are.
func (c *checker) unkeyedScan() {
	s := &c.statement
	c.setAccess(Scan)
	at, cause := s.table, "it has no WHERE"
	if s.where != nil {
		at, cause = s.where, "no attribute is fixed in every branch of the condition"
	}
	c.warnOfScan(at, cause).Hint = cmp.Or(keySlip(s.where, ""), "test the partition key with = or IN")
}
