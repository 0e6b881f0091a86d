package rewrite_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/ionql/ionql/analysis"
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/rewrite"
)

var clubSchema = rewrite.WithSchema(analysis.Schema{Tables: []analysis.SchemaTable{
	{Name: "users", Columns: []string{"id", "nick", "home.city"}},
	{Name: "posts", Columns: []string{"id", "author", "Body"}},
}})

// checkEach runs a rewrite on each statement, with the schema if "+" starts it.
func checkEach(t *testing.T, cases map[string]string, change func(query, ...rewrite.Option) (ast.Statement, error)) {
	t.Helper()
	for src, want := range cases {
		src, hasSchema := strings.CutPrefix(src, "+")
		q := parse(t, src)
		options := []rewrite.Option{q.option()}
		if hasSchema {
			options = append(options, clubSchema)
		}
		result, err := change(q, options...)
		if q.check(t, want, result, err); err != nil {
			assert.ErrorIs(t, err, rewrite.ErrUnsafe, src)
		}
	}
}

func TestRenameColumn(t *testing.T) {
	checkEach(t, map[string]string{
		`select nick /* shown */ from users where nick > ''`:                     `select handle AS nick /* shown */ from users where handle > ''`,
		`SELECT p.nick, u.home.nick, u['nick'] AS n FROM users AS u, posts AS p`: `SELECT p.nick, u.home.nick, u['handle'] AS n FROM users AS u, posts AS p`,
		`SELECT nick FROM posts`:                                                            same,
		`UPDATE users SET nick = nick || '!' WHERE id = 1`:                                  `UPDATE users SET handle = handle || '!' WHERE id = 1`,
		`INSERT INTO users VALUE {'id': 1, 'nick': 'x'}`:                                    `INSERT INTO users VALUE {'id': 1, 'handle': 'x'}`,
		`INSERT INTO users VALUE {'nick': 1, 'NICK': 2}`:                                    `error: cannot both be that column`,
		`SELECT u."nick", u['Nick'] FROM users AS u`:                                        `error: cannot both be that column`,
		`+INSERT INTO users VALUE {'NICK': 2}`:                                              `error: cannot both be that column`,
		`sql: SELECT "nick", "NICK" FROM users`:                                             `error: cannot both be that column`,
		`INSERT INTO users VALUE ?`:                                                         `error: name would show`,
		`SELECT VALUE u FROM users AS u`:                                                    `error: name would show`,
		`SELECT * FROM users`:                                                               `error: name would show`,
		`+SELECT * FROM users`:                                                              `SELECT id, handle AS nick, home FROM users`,
		`SELECT nick FROM users AS u, posts AS p`:                                           `error: may mean another`,
		`sql: SELECT nick FROM users, posts`:                                                `SELECT users.handle AS nick FROM users, posts`,
		`sql: SELECT nick FROM users GROUP BY nick`:                                         `SELECT handle AS nick FROM users GROUP BY handle`,
		`sql: SELECT id AS handle FROM users ORDER BY nick`:                                 `SELECT id AS handle FROM users ORDER BY users.handle`,
		`sql: SELECT p.* FROM posts AS p, users ORDER BY nick`:                              `error: may mean another`,
		`googlesql: SELECT MAX(id) AS nick FROM users AS u GROUP BY u.nick HAVING nick > 1`: `SELECT MAX(id) AS nick FROM users AS u GROUP BY u.handle HAVING nick > 1`,
		`sql: SELECT handle FROM users, posts`:                                              `error: may mean another`,
		`sql: SELECT 1 FROM users JOIN posts USING (nick)`:                                  `error: may mean another`,
		`sql: SELECT 1 FROM users NATURAL JOIN posts`:                                       `error: name would show`,
		`sql: SELECT nick FROM old.users`:                                                   `error: may or may not be that table`,
		`sql: SELECT nick FROM (SELECT nick FROM users) AS s`:                               `SELECT nick FROM (SELECT handle AS nick FROM users) AS s`,
		`sql: WITH w AS (SELECT * FROM users) SELECT w.nick FROM w`:                         `WITH w AS (SELECT * FROM users) SELECT w.handle AS nick FROM w`,
		`googlesql: SELECT * EXCEPT (nick) FROM users`:                                      `SELECT * EXCEPT (handle) FROM users`,
		`googlesql: SELECT LOWER(nick) AS nick FROM users GROUP BY nick`:                    `SELECT LOWER(handle) AS nick FROM users GROUP BY nick`,
		`googlesql: SELECT STRUCT(nick) AS s FROM users`:                                    `SELECT STRUCT(handle AS nick) AS s FROM users`,
		`googlesql: INSERT INTO users (id, nick) SELECT id, nick FROM posts`:                `INSERT INTO users (id, handle) SELECT id, nick FROM posts`,
		`googlesql: FROM users |> AGGREGATE COUNT(*) AS n GROUP BY nick`:                    `FROM users |> AGGREGATE COUNT(*) AS n GROUP BY handle AS nick`,
		`googlesql: MERGE users AS u USING posts AS p ON u.nick = p.nick WHEN MATCHED THEN UPDATE SET nick = p.nick`: `MERGE users AS u USING posts AS p ON u.handle = p.nick WHEN MATCHED THEN UPDATE SET handle = p.nick`,
		`sqlpp: SELECT VALUE {u.nick} FROM users AS u`:                                                               `SELECT VALUE {'nick': u.handle} FROM users AS u`,
		`dynamodb: DELETE FROM users WHERE nick = 'x'`:                                                               `DELETE FROM users WHERE handle = 'x'`,
		`dynamodb: SELECT nick FROM users WHERE id = 1`:                                                              `error: would be refused`,
		`CREATE TABLE users (nick INT)`:                                                                              `error: name would show`,
	}, func(q query, options ...rewrite.Option) (ast.Statement, error) {
		return rewrite.RenameColumn(q.stmt, "users", "nick", "handle", options...)
	})
}

func TestRenameColumnChecksItsArguments(t *testing.T) {
	q := parse(t, `SELECT 1`)
	for names, want := range map[[2]string]string{{"a.b", "c"}: "not the name of a column", {"age", "c"}: "no column age", {"nick", "id"}: "already"} {
		_, err := rewrite.RenameColumn(q.stmt, "users", names[0], names[1], clubSchema)
		assert.ErrorContains(t, err, want)
		assert.NotErrorIs(t, err, rewrite.ErrUnsafe)
	}
}

func TestExpandStars(t *testing.T) {
	checkEach(t, map[string]string{
		`+select * from users -- all`:                                                `select id, nick, home from users -- all`,
		`+SELECT u.*, 1 AS n FROM users AS u`:                                        `SELECT u.id, u.nick, u.home, 1 AS n FROM users AS u`,
		`SELECT * FROM users`:                                                        `error: not known`,
		`SELECT COUNT(*) FROM t WHERE EXISTS (SELECT * FROM u)`:                      same,
		`sqlpp: SELECT * FROM users AS u LET n = 1`:                                  `SELECT u, n FROM users AS u LET n = 1`,
		`+sql: SELECT * FROM users JOIN posts USING (id)`:                            `SELECT id, users.nick, users.home, posts.author, posts."Body" FROM users JOIN posts USING (id)`,
		`+sql: SELECT * FROM posts AS p, users JOIN users AS u USING (nick)`:         `error: engines differ on the order`,
		`+sql: SELECT *, -id AS id FROM users ORDER BY id`:                           `error: both an alias and a column`,
		`+googlesql: SELECT * REPLACE (-id AS id) FROM users ORDER BY id`:            `SELECT -id AS id, nick, home FROM users ORDER BY id`,
		`+SELECT s FROM posts LEFT JOIN (SELECT * FROM users) AS s ON FALSE`:         `error: an outer join pads`,
		`+googlesql: SELECT * FROM users UNPIVOT (v FOR k IN (nick)), posts AS home`: `error: could mean something else`,
		`sql: SELECT * FROM (SELECT a, a FROM t) AS s`:                               `error: no name of its own`,
		`googlesql: SELECT * FROM (SELECT 1)`:                                        `error: no name of its own`,
		`googlesql: SELECT * FROM (SELECT a FROM t), (SELECT a FROM u)`:              `SELECT s.a, s1.a FROM (SELECT a FROM t) AS s, (SELECT a FROM u) AS s1`,
		`+googlesql: SELECT * EXCEPT (home) REPLACE (0 AS id) FROM users`:            `SELECT 0 AS id, nick FROM users`,
	}, func(q query, options ...rewrite.Option) (ast.Statement, error) {
		return rewrite.ExpandStars(q.stmt, options...)
	})
}

func TestQualify(t *testing.T) {
	checkEach(t, map[string]string{
		`select home.city from users u where id=1`:                   `select u.home.city from users u where u.id=1`,
		`UPDATE users SET nick = id`:                                 `UPDATE users SET nick = users.id`,
		`+sql: SELECT nick, author FROM users, posts`:                `SELECT users.nick, posts.author FROM users, posts`,
		`sql: SELECT nick FROM users, posts`:                         `error: give a schema`,
		`+sql: SELECT id FROM users, posts`:                          `error: several sources`,
		`+sql: SELECT age FROM users`:                                `error: no source has`,
		`+sql: SELECT id FROM users JOIN posts USING (id)`:           same,
		`sql: SELECT a, SUM(b) AS n FROM t GROUP BY a ORDER BY n`:    `SELECT t.a, SUM(t.b) AS n FROM t GROUP BY t.a ORDER BY n`,
		`+sql: SELECT (SELECT nick FROM posts AS u) FROM users AS u`: `error: could mean something else`,
		"googlesql: SELECT a FROM `p.d.logs`":                        "SELECT logs.a FROM `p.d.logs` AS logs",
		`googlesql: SELECT s.a FROM t GROUP BY a`:                    `SELECT t.s.a FROM t GROUP BY a`,
		`+googlesql: SELECT id, _TABLE_SUFFIX FROM users`:            `SELECT users.id, _TABLE_SUFFIX FROM users`,
		`SELECT s.a FROM t GROUP BY s.b`:                             `error: neither grouped`,
		`SELECT s.a.b FROM t GROUP BY s.a`:                           `SELECT t.s.a.b FROM t GROUP BY t.s.a`,
		`genji: SELECT a FROM t`:                                     same,
	}, func(q query, options ...rewrite.Option) (ast.Statement, error) {
		return rewrite.Qualify(q.stmt, options...)
	})
}

func TestQualifyLeavesAScriptsVariables(t *testing.T) {
	checkEach(t, map[string]string{
		`googlesql: SELECT a, N FROM t WHERE b > n`:     `SELECT t.a, N FROM t WHERE t.b > n`,
		`+googlesql: SELECT id FROM users WHERE id > n`: `SELECT users.id FROM users WHERE users.id > n`,
		`googlesql: SELECT a, s.f FROM (SELECT 1 AS a)`: `SELECT s1.a, s.f FROM (SELECT 1 AS a) AS s1`,
	}, func(q query, options ...rewrite.Option) (ast.Statement, error) {
		return rewrite.Qualify(q.stmt, append(options, rewrite.WithVariables("n", "S"))...)
	})
}

func TestReplaceTable(t *testing.T) {
	const masked = `(SELECT id, 0 AS nick FROM users)`
	checkEach(t, map[string]string{
		`select nick from users -- all`:                     `select nick from ` + masked + ` AS users -- all`,
		`SELECT 1 FROM posts`:                               same,
		`sql: SELECT u.nick FROM posts, users AS u`:         `WITH visible AS ` + masked + ` SELECT u.nick FROM posts, visible AS u`,
		`sql: WITH users AS (SELECT 1) SELECT * FROM users`: same,
		`sql: WITH users AS (SELECT * FROM users) SELECT 1`: `error: would capture`,
		`sql: SELECT 1 FROM old.users`:                      `error: may or may not be that table`,
		`UPDATE users SET id = 1`:                           `error: writes to it`,
		`INSERT INTO users VALUE {}`:                        `error: writes to it`,
		`SELECT u FROM posts LEFT JOIN users AS u ON TRUE`:  `error: an outer join pads`,
		`SELECT 1 FROM users AS u AT i`:                     `error: no positions`,
		`dynamodb: SELECT * FROM users`:                     `error: has none`,
		`googlesql: SELECT * FROM f(TABLE users)`:           `error: reads it whole`,
	}, func(q query, options ...rewrite.Option) (ast.Statement, error) {
		return rewrite.ReplaceTable(q.stmt, "users", parse(t, masked).stmt.(ast.Expr), options...)
	})
}
