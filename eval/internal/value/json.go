package value

import (
	"encoding/json"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// ParseNumber returns the integer or else the float that text spells, or nil.
func ParseNumber(text string) Value {
	if n, err := strconv.ParseInt(text, 10, 64); err == nil {
		return Int(n)
	}
	if f, err := strconv.ParseFloat(text, 64); err == nil {
		return Float(f)
	}
	return nil
}

// FromJSON reads one JSON value, and keeps the order of its fields.
func FromJSON(text string) (Value, bool) {
	if !json.Valid([]byte(text)) {
		return nil, false
	}
	r := jsonReader{Decoder: json.NewDecoder(strings.NewReader(text))}
	r.UseNumber()
	v := r.value()
	return v, !r.failed
}

// jsonReader reads text that is known to be valid.
type jsonReader struct {
	*json.Decoder
	failed bool // a number was out of range
}

func (r *jsonReader) value() Value {
	token, _ := r.Token()
	switch token := token.(type) {
	case bool:
		return Bool(token)
	case string:
		return String(token)
	case json.Number:
		if n := ParseNumber(string(token)); n != nil {
			return n
		}
		r.failed = true
	case json.Delim:
		return r.container(token)
	}
	return Null{}
}

func (r *jsonReader) container(opening json.Delim) Value {
	var items []Value
	for r.More() {
		items = append(items, r.value())
	}
	_, _ = r.Token() // the closing bracket
	if opening == '[' {
		return List(items)
	}
	fields := make([]Field, len(items)/2)
	for i := range fields {
		fields[i] = Field{Text(items[2*i]), items[2*i+1]}
	}
	return NewStruct(fields)
}

// JSON writes a value as JSON, with a space after each comma and colon. What
// JSON lacks becomes a string or null.
func JSON(v Value) string { return string(appendJSON(nil, v)) }

func appendJSON(out []byte, v Value) []byte {
	switch v := v.(type) {
	case *Collection:
		out = append(out, '[')
		for i, item := range v.Items {
			out = appendJSON(append(out, ", "[:min(i, 1)*2]...), item)
		}
		return append(out, ']')
	case *Struct:
		out = append(out, '{')
		for i, f := range v.Fields {
			out = appendJSON(append(out, ", "[:min(i, 1)*2]...), String(f.Name))
			out = appendJSON(append(out, ": "...), f.Value)
		}
		return append(out, '}')
	case Bool, Int:
		return fmt.Append(out, v)
	case Float, Decimal:
		return appendJSONNumber(out, ToFloat(v))
	case Moment, Interval:
		return strconv.AppendQuote(out, fmt.Sprint(v))
	case Blob, Clob:
		encoded, _ := json.Marshal([]byte(Text(v))) // bytes always have a form
		return append(out, encoded...)
	case String, Symbol:
		var text strings.Builder
		encoder := json.NewEncoder(&text)
		encoder.SetEscapeHTML(false)
		_ = encoder.Encode(Text(v)) // so do strings
		return append(out, strings.TrimSuffix(text.String(), "\n")...)
	}
	return append(out, "null"...)
}

func appendJSONNumber(out []byte, f float64) []byte {
	switch size := math.Abs(f); {
	case !IsFinite(Float(f)):
		return append(out, "null"...)
	case size != 0 && (size < 1e-6 || size >= 1e15):
		return strconv.AppendFloat(out, f, 'e', -1, 64)
	case f == math.Trunc(f):
		return strconv.AppendFloat(out, f, 'f', 1, 64)
	}
	return strconv.AppendFloat(out, f, 'f', -1, 64)
}
