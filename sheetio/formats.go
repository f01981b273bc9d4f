package sheetio

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/xlsxest/xlsxest/sheetio/internal/opc"
)

// numberKinds returns, for each cell style, what its format makes of a number.
func numberKinds(styles *opc.Document) []Kind {
	custom := map[string]string{}
	for _, f := range styles.Root.Child("numFmts").All() {
		custom[f.Attr("numFmtId")] = f.Attr("formatCode")
	}
	var kinds []Kind
	for _, xf := range styles.Root.Child("cellXfs").All() {
		id := xf.Attr("numFmtId")
		if code, ok := custom[id]; ok {
			kinds = append(kinds, kindOfCode(code))
		} else {
			n, _ := strconv.Atoi(id)
			kinds = append(kinds, kindOfBuiltIn(n))
		}
	}
	return kinds
}

// ECMA-376, part 1, 18.8.30; from 27 on they are the East Asian dates.
func kindOfBuiltIn(id int) Kind {
	switch {
	case id == 9 || id == 10:
		return Percent
	case id == 17:
		return Month
	case id >= 14 && id <= 22, id >= 27 && id <= 36, id >= 45 && id <= 47, id >= 50 && id <= 58:
		return Date
	}
	return Number
}

// literals are the parts of a format code that only decorate.
var literals = regexp.MustCompile(`(?i)"[^"]*"|\[[^\]]*\]|[\\_*].|general|estándar|standard`)

func kindOfCode(code string) Kind {
	code = strings.ToLower(literals.ReplaceAllString(code, ""))
	switch {
	case strings.Contains(code, "y") && strings.Contains(code, "m") && !strings.Contains(code, "d"):
		return Month
	case strings.ContainsAny(code, "ymdhs"):
		return Date
	case strings.Contains(code, "%"):
		return Percent
	}
	return Number
}
