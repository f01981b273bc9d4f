package sheetio

import (
	"math"
	"strconv"
)

// A decimal is digits × 10^exponent, rounded to ten significant digits, with no trailing zero.
type decimal struct {
	digits   int64
	exponent int
}

// toDecimal rounds a finite number. Anything under 1e-280 is 0.
func toDecimal(x float64) decimal {
	size := math.Abs(x)
	if size < 1e-280 {
		return decimal{}
	}
	_, binary := math.Frexp(size)
	exponent := (binary-1)*30103/100000 - 10
	for size >= math.Pow10(exponent+10) {
		exponent++
	}
	for size < math.Pow10(exponent+9) {
		exponent--
	}
	d := decimal{int64(size*math.Pow10(-exponent) + 0.5), exponent}
	for d.digits%10 == 0 {
		d.digits, d.exponent = d.digits/10, d.exponent+1
	}
	if x < 0 {
		d.digits = -d.digits
	}
	return d
}

func (d decimal) append(dst []byte) []byte {
	const zeros = "000000000000"
	if d.digits < 0 {
		dst, d.digits = append(dst, '-'), -d.digits
	}
	var buffer [20]byte
	digits := strconv.AppendInt(buffer[:0], d.digits, 10)
	switch whole := len(digits) + d.exponent; {
	case d.exponent >= 0 && d.exponent <= len(zeros):
		return append(append(dst, digits...), zeros[:d.exponent]...)
	case d.exponent < 0 && whole > 0:
		return append(append(append(dst, digits[:whole]...), '.'), digits[whole:]...)
	case d.exponent < 0 && -whole <= len(zeros):
		return append(append(append(dst, "0."...), zeros[:-whole]...), digits...)
	}
	return strconv.AppendInt(append(append(dst, digits...), 'E'), int64(d.exponent), 10)
}

// AppendNumber appends a finite number as pages hold it: to ten significant digits.
func AppendNumber(dst []byte, x float64) []byte { return toDecimal(x).append(dst) }
