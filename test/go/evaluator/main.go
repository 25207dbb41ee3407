// Evaluator prints the exact value of each constant expression on its input, one to a line.
// A real number is "numerator denominator exponent", for numerator/denominator * 2**exponent.
package main

import (
	"bufio"
	"fmt"
	"go/constant"
	"go/token"
	"go/types"
	"math/big"
	"os"
)

func main() {
	lines := bufio.NewScanner(os.Stdin)
	lines.Buffer(nil, 1<<24)
	for lines.Scan() {
		result, err := types.Eval(token.NewFileSet(), nil, token.NoPos, lines.Text())
		if err != nil || result.Value == nil || result.Value.Kind() == constant.Unknown {
			fmt.Println("error")
			continue
		}
		fmt.Println(exact(result.Value))
	}
}

func exact(value constant.Value) string {
	switch value.Kind() {
	case constant.String:
		return fmt.Sprintf("string %x", constant.StringVal(value))
	case constant.Bool:
		return value.String()
	case constant.Complex:
		return exact(constant.Real(value)) + "," + exact(constant.Imag(value))
	}
	switch number := constant.Val(value).(type) {
	case *big.Rat:
		return fmt.Sprint(number.Num(), number.Denom(), 0)
	case *big.Float:
		mantissa := new(big.Float)
		exponent := number.MantExp(mantissa)
		bits := int(mantissa.MinPrec())
		whole, _ := mantissa.SetMantExp(mantissa, bits).Int(nil)
		return fmt.Sprint(whole, 1, exponent-bits)
	default:
		return fmt.Sprint(number, 1, 0)
	}
}
