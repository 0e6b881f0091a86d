package sexp_test

import (
	"fmt"
	"log"

	"github.com/ionql/ionql/parser"
	"github.com/ionql/ionql/sexp"
)

func ExampleMarshal() {
	statement, err := parser.Parse(`price > 100`)
	if err != nil {
		log.Fatal(err)
	}
	text, err := sexp.Marshal(statement, sexp.WithMetas(sexp.NoMetas))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s\n", text)
	// Output: (ast (version 1) (root (> (id price case_insensitive) (lit 100))))
}

func ExampleMarshalIndent() {
	statement, err := parser.Parse(`SELECT a FROM t WHERE a > 1`)
	if err != nil {
		log.Fatal(err)
	}
	text, err := sexp.MarshalIndent(statement, sexp.WithVersion(sexp.V0), sexp.WithWidth(72))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s\n", text)
	// Output:
	// (meta (select
	//   (project (list (meta (id a case_insensitive) {line:1,column:8})))
	//   (from (meta (id t case_insensitive) {line:1,column:15}))
	//   (where (meta (>
	//     (meta (id a case_insensitive) {line:1,column:23})
	//     (meta (lit 1) {line:1,column:27})) {line:1,column:25})))
	//   {line:1,column:1})
}

func ExampleUnmarshal() {
	statement, err := sexp.Unmarshal([]byte(`(meta (id total case_insensitive) {line: 3, column: 8})`))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(statement.Anchor())

	_, err = sexp.Unmarshal([]byte(`(cast (id total) (id int))`))
	fmt.Println(err)
	// Output:
	// 3:8
	// 1:19: expected a type, found (id …)
}

func ExampleWithClassic() {
	statement, err := parser.Parse(`SELECT a FROM t ORDER BY a`)
	if err != nil {
		log.Fatal(err)
	}
	_, err = sexp.Marshal(statement, sexp.WithClassic())
	fmt.Println(err)
	// Output: 1:17: PartiQL 0.2.0 cannot read ORDER BY: it does not know the tag order_by
}
