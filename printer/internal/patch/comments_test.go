package patch

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/ionql/ionql/ast"
)

func TestCommentsStayBesideChanges(t *testing.T) {
	checkLists(t, []listCase{
		{"[a, /* 1 */ b]", "0n", "[a, /* 1 */ n]"},
		{"[a, b /* 1 */, c]", "02", "[a, /* 1 */ c]"},
		{"[a, b -- 1\n]", "0", "[a -- 1\n]"},
		{"[a, -- 1\n b]", "0n1", "[a, -- 1\n n,\n b]"},
		{"[a, f(/* 1 */ b)]", "0", "[a]"},
		{"[f(/* 1 */ a), b]", "10", "[b, f(/* 1 */ a)]"},
	})
}

func TestCommentsGoWithReorderedItems(t *testing.T) {
	checkLists(t, []listCase{
		{"[a, -- 1\n b -- 2\n]", "10", "[b, -- 2\n a -- 1\n]"},
		{"[a, -- 1\n b\n]", "10", "[b,\n a -- 1\n]"},
		{"[a,\n b -- 2\n]", "10", "[b, -- 2\n a\n]"},
		{"[a /* 1 */, b, c /* 3 */]", "210", "[c /* 3 */, b, a /* 1 */]"},
		{"[ /* 1 */ a, /* 2 */ b]", "10", "[ /* 2 */ b, /* 1 */ a]"},
		{"[\n  -- 1\n  a,\n  -- 2\n  b\n]", "10", "[\n  -- 2\n  b,\n  -- 1\n  a\n]"},
		{"[a * x, -- 1\n b, -- 2\n c -- 3\n]", "120", "[b, -- 2\n c, -- 3\n a * x -- 1\n]"},
	})
}

func TestCommentsFollowTheNewTree(t *testing.T) {
	for _, c := range []struct {
		src      string
		comments []ast.Comment // for the right operand
		want     string
	}{
		{"/* 1 */ a * /* 2 */ b", nil, "/* 1 */ a * b"},
		{"/* same */ a * /* same */ b", nil, "/* same */ a * b"},
		{"a *\n  -- 1\n  b", nil, "a *\n  b"},
		{"a * b", []ast.Comment{{Text: "/* 1 */"}}, "a * /* 1 */ b"},
		{"a *\r\n  b", []ast.Comment{{Text: "-- 1"}}, "a *\r\n  -- 1\r\n  b"},
		{"a * /* 1 */ b", []ast.Comment{{Text: "/* 1 */"}, {Text: "/* 2 */", Trailing: true}}, "a * /* 1 */ b /* 2 */"},
	} {
		product := parse[*ast.Binary](t, c.src)
		assert.Equal(t, c.want, patched(t, c.src, product, product.WithRight(ast.WithComments(product.Right(), c.comments...))))
	}
}

func TestACommentOutlivesTheTextAroundIt(t *testing.T) {
	const src = "[f(/* 1 */ a)]"
	list := parse[*ast.List](t, src)
	assert.Equal(t, "/* 1 */ a", patched(t, src, list, list.Items().At(0).(*ast.Call).Args().At(0)))
}

func TestACommentAtTheEdgeOfAMovedNodeIsKept(t *testing.T) {
	const src = "SELECT * FROM t, u /* 1 */ CROSS JOIN v"
	query := parse[*ast.Select](t, src)
	assert.Equal(t, "SELECT * FROM t, u /* 1 */", patched(t, src, query, query.WithFrom(query.From().(*ast.Join).Left())))
}
