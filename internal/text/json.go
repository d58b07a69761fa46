package text

import (
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"strings"
)

// DecodeJSON is like [json.Unmarshal], but a value of the wrong type gets a message that does not speak of Go.
func DecodeJSON[T any](data []byte, into *T) error {
	err := json.Unmarshal(data, into)
	wrong, found := errors.AsType[*json.UnmarshalTypeError](err)
	if !found {
		return err
	}
	name := "it"
	if wrong.Field != "" {
		name = "the " + strings.ToLower(wrong.Field[strings.LastIndexByte(wrong.Field, '.')+1:])
	}
	return fmt.Errorf("%s must be %s", name, describe(wrong.Type.Kind()))
}

func describe(kind reflect.Kind) string {
	switch {
	case kind == reflect.String:
		return "text"
	case kind == reflect.Bool:
		return "true or false"
	case kind == reflect.Slice, kind == reflect.Array:
		return "a list"
	case kind >= reflect.Int && kind <= reflect.Int64:
		return "a whole number, and not a huge one"
	case kind >= reflect.Uint && kind <= reflect.Uint64:
		return "a whole number that is not negative"
	case kind == reflect.Float32, kind == reflect.Float64:
		return "a number"
	}
	return "an object with fields"
}
