package templates

import (
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/language"

	"github.com/xlsxest/xlsxest/internal/booktest"
	"github.com/xlsxest/xlsxest/internal/text"
	"github.com/xlsxest/xlsxest/sheetio"
	"github.com/xlsxest/xlsxest/templates/internal/report"
)

var update = flag.Bool("update", false, "rewrite the examples and the reference pages")

const outOfDate = "%s is out of date; run: go test ./templates -run Current -update"

func TestTheExamplesAreCurrent(t *testing.T) {
	for _, e := range []struct {
		name    string
		lang    language.Tag
		methods []string
	}{
		{"child-survival.xlsx", language.English, []string{"child-survival"}},
		{"all-methods.xlsx", language.English, nil},
		{"todos-los-metodos.xlsx", language.Spanish, nil},
	} {
		pages, err := Template(e.methods, e.lang, true)
		booktest.Check(t, err)
		fresh, kept := filepath.Join(t.TempDir(), e.name), filepath.Join("..", "examples", e.name)
		booktest.Check(t, sheetio.Create(t.Context(), fresh, text.Match(e.lang).Text("page.title"), pages))
		if *update {
			booktest.Check(t, os.WriteFile(kept, booktest.Bytes(t, fresh), 0o644))
		}
		if !maps.Equal(booktest.Read(t, fresh), booktest.Read(t, kept)) {
			t.Errorf(outOfDate, kept)
		}
	}
}

func TestTheReferenceIsCurrent(t *testing.T) {
	for l, page := range map[text.Lang]struct{ name, head string }{
		text.English: {"methods.md", "# The methods\n\nGenerated from the methods' declarations. Keys work as labels on a sheet, and name the rows of the CSV. " +
			"Every method also reads `area`, `sex` and `date`. How the results were checked is in [validation.md](validation.md).\n"},
		text.Spanish: {"metodos.md", "# Los métodos\n\nGenerado a partir de las declaraciones de los métodos. Las claves sirven como rótulos en una hoja y nombran las filas del CSV. " +
			"Todo método lee además `area`, `sex` y `date`.\n"},
	} {
		var contents, sections strings.Builder
		for _, m := range methods {
			fmt.Fprintf(&contents, "- [%s](#%[1]s): %s\n", m.Key, l.Help(m.Name()))
			sections.WriteString("\n" + report.Reference(l, m))
		}
		fresh, kept := page.head+"\n"+contents.String()+sections.String(), filepath.Join("..", "docs", page.name)
		if *update {
			booktest.Check(t, os.WriteFile(kept, []byte(fresh), 0o644))
		}
		if strings.ReplaceAll(string(booktest.Bytes(t, kept)), "\r", "") != fresh || strings.Contains(fresh, text.Missing) {
			t.Errorf(outOfDate, kept)
		}
	}
}
