package text

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func TestEveryLineIsOneNewEntry(t *testing.T) {
	for _, l := range Langs {
		names, _ := fs.Glob(files, l.String()+"/*")
		seen := map[string]string{}
		for _, name := range names {
			data, _ := files.ReadFile(name)
			for line := range strings.Lines(string(data)) {
				key, _, ok := strings.Cut(line, " = ")
				switch {
				case strings.TrimSpace(line) == "" || line[0] == '#':
				case !ok:
					t.Errorf("%s: not an entry: %s", name, line)
				case seen[key] != "":
					t.Errorf("%s: %s is already in %s", name, key, seen[key])
				default:
					seen[key] = name
				}
			}
		}
	}
}

func TestTheLanguagesSayTheSameThings(t *testing.T) {
	placeholder := regexp.MustCompile(`\{(\w+)`)
	placeholders := func(e entry) []string {
		found := placeholder.FindAllString(e.names[0]+e.help, -1)
		slices.Sort(found)
		return slices.Compact(found)
	}
	english, spanish := catalogues[English](), catalogues[Spanish]()
	both := maps.Clone(english)
	maps.Copy(both, spanish)
	for k := range both {
		en, es := english[k], spanish[k]
		switch {
		case en.names == nil || es.names == nil:
			t.Errorf("%s is in one language only", k)
		case (en.help == "") != (es.help == ""):
			t.Errorf("%s has help in one language only", k)
		case !slices.Equal(placeholders(en), placeholders(es)):
			t.Errorf("%s has %v in English and %v in Spanish", k, placeholders(en), placeholders(es))
		case en.names[0] == es.names[0] && strings.Count(en.names[0], " ") > 5 && !strings.HasSuffix(string(k), ".source"):
			t.Errorf("%s is not translated", k)
		}
	}
}

// literals returns the strings in the program's code.
func literals(t *testing.T) map[string]bool {
	found := map[string]bool{}
	err := filepath.WalkDir("../..", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		ast.Inspect(file, func(n ast.Node) bool {
			if literal, ok := n.(*ast.BasicLit); ok && literal.Kind == token.STRING {
				s, _ := strconv.Unquote(literal.Value)
				found[s] = true
			}
			return true
		})
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return found
}

func TestTheCodeAndTheCatalogueHaveTheSameKeys(t *testing.T) {
	inCode, catalogue := literals(t), catalogues[English]()
	// The keys of these topics are put together from a method's declaration, and tested with it.
	declared := []string{"field", "choice", "variant", "indicator", "method", "place"}
	topics := map[string]bool{}
	for k := range catalogue {
		topic, _, _ := strings.Cut(string(k), ".")
		if topics[topic] = true; !inCode[string(k)] && !slices.Contains(declared, topic) {
			t.Errorf("%s is never used", k)
		}
	}
	looksLikeKey := regexp.MustCompile(`^([a-z-]+)\.[a-z0-9_-]+$`)
	for s := range inCode {
		if m := looksLikeKey.FindStringSubmatch(s); m != nil && topics[m[1]] && English.Names(Key(s)) == nil {
			t.Errorf("%s is not in the catalogue", s)
		}
	}
}
