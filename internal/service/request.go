package service

import "github.com/ionql/ionql/ast"

// API is the kind of request that carries a statement to DynamoDB.
type API string

// The kinds of request.
const (
	AnyAPI      API = "" // whichever takes the statement
	Statement   API = "statement"
	Batch       API = "batch"
	Transaction API = "transaction"
)

// maxStatements holds the kinds of request that carry several.
var maxStatements = map[API]int{Batch: 25, Transaction: 100}

// isOfSeveral reports whether the statement is one of a batch or a transaction.
func (c *checker) isOfSeveral() bool { return maxStatements[c.API] > 0 || c.statement.verb == tests }

// requestForm applies the rules of a request that need no keys.
func (c *checker) requestForm() {
	s := &c.statement
	if s.verb == tests && c.API != Transaction && c.API != AnyAPI {
		c.refuse(InvalidRequest, c.root, "EXISTS runs only in a transaction that writes").instead("send it with ExecuteTransaction, or send the SELECT alone")
	}
	if s.index != nil && c.isOfSeveral() && !c.failed {
		c.refuse(InvalidRequest, s.index, "a batch or a transaction cannot read an index").Hint = sendAlone
	}
	most, several := maxStatements[c.API]
	if !several {
		return
	}
	if s.returning != nil && c.API == Transaction {
		c.refuse(InvalidRequest, s.returning, "a transaction takes no RETURNING").instead("leave it out, and read the item afterwards")
	}
	if c.statements++; c.statements == most+1 {
		c.refuse(OverLimit, c.root, "a %s holds at most %d statements", c.API, most).instead("send this one and the rest in another request")
	}
	switch reads := s.verb == selects; {
	case s.verb == noVerb:
	case c.firstVerb == noVerb:
		c.firstVerb = s.verb
	case reads != (c.firstVerb == selects):
		c.refuse(InvalidRequest, c.root, "a %s either reads or writes, and this one does both", c.API).instead("send the reads in a request of their own")
	}
}

const (
	sendAlone   = "send it alone, with ExecuteStatement"
	addToExists = "add a test of another attribute; for the item's presence, test one that it always has"
)

// oneItem holds a SELECT among several statements, or in EXISTS, to the whole key.
func (c *checker) oneItem(t target, branches []branch) {
	switch filter := branches[0].filter; {
	case branches[0].reach() == likelyScan && len(branches) == 1 && c.statement.verb == tests && fixesAll(c.statement.where, t.keys()):
		c.doubt(branches[0].spoiler.node, "a second test of a key in EXISTS").Hint = addToExists
	case !isOneItem(t, branches):
		c.needsWholeKey(t.keys().names())
	case c.statement.verb == selects && filter != nil:
		c.onlyKey(filter)
	case c.statement.verb == tests && filter == nil:
		c.needsCondition()
	}
}

func fixesAll(where ast.Expr, keys Keys) bool {
	fixed := map[string]bool{}
	for _, t := range equalities(where) {
		if keys.has(t.attribute) {
			fixed[t.attribute] = true
		}
	}
	return len(fixed) == len(keys.all())
}

// possiblyOneItem is [checker.oneItem] where the keys are not known.
func (c *checker) possiblyOneItem() {
	s := &c.statement
	all := conjuncts(nil, s.where)
	fixed := map[string]bool{}
	var other ast.Expr // the first test that cannot be of a key
	for _, e := range all {
		tests := testsOf(e, anyAttribute)
		if len(tests) == 1 && tests[0].fixes() {
			fixed[tests[0].attribute] = true
		}
		if other == nil && (len(tests) != 1 || !tests[0].fixes() || len(fixed) > 2) {
			other = e
		}
	}
	switch {
	case len(fixed) == 0:
		c.needsWholeKey("each key")
	case s.verb == selects && other != nil:
		c.onlyKey(other)
	case s.verb == tests && len(all) == 1:
		c.needsCondition()
	}
}

func (c *checker) needsWholeKey(names string) {
	f := c.report(!c.unsure, MissingKey, c.whereOrTable(), "in a batch or a transaction, a SELECT reads one item and needs = on %s", names)
	if f.Hint = sendAlone; c.statement.verb == tests {
		f.instead("test each key with =, and join the tests with AND")
	}
}

func (c *checker) onlyKey(filter ast.Expr) {
	c.report(!c.unsure, InvalidRequest, filter, "in a %s, a SELECT tests the whole key and nothing else", c.API).instead("test this in the application, or %s", sendAlone)
}

func (c *checker) needsCondition() {
	c.refuse(InvalidRequest, c.statement.where, "EXISTS needs a condition beyond the key").Hint = addToExists
}

// newItem refuses a statement about an item that an earlier one of its request is about.
func (c *checker) newItem(t target) {
	if maxStatements[c.API] == 0 {
		return
	}
	identity := c.identity(t)
	if c.items[identity] {
		c.refuse(InvalidRequest, c.root, "the %s already has a statement about this item", c.API).instead("merge the two, or send them in separate requests")
	}
	if identity != "" {
		c.items[identity] = true
	}
}
