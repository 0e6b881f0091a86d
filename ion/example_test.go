package ion_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/ionql/ionql/ion"
)

func ExampleParse() {
	order, err := ion.Parse(`order::{id: 7, total: 19.90, tags: [gift, rush]}`)
	if err != nil {
		log.Fatal(err)
	}
	total, _ := order.Field("total")
	fmt.Println(order.Annotations(), total.Type(), total)

	_, err = ion.Parse("[1, 2 3]")
	fmt.Println(err)
	// Output:
	// [order] decimal 19.90
	// 1:7: expected ',' or ']', found '3'
}

func ExampleValue_Equal() {
	x, y := ion.Field{Name: "x", Value: ion.Int(1)}, ion.Field{Name: "y", Value: ion.Int(2)}
	fmt.Println(ion.Struct(x, y).Equal(ion.Struct(y, x)))
	fmt.Println(ion.Symbol("a").Equal(ion.String("a")))
	// Output:
	// true
	// false
}

func ExampleReader() {
	r := ion.NewReader(strings.NewReader(`{item: pen, count: 2} {item: ink, count: 5}`))
	var total int64
	for r.Next() {
		r.StepIn()
		for r.Next() {
			if count, ok := r.Int64(); ok && r.FieldName() == "count" {
				total += count
			}
		}
		r.StepOut()
	}
	fmt.Println(total, r.Err())
	// Output: 7 <nil>
}

func ExampleWriter() {
	w := ion.NewWriter(os.Stdout, ion.Text)
	w.Annotate("order")
	w.BeginStruct()
	w.FieldName("total")
	w.WriteDecimal(ion.NewDecimal(1990, -2))
	w.End()
	if err := w.Flush(); err != nil {
		log.Fatal(err)
	}
	// Output: order::{total:19.90}
}

func ExampleCatalog() {
	table, err := ion.Parse(`$ion_shared_symbol_table::{name: "colors", version: 1, symbols: ["red", "green"]}`)
	if err != nil {
		log.Fatal(err)
	}
	catalog, err := ion.NewCatalog(table)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(ion.Parse(`$ion_symbol_table::{imports: [{name: "colors"}]} [$11, $10]`, ion.WithCatalog(catalog)))
	// Output: [green,red] <nil>
}
