package rewrite_test

import (
	"testing"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/rewrite"
)

func TestRenameColumnWhereAClauseSeesTheSelectList(t *testing.T) {
	const unsure = `error: may mean another`
	checkEach(t, map[string]string{
		`sql: SELECT p.* FROM posts p, users u ORDER BY nick`:                             unsure,
		`+sql: SELECT p.* FROM posts p, users u ORDER BY nick`:                            `SELECT p.* FROM posts p, users u ORDER BY handle`,
		`sql: SELECT p.* FROM posts p, users u ORDER BY -nick`:                            `SELECT p.* FROM posts p, users u ORDER BY -u.handle`,
		`googlesql: SELECT u.home.* FROM users u ORDER BY -nick`:                          unsure,
		`googlesql: SELECT u.home.* FROM users u GROUP BY nick`:                           unsure,
		`googlesql: SELECT p.* FROM (SELECT 1 AS nick) p, users GROUP BY nick`:            same,
		`googlesql: SELECT id AS nick FROM users ORDER BY (SELECT nick)`:                  same,
		`googlesql: SELECT id AS nick FROM posts ORDER BY (SELECT MAX(nick) FROM users)`:  `SELECT id AS nick FROM posts ORDER BY (SELECT MAX(handle) FROM users)`,
		`googlesql: SELECT (SELECT nick) AS a, id AS nick FROM users ORDER BY (SELECT 1)`: `SELECT (SELECT handle AS nick) AS a, id AS nick FROM users ORDER BY (SELECT 1)`,
		`sql: SELECT id AS nick FROM users ORDER BY (SELECT -nick)`:                       `SELECT id AS nick FROM users ORDER BY (SELECT -handle)`,
		`googlesql: SELECT MAX(id) AS nick FROM users u GROUP BY u.nick HAVING nick > 1`:  `SELECT MAX(id) AS nick FROM users u GROUP BY u.handle HAVING nick > 1`,
		`googlesql: SELECT home.nick FROM users GROUP BY nick`:                            same,
	}, func(q query, options ...rewrite.Option) (ast.Statement, error) {
		return rewrite.RenameColumn(q.stmt, "users", "nick", "handle", options...)
	})
}

func TestQualifyAKeyThatAStarHas(t *testing.T) {
	checkEach(t, map[string]string{
		`+sql: SELECT u.* FROM posts p, users u ORDER BY id`:    `SELECT u.* FROM posts p, users u ORDER BY u.id`,
		`sql: SELECT u.* FROM users u ORDER BY id`:              `SELECT u.* FROM users u ORDER BY u.id`,
		`googlesql: SELECT u.home.* FROM users u ORDER BY nick`: `error: does not show whose column`,
	}, func(q query, options ...rewrite.Option) (ast.Statement, error) {
		return rewrite.Qualify(q.stmt, options...)
	})
}
