package ionio_test

import (
	"bytes"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/ionql/ionql/ionio"
	"github.com/ionql/ionql/parser"
)

func Example() {
	statement, err := parser.Parse(`SELECT total FROM orders`)
	if err != nil {
		log.Fatal(err)
	}
	var stream bytes.Buffer
	if err := ionio.NewEncoder(&stream, ionio.Binary).Encode(statement); err != nil {
		log.Fatal(err)
	}
	read, err := ionio.NewDecoder(&stream).Decode()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(read.Equal(statement), read.Anchor())
	// Output: true 1:1
}

// This converts a stream to V1 and stops at a malformed tree.
func ExampleStatements() {
	stored := `(not_like (id a) (lit "x%"))
(between (id a) (lit 1))`
	e := ionio.NewEncoder(os.Stdout, ionio.Text)
	for statement, err := range ionio.Statements(strings.NewReader(stored)) {
		if err == nil {
			err = e.Encode(statement)
		}
		if err != nil {
			fmt.Println(err)
		}
	}
	// Output:
	// (ast (version 1) (root (term (exp (not (like (id a case_sensitive) (lit "x%")))) (meta ($legacy_logical_not ())))))
	// 2:24: expected an expression in (between …), found the end of the s-expression
}
